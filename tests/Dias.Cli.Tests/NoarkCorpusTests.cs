using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class NoarkCorpusTests : IDisposable
{
    private readonly DiasCli _cli = new();

    public static MatrixTheoryData<bool, string> Cases => new([true, false],
    [
        "noark5/valid-case-archive.tar folders=2 registrations=3 documents=3",
        "noark5/valid-mixed-archive.tar folders=7 registrations=7 documents=7",
        "noark5/missing-optional-journals.tar folders=1 registrations=2 documents=2",
        "noark5/tampered-extraction.tar",
        "noark5/ignore-non-compliant-xml.tar",
        "noark5/incomplete-structure.tar",
        "addml/noark3-example/c3db9d4e-720c-4f75-bfb6-de90231dc44c.tar flatFiles=3 records=579",
        "addml/undefined-fieldtype-addml.xml",
        "siard/sql2008_2_1.siard tables=2 rows=2 lobs=5",
    ]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_corpus_row_gets_its_verdict_and_counts(bool withSchemas, string row)
    {
        var (path, counts) = (row.Split(' ')[0], row.Split(' ')[1..].Select(count => count.Split('=')));
        var expected = File.ReadLines(Needs.Shared("corpus/dias/expected.tsv")).Select(line => line.Split('\t')).Single(cells => cells[0] == path)[2]
            .Replace("accept", "valid").Replace("reject", "invalid");

        var result = Validate(withSchemas, expected == "invalid" ? 1 : 0, Needs.Shared("corpus/dias/" + path));

        Assert.Equal((expected, path.Split('/')[0]), ((string?)result["verdict"], (string?)result["kind"]));
        Assert.All(counts, count => Assert.Equal(count[1], result["counts"]![count[0]]!.ToString()));
    }

    [Theory]
    [InlineData("valid-case-archive", "N5.02x4 N5.47x3 N5.62x4")]
    [InlineData("valid-mixed-archive", "N5.02x4 N5.47x3 N5.62x8")]
    [InlineData("tampered-extraction", "N5.02x5 N5.47x3 N5.62x4")]
    [InlineData("ignore-non-compliant-xml", "N5.02x4 N5.03x1 N5.47x3 N5.62x4")]
    public void The_findings_are_those_that_arkade_reports(string name, string expected)
    {
        var result = Validate(withSchemas: true, name.StartsWith("valid") ? 0 : 1, Needs.Shared($"corpus/dias/noark5/{name}.tar"));

        Assert.Equal(expected, string.Join(' ', result["findings"]!.AsArray().CountBy(finding => (string)finding!["code"]!).Select(count => $"{count.Key}x{count.Value}")));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_content_of_every_dias_package_in_the_corpus_has_no_error(bool withSchemas)
    {
        var packages = Directory.GetFiles(Needs.Shared("corpus/dias/packages"), "*.tar", SearchOption.AllDirectories);
        Assert.NotEmpty(packages);
        foreach (var package in packages)
        {
            var folder = _cli.Temp.Folder(Path.GetFileName(package));
            Tool.Run("tar", "-xf", package, "-C", folder).Succeeded();

            var result = Validate(withSchemas, 0, Path.Combine(Directory.GetDirectories(folder).Single(), "content"));

            Assert.Equal(package.Contains("noark5") ? "noark5" : "addml", (string?)result["contentType"]);
        }
    }

    [Fact]
    public void The_benchmarks_extraction_is_valid_to_xmllint_and_to_dias_and_gets_its_reports()
    {
        var folder = _cli.Temp.Copy(Needs.Shared("schemas/dias/noark5/v5.0"), "uttrekk");
        Tool.Run("python3", Path.Combine(Needs.Repository, "tests", "benchmarks", "make-noark"), folder, "1012", "64").Succeeded();
        Assert.All(["arkivstruktur", "endringslogg", "loependeJournal", "offentligJournal"],
            part => Xmllint.AssertValid($"dias/noark5/v5.0/{part}.xsd", [Path.Combine(folder, part + ".xml")]));

        var result = Validate(withSchemas: true, 0, folder, "--as", "noark5", "--report", _cli.Temp.Folder("reports"));

        Assert.Equal(("valid", 1012, 203), ((string?)result["verdict"], (int)result["counts"]!["documents"]!, (int)result["counts"]!["folders"]!));
        Assert.All(["nb.html", "en.html", "json"], ending => Assert.True(File.Exists(_cli.Temp[$"reports/uttrekk.noark5-report.{ending}"])));
    }

    [Theory]
    [InlineData("noark5", "N5.01")]
    [InlineData("addml", "AH.02")]
    [InlineData("siard", "siard-archive")]
    public void Other_files_held_to_a_type_are_invalid(string kind, string code)
    {
        _cli.Temp.Write("annet/brev.txt", "x");

        var result = Validate(withSchemas: false, 1, _cli.Temp["annet"], "--as", kind);

        Assert.Equal(code, (string?)result["findings"]![0]!["code"]);
    }

    public void Dispose() => _cli.Dispose();

    private JsonNode Validate(bool withSchemas, int exitCode, params string[] arguments) =>
        Assert.Single((withSchemas ? _cli.WithOfficialSchemas() : _cli).Json(exitCode, ["validate", .. arguments]));
}
