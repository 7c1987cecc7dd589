using Dias.Web.Components.Reception;

namespace Dias.Web.Tests.Pages;

public sealed class DroppedFilesTests
{
    [Theory]
    [InlineData("info.xml a.tar", "a.tar info.xml")]
    [InlineData("only.xml", "only.xml")]
    [InlineData("a.tar ab.tar ab.xml a.tar.sha256", "a.tar a.tar.sha256 | ab.tar ab.xml")]
    [InlineData("sip/mets.xml sip/content/1.txt b.zip", "sip/mets.xml sip/content/1.txt | b.zip")]
    public void Each_package_comes_first_and_is_followed_by_what_belongs_to_it(string dropped, string expected) =>
        Assert.Equal(expected, string.Join(" | ", Sort(dropped).Select(delivery => string.Join(' ', delivery.Select(upload => upload.Name)))));

    [Fact]
    public void An_info_file_that_could_belong_to_either_of_two_packages_is_refused() =>
        Assert.Contains("info.xml", Assert.Throws<RefusedException>(() => Sort("a.tar b.tar info.xml")).Message);

    private static List<List<Upload>> Sort(string names) => DroppedFiles.Deliveries([.. names.Split(' ').Select(name => new Upload(Guid.NewGuid(), name, 1, "anna"))]);
}
