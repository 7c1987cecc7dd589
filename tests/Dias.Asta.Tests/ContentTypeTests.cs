using Dias.Packages;

namespace Dias.Asta.Tests;

public sealed class ContentTypeTests : IDisposable
{
    private readonly Schedule9Content _type = new();
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_delivery_is_preserved_tested_again_and_ordered_with_or_without_the_schemas(bool installed)
    {
        var context = installed ? Study.WithSchemas : new CheckContext(SchemaLibrary.None);
        using var sip = PackageSource.Open(Study.Corpus("sip/FD.18999"));

        var form = _type.MakePreservationForm(sip.Tree, _study.Temp.Folder("preserved"), context);

        Assert.Equal([_study.Temp[Path.Join("preserved", "AVID.SA.18999.1")]], Directory.GetFileSystemEntries(_study.Temp["preserved"]));
        Assert.Contains("147 values", form!.Detail);
        Assert.Equal(!installed, context.Findings.Any(finding => finding is { Code: "avid-schemas-absent", IsNotChecked: true }));
        var again = Validate(_study.Temp["preserved"], context with { Findings = new() });
        Assert.Equal(("schedule9", installed ? Verdict.Valid : Verdict.ValidWithWarnings), (again.Kind, again.Verdict));
        using var aip = PackageSource.Open(_study.Temp["preserved/AVID.SA.18999.1"]);
        Assert.Null(_type.MakePreservationForm(aip.Tree, _study.Temp.Folder("twice"), context));
        Assert.Equal("Syntetisk generationsstudie", _type.Describe(aip.Tree).Description.Title);
        Assert.All(_type.AccessFormats, format =>
        {
            _type.MakeAccessForm(format == "csv" ? sip.Tree : aip.Tree, format, _study.Temp.Folder(format), context);
            Assert.True(File.Exists(_study.Temp[$"{format}/DIP.18999/Data/{format}_Børn/{format}_Børn.csv"]));
        });
    }

    [Fact]
    public void A_delivery_that_cannot_be_converted_says_why_and_leaves_nothing()
    {
        using var sip = PackageSource.Open(Study.Corpus("cases/int-type/FD.20000"));

        Assert.Contains("S9-DAT-07", Assert.Throws<BadPackageException>(() => _type.MakePreservationForm(sip.Tree, _study.Temp.Path, Study.WithSchemas)).Message);
        Assert.Empty(Directory.GetFileSystemEntries(_study.Temp.Path));
    }

    [Fact]
    public void A_changed_a_removed_and_an_added_file_of_an_AIP_are_reported()
    {
        var aip = _study.ToAip(Study.Corpus("sip/FD.18999"));
        _study.Edit("AVID.SA.18999.1/Tables/table1/table1.xml", "78.2", "heavy");
        File.Delete(Path.Join(aip, "ContextDocumentation/docCollection1/1/1.tif"));
        File.WriteAllText(Path.Join(aip, "Tables/notes.txt"), "");

        Assert.Equal(["avid-file-changed", "avid-file-missing", "avid-file-unlisted", "avid-table-invalid"],
            Validate(aip, Study.WithSchemas).Findings.Select(finding => finding.Code).Order());
    }

    [Fact]
    public void The_AIPs_of_the_corpus_have_the_faults_that_they_are_known_to_have()
    {
        Assert.All(File.ReadLines(Study.Corpus("aip/expected.tsv")).Skip(1).Select(line => line.Split('\t')), row =>
        {
            var findings = Validate(Study.Corpus($"aip/{row[0]}"), Study.WithSchemas).Findings;
            Assert.Equal(row[4] == "-"
                ? []
                : [$"Indices/{row[4]}"], findings.Where(finding => finding.Code == "avid-index-invalid").Select(finding => finding.Path).Distinct());
            Assert.Equal(int.Parse(row[3].Split('/')[2]), findings.Count(finding => finding.Code == "avid-file-missing" && finding.Message.Contains("lists")));
            Assert.DoesNotContain(findings, finding => finding.Code == "avid-file-changed");
        });
    }

    [Fact]
    public void All_media_in_one_folder_are_tested_together()
    {
        foreach (var medium in "123")
            _study.Temp.Copy(Study.Corpus($"aip/AVID.SA.18001.{medium}"));

        var result = Validate(_study.Temp.Path, Study.WithSchemas);

        Assert.Equal(22710 + 15 + 42, result.Report!.Counts["rows"]);
        Assert.DoesNotContain(result.Findings, finding => finding.IsNotChecked);
    }

    private Validation Validate(string path, CheckContext context) => Validation.Run(new Inspector([], [_type]), path, context);
}
