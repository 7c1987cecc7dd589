using System.Text;

namespace Dias.Storage.Tests;

/// <summary>What every kind of target must do.</summary>
public abstract class TargetContract : IDisposable
{
    protected const string Key = "aics/3f/møtebok 1+2.tar";

    protected static readonly TargetLabel Label = new(Guid.NewGuid(), "first");

    protected TempFolder Temp { get; } = new();

    protected IStorageTarget Target => field ??= Labelled();

    [Theory, InlineData(0), InlineData(1), InlineData(8 << 20), InlineData((17 << 20) + 3)]
    public void What_is_put_reads_back(int size)
    {
        var bytes = Noise(size);

        var version = Target.Put(Key, stream => stream.Write(bytes));

        Assert.True(bytes.AsSpan().SequenceEqual(Read(Target, Key, version)));
        Assert.Equal([new StoredKey(Key, size, version)], Target.List());
        Assert.Equal(new StoredKey(Key, size, version), Target.Find(Key));
    }

    [Fact]
    public void A_stream_seeks_both_ways()
    {
        Put(Key, "0123456789");
        using var stream = Target.OpenRead(Key);

        Assert.Equal("7290", string.Concat(new[] { 7, 2, 9, 0 }.Select(position => (stream.Position = position) >= 0 ? (char)stream.ReadByte() : ' ')));
        Assert.Equal((10, -1), (stream.Seek(0, SeekOrigin.End), stream.ReadByte()));
    }

    [Fact]
    public void A_key_is_written_once()
    {
        Put(Key, "first");

        Assert.ThrowsAny<IOException>(() => Put(Key, "second"));
        Assert.Equal("first"u8.ToArray(), Read(Target, Key));
    }

    [Theory, InlineData(10), InlineData(9 << 20)]
    public void A_write_that_fails_leaves_nothing(int written)
    {
        Assert.Throws<InvalidDataException>(() => Target.Put(Key, stream =>
        {
            stream.Write(Noise(written));
            throw new InvalidDataException();
        }));

        Assert.Empty(Target.List());
        Assert.Throws<FileNotFoundException>(() => Target.OpenRead(Key));
    }

    [Fact]
    public void An_adopted_file_outlasts_its_source()
    {
        Target.Adopt(Key, Temp.Write("source", "levering"));
        File.Delete(Temp["source"]);

        Assert.Equal("levering"u8.ToArray(), Read(Target, Key));
    }

    [Fact]
    public void Deleting_removes_one_key_and_can_be_repeated()
    {
        Put(Key, "one");
        Put(Key + ".sha256", "two");

        Target.Delete(Key);
        Target.Delete(Key);

        Assert.Equal([Key + ".sha256"], Target.List().Select(stored => stored.Key));
    }

    [Fact]
    public void A_listing_keeps_to_its_folder()
    {
        Put("log/1.xml", "a");
        Put("logs/2.xml", "b");

        Assert.Equal(["log/1.xml"], Target.List("log").Select(stored => stored.Key));
        Assert.Empty(Target.List("aics"));
    }

    [Fact]
    public void What_is_set_aside_is_kept_and_frees_its_key()
    {
        Assert.Null(Target.SetAside(Key));
        Put(Key, "damaged");

        Assert.NotNull(Target.SetAside(Key));
        Put(Key, "whole");

        Assert.Equal("whole"u8.ToArray(), Read(Target, Key));
        var kept = Assert.Single(Target.List(), stored => stored.Key != Key || !stored.IsCurrent);
        Assert.Equal("damaged"u8.ToArray(), Read(Target, kept.Key, kept.Version));
    }

    [Fact]
    public void A_place_without_the_label_is_unreachable_and_not_empty()
    {
        var target = Open(Label);

        Assert.Null(target.ReadLabel());
        Assert.ThrowsAny<TargetUnreachableException>(() => target.OpenRead(Key));
        Assert.ThrowsAny<TargetUnreachableException>(() => target.List().ToList());
        Assert.ThrowsAny<TargetUnreachableException>(() => target.Put(Key, _ => { }));
        Assert.ThrowsAny<TargetUnreachableException>(() => target.Delete(Key));
    }

    [Fact]
    public void Another_target_in_its_place_is_named()
    {
        Target.Probe();

        Assert.Contains("holds 'first' instead", Assert.ThrowsAny<TargetUnreachableException>(Open(Label with { Name = "second" }).Probe).Message);
        Assert.Contains("another depot", Assert.ThrowsAny<TargetUnreachableException>(Open(Label with { Depot = Guid.NewGuid() }).Probe).Message);
    }

    public void Dispose()
    {
        Temp.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static byte[] Read(IStorageTarget target, string key, string? version = null)
    {
        using var stream = target.OpenRead(key, version);
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        return bytes.ToArray();
    }

    protected static byte[] Noise(int size)
    {
        var bytes = new byte[size];
        new Random(size).NextBytes(bytes);
        return bytes;
    }

    /// <summary>A target at this test's one place.</summary>
    protected abstract IStorageTarget Open(TargetLabel label);

    protected string? Put(string key, string text) => Target.Put(key, stream => stream.Write(Encoding.UTF8.GetBytes(text)));

    private IStorageTarget Labelled()
    {
        var target = Open(Label);
        target.WriteLabel();
        return target;
    }
}
