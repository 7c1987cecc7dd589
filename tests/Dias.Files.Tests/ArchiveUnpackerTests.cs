using System.IO.Compression;
using Dias.Packages;

namespace Dias.Files.Tests;

public sealed class ArchiveUnpackerTests : IDisposable
{
    private readonly TempFolder _temp = new();
    private readonly CheckContext _context = new(SchemaLibrary.None);

    [Fact]
    public void Nested_archives_are_unpacked_beside_themselves_and_kept()
    {
        _temp.Write("made/møte 1.txt", "minutes");
        Tool.RunIn(_temp["made"], "tar", "-czf", _temp["inner.tar.gz"], "møte 1.txt").Succeeded();
        var inner = PackageFile.FromDisk(PackagePath.Parse("inner.tar.gz"), _temp["inner.tar.gz"]);

        var result = Unpack(new UnpackPolicy(), Made.Zip("a/outer.zip", inner));

        Assert.Equal(["a/outer.zip", "a/outer/inner.tar.gz", "a/outer/inner/møte 1.txt"], result.Tree.Paths());
        Assert.Equal("minutes"u8.ToArray(), result.Tree.Files[2].ReadAllBytes());
        Assert.Equal(["a/outer.zip", "a/outer/inner.tar.gz"], result.Archives.Select(archive => archive.Archive.Value));
        Assert.Empty(_context.Findings);
    }

    [Fact]
    public void Members_never_land_on_delivered_files_and_documents_stay_whole()
    {
        var result = Unpack(new UnpackPolicy(), Made.Zip("x.zip", Made.File("a")), Made.File("X/a"), Made.Zip("letter.docx", Made.File("[Content_Types].xml")));

        Assert.Equal(["X/a", "letter.docx", "x.zip", "x_2/a"], result.Tree.Paths());
    }

    [Fact]
    public void A_damaged_archive_or_one_that_leads_outside_stays_packed()
    {
        var escaping = new MemoryStream();
        using (var zip = new ZipArchive(escaping, ZipArchiveMode.Create))
            zip.CreateEntry("../outside.txt");
        var flipped = Made.Zip("z", Made.File("a.txt", "some text that is long enough")).ReadAllBytes();
        flipped[40] ^= 0xFF;

        var result = Unpack(new UnpackPolicy(), Made.File("cut.zip", flipped[..50]), Made.File("escaping.zip", escaping.ToArray()), Made.File("flipped.zip", flipped));

        Assert.Empty(result.Archives);
        Assert.Equal(["unpack-failed", "unpack-failed", "unpack-failed"], _context.Codes());
        Assert.Empty(Directory.GetFiles(_temp.Path, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void The_limits_hold_for_the_delivery_as_a_whole()
    {
        var policy = new UnpackPolicy { Levels = 1, Limits = new Limits { Entries = 5 } };

        var result = Unpack(policy, Made.Zip("a.zip", Made.File("1"), Made.Zip("deep.zip", Made.File("2"))), Made.Zip("b.zip", Made.File("1"), Made.File("2")));

        Assert.Equal(["a.zip", "a/1", "a/deep.zip", "b.zip"], result.Tree.Paths());
        Assert.Equal([("unpack-limit", "b.zip"), ("unpack-limit", "a/deep.zip")], _context.Findings.Select(finding => (finding.Code, finding.Path)));
    }

    public void Dispose() => _temp.Dispose();

    private UnpackedContent Unpack(UnpackPolicy policy, params PackageFile[] files) => ArchiveUnpacker.Unpack(Made.Tree(files), _temp["out"], policy, _context);
}
