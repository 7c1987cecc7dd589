using Dias.Depot.Postgres;
using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

public sealed class RebuildTests : IDisposable
{
    private static readonly Caller Archivist = TestDepot.Archivist;

    private readonly TestDepot _test = new();

    private string Catalogue => _test.Temp["depot/catalogue.db"];

    [Fact]
    public void Holdings_rights_copies_and_the_log_come_back()
    {
        _test.AddTarget("tape", TargetKind.Volume);
        _test.AddTarget("cloud", TargetKind.S3);
        var (deposit, held) = (_test.Ingest().Aic.Id, _test.Ingest().Aic);
        _test.Depot.Maintenance.ChangeRights(Archivist, deposit, rights => rights with { Custody = Custody.Deposit, Restrictions = [new("Personvern", "fvl. § 13", 60, [])] }, " Avtale\r\n\t<&> ");
        _test.Depot.Access.Create(Archivist, held.Id, new DipOrder { Store = true });
        _test.Depot.Deletions.Request(Archivist, held.Packages[0].Id, "Ordered");
        _test.Depot.Deletions.Approve(Admin, held.Packages[0].Id);
        _test.Depot.Maintenance.SetHold(Archivist, held.Id, held: true, "Court order");
        var checkpoint = _test.Depot.Log.Checkpoint(Admin);
        var (listing, log, files) = (_test.Listing(), _test.Log, Files(_test, held.Id));
        _test.LoseCatalogue();

        Assert.Empty(Rebuild().Findings);

        Assert.Equal(listing, _test.Listing());
        Assert.Equal(log, _test.Log.SkipLast(1));
        Assert.Equal(files, Files(_test, held.Id));
        Assert.Empty(_test.Depot.Log.Verify(Admin, checkpoint).Findings);
        Assert.Contains("deposit", Assert.Throws<RefusedException>(() => _test.Depot.Access.Create(Archivist, deposit, new DipOrder { Reason = "Asked" })).Message);
        Assert.Contains("hold", Assert.Throws<RefusedException>(() => _test.Depot.Deletions.Request(Archivist, held.Packages[1].Id, "Ordered")).Message);
        Assert.Empty(_test.Check().Findings);
        Assert.Empty(Rebuild().Findings);
        Assert.Equal(listing, _test.Listing());
    }

