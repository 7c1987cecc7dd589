using System.Security.Cryptography;
using System.Text;

namespace Dias.Packages.Tests;

/// <summary>The dialects that the corpus has no sample of, and the faults, in small packages of our own.</summary>
public sealed class DiasFormatTests : IDisposable
{
    private const string Id = "0f8fad5b-d9cb-469f-a165-70867728950e";

    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData("file:content/a b.txt", "content/a b.txt")]
    [InlineData("file:///content/a b.txt", "content/a b.txt")]
    [InlineData("content/a b.txt", "content/a b.txt")]
    [InlineData("file:content/a%20b.txt", "content/a%20b.txt")]
    [InlineData("file:///content/bl%C3%A5%20b.txt", "content/blå b.txt")]
    public void A_reference_is_found_as_each_tool_writes_it(string href, string name) =>
        AssertAllMatch(Check(Tar($"{Id}/", Mets(Entry(href, "a")), (name, "a"))));

    [Fact]
    public void A_tar_without_root_folder_and_with_backslashes_is_read() =>
        AssertAllMatch(Check(Tar("", Mets(Entry(@"content\mappe\a.txt", "a")), (@"content\mappe\a.txt", "a"))));

    [Fact]
    public void Files_are_also_collected_from_mdRef_and_may_have_any_algorithm()
    {
        var reference = $"""<amdSec ID="a"><digiprovMD ID="p"><mdRef xlink:href="file:///administrative_metadata/notat.txt" CHECKSUMTYPE="MD5" CHECKSUM="{Convert.ToHexString(MD5.HashData("n"u8))}"/></digiprovMD></amdSec>""";

        AssertAllMatch(Check(Tar($"{Id}/", Mets(Entry("file:///content/a", "a"), reference), ("content/a", "a"), ("administrative_metadata/notat.txt", "n"))), listed: 2);
    }

    [Fact]
    public void Missing_unlisted_and_changed_files_are_all_reported_in_one_pass()
    {
        var mets = Mets(Entry("file:content/gone", "a") + Entry("file:content/changed", "a") + Entry("file:../../etc/passwd", "a") + Entry("http://127.0.0.1/a", "a"));

        var result = Check(Tar($"{Id}/", mets, ("content/changed", "b"), ("content/extra", "c")));

        Assert.Equal(
            [("file-missing", "content/gone"), ("file-changed", "content/changed"), ("file-outside-package", "../../etc/passwd"), ("file-outside-package", "http://127.0.0.1/a"), ("file-unlisted", "content/extra")],
            Errors(result));
    }

    [Fact]
    public void A_packers_own_records_that_it_left_out_are_a_warning()
    {
        var result = Check(Tar($"{Id}/", Mets(Entry("file:content/a", "a") + Entry("file:administrative_metadata/repository_operations/report.html", "r")), ("content/a", "a")));

        Assert.Empty(Errors(result));
        Assert.Contains(result.Findings, finding => finding is { Code: "file-missing", Level: FindingLevel.Warning });
    }

    [Fact]
    public void A_file_without_a_checksum_is_not_checked_and_not_passed()
    {
        var result = Check(Tar($"{Id}/", Mets("""<file><FLocat xlink:href="file:content/a"/></file>"""), ("content/a", "a")));

        Assert.Contains(result.Findings, finding => finding is { Code: "checksum-not-checked", IsNotChecked: true });
        Assert.Contains(result.Findings, finding => finding.Message.StartsWith("0 of 1 listed"));
    }

    [Theory]
    [InlineData("<!DOCTYPE mets []>", "xml-dtd")]
    [InlineData("<broken", "xml-malformed")]
    public void A_METS_that_cannot_be_read_is_an_error(string prolog, string code) =>
        Assert.Equal([(code, "mets.xml")], Errors(Check(Tar($"{Id}/", prolog + Mets(Entry("file:content/a", "a")), ("content/a", "a"), ("administrative_metadata/a", "")))));

    [Theory]
    [InlineData(CheckPurpose.Validation, FindingLevel.Error)]
    [InlineData(CheckPurpose.Ingest, FindingLevel.Warning)]
    public void A_departure_from_the_schema_stops_validation_but_not_ingest(CheckPurpose purpose, FindingLevel level)
    {
        var context = new CheckContext(new SchemaLibrary(Needs.Shared("schemas"))) { Purpose = purpose };

        var result = Validation.Run(new Inspector([new DiasFormat()], []), Tar($"{Id}/", Mets(Entry("file:content/a", "a")), ("content/a", "a")), context);

        Assert.Equal([level], result.Findings.Where(finding => finding.Code == "mets-schema").Select(finding => finding.Level).Distinct());
    }

    [Theory]
    [InlineData("delivery.xml")]
    [InlineData("info.xml")]
    [InlineData($"{Id}.xml")]
    public void The_info_file_is_found_under_each_of_its_names_and_its_checksum_counts(string name)
    {
        var tar = Tar($"{Id}/", Mets(Entry("file:content/a", "a")), ("content/a", "a"));
        _temp.Write(name, Mets(Entry($"file:{Id}.tar", "other bytes")));

        Assert.Equal([("sender-checksum-mismatch", "delivery.tar")], Errors(Check(tar)));
        Assert.Equal([("sender-checksum-mismatch", "delivery.tar")], Errors(Check(_temp.Path)));
    }

    [Fact]
    public void The_info_file_of_another_tar_in_the_folder_is_left_alone()
    {
        var tar = _temp.Write("mine.tar", Tars.Of(Tars.File("a", "a")));
        _temp.Write("theirs.tar", Tars.Of(Tars.File("b", "b")));
        _temp.Write("info.xml", Mets(Entry("file:theirs.tar", "b")));

        Assert.Equal(Verdict.Valid, Check(tar).Verdict);
    }

    [Fact]
    public void A_damaged_info_file_is_reported_instead_of_passed_over()
    {
        var tar = Tar($"{Id}/", Mets(Entry("file:content/a", "a")), ("content/a", "a"));
        _temp.Write("delivery.xml", "<mets xmlns=");

        Assert.Equal([("xml-malformed", "delivery.xml")], Errors(Check(tar)));
    }

    [Theory]
    [InlineData("<fil filnavn='arkivuttrekk.xml'><sjekksum>{0}</sjekksum><algoritme>SHA-256</algoritme></fil>")]
    [InlineData("<filnavn xmlns=''>arkivuttrekk.xml</filnavn><sjekksum xmlns=''>{0}</sjekksum><algoritme xmlns=''>SHA256</algoritme>")]
    public void An_old_info_file_may_give_the_checksum_of_a_file_inside(string form)
    {
        var tar = _temp.Write("uttrekk.tar", Tars.Of(Tars.File("uttrekk/arkivuttrekk.xml", "a")));
        string Info(string text) => $"<info xmlns='www.arkivverket.no/standarder/info'><sjekksummer>{string.Format(form, Sha256(text))}</sjekksummer></info>";

        _temp.Write("info.xml", Info("a"));
        Assert.Contains(Check(tar).Findings, finding => finding.Code == "sender-checksum-verified");
        _temp.Write("info.xml", Info("b"));
        Assert.Equal([("sender-checksum-mismatch", "uttrekk/arkivuttrekk.xml")], Errors(Check(tar)));
    }

    [Fact]
    public void A_checksum_file_beside_any_delivery_is_verified()
    {
        var file = _temp.Write("brev.txt", "a");

        _temp.Write("brev.txt.sha256", Tool.RunIn(_temp.Path, "sha256sum", "brev.txt").Succeeded());
        Assert.Equal("sender-checksum-verified", Assert.Single(Check(file).Findings).Code);
        _temp.Write("brev.txt", "b");
        Assert.Equal([("sender-checksum-mismatch", "brev.txt")], Errors(Check(file)));
    }

    [Fact]
    public void The_header_gives_the_description_and_nothing_is_made_up()
    {
        using var source = PackageSource.Open(Tar("", Mets(Entry("file:content/a", "a")), ("content/a", "a")));

        Assert.Equal(
            new Description { Title = "Møtebøker", Creator = "Prøvøy kommune", StartDate = "1998-01-01", SourceId = Id },
            new DiasFormat().Check(source.Tree, new CheckContext(SchemaLibrary.None)).Description);
    }

    private static string Sha256(string text) => Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string Entry(string href, string text) => $"""<file CHECKSUMTYPE="SHA-256" CHECKSUM="{Sha256(text)}"><FLocat xlink:href="{href}"/></file>""";

    private static string Mets(string files, string sections = "") => $"""
        <mets xmlns="http://www.loc.gov/METS/" xmlns:xlink="http://www.w3.org/1999/xlink" OBJID="UUID:{Id}" TYPE="SIP" LABEL="Møtebøker">
          <metsHdr>
            <agent ROLE="ARCHIVIST" TYPE="ORGANIZATION"><name> Prøvøy kommune </name></agent>
            <altRecordID TYPE="STARTDATE">1998-01-01T00:00:00</altRecordID>
            <altRecordID TYPE="ENDDATE">ukjent</altRecordID>
          </metsHdr>
          {sections}
          <fileSec><fileGrp>{files}</fileGrp></fileSec>
        </mets>
        """;

    private static Validation Check(string path) => Validation.Run(new Inspector([new DiasFormat()], []), path, new CheckContext(SchemaLibrary.None));

    private static IEnumerable<(string, string)> Errors(Validation result) =>
        result.Findings.Where(finding => finding.Level == FindingLevel.Error).Select(finding => (finding.Code, finding.Path));

    private static void AssertAllMatch(Validation result, int listed = 1)
    {
        Assert.Equal("dias", result.Kind);
        Assert.Empty(Errors(result));
        Assert.Contains(result.Findings, finding => finding.Message.StartsWith($"{listed} of {listed} listed files match; 0 unlisted"));
    }

    private string Tar(string root, string mets, params (string Name, string Text)[] files) =>
        _temp.Write("delivery.tar", Tars.Of(files.Append((Name: "mets.xml", Text: mets)).Select(file => Tars.File(root + file.Name, file.Text))));
}
