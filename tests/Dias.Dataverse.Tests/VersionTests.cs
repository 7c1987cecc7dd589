using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Dataverse.Tests;

public sealed class VersionTests : IDisposable
{
    private readonly ServedDataset _dataset = ServedDataset.Create("FK2/A");
    private readonly HarvestRig _rig;

    public VersionTests()
    {
        _dataset.Add("notes.txt");
        _dataset.Add("answers.tab", "a,b", table: true, checksum: "SHA-512");
        _rig = new HarvestRig(_dataset);
    }

    [Fact]
    public void A_second_harvest_fetches_nothing_twice_and_a_minor_version_only_what_is_new()
    {
        var first = _rig.HarvestOne();
        Assert.Equal((HarvestStatus.Unchanged, null), (_rig.HarvestOne().Status, _rig.HarvestOne().Folder));
        _dataset.NewVersion(1, 1)["files"]![0]!["directoryLabel"] = "moved";
        _dataset.Add("new.txt", checksum: "SHA-256");

        var second = _rig.HarvestOne();

        Assert.Equal((HarvestStatus.Complete, "1.1", first.PersistentId), (second.Status, second.Version, second.PersistentId));
        Assert.Equal(3, _rig.Server.Downloads.Count);
        Assert.Equal(["moved/notes.txt", "new.txt"], HarvestRig.Content(second).Except(HarvestRig.Content(first)));
        Assert.Equal(Verdict.Valid, HarvestRig.Validate(second.Folder!).Verdict);
    }

    [Fact]
    public void Files_of_a_delivery_that_was_moved_away_come_from_the_caller_unless_they_have_changed()
    {
        Directory.Move(_rig.HarvestOne().Folder!, _rig.Temp["depot"]);
        _rig.Temp.Write("depot/objects/notes.txt", "altered");
        using var kept = PackageSource.Open(_rig.Temp["depot"]);
        _rig.Options = _rig.Options with { EarlierFiles = _ => kept.Tree.Files };
        _dataset.NewVersion(2, 0);

        Assert.Equal(Verdict.Valid, HarvestRig.Validate(_rig.HarvestOne().Folder!).Verdict);
        Assert.Equal([_rig.Server.Downloads[0]], _rig.Server.Downloads[2..]);
    }

    [Fact]
    public void A_correction_without_a_new_number_is_a_new_delivery()
    {
        var first = _rig.HarvestOne();
        _dataset.Latest["lastUpdateTime"] = "2024-02-02T00:00:00Z";

        Assert.Equal(first.Folder + "_2", _rig.HarvestOne().Folder);
    }

    [Fact]
    public void All_versions_come_oldest_first_and_a_draft_is_passed_over()
    {
        _dataset.NewVersion(1, 2);
        _dataset.NewVersion(1, 10);
        _dataset.NewVersion();
        _dataset.Add("draft-only.txt");
        (_rig.Options, _rig.Server.PageSize) = (_rig.Options with { AllVersions = true }, 1);

        Assert.Equal(["1.0", "1.2", "1.10"], _rig.Harvest(DataverseServer.Key).Select(result => result.Version));
        Assert.Equal(2, _rig.Server.Downloads.Count);
        Assert.Equal(HarvestStatus.Unchanged, _rig.HarvestOne(DataverseServer.Key).Status);
    }

    [Theory]
    [InlineData(null, true)]
    [InlineData(null, false)]
    [InlineData(DataverseServer.Key, true)]
    [InlineData(DataverseServer.Key, false)]
    public void A_withdrawal_is_reported_and_what_was_harvested_stays(string? key, bool ofAllVersions)
    {
        _dataset.NewVersion(2, 0);
        var first = _rig.HarvestOne(key);
        foreach (var version in _dataset.Versions.Skip(ofAllVersions ? 0 : 1))
            (version["versionState"], version["deaccessionNote"]) = ("DEACCESSIONED", "Consent was withdrawn");

        var result = _rig.HarvestOne(key);

        Assert.Equal((HarvestStatus.Deaccessioned, key is not null), (result.Status, Assert.Single(result.Findings).Message.Contains("Consent")));
        Assert.Equal(Verdict.Valid, HarvestRig.Validate(first.Folder!).Verdict);
    }

    [Fact]
    public void Closed_files_are_named_each_time_and_fetched_once_they_open()
    {
        _dataset.Add("restricted.tab", table: true)["restricted"] = true;
        _dataset.Add("embargoed.txt")["dataFile"]!["embargo"] = new JsonObject { ["dateAvailable"] = "2999-01-01" };

        var (first, second) = (_rig.HarvestOne(), _rig.HarvestOne());
        var before = _rig.Server.Downloads.Count;
        var third = _rig.HarvestOne(DataverseServer.Key);

        Assert.Equal([HarvestStatus.Incomplete, HarvestStatus.Incomplete, HarvestStatus.Complete], [first.Status, second.Status, third.Status]);
        Assert.Equal(["restricted.tab", "embargoed.txt"], first.Findings.Select(finding => finding.Path));
        Assert.Contains("under embargo until 2999-01-01", first.Findings[1].Message);
        Assert.Equal(first.Findings, second.Findings);
        Assert.Equal(first.Findings, HarvestRig.Validate(first.Folder!).Findings);
        Assert.Null(second.Folder);
        Assert.Equal((6, 8), (before, _rig.Server.Downloads.Count));
        Assert.Equal(["dataverse-restricted", "dataverse-restricted"], HarvestRig.Validate(third.Folder!).Findings.Select(finding => finding.Code));
    }

    [Fact]
    public void A_file_past_its_retention_date_is_named_with_that_reason()
    {
        _dataset.Add("old.txt")["dataFile"]!["retention"] = new JsonObject { ["dateUnavailable"] = "2001-01-01" };

        Assert.Contains("past its retention date", Assert.Single(_rig.HarvestOne(DataverseServer.Key).Findings).Message);
    }

    [Fact]
    public void A_harvest_that_is_stopped_leaves_no_delivery_and_the_next_one_completes()
    {
        using var stop = new CancellationTokenSource();
        _rig.Server.Fault = request =>
        {
            if (request.Path.Contains("bundle"))
                stop.Cancel();
            return null;
        };

        Assert.ThrowsAny<OperationCanceledException>(() => Harvester.Run(DataverseSource.Parse(_rig.Server.Url), _rig.Options, stop.Token).ToList());

        Assert.Equal([_rig.Options.StateFolder], Directory.GetFileSystemEntries(_rig.Options.OutputFolder));
        Assert.Equal(HarvestStatus.Complete, _rig.HarvestOne().Status);
    }

    public void Dispose() => _rig.Dispose();
}
