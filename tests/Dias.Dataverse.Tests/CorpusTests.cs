using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse.Tests;

public sealed class CorpusTests
{
    [Fact]
    public void Every_listed_file_is_read_as_expected()
    {
        var rows = File.ReadLines(Needs.Shared("corpus/dataverse/expected.tsv")).Skip(1).Select(line => line.Split('\t')).ToList();

        Assert.NotEmpty(rows);
        foreach (var row in rows)
        {
            using var json = File.OpenRead(Needs.Shared($"corpus/dataverse/{row[0]}/dataset.json"));
            var dataset = new Dataset(Json.Parse(json), "");
            var file = dataset.Files.SingleOrDefault(file => file.Label == row[8]);
            Assert.Equal(row[1..5], new[] { dataset.PersistentId, $"{dataset.Number}", $"{dataset.State}", dataset.Title });
            Assert.Equal([.. row[6..9], .. row[11..14]],
                new[] { $"{file?.Id}", $"{file?.Folder}", $"{file?.Label}", $"{file?.Checksum?.Type}", $"{file?.Checksum?.Value}", $"{file?.UploadName}" });
            Assert.Equal((row[9] == "yes", row[10] == "yes"), (file?.IsTabular == true, file?.Restriction(DateTimeOffset.UnixEpoch) == "restricted"));
        }
    }

    [Theory]
    [InlineData("drinks", 1, 2, 5)]
    [InlineData("drinks-api", 1, 2, 5)]
    [InlineData("snacks", 2, 2, 5)]
    [InlineData("cars", 3, 2, 5)]
    [InlineData("cars-restricted", 3, 2, 5)]
    [InlineData("handle-survey", 9, 2, 5)]
    [InlineData("no-sizes", 5, 0, 1)]
    [InlineData("one-restricted", 2, 0, 1)]
    [InlineData("weather", 2, 2, 5)]
    [InlineData("sha1", 1, 0, 1)]
    [InlineData("no-files", 0, 0, 1)]
    public void A_case_becomes_a_valid_delivery_with_the_expected_groups(string name, int originals, int derivatives, int metadata)
    {
        var dataset = ServedDataset.FromCorpus(name);
        using var rig = new HarvestRig(dataset);

        var result = rig.HarvestOne(DataverseServer.Key);

        Assert.Equal((HarvestStatus.Complete, dataset.PersistentId), (result.Status, result.PersistentId));
        var validation = HarvestRig.Validate(result.Folder!);
        Assert.Equal("dataverse", validation.Kind);
        Assert.Equal(name.Contains("restricted") ? ["dataverse-restricted"] : name == "no-files" ? ["content-empty"] : [], validation.Findings.Select(finding => finding.Code));
        using var source = PackageSource.Open(result.Folder!);
        var files = DataverseFormat.Files(source.Tree);
        Assert.Equal([originals, derivatives, metadata], Enum.GetValues<FileUse>().Select(use => files.Count(file => file.Use == use)));
        Assert.Equal(originals + 1, files.DistinctBy(file => file.GroupId).Count());
        Xmllint.AssertValid("eark/mets.xsd", [Path.Combine(result.Folder!, "metadata/METS.xml")], "eark/catalog.xml");
        Xmllint.AssertValid("eark/premis-v3-0.xsd", [Path.Combine(result.Folder!, "metadata/premis.xml")], "eark/catalog.xml");
    }

    [Theory]
    [InlineData("drinks")]
    [InlineData("snacks")]
    [InlineData("handle-survey")]
    public void The_DDI_is_that_of_Archivematica(string name)
    {
        using var rig = new HarvestRig(ServedDataset.FromCorpus(name));
        static IEnumerable<string> Study(string mets) => XDocument.Load(mets).Descendants().Single(element => element.Name.LocalName == "stdyDscr").Descendants()
            .Select(element => $"{element.Name} {string.Join(' ', element.Attributes())} {(element.HasElements ? "" : element.Value.Trim().ReplaceLineEndings())}");

        Assert.Equal(Study(Needs.Shared($"corpus/dataverse/{name}/METS.xml")), Study(Path.Combine(rig.HarvestOne().Folder!, "metadata/METS.xml")));
    }

    [Fact]
    public void A_bundle_lies_in_its_folder_and_each_member_is_linked_to_its_events()
    {
        using var rig = new HarvestRig(ServedDataset.FromCorpus("cars"));

        using var source = PackageSource.Open(rig.HarvestOne().Folder!);

        var layout = new DataverseFormat().Check(source.Tree, new CheckContext(SchemaLibrary.None));
        Assert.Equal(("objects", "Cars", "doi:10.5072/FK2/CY7BWA"), (layout.ContentFolder.Value, layout.Description.Title, layout.Description.SourceId));
        Assert.Equal(["metadata/ddi.xml", "metadata/dataset.json", "objects/data/stata13-auto/stata13-auto-ddi.xml"], layout.DescriptiveMetadata.Select(file => file.Path.Value));
        XNamespace p = "http://www.loc.gov/premis/v3";
        var premis = SafeXml.Parse(source.Tree.Find(DataverseFormat.PremisPath)!.ReadAllBytes());
        string Story(string name)
        {
            var uuid = DataverseFormat.Files(source.Tree).Single(file => file.Path.Name == name).Id["file-".Length..];
            var events = premis.Elements(p + "event").Where(happening => happening.Value.Contains(uuid)).Elements(p + "eventType");
            var relations = premis.Elements(p + "object").Where(file => file.Element(p + "objectIdentifier")!.Value.Contains(uuid)).Descendants(p + "relationshipSubType");
            return string.Join(", ", events.Concat(relations).Select(element => element.Value));
        }
        Assert.Equal("derivation, derivation, unpacking, fixity check, is source of, is source of", Story("stata13-auto.dta"));
        Assert.Equal("derivation, unpacking, has source", Story("stata13-auto.tab"));
        Assert.Equal("fixity check", Story("compute.py"));
        Assert.Equal(rig.Server.Url, premis.Elements(p + "event").First(happening => happening.Element(p + "eventType")!.Value == "derivation")
            .Descendants(p + "linkingAgentIdentifierValue").Single().Value);
    }

    [Fact]
    public void Recorded_search_pages_are_followed_by_the_number_of_items_received()
    {
        var pages = Needs.Shared("corpus/dataverse/search");
        using var rig = new HarvestRig();
        rig.Server.Fault = request => request.Path == "/api/search" ? new ServedReply(200, File.ReadAllBytes(Path.Combine(pages, $"start-{request.Query["start"]}.json"))) : null;

        Assert.Equal(15, rig.Harvest().DistinctBy(result => result.PersistentId).Count());
    }

    [Fact]
    public void A_draft_is_not_harvested()
    {
        using var rig = new HarvestRig(ServedDataset.FromCorpus("draft"));

        Assert.Equal(HarvestStatus.Unpublished, rig.HarvestOne(DataverseServer.Key).Status);
        Assert.Empty(rig.Server.Downloads);
    }
}
