using System.Text;
using Dias.Packages.BagIt;
using Dias.Packages.Exchange;
using Dias.Packages.Tests.Eark;

namespace Dias.Packages.Tests.BagIt;

public sealed class BagItTests : IDisposable
{
    private const string Manifest = "manifest-sha256.txt";

    private static readonly string OfA = Checksum.Of("a"u8).ToString();

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Every_bag_of_the_conformance_suite_gets_its_verdict_as_a_folder_and_as_a_zip()
    {
        Needs.Linux();
        var rows = Exchanged.Corpus("bagit", "bagit-conformance.tar.gz", _temp);

        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            var (findings, _, kind) = Exchanged.Check(_temp[row[0]], new CheckContext(SchemaLibrary.None));
            var verdict = findings.Verdict();
            var holds = row[1] switch { "valid" => verdict != Verdict.Invalid, "warning" => verdict == Verdict.ValidWithWarnings, _ => verdict == Verdict.Invalid };
            Assert.True(holds && kind == "bagit", string.Join('\n', findings));
            Tool.RunIn(Path.GetDirectoryName(_temp[row[0]])!, "zip", "-qr", _temp[row[0]] + ".zip", Path.GetFileName(row[0])).Succeeded();
            Assert.Equal(verdict, Exchanged.Check(_temp[row[0]] + ".zip", new CheckContext(SchemaLibrary.None)).Findings.Verdict());
        });
    }

    [Fact]
    public void A_written_bag_keeps_awkward_names_and_its_description()
    {
        string[] names = [.. Exchanged.AwkwardNames, "two\nlines", RawName.Decode([0x6D, 0xF8])];
        var draft = Exchanged.Draft(names);
        draft = draft with { Description = draft.Description with { Summary = "One line\nPayload-Oxum: 1.1" } };
        using var bag = BagWriter.Write(draft);

        var (findings, layout, _) = Exchanged.Check(Exchanged.Zip(bag.Tree, _temp["bag.zip"]), new CheckContext(SchemaLibrary.None));

        Assert.Equal("name-legacy-encoding", Assert.Single(findings).Code);
        Assert.Equal(draft.Description with { SourceId = "uuid-1", StartDate = "1990", EndDate = "1999-12" }, layout!.Description);
        Assert.Equal(names.Order(StringComparer.Ordinal), bag.Tree.Subtree(layout.ContentFolder).Files.Select(file => file.Path.Value));
        Assert.Contains("data/%2525 and %250A.txt\n", bag.Tree.Text(Manifest));
    }

    [Fact]
    public void The_manifests_of_a_written_bag_pass_sha256sum()
    {
        using var bag = BagWriter.Write(Exchanged.Draft("a b.txt", "sub/møte.txt"));
        bag.Tree.Unpack(_temp["bag"]);

        Assert.Contains("data/sub/møte.txt: OK", Tool.RunIn(_temp["bag"], "sha256sum", "--check", "--strict", Manifest, "tagmanifest-sha256.txt").Succeeded());
    }

    [Theory]
    [InlineData("data/a", "b", "file-changed", true)]
    [InlineData("data/b", "b", "file-unlisted", true)]
    [InlineData(Manifest, "{0}  data/a\r{0}  data/b", "file-missing", true)]
    [InlineData(Manifest, "{0}  data/a\nnonsense", "bag-manifest-line", true)]
    [InlineData(Manifest, "{0}  data/a\n{0}  data/../../a", "bag-path-outside", true)]
    [InlineData("bag-info.txt", "Payload-Oxum: 2.1", "bag-oxum", true)]
    [InlineData("bag-info.txt", "Payload-Oxum: many", "bag-oxum", false)]
    [InlineData("bag-info.txt", "Title : spaced", "bag-info", false)]
    [InlineData("bag-info.txt", "\uFEFFTitle: marked", "bag-encoding", false)]
    [InlineData("bagit.txt", "BagIt-Version: 1.0", "bag-declaration", false)]
    [InlineData("bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: runes", "bag-encoding", false)]
    [InlineData("manifest-md5.txt", "", "bag-manifest-incomplete", false)]
    [InlineData("tagmanifest-md5.txt", "", "bag-manifest-incomplete", false)]
    [InlineData("fetch.txt", "http://localhost/b 1 data/b", "bag-fetch", false)]
    public void A_fault_is_an_error_in_validation_and_stops_ingest_only_if_it_breaks_integrity(string path, string text, string code, bool stopsIngest)
    {
        var bag = Minimal().With(path, string.Format(text, OfA));

        var strict = Assert.Single(Check(bag));
        var tolerant = Assert.Single(Check(bag, CheckPurpose.Ingest));

        Assert.Equal((code, FindingLevel.Error), (strict.Code, strict.Level));
        Assert.Equal(stopsIngest, tolerant.Level == FindingLevel.Error);
    }

    [Fact]
    public void SHA_224_agrees_with_sha224sum_at_the_edges_of_blocks()
    {
        int[] lengths = [0, 1, 55, 56, 63, 64, 119, 16_383, 16_384, 40_000];
        var files = lengths.Select(length => _temp.Write($"{length}", new string('x', length))).ToArray();

        var own = files.Select(file => $"{Convert.ToHexStringLower(Sha224.Of(new MemoryStream(File.ReadAllBytes(file))))}  {file}\n");

        Assert.Equal(Tool.Run("sha224sum", files).Succeeded(), string.Concat(own));
    }

    [Fact]
    public void A_hole_is_reported_and_nothing_is_fetched()
    {
        var finding = Assert.Single(Check(Minimal().Without("data/a").With("fetch.txt", "http://localhost/a - data/a")));

        Assert.Equal("file-missing", finding.Code);
        Assert.Contains("fetch.txt", finding.Message);
    }

    [Theory]
    [InlineData("data/%25", "data/%25", "bag-path-form")]
    [InlineData("data/a\u030A", "data/å", "bag-name-normalisation")]
    public void A_name_that_a_tool_or_disk_has_respelled_is_found_with_a_warning(string onDisk, string listed, string code)
    {
        var finding = Assert.Single(Check(Minimal().Without("data/a").With(onDisk, "a").With(Manifest, $"{OfA}  {listed}")));

        Assert.Equal((code, FindingLevel.Warning), (finding.Code, finding.Level));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Tag_files_in_UTF_16_are_read(bool marked)
    {
        var manifest = PackageFile.FromBytes(PackagePath.Parse(Manifest), Encoding.BigEndianUnicode.GetBytes($"{(marked ? "\uFEFF" : "")}{OfA} data/a\r\n"),
            Exchanged.Time);
        var bag = Minimal().Without(Manifest).With("bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-16\n");

        Assert.Empty(Check(new FileTree("bag", [.. bag.Files, manifest])));
    }

    [Fact]
    public void A_bag_in_the_layout_of_RODA_in_gives_its_place_and_its_embedded_description()
    {
        var bag = Minimal().Without("data/a").With("data/rep1/a", "a").With(Manifest, $"{OfA}  data/rep1/a").With(
            "bag-info.txt", "id: uuid-2\nparent: uuid-1\nvendor: commons-ip\nmetadata.dc.xml: <simpledc>\n<title>Minutes: 1990</title>\n  </simpledc>\n");
        var context = new CheckContext(SchemaLibrary.None) { Purpose = CheckPurpose.Ingest };

        var layout = new BagItFormat().Check(bag, context);

        Assert.False(context.Findings.HasErrors);
        Assert.Equal(("data/rep1", new Description { Title = "Minutes: 1990", SourceId = "uuid-2", ParentId = "uuid-1" }),
            (layout.ContentFolder.Value, layout.Description));
    }

    [Fact]
    public void A_bag_without_content_is_valid()
    {
        using var bag = BagWriter.Write(new PackageDraft("series", []));

        Assert.Empty(Exchanged.Check(Exchanged.Zip(bag.Tree, _temp["bag.zip"]), new CheckContext(SchemaLibrary.None)).Findings);
    }

    private static FileTree Minimal() => new("bag",
        [Exchanged.File("bagit.txt", "BagIt-Version: 1.0\nTag-File-Character-Encoding: UTF-8\n"), Exchanged.File("data/a", "a"),
            Exchanged.File(Manifest, $"{OfA}  data/a\n")]);

    private static List<Finding> Check(FileTree bag, CheckPurpose purpose = CheckPurpose.Validation) =>
        new BagItFormat().Findings(bag, new CheckContext(SchemaLibrary.None) { Purpose = purpose });
}
