using Dias.Packages;

namespace Dias.Storage.Tests;

public class DiskTargetTests : TargetContract
{
    [Fact]
    public void Stored_files_are_read_only()
    {
        Put(Key, "text");

        Assert.True(new FileInfo(Target.Locate(Key)).IsReadOnly);
    }

    [Fact]
    public void Deleting_also_removes_what_a_killed_write_left()
    {
        Target.Probe();
        Temp.Write($"mount/{Key}.0123{Durable.PartialSuffix}", "half");

        Target.Delete(Key);

        Assert.Empty(Target.List());
    }

    protected override IStorageTarget Open(TargetLabel label) => new DiskTarget(Temp.Folder("mount"), label);
}

public class VolumeTargetTests : TargetContract
{
    private const int Capacity = 20 << 20;

    [Fact]
    public void The_inventory_lists_what_it_holds_for_sha256sum()
    {
        Put(Key, "one");
        Put("gone", "two");
        Put("log/1.xml", "three");
        Target.Delete("gone");

        Assert.Equal($"{Key}: OK\nlog/1.xml: OK\n", Tool.RunIn(Temp["mount"], "sha256sum", "-c", VolumeTarget.InventoryKey).Succeeded());
    }

    [Fact]
    public void A_lost_inventory_is_made_anew()
    {
        Put(Key, "one");
        File.Delete(Target.Locate(VolumeTarget.InventoryKey));

        ((VolumeTarget)Target).CompleteInventory(new Dictionary<string, Checksum> { [Key] = Checksum.Of("one"u8) });

        Assert.Equal($"{Key}: OK\n", Tool.RunIn(Temp["mount"], "sha256sum", "-c", VolumeTarget.InventoryKey).Succeeded());
    }

    [Fact]
    public async Task Completing_the_inventory_waits_for_another_writer()
    {
        Put(Key, "one");
        var held = new Dictionary<string, Checksum> { [Key] = Checksum.Of("one"u8), ["late"] = Checksum.Of("two"u8) };
        Task completing;
        using (File.Open(Target.Locate(VolumeTarget.InventoryKey), FileMode.Open, FileAccess.ReadWrite, FileShare.None))
        {
            completing = Task.Run(() => ((VolumeTarget)Target).CompleteInventory(held), TestContext.Current.CancellationToken);
            await Task.WhenAny(completing, Task.Delay(300, TestContext.Current.CancellationToken));
        }

        await completing;

        Assert.Equal(2, File.ReadLines(Target.Locate(VolumeTarget.InventoryKey)).Count());
    }

    [Fact]
    public void A_full_volume_says_so_and_keeps_no_part()
    {
        Target.Put("first", stream => stream.Write(Noise(Capacity - 10)));

        Assert.Contains("'first' is full", Assert.Throws<IOException>(() => Put(Key, "eleven byte")).Message);
        Assert.Equal((10, 1), (Target.FreeBytes, Target.List().Count()));
    }

    [Fact]
    public void An_offline_volume_says_what_to_mount_and_where_it_is() =>
        Assert.StartsWith($"Mount the volume 'first' (shelf: B-12) at {Temp["mount"]}.", Assert.Throws<VolumeOfflineException>(Open(Label).Probe).Message);

    protected override IStorageTarget Open(TargetLabel label) => new VolumeTarget(Temp.Folder("mount"), label, Capacity, "B-12");
}
