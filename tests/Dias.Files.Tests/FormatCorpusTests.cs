using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class FormatCorpusTests
{
    private static FormatIdentifier Pronom => FormatIdentifier.Load(new SchemaLibrary(Needs.Shared("schemas")));

    [Fact]
    public void Every_sample_gets_the_expected_formats_by_the_expected_method()
    {
        var results = IdentifyCorpus(Pronom);

        Assert.True(results.Count > 1600);
        var wrong = results.Where(row => !row.Puids.SetEquals(row.Found.Puids) || row.Method != row.Found.MethodText).ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Select(row => $"{row.Path}: {row.Found} by {row.Found.MethodText}")));
    }

    [Fact]
    public void The_built_in_signatures_agree_with_PRONOM_on_real_files_of_the_formats_that_they_know()
    {
        var known = IdentifyCorpus(FormatIdentifier.BuiltIn)
            .Where(row => row.Path.StartsWith("real/") && row.Puids.Count > 0 && row.Puids.All(puid => FormatIdentifier.BuiltIn.Find(puid) is not null)).ToList();

        Assert.True(known.Count > 25);
        var wrong = known.Where(row => !row.Puids.SetEquals(row.Found.Puids)).ToList();
        Assert.True(wrong.Count == 0, string.Join('\n', wrong.Select(row => $"{row.Path}: {row.Found}, not {string.Join(' ', row.Puids)}")));
    }

    [Fact]
    public void The_built_in_formats_have_the_names_and_versions_of_the_registry()
    {
        var pronom = Pronom;
        Assert.True(FormatIdentifier.BuiltIn.Formats.Count >= 100);
        Assert.All(FormatIdentifier.BuiltIn.Formats, own => Assert.Equal((pronom.Find(own.Puid)?.Name, pronom.Find(own.Puid)?.Version), (own.Name, own.Version)));
    }

    [Fact]
    public void Every_official_signature_is_understood() =>
        Assert.Equal("PRONOM signatures version 122, container signatures version 40; first and last 4194304 bytes", Pronom.Description);

    private static List<(string Path, HashSet<string> Puids, string Method, Identification Found)> IdentifyCorpus(FormatIdentifier identifier)
    {
        using var samples = PackageSource.Open(Needs.Shared("corpus/formats/formats.tar.gz"));
        return [.. File.ReadLines(Needs.Shared("corpus/formats/expected.tsv")).Skip(1).Select(line => line.Split('\t')).Select(row =>
            (row[0], row[1].Split(' ').Where(puid => puid != "none").ToHashSet(), row[2], identifier.Identify(samples.Tree.Find(row[0])!)))];
    }
}
