using System.Text;
using static Dias.Depot.Tests.StorageRig;

namespace Dias.Depot.Tests;

public sealed class FixityTests : IDisposable
{
    private readonly TestDepot _test = new();

    public static MatrixTheoryData<TargetKind, Damage> Harms => new(Enum.GetValues<TargetKind>(), Enum.GetValues<Damage>());

    [Theory, MemberData(nameof(Harms))]
    public void Damage_is_found_repaired_and_logged(TargetKind kind, Damage damage)
    {
        _test.AddTarget("second", kind);
        var key = _test.Ingest().TarKey();
        var (store, whole) = (_test.Store("second"), _test.Store("storage").Bytes(key));
        var harmed = _test.Harm("second", key, damage);

        var found = _test.Check();
        var repaired = _test.Check(repair: true);

        var finding = Assert.Single(found.Findings);
        Assert.Equal((damage == Damage.Deleted ? "copy-missing" : "copy-corrupt", store.Locate(key), false), (finding.Code, finding.Path, found.IsSound));
        Assert.Equal((1, true), (repaired.Repaired, repaired.IsSound));
        Assert.Equal(whole, store.Bytes(key));
        Assert.Equal(harmed, store.List("set-aside").Select(kept => store.Bytes(kept.Key)).SingleOrDefault());
        Assert.Equal([("fixity-check", "failure"), ("fixity-check", "failure"), ("repair", "success")],
            _test.Log.Where(entry => entry.Detail.StartsWith(store.Locate(key))).Select(entry => (entry.Operation, entry.Outcome)));
        Assert.Empty(_test.Check().Findings);
    }

    [Theory, MemberData(nameof(TestDepot.Databases), MemberType = typeof(TestDepot))]
    public void Every_kind_of_stored_file_is_covered(Database database)
    {
        using var test = new TestDepot(database);
        test.AddTarget("second");
        test.Ingest();
        var keys = test.Store("second").List().Select(stored => stored.Key).Where(key => !key.StartsWith("settings/")).ToList();
        keys.ForEach(key => test.Harm("storage", key));

        Assert.Equal(keys.Count, test.Check(repair: true).Repaired);
        Assert.Contains(keys, key => key.StartsWith("log/"));
        Assert.All(keys, key => Assert.Equal(test.Store("second").Bytes(key), test.Store("storage").Bytes(key)));
        Assert.All(test.Depot.Targets.List(Admin), target => Assert.Equal((null, 0), (target.Problem, target.Damaged)));
        Assert.Contains("repair", Encoding.UTF8.GetString(test.Depot.StorageAudit.Report(TestDepot.Auditor).Bytes));
    }

    [Fact]
    public void A_log_segment_with_no_good_copy_is_made_anew_from_the_catalogue()
    {
        _test.Ingest();
        _test.Harm("storage", StorageKeys.Segment(1));

        Assert.Equal(["copy-repaired"], _test.Check(repair: true).Findings.Codes());
    }

    [Fact]
    public void An_empty_mount_point_is_unreachable_and_is_not_repaired_into()
    {
        _test.AddTarget("second");
        _test.Ingest();
        using var unmounted = _test.Unmount("second");

        var report = _test.Check(repair: true);

        Assert.Equal(["target-unreachable"], report.Findings.Codes());
        Assert.Equal((0, false), (report.Missing, report.IsSound));
        Assert.Empty(Directory.GetFileSystemEntries(_test.Temp["second"]));
    }

    [Fact]
    public void A_new_disk_is_filled_again_once_it_is_labelled()
    {
        _test.AddTarget("second");
        _test.Ingest();
        Directory.Delete(_test.Temp["second"], recursive: true);

        _test.Depot.Targets.Relabel(Admin, "second");
        var report = _test.Check(repair: true);

        Assert.True(report is { Missing: > 6, IsSound: true } && report.Repaired == report.Missing);
    }

    [Fact]
    public void A_volume_on_its_shelf_is_not_checked_and_is_no_damage()
    {
        _test.AddTarget("tape", TargetKind.Volume);
        _test.Ingest();
        using var unmounted = _test.Unmount("tape");

        var report = _test.Check();

        Assert.True(report.IsSound && Assert.Single(report.Findings).IsNotChecked);
        Assert.Contains("Mount the volume 'tape' (shelf: B-12)", report.Findings[0].Message);
    }

