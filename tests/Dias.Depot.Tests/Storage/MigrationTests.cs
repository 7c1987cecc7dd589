using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

public sealed class MigrationTests : IDisposable
{
    private readonly TestDepot _test = new();

    private MediaMigrations Migrations => _test.Depot.Migrations;

    [Theory, InlineData(TargetKind.Disk, Database.Sqlite), InlineData(TargetKind.Volume, Database.Postgres), InlineData(TargetKind.S3, Database.Sqlite)]
    public void After_a_migration_the_depot_does_without_the_source(TargetKind kind, Database database)
    {
        using var test = new TestDepot(database);
        test.Ingest();
        test.AddTarget("new", kind);
        test.Ingest();

        Assert.Equal(MigrationState.Done, test.Migrate(test.Temp["depot/storage"], "new").Plan.State);
        Directory.Delete(test.Temp["depot/storage"], recursive: true);
        test.Ingest();

        Assert.All(test.All(), holding => Assert.Equal(["new"], holding.Targets()));
        Assert.Empty(test.Check().Findings);
        Assert.Empty(test.Depot.Migrations.Validate(Admin, 1).Findings);
        Assert.Equal([56, 57, 58], test.Log.Select(entry => Operation.Named(entry.Operation)!.Number).Where(number => number > 55).Distinct());
        var before = test.Listing();
        Assert.Empty(test.Depot.Recovery.Rebuild(Admin).Findings);
        Assert.Equal(before, test.Listing());
    }

    [Fact]
    public void A_job_is_previewed_edited_paused_and_resumed()
    {
        _test.Ingest();
        _test.Ingest();
        _test.AddTarget("wrong");
        _test.AddTarget("new");
        var number = Migrations.Plan(Admin, "storage", "wrong").Number;
        Migrations.Edit(Admin, number, plan => plan with { To = "new" });
        var preview = Migrations.Preview(Admin, number);
        Assert.Equal(_test.Store("storage").List().Where(stored => !stored.Key.StartsWith("settings/")).Sum(stored => stored.Size), preview.Bytes);

        var paused = Migrations.Run(Admin with { Progress = _ => Migrations.Pause(Admin, number) }, number);

        Assert.Equal((MigrationState.Paused, preview.CopiedFiles + 6), (paused.Plan.State, paused.CopiedFiles));
        Assert.All(_test.All(), holding => Assert.Contains("storage", holding.Targets()));
        Assert.Contains("migration-not-copied", Migrations.Validate(Admin, number).Findings.Codes());
        Assert.Equal(MigrationState.Done, Migrations.Run(Admin, number).Plan.State);
        Assert.All(_test.All(), holding => Assert.Equal(["new"], holding.Targets()));
    }

    [Fact]
    public void A_migration_that_would_go_below_the_policy_is_refused()
    {
        _test.AddTarget("second");
        _test.Depot.Policies.Set(Admin, new CopyPolicy(null, ["storage", "second"], null));
        _test.Ingest();

        Assert.Equal(["migration-below-policy"], Assert.Throws<RefusedException>(() => _test.Migrate("storage", "second")).Findings.Codes());

        Migrations.Cancel(Admin, 1);
        _test.AddTarget("third");
        _test.Migrate("storage", "third");
        _test.Ingest();
        Assert.All(_test.All(), holding => Assert.Equal(["second", "third"], holding.Targets()));
    }

    [Fact]
    public void A_damaged_source_is_passed_over_for_a_good_copy()
    {
        _test.AddTarget("second");
        var key = _test.Ingest().TarKey();
        _test.AddTarget("new");
        _test.Harm("storage", key);

        Assert.Equal(MigrationState.Done, _test.Migrate("storage", "new").Plan.State);
        Assert.Equal(_test.Store("second").Bytes(key), _test.Store("new").Bytes(key));
    }

    [Fact]
    public void The_source_is_not_retired_while_something_has_no_good_copy()
    {
        var (damaged, whole) = (_test.Ingest(), _test.Ingest());
        _test.AddTarget("new");
        _test.Harm("storage", damaged.TarKey());

        var status = _test.Migrate("storage", "new");

        Assert.Equal(MigrationState.Stopped, status.Plan.State);
        Assert.Equal(["migration-incomplete", "no-good-copy"], status.Findings.Codes());
        Assert.Null(_test.Store("new").Find(damaged.TarKey()));
        Assert.Equal(["storage", "new"], _test.Depot.Holdings.Get(Admin, whole.Aic.Id).Targets());
    }

    [Fact]
    public void A_copy_that_rotted_on_the_destination_is_repaired_before_the_source_goes()
    {
        _test.AddTarget("new");
        var key = _test.Ingest().TarKey();
        _test.Harm("new", key);

        Assert.Equal(["copy-repaired"], _test.Migrate("storage", "new").Findings.Codes());
        Assert.Empty(_test.Check().Findings);
    }

    [Fact]
    public void A_destination_without_room_is_named_in_the_preview()
    {
        _test.Ingest();
        _test.Depot.Targets.Add(Admin, new TargetSettings { Name = "disc", Kind = TargetKind.Volume, Location = _test.Temp["disc"], Capacity = 5000 });

        Assert.Equal(["migration-no-room"], Migrations.Preview(Admin, Migrations.Plan(Admin, "storage", "disc").Number).Findings.Codes());
    }

    public void Dispose() => _test.Dispose();
}
