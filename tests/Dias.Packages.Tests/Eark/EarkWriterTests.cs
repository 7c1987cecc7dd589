using Dias.Packages.Eark;
using Dias.Packages.Exchange;

namespace Dias.Packages.Tests.Eark;

public sealed class EarkWriterTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData(EarkPackageType.Sip)]
    [InlineData(EarkPackageType.Dip)]
    public void A_package_with_awkward_names_is_valid_as_a_folder_and_as_a_zip(EarkPackageType type)
    {
        Needs.Linux();
        var draft = Exchanged.Draft(Exchanged.AwkwardNames);
        using var package = new EarkWriter(Exchanged.Official).Write(draft, type);
        package.Tree.Unpack(_temp["uuid-1"]);

        foreach (var path in new[] { _temp["uuid-1"], Exchanged.Zip(package.Tree, _temp["sip.zip"]) })
        {
            var (findings, layout, kind) = Exchanged.Check(path, new CheckContext(Exchanged.Official));
            Assert.DoesNotContain(findings, finding => finding.Level > FindingLevel.Info);
            Assert.Equal(("eark", "representations/rep1/data"), (kind, layout!.ContentFolder.Value));
            Assert.Equal(draft.Description with { SourceId = "uuid-1", Summary = "Minutes", StartDate = "1990", EndDate = "1999-12" }, layout.Description);
        }
        Xmllint.AssertValid("eark/eark-mets.xsd", Directory.GetFiles(_temp.Path, "METS.xml", SearchOption.AllDirectories), "eark/catalog.xml");
        Tool.Run("unzip", "-tq", _temp["sip.zip"]).Succeeded();
    }

    [Fact]
    public void Without_the_official_schemas_a_package_holds_our_own_and_is_reported_as_not_checked()
    {
        using var package = new EarkWriter(SchemaLibrary.None).Write(Exchanged.Draft("a.txt"), EarkPackageType.Sip);
        package.Tree.Unpack(_temp["uuid-1"]);

        var findings = Exchanged.Check(_temp["uuid-1"], new CheckContext(SchemaLibrary.None)).Findings;

        Assert.True(Assert.Single(findings, finding => finding.Level > FindingLevel.Info).IsNotChecked);
        Tool.RunIn(_temp["uuid-1"], "xmllint", "--noout", "--schema", "schemas/eark-mets-profile.xsd", "METS.xml", "representations/rep1/METS.xml").Succeeded();
    }

    [Fact]
    public void Several_representations_keep_their_folders_and_a_long_list_of_files_is_whole()
    {
        FileTree Representation(string name, int files) => new(name, Enumerable.Range(0, files).Select(i => Exchanged.File($"{i}.txt", $"{i}")));
        var draft = new PackageDraft("a/b: c", [Representation("original", 2100), Representation("access copy", 1)]) { Ancestors = ["no 1: 50%", "top"] };
        using var package = new EarkWriter(Exchanged.Official).Write(draft, EarkPackageType.Sip);

        var (findings, layout, _) = Exchanged.Check(Exchanged.Zip(package.Tree, _temp["sip.zip"]), new CheckContext(Exchanged.Official));

        Assert.DoesNotContain(findings, finding => finding.Level > FindingLevel.Info);
        Assert.Equal(("representations", "a/b: c", "no 1: 50%"), (layout!.ContentFolder.Value, layout.Description.SourceId, layout.Description.ParentId));
    }

    [Fact]
    public void A_zip_of_more_than_65535_entries_and_a_long_file_passes_unzip()
    {
        var files = Enumerable.Range(0, 66_000).Select(i => Exchanged.File($"{i:D5}", "")).Append(Exchanged.File("long", new string('x', 300_000)));

        var zip = Exchanged.Zip(new FileTree("many", files), _temp["many.zip"]);

        Tool.Run("unzip", "-tq", zip).Succeeded();
        Assert.StartsWith("66002 files", Tool.Run("unzip", "-Zt", zip).Succeeded());
    }

    [Theory]
    [InlineData("mets.xml", "http://xml.ra.se/METS/RA_METS_eARD.xml")]
    [InlineData("METS.xml", "http://xml.ra.se/METS/RA_METS_eARD.xml")]
    [InlineData("METS.xml", "http://example.org/digitised-books.xml")]
    public void A_package_of_another_METS_profile_is_not_claimed(string name, string profile) =>
        Assert.False(new EarkFormat().Recognises(new FileTree("p",
            [Exchanged.File(name, $"<mets xmlns='http://www.loc.gov/METS/' PROFILE='{profile}'/>"), Exchanged.File("content/a", "a")])));
}