    [Fact]
    public void An_unknown_file_is_reported_and_left()
    {
        _test.Ingest();
        var stray = _test.Temp.Write("depot/storage/aics/notes.txt", "?");

        var report = _test.Check(repair: true);

        Assert.Equal(("file-unknown", stray), (Assert.Single(report.Findings).Code, report.Findings[0].Path));
        Assert.True(report.IsSound && File.Exists(stray));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_catalogue_that_disagrees_with_the_copies_and_the_AIC_is_the_suspect(bool ofTar)
    {
        _test.AddTarget("second");
        var holding = _test.Ingest();
        _test.Sql($"""UPDATE "StoredObjects" SET "Sha256" = '{new string('a', 64)}' WHERE "Key" = '{(ofTar ? holding.TarKey() : holding.RevisionKey())}'""");

        var report = _test.Check(repair: true);

        Assert.Equal(["catalogue-suspect"], report.Findings.Codes());
        Assert.Empty(_test.Store("storage").List("set-aside").Concat(_test.Store("second").List("set-aside")));
        Assert.Empty(_test.Depot.Recovery.Rebuild(Admin).Findings);
        Assert.Empty(_test.Check().Findings);
    }

    [Theory, InlineData(0), InlineData(1)]
    public void With_no_good_copy_the_alarm_says_which_files_are_intact(int generation)
    {
        var holding = _test.Ingest(_test.NewDelivery(("whole.txt", "stays whole"), ("hit.txt", "takes the hit")));
        var key = StorageKeys.Tar(holding.Aic.Id, holding.Aic.Packages[generation].Id);
        var harmed = _test.Harm("storage", key, at: _test.Store("storage").Bytes(key).AsSpan().IndexOf("takes the hit"u8));

        var report = _test.Check(repair: true);

        Assert.EndsWith("/hit.txt", Assert.Single(report.Findings, finding => finding.Code == "file-damaged").Path);
        Assert.Contains(report.Findings, finding => finding.Code == "file-intact" && finding.Path.EndsWith("/whole.txt"));
        Assert.Contains(_test.Log, entry => entry.Detail.Contains("ALARM") && entry.Aic == holding.Aic.Id.ToString());
        Assert.Equal(harmed, _test.Store("storage").Bytes(key));
        Assert.Equal(0, Assert.Single(_test.Depot.FixityChecks.Damaged(Admin).Items).GoodCopies);
    }

    [Fact]
    public void A_budget_ends_a_check_and_the_next_begins_with_the_longest_unchecked()
    {
        _test.Ingest();
        _test.Clock.Advance(TimeSpan.FromDays(1));
        var newer = _test.Ingest();
        _test.Harm("storage", newer.TarKey());
        var all = _test.Depot.Targets.List(Admin)[0].Copies;
        FixityReport Next()
        {
            _test.Clock.Advance(TimeSpan.FromDays(1));
            return _test.Depot.FixityChecks.Check(Admin, new FixityOptions { MostBytes = 1 });
        }

        var reports = new List<FixityReport>();
        while (reports.Sum(report => report.Checked) < all)
            reports.Add(Next());

        Assert.True(reports[0] is { IsComplete: false, IsSound: true });
        Assert.Equal(1, reports.Sum(report => report.Corrupt));
        Assert.False(reports[^1].IsSound);
    }

    [Fact]
    public void A_rate_holds_reading_back_until_it_is_stopped()
    {
        _test.Ingest();
        using var stop = new CancellationTokenSource(TimeSpan.FromSeconds(1));

        Assert.Throws<OperationCanceledException>(() => _test.Depot.FixityChecks.Check(Admin with { Cancellation = stop.Token }, new FixityOptions { BytesPerSecond = 1 }));
    }

    [Fact]
    public void Only_an_administrator_repairs() =>
        Assert.Equal(Refusal.NotAllowed, Assert.Throws<RefusedException>(() => _test.Depot.FixityChecks.Check(TestDepot.Archivist, new FixityOptions { Repair = true })).Reason);

    public void Dispose() => _test.Dispose();
}
