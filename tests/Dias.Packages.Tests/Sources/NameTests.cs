using System.Text;
using CsCheck;

namespace Dias.Packages.Tests;

public class NameTests
{
    [Theory]
    [InlineData("./a//b/./c/", "a/b/c")]
    [InlineData("a..b/..c/d..", "a..b/..c/d..")]
    [InlineData(".hidden", ".hidden")]
    [InlineData("trailing /space ", "trailing /space ")]
    [InlineData(@"back\slash", @"back\slash")]
    public void A_path_loses_only_what_names_nothing(string text, string expected) => Assert.Equal(expected, PackagePath.Parse(text).Value);

    [Theory]
    [InlineData("/etc/passwd")]
    [InlineData("../a")]
    [InlineData("a/../../b")]
    [InlineData(@"a\..\..\b")]
    [InlineData(@"C:\Windows")]
    [InlineData(@"\\server\share")]
    [InlineData("a\0b")]
    public void A_path_that_could_leave_the_root_is_refused(string text) => Assert.False(PackagePath.TryParse(text, out _));

    [Fact]
    public void An_href_encodes_only_what_it_must() =>
        Assert.Equal("content/Vedlegg æøå/100%25 %231 + %5B2%5D%3F.txt", PackagePath.Parse("content/Vedlegg æøå/100% #1 + [2]?.txt").ToHref());

    [Fact]
    public void Any_bytes_survive_as_a_name_and_as_an_href() => Gen.Byte[1, 255].Where(b => b is not ((byte)'/' or (byte)'.')).Array[1, 30].Sample(bytes =>
    {
        byte[] name = [(byte)'x', (byte)'_', .. bytes];
        var path = PackagePath.Parse(RawName.Decode(name));
        var href = path.ToHref();

        Assert.Equal(name, RawName.Encode(path.Value));
        Assert.Equal(path.Value, PackagePath.DecodeHref(href));
        Assert.Equal(href, System.Xml.XmlConvert.VerifyXmlChars(href));
    }, seed: "0N0XIzNsQ0O2", iter: 2000, threads: 1);

    [Fact]
    public void Bytes_and_controls_are_spelled_out_for_people() =>
        Assert.Equal(@"gr\xF8t\x1B[2J 😀", PackagePath.Parse(RawName.Decode([.. "gr"u8, 0xF8, .. Encoding.UTF8.GetBytes("t\u001B[2J 😀")])).ToString());

    [Fact]
    public void A_folder_is_told_from_a_name_that_starts_like_it()
    {
        var tree = new FileTree("", new[] { "a-1/x", "a.txt", "a/b/c", "a/d", "a0", "ab/e" }.Select(name => PackageFile.FromBytes(PackagePath.Parse(name), [], default)));

        Assert.Equal(["b/c", "d"], tree.Subtree(PackagePath.Parse("a")).Files.Select(file => file.Path.Value));
        Assert.Equal(["a", "a-1", "ab"], tree.FoldersIn(PackagePath.Root).Select(folder => folder.Value));
    }
}
