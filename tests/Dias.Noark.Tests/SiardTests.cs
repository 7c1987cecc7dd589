using System.IO.Compression;
using Dias.Packages;

namespace Dias.Noark.Tests;

public class SiardTests
{
    private const string Metadata = "header/metadata.xml", Table = "content/schema0/table0/table0.xml", Lob = "content/schema0/table0/lob1/record0.txt";

    private readonly Sample _database = new()
    {
        [Metadata] = """
            <siardArchive version="2.2"><dbname>Veier</dbname><dataOwner>Øya kommune</dataOwner><dataOriginTimespan>1998 til 2004</dataOriginTimespan>
            <schemas><schema><name>S</name><folder>schema0</folder><tables><table><name>VEI</name><folder>table0</folder><rows>2</rows></table></tables></schema></schemas>
            </siardArchive>
            """,
        ["header/metadata.xsd"] = """
            <xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="siardArchive"><xs:complexType>
            <xs:sequence><xs:element name="dbname"/><xs:any processContents="skip" maxOccurs="unbounded"/></xs:sequence><xs:attribute name="version"/>
            </xs:complexType></xs:element></xs:schema>
            """,
        [Table] = "<table><row><c1><row/></c1></row><row/></table>",
        [Lob] = "Blåbærveien",
    };

    [Fact]
    public void A_database_among_other_content_is_found_counted_and_described()
    {
        var delivery = Delivered(Zip());

        var outcome = Outcome.Of(new SiardContent(), delivery);

        Assert.Equal((true, false), (new SiardContent().Recognises(delivery), new AddmlContent().Recognises(delivery)));
        Assert.Empty(outcome.Faults);
        Assert.Equal([1, 1, 2, 1], outcome.Report.Counts.Values);
        Assert.Equal(new Description { Title = "Veier", Creator = "Øya kommune", StartDate = "1998", EndDate = "2004" }, new SiardContent().Describe(delivery).Description);
    }

    [Theory]
    [InlineData("siard-rows", Table, "<row/></table>", "</table>")]
    [InlineData("siard-rows", Table, "</table>", "")]
    [InlineData("siard-rows", Metadata, "table0", "..")]
    [InlineData("siard-metadata", Metadata, "<dbname>Veier</dbname>", "")]
    [InlineData("siard-metadata", Metadata, "</siardArchive>", "")]
    public void A_fault_is_reported_at_its_file_inside_the_archive(string code, string file, string old, string replacement)
    {
        _database.Edit(file, old, replacement);

        var finding = Assert.Single(Outcome.Of(new SiardContent(), Delivered(Zip())).Faults);

        Assert.Equal((code, FindingLevel.Error, "data/veier.siard/" + file), (finding.Code, finding.Level, finding.Path));
    }

    [Fact]
    public void An_archive_that_is_cut_damaged_or_no_zip_is_an_error()
    {
        var damaged = Zip();
        damaged[damaged.AsSpan().IndexOf("Blåbær"u8)] ^= 1;

        Assert.All([Zip()[..^30], damaged, "tekst"u8.ToArray(), []], bytes =>
        {
            Assert.Equal(["siard-archive"], Outcome.Of(new SiardContent(), Delivered(bytes)).Errors);
            Assert.Empty(new SiardContent().Describe(Delivered(bytes)).TechnicalMetadata);
        });
    }

    [Fact]
    public void Without_any_schema_the_metadata_is_not_checked()
    {
        _database.Files.Remove("header/metadata.xsd");

        Assert.Equal(TestOutcome.NotChecked, Outcome.Of(new SiardContent(), _database.Tree())["siard-metadata"].Outcome);
    }

    [Fact]
    public void The_official_schema_wins_over_the_archives_own()
    {
        _database.Edit(Metadata, "2.2", "2.1");

        Assert.Equal(["siard-metadata"], Outcome.Of(new SiardContent(), _database.Tree(), Sample.Official).Errors);
    }

    private static FileTree Delivered(byte[] archive) => new Sample { Files = { ["data/veier.siard"] = archive }, ["addml.xml"] = "<addml><dataset/></addml>" }.Tree();

    private byte[] Zip()
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (path, content) in _database.Files)
            {
                using var entry = zip.CreateEntry(path, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }
}
