using System.Text;
using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class FormatIdentifierTests
{
    private const string Pdf = "%PDF-1.4\n%%EOF\n";

    private static FormatIdentifier BuiltIn => FormatIdentifier.Load(SchemaLibrary.None);

    [Fact]
    public void Equal_results_are_one_instance_and_a_wrong_extension_is_flagged()
    {
        var results = BuiltIn.IdentifyAll([Made.File("a.pdf", Pdf), Made.File("b.PDF", Pdf), Made.File("c.doc", Pdf), Made.File("text.pdf"), Made.File("d.CSV"), Made.File(".csv")]);

        Assert.Same(results[0], results[1]);
        Assert.Equal(("application/pdf", "1.4", false), (results[0].MimeType, results[0].Formats[0].Version, results[0].ExtensionMismatch));
        Assert.True(results[2].ExtensionMismatch);
        Assert.Equal(["signature", "none", "extension", "none"], results[2..].Select(result => result.MethodText));
    }

    [Fact]
    public void Files_inside_a_zip_are_identified_to_their_ends_although_they_cannot_seek()
    {
        var claim = "<pdfaid:part>1</pdfaid:part><pdfaid:conformance>B</pdfaid:conformance>";
        var large = Made.File("large.pdf", $"%PDF-1.4\n{new string(' ', 2 * FormatIdentifier.Window)}{claim}\n%%EOF\n");
        var siard = Made.Zip("base.siard", Made.File("header/siardversion/2.1/note"));
        using var source = PackageSource.Open(Made.Zip("delivery.zip", siard, large, Made.File("plain.pdf", $"%PDF-1.4\n{new string(' ', 300_000)}%%EOF")));

        Assert.Equal(["fmt/1196", "fmt/354", "fmt/18"], BuiltIn.IdentifyAll(source.Tree.Files).SelectMany(result => result.Puids));
    }

    [Fact]
    public void A_container_that_cannot_be_read_keeps_its_outer_format() =>
        Assert.Equal(["fmt/111"], BuiltIn.Identify(Made.File("cut.doc", Convert.FromHexString("D0CF11E0A1B11AE100000000"))).Puids);

    [Fact]
    public void The_newest_release_is_used_and_unknown_notation_costs_one_signature()
    {
        using var temp = new TempFolder();
        temp.Write("pronom/DROID_SignatureFile_V99.xml", "not read");
        temp.Write("pronom/DROID_SignatureFile_V130.xml", """
            <FFSignatureFile Version="130">
              <InternalSignature ID="1"><ByteSequence Reference="BOFoffset"><SubSequence><Sequence>4142</Sequence></SubSequence></ByteSequence></InternalSignature>
              <InternalSignature ID="2"><ByteSequence Reference="BOFoffset"><SubSequence><Sequence>41{2-4}</Sequence></SubSequence></ByteSequence></InternalSignature>
              <FileFormat ID="1" PUID="fmt/9001" Name="New"><InternalSignatureID>1</InternalSignatureID></FileFormat>
              <FileFormat ID="2" PUID="fmt/9002" Name="Newer"><InternalSignatureID>2</InternalSignatureID></FileFormat>
            </FFSignatureFile>
            """);

        var identifier = FormatIdentifier.Load(new SchemaLibrary(temp.Path));

        Assert.Equal(["fmt/9001"], identifier.Identify(Made.File("a", "ABCDEF")).Puids);
        Assert.Contains("version 130, no container signatures, less 1 ", identifier.Description);
    }

    [Fact]
    public void A_damaged_signature_file_is_named()
    {
        using var temp = new TempFolder();
        var path = temp.Write("pronom/DROID_SignatureFile_V130.xml", "<FFSignatureFile Version=\"130\"><Internal");

        Assert.Contains(path, Assert.Throws<IOException>(() => FormatIdentifier.Load(new SchemaLibrary(temp.Path))).Message);
    }

    [Fact]
    public void A_fragment_is_tried_at_every_distance_from_both_ends()
    {
        Fragment At(string pattern, int max) => new(BytePattern.Parse(pattern), 0, max);
        var part = new SubSequence(BytePattern.Parse("'X'"), new Side([[At("'b'", 4)], [At("'a'", 0)]]), new Side([[At("'c'", 4)], [At("'d'", 0), At("'ee'", 0)]]), 0, 0);
        bool Matches(Placement placement, string text) =>
            new ByteSequence(placement, [part]).Matches(new Sample(text.Length, () => new MemoryStream(Encoding.ASCII.GetBytes(text))));

        Assert.True(Matches(Placement.Start, "ab-bXc-cd..."));
        Assert.True(Matches(Placement.End, "...ab-bXc-cee"));
        Assert.False(Matches(Placement.Start, ".ab-bXc-cd"));
        Assert.False(Matches(Placement.End, "ab-bXc-cd."));
        Assert.False(Matches(Placement.Anywhere, "ab-----Xcd"));
    }
}
