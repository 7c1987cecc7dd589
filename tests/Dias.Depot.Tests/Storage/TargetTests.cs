using Dias.Storage;
using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

public sealed class TargetTests : IDisposable
{
    private readonly TestDepot _test = new();

    [Fact]
    public void Later_packages_get_a_copy_of_their_own_on_every_target()
    {
        var earlier = _test.Ingest();
        _test.AddTarget("second");
        _test.AddTarget("third");

        var later = _test.Ingest();

        Assert.Equal(["storage"], _test.Depot.Holdings.Get(Admin, earlier.Aic.Id).Targets());
        Assert.Equal(["storage", "second", "third"], later.Targets());
        Assert.Equal("1\n1\n1\n", Tool.Run("stat", ["-c", "%h", .. later.Copies[later.Aic.Packages[0].Id].Select(copy => copy.Location)]).Succeeded());
    }

    [Theory, InlineData(TargetKind.Disk), InlineData(TargetKind.Volume), InlineData(TargetKind.S3)]
    public void A_new_target_is_filled_and_reading_falls_back_to_it(TargetKind kind)
    {
        var holding = _test.Ingest();
        _test.AddTarget("second", kind);
        Assert.Equal(1, _test.Depot.Policies.CountShort(Admin));

        Assert.Empty(_test.Depot.Policies.Fill(Admin, "second").Findings);
        _test.Harm("storage", holding.TarKey());

        Assert.Equal(0, _test.Depot.Policies.CountShort(Admin));
        Assert.True(File.Exists(_test.Depot.Access.Create(TestDepot.Archivist, holding.Aic.Id, new DipOrder()).Path));
    }

    [Fact]
    public void An_agreement_has_its_own_policy()
    {
        _test.AddTarget("second");
        _test.AddTarget("third");
        _test.Depot.Agreements.Save(Admin, new Agreement { Reference = "A-1" });
        _test.Depot.Policies.Set(Admin, new CopyPolicy("A-1", ["third", _test.Temp["second"]], 1));
        _test.Depot.Policies.Set(Admin, new CopyPolicy(null, [], 2));

        var agreed = _test.Depot.Preservation.Ingest(TestDepot.Archivist, new DeliveryRequest(_test.NewDelivery()) { Agreement = "A-1" }).Holding;

        Assert.Equal(["third"], agreed.Targets());
        Assert.Equal(["storage", "second"], _test.Ingest().Targets());
        Assert.Equal(0, _test.Depot.Policies.Fill(Admin, "storage").Copies);
        Assert.Throws<RefusedException>(() => _test.Depot.Policies.Set(Admin, new CopyPolicy(null, [], 4)));
        Assert.Throws<RefusedException>(() => _test.Depot.Policies.Set(Admin, new CopyPolicy("A-2", [], 1)));
    }

    [Theory, InlineData(TargetKind.Disk, "Is its disk mounted?"), InlineData(TargetKind.Volume, "Mount the volume 'second'")]
    public void Nothing_is_preserved_while_a_required_target_is_away(TargetKind kind, string advice)
    {
        _test.AddTarget("second", kind);
        using var unmounted = _test.Unmount("second");

        Assert.Contains(advice, Assert.ThrowsAny<TargetUnreachableException>(() => _test.Ingest()).Message);
        Assert.Empty(_test.All());
        Assert.Empty(_test.Store("storage").List("aics"));
    }

    [Fact]
    public void Work_that_someone_follows_waits_for_its_volume()
    {
        _test.AddTarget("tape", TargetKind.Volume);
        var unmounted = _test.Unmount("tape");
        var operatorOnDuty = TestDepot.Archivist with { Progress = text => (text.Contains("Mount the volume 'tape' (shelf: B-12)") ? unmounted : null)?.Dispose() };

        Assert.Equal(["storage", "tape"], _test.Depot.Preservation.Ingest(operatorOnDuty, new DeliveryRequest(_test.NewDelivery())).Holding.Targets());
        Tool.RunIn(_test.Temp["tape"], "sha256sum", "-c", VolumeTarget.InventoryKey).Succeeded();
    }

    [Fact]
    public void A_full_volume_preserves_nothing_until_it_is_closed()
    {
        _test.Depot.Targets.Add(Admin, new TargetSettings { Name = "disc", Kind = TargetKind.Volume, Location = _test.Temp["disc"], Capacity = 5000 });

        Assert.Contains("'disc' is full", Assert.Throws<IOException>(() => _test.Ingest()).Message);
        Assert.Empty(_test.Store("disc").List("aics").Concat(_test.Store("storage").List("aics")));
        _test.Depot.Targets.Change(Admin, "disc", target => target with { State = TargetState.Closed });
        Assert.Equal(["storage"], _test.Ingest().Targets());
    }