    [Fact]
    public void A_depot_without_its_catalogue_refuses_all_else_also_with_a_stale_write_ahead_log()
    {
        var delivery = _test.NewDelivery();
        _test.Ingest(delivery);
        Tool.Run("cp", $"{Catalogue}-wal", _test.Temp["wal"]).Succeeded();
        _test.Reopen(() =>
        {
            File.Delete(Catalogue);
            File.Copy(_test.Temp["wal"], $"{Catalogue}-wal", overwrite: true);
        });
        _test.Reopen();

        Assert.Contains("dias rebuild", Assert.Throws<RefusedException>(() => _test.All()).Message);
        Assert.Contains("dias rebuild", Assert.Throws<RefusedException>(() => _test.Ingest()).Message);
        Assert.Empty(Rebuild().Findings);
        Assert.True(_test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(delivery)).IsDuplicate);
    }

    [Theory, InlineData("depot/storage", false), InlineData("second", false), InlineData("second", true)]
    public void One_target_alone_is_enough(string folder, bool inPlace)
    {
        _test.AddTarget("second");
        var (aic, id) = (_test.Ingest().Aic, _test.Depot.Settings.Id);
        var copy = _test.Temp.Copy(_test.Temp[folder], inPlace ? "found" : "new/storage");
        Directory.Delete(_test.Temp["second"], recursive: true);
        using var depot = DiasDepot.Open(_test.Depot.Options with { Folder = _test.Temp["new"] });
        if (!inPlace)
            Assert.Contains("dias rebuild", Assert.Throws<RefusedException>(() => depot.Holdings.Get(Admin, aic.Id)).Message);

        Assert.True(depot.Recovery.Rebuild(Admin, new RebuildOptions { From = inPlace ? new TargetSettings { Location = copy } : null }).IsSound);

        Assert.StartsWith(copy, Assert.Single(depot.Holdings.Get(Admin, aic.Id).Copies[aic.ActiveAip!.Id]).Location);
        Assert.Equal((id, 2), (depot.Settings.Id, depot.Targets.List(Admin).Count));
        Assert.Empty(depot.Log.Verify(Admin).Findings);
    }

    [Fact]
    public void A_lost_PostgreSQL_database_is_noticed_and_restored()
    {
        using var test = new TestDepot(Database.Postgres);
        test.Ingest();
        var (listing, empty) = (test.Listing(), PostgresServer.NewDatabase());
        using var depot = DiasDepot.Open(test.Depot.Options with { Database = (_, _) => new PostgresCatalogue(empty) });

        Assert.Contains("dias rebuild", Assert.Throws<RefusedException>(() => depot.Log.Verify(Admin)).Message);
        Assert.Empty(depot.Recovery.Rebuild(Admin).Findings);
        Assert.Contains(Assert.Single(depot.Holdings.All(Admin, new HoldingQuery())).Sha256.ToString(), listing);
    }

    [Fact]
    public void A_catalogue_from_a_backup_may_not_write_and_is_brought_up_to_date()
    {
        _test.Depot.Agreements.Save(Admin, new Agreement { Reference = "A-1" });
        var aic = _test.Ingest().Aic.Id;
        _test.Reopen(() => File.Copy(Catalogue, _test.Temp["backup"]));
        _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Court order");
        _test.Ingest();
        var listing = _test.Listing();
        _test.Reopen(() => File.Copy(_test.Temp["backup"], Catalogue, overwrite: true));

        Assert.Equal(["log-cut-off"], _test.Depot.Log.Verify(Admin).Findings.Codes());
        Assert.Contains("dias rebuild", Assert.Throws<RefusedException>(() => _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Another")).Message);
        Assert.Equal(["log-entries-set-aside"], Rebuild().Findings.Codes());

        Assert.Equal(listing, _test.Listing());
        Assert.Single(_test.Depot.Agreements.All(Admin));
        Assert.Empty(_test.Depot.Log.Verify(Admin).Findings);
    }

    [Theory, InlineData(Damage.FlippedBit), InlineData(Damage.Deleted)]
    public void A_lost_revision_is_never_replaced_by_an_older_one_in_silence(Damage damage)
    {
        var aic = _test.Ingest().Aic.Id;
        var key = _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Court order").RevisionKey();
        _test.Harm("storage", key, damage);
        _test.Harm("storage", $"{key}.sha256", damage);
        _test.LoseCatalogue();

        var report = Rebuild();

        Assert.Equal(("revision-lost", false), (Assert.Single(report.Findings).Code, report.IsSound));
        Assert.Empty(_test.All());
        Assert.Contains("revision-fallen-back", _test.Depot.Recovery.Rebuild(Admin, new RebuildOptions { AcceptOlder = "The hold is placed anew" }).Findings.Codes());
        Assert.Equal(2, _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Court order").Aic.Revision);
        Assert.Empty(Rebuild().Findings);
    }

    [Fact]
    public void A_revision_that_was_rewritten_with_its_checksum_file_does_not_pass_the_log()
    {
        var holding = _test.Ingest();
        var (store, key, forged) = (_test.Store("storage"), holding.RevisionKey(), AicDocument.Write(holding.Aic with { Depot = "Another" }));
        foreach (var (name, bytes) in new[] { (key, forged), ($"{key}.sha256", AicRevision.ChecksumFile(Checksum.Of(forged), 1)) })
        {
            store.Delete(name);
            store.Put(name, stream => stream.Write(bytes));
        }
        _test.LoseCatalogue();

        Assert.Equal(["revision-lost"], Rebuild().Findings.Codes());
    }

    [Fact]
    public void Damage_on_one_target_is_remembered_and_can_be_repaired()
    {
        _test.AddTarget("second");
        var holding = _test.Ingest();
        var listing = _test.Listing();
        _test.Harm("storage", holding.RevisionKey());
        _test.Harm("storage", holding.TarKey(), Damage.Deleted);
        _test.Harm("storage", StorageKeys.Segment(1));
        _test.Harm("storage", StorageKeys.Info(holding.Aic.Id, holding.Aic.Packages[0].Id));
        _test.LoseCatalogue();

        Assert.Equal(["copy-corrupt", "copy-missing"], Rebuild().Findings.Codes());
        Assert.Equal(listing, _test.Listing());
        Assert.Equal(4, _test.Check(repair: true).Repaired);
        Assert.Empty(_test.Store("second").List("set-aside"));
    }

    [Theory, InlineData("aic-000002.xml.sha256", "file-uncommitted", 1), InlineData("log/", "revision-not-in-log", 2)]
    public void What_a_killed_step_left_is_told_from_what_was_committed(string firstUnwritten, string code, int revision)
    {
        var aic = _test.Ingest().Aic.Id;
        var isDead = false;
        _test.Depot.WrapTarget = store => new FaultyTarget(store, (operation, key) => isDead |= operation == "put" && key.Contains(firstUnwritten));
        Record.Exception(() => _test.Depot.Maintenance.Describe(Archivist, aic, description => description with { Title = "Ny" }));
        _test.LoseCatalogue();

        Assert.Equal([code], Rebuild().Findings.Codes());
        Assert.Equal(revision, _test.All()[0].Aic.Revision);
        Assert.Equal(revision + 1, _test.Depot.Maintenance.SetHold(Admin, aic, held: true, "Court order").Aic.Revision);
    }

    [Fact]
    public void A_gap_in_the_sealed_log_is_an_error_and_costs_no_holding()
    {
        _test.Ingest();
        _test.Ingest();
        var listing = _test.Listing();
        _test.Harm("storage", StorageKeys.Segment(1));
        _test.LoseCatalogue();

        Assert.Equal(["log-entry-missing", "log-segment-damaged", "revision-not-in-log"], Rebuild().Findings.Codes());
        Assert.Equal(listing, _test.Listing());
    }

    [Fact]
    public void A_stranger_can_check_the_sealed_log_against_its_schema()
    {
        _test.Ingest();

        Tool.Run("xmllint", "--noout", "--schema", Path.Combine(Needs.Repository, "schemas", "operations-log.xsd"), _test.Store("storage").Locate(StorageKeys.Segment(1))).Succeeded();
    }

    public void Dispose() => _test.Dispose();

    private static List<(string, Fixity)> Files(TestDepot test, Guid aic) => [.. test.Depot.Files.List(Admin, aic).Items.Select(file => (file.Path.Value, file.Fixity))];

    private RebuildReport Rebuild() => _test.Depot.Recovery.Rebuild(Admin);
}
