namespace Dias.Packages.Tests.Eark;

public sealed class EarkCorpusTests
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Every_row_of_the_DILCIS_corpus_holds_with_its_level(bool withSchemas)
    {
        using var temp = new TempFolder();
        var rows = Exchanged.Corpus("eark", "eark-corpus.tar.gz", temp);
        var wrong = new List<string>();

        foreach (var row in rows)
        {
            var (package, requirement, version, level, expected) = (row[0], row[1], row[2], row[3], row[4]);
            var (findings, _, kind) = Exchanged.Check(temp[package], new CheckContext(withSchemas ? Exchanged.Official : SchemaLibrary.None) { SpecVersion = version });
            var found = findings.FindAll(finding => finding.Code == requirement);
            if (kind != "eark" || (expected == "valid"
                ? found.Count > 0 : !found.Exists(finding => finding.Level == Enum.Parse<FindingLevel>(level, ignoreCase: true))))
                wrong.Add($"{package} ({kind}) should be {expected} at {level}: {string.Join("; ", found)}");
        }

        Assert.NotEmpty(rows);
        Assert.True(wrong.Count == 0, string.Join('\n', wrong));
    }

    [Fact]
    public void The_SIPs_of_RODA_in_version_1_give_their_titles_and_parents()
    {
        var checks = Directory.GetFiles(Needs.Shared("corpus/roda/eark1")).Select(Ingest).ToList();

        Assert.All(checks, check => Assert.Equal("eark-version-1", Assert.Single(check.Findings).Code));
        var units = checks.Select(check => check.Layout!.Description).ToDictionary(unit => unit.SourceId!);
        Assert.Equal(
            ["026154.txt < First series", "First fonds < ", "First series < First fonds", "First subseries < First series", "Second fonds < ",
                "Second series < First fonds"],
            units.Values.Select(unit => $"{unit.Title} < {(unit.ParentId is null ? "" : units[unit.ParentId].Title)}").Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("earkSip_twoFiles_with_same_name.zip", "representations/rep1/data")]
    [InlineData("6ab98a90-1686-4c74-9855-b2793a6d164d.zip", "representations/tiff/data")]
    public void A_SIP_of_RODA_in_version_2_is_invalid_but_can_be_ingested(string name, string content)
    {
        var path = Needs.Shared($"corpus/roda/eark2/{name}");

        var (findings, layout, _) = Ingest(path);

        Assert.Equal(Verdict.ValidWithWarnings, findings.Verdict());
        Assert.Equal((content, "EAD"), (layout!.ContentFolder.Value, Assert.Single(layout.DescriptiveMetadata).Type));
        Assert.NotNull(layout.Description.Title);
        Assert.Contains(Exchanged.Check(path, new CheckContext(Exchanged.Official)).Findings, finding => finding is { Code: "CSIP10", Level: FindingLevel.Error });
    }

    [Fact]
    public void A_shallow_SIP_is_refused_with_the_reason()
    {
        var refusal = Assert.Single(Ingest(Needs.Shared("corpus/roda/eark2/shallowFileFolderAndEmptyFolder.zip")).Findings, finding =>
            finding.Level == FindingLevel.Error);

        Assert.Equal(("eark-shallow", true), (refusal.Code, refusal.IsFatal));
        Assert.Contains("file:/mnt/", refusal.Message);
    }

    private static (List<Finding> Findings, PackageLayout? Layout, string Kind) Ingest(string path) =>
        Exchanged.Check(path, new CheckContext(Exchanged.Official) { Purpose = CheckPurpose.Ingest });
}