    [Theory, InlineData("second", "depot/storage"), InlineData("second", "depot/storage/inner"), InlineData("second", "depot/controlled"), InlineData("second", "link"), InlineData("../up", "free"), InlineData("Storage", "free")]
    public void A_target_needs_a_name_and_a_place_of_its_own(string name, string folder)
    {
        _test.Ingest();
        Directory.CreateSymbolicLink(_test.Temp["link"], _test.Temp["depot/storage"]);

        Assert.Equal(Refusal.BadRequest, Assert.Throws<RefusedException>(() => _test.Depot.Targets.Add(Admin, new TargetSettings { Name = name, Location = _test.Temp[folder] })).Reason);
        Assert.Single(_test.Depot.Targets.List(Admin));
    }

    [Fact]
    public void Keys_reach_neither_the_log_nor_storage_nor_the_listing()
    {
        _test.AddTarget("cloud", TargetKind.S3);
        Assert.Throws<RefusedException>(() => _test.Depot.Targets.Add(Admin, new TargetSettings { Name = "bad", Location = CephServer.WithKeys(CephServer.NewUrl()).Replace("0001", "0002") }));
        _test.Ingest();

        var texts = _test.Log.Select(entry => entry.Detail).Append(_test.Listing()).Append(File.ReadAllText(StorageFile.PathIn(_test.Depot.Folder)))
            .Concat(Directory.GetFiles(_test.Temp["depot/storage"], "*", SearchOption.AllDirectories).Select(File.ReadAllText));
        Assert.DoesNotContain(texts, text => text.Contains(CephServer.AccessKey) || text.Contains("dias-test/secret"));
    }

    [Fact]
    public void A_deletion_that_an_object_lock_stops_is_logged_and_blocks_nothing()
    {
        _test.AddTarget("cloud", TargetKind.S3, lockDays: 1);
        var package = _test.Ingest().Aic.Packages[0].Id;
        _test.Depot.Deletions.Request(TestDepot.Archivist, package, "Ordered");

        _test.Depot.Deletions.Approve(TestDepot.SecondArchivist, package);
        _test.Ingest();

        Assert.Contains(_test.Log, entry => entry is { Operation: "delete-package", Outcome: "warning" } && entry.Detail.Contains("object lock"));
        Assert.Equal(["deletion-pending"], _test.Check().Findings.Codes());
        var before = _test.Listing();
        _test.LoseCatalogue();
        Assert.Empty(_test.Depot.Recovery.Rebuild(Admin).Findings);
        Assert.Equal(before, _test.Listing());
    }

    [Fact]
    public void A_revision_that_failed_under_an_object_lock_can_be_made_again()
    {
        _test.AddTarget("cloud", TargetKind.S3, lockDays: 1);
        var aic = _test.Ingest().Aic.Id;
        _test.Depot.WrapTarget = store => new FaultyTarget(store, (operation, key) => operation == "read" && key.EndsWith("aic-000002.xml.sha256") && store is S3Target);
        Assert.Throws<IOException>(() => _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Never committed"));
        _test.LoseCatalogue();
        _test.Depot.Recovery.Rebuild(Admin);
        Assert.Null(_test.All()[0].Aic.Rights.Hold);

        _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Court order");
        _test.LoseCatalogue();

        Assert.Empty(_test.Depot.Recovery.Rebuild(Admin).Findings);
        Assert.Equal("Court order", _test.All()[0].Aic.Rights.Hold);
    }

    [Fact]
    public void A_deletion_is_finished_when_its_volume_is_back()
    {
        _test.AddTarget("tape", TargetKind.Volume);
        var holding = _test.Ingest();
        var (package, copy) = (holding.Aic.Packages[0].Id, holding.Copies[holding.Aic.Packages[0].Id].Last().Location);
        _test.Depot.Targets.Change(Admin, "tape", target => target with { State = TargetState.Closed });
        _test.Depot.Deletions.Request(TestDepot.Archivist, package, "Ordered");
        using (_test.Unmount("tape"))
            _test.Depot.Deletions.Approve(TestDepot.SecondArchivist, package);
        Assert.True(File.Exists(copy));

        Assert.Empty(_test.Check().Findings);
        Assert.False(File.Exists(copy));
    }

    [Theory, InlineData("0 1 * * 0", "0 0 1 ? * SUN"), InlineData("0 30 2 * * ?", "0 30 2 * * ?"), InlineData(" ", null)]
    public void A_schedule_is_kept_in_Quartz_form(string given, string? kept) =>
        Assert.Equal(kept, _test.Depot.Targets.Change(Admin, "storage", target => target with { Schedule = new FixitySchedule { Cron = given } }).Schedule.Cron);

    [Fact]
    public void A_bad_schedule_is_refused() =>
        Assert.Contains("no cron", Assert.Throws<RefusedException>(() => _test.Depot.Targets.Change(Admin, "storage", target => target with { Schedule = new FixitySchedule { Cron = "nightly" } })).Message);

    [Theory, InlineData("500", 500L), InlineData("1.5 TB", 1_500_000_000_000L), InlineData("4GiB", 4L << 30), InlineData("200m", 200_000_000L)]
    [InlineData("1,5GB", null), InlineData("-1", null), InlineData("GB", null), InlineData("99999999PB", null), InlineData("1BB", null)]
    public void Sizes_are_read_as_people_write_them(string text, long? bytes) => Assert.Equal(bytes, ByteSize.Parse(text));

    public void Dispose() => _test.Dispose();
}
