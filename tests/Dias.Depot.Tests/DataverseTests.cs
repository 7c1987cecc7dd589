using System.Xml.Linq;
using Dias.Dataverse;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public sealed class DataverseTests : IDisposable
{
    private readonly TestDepot _test = new(officialSchemas: true, configure: options => options with { Inspector = new Inspector([new DiasFormat(), new DataverseFormat()], []) });

    private DiasDepot Depot => _test.Depot;

    public void Dispose() => _test.Dispose();

    [Fact]
    public void The_complete_cases_end_as_valid_AIPs_with_the_expected_groups()
    {
        var expected = File.ReadLines(Needs.Shared("corpus/dataverse/expected.tsv")).Select(line => line.Split('\t'))
            .Where(row => row[0] is "cars" or "drinks" or "snacks" or "one-restricted" or "handle-survey").DistinctBy(row => row[0]).ToDictionary(row => row[1], row => (Case: row[0], Groups: row[^1]));
        using var server = new DataverseServer([.. expected.Values.Select(row => ServedDataset.FromCorpus(row.Case)), ServedDataset.FromCorpus("no-files")]);

        var results = Harvest(server, DataverseServer.Key);

        Assert.Equal(expected.Count + 1, results.Count(result => result.Preserved is not null));
        foreach (var (harvest, preserved, _) in results)
        {
            var holding = preserved!.Holding;
            PackageAssert.Valid(_test, holding);
            if (!expected.TryGetValue(harvest.PersistentId, out var row))
                continue;
            var mets = XDocument.Load($"{_test.Unpack(holding, holding.Aic.ActiveAip!)}/dias-mets.xml");
            int Count(string use) => mets.Descendants(PackageAssert.Mets + "fileGrp").Where(group => (string?)group.Attribute("USE") == use).Elements().Count();
            // Archivematica counts dataset.json in the group, where an AIP has it in a dmdSec.
            Assert.Equal(row.Groups, $"original={Count("original")} metadata={Count("metadata") + 1} derivative={Count("derivative")}".Replace(" derivative=0", ""));
        }
    }

    [Fact]
    public void The_AIP_carries_the_descriptions_and_links_each_file_to_its_events()
    {
        using var server = new DataverseServer(ServedDataset.FromCorpus("drinks"));
        var aic = Assert.Single(Harvest(server)).Preserved!.Holding.Aic.Id;

        var holding = Depot.Maintenance.DisposeOf(Archivist, aic, [Depot.Files.List(Auditor, aic, ".ris").Items[0].Path.Value], "Test").Holding;

        var (first, later) = (_test.Unpack(holding, holding.Aic.Packages[1]), _test.Unpack(holding, holding.Aic.Packages[2]));
        Assert.All([first, later], root => Assert.Equal(2, XDocument.Load($"{root}/dias-mets.xml").Descendants(PackageAssert.Mets + "mdRef").Count(reference => (string?)reference.Attribute("MDTYPE") == "DDI")));
        Assert.All(["dataset.json", "agents.json", "premis.xml"], name => Assert.True(File.Exists($"{later}/administrative_metadata/submission/metadata/{name}")));
        var document = $"{first}/administrative_metadata/repository_operations/file-events.xml";
        Xmllint.AssertValid("eark/premis-v3-0.xsd", [document], "eark/catalog.xml");
        XNamespace p = "http://www.loc.gov/premis/v3";
        var files = Directory.GetFiles($"{first}/content", "*", SearchOption.AllDirectories).Length;
        Assert.Equal(
            [("ingestion", files), ("message digest calculation", files), ("virus check", files), ("format identification", files)],
            XDocument.Load(document).Descendants(p + "event").Select(item => (item.Element(p + "eventType")!.Value, item.Elements(p + "linkingObjectIdentifier").Count())));
        var uuids = XDocument.Load(document).Descendants(p + "objectIdentifier").Where(id => id.Element(p + "objectIdentifierType")!.Value == "UUID").Select(id => id.Element(p + "objectIdentifierValue")!.Value).ToList();
        Assert.Equal(files, uuids.Count(File.ReadAllText($"{first}/administrative_metadata/submission/metadata/premis.xml").Contains));
    }

    [Fact]
    public void A_new_version_is_a_new_generation_and_nothing_is_fetched_twice()
    {
        var dataset = ServedDataset.Create("ABC");
        dataset.Add("first.txt", "first");
        using var server = new DataverseServer(dataset);
        var aic = Assert.Single(Harvest(server)).Preserved!.Holding.Aic.Id;
        Assert.Equal(HarvestStatus.Unchanged, Assert.Single(Harvest(server)).Harvest.Status);
        dataset.NewVersion(2, 0);
        dataset.Add("second.txt", "second");

        var holding = Assert.Single(Harvest(server)).Preserved!.Holding;

        Assert.Equal((aic, "AIP-3"), (holding.Aic.Id, holding.Aic.ActiveAip!.Label));
        Assert.Equal(["first", "second"], PackageAssert.Texts($"{_test.Unpack(holding, holding.Aic.ActiveAip)}/content").Values.Order());
        Assert.Equal(2, server.Downloads.Count);
        Assert.Empty(Directory.GetFileSystemEntries($"{Depot.Path}/dataverse/inbox"));
    }

    [Fact]
    public void A_dataset_that_lacks_a_file_waits_and_is_never_reported_complete()
    {
        using var server = new DataverseServer(ServedDataset.FromCorpus("one-restricted"), ServedDataset.FromCorpus("drinks"));

        var (first, second) = (Harvest(server), Harvest(server));
        var accepted = Harvest(server, accept: "Filen er sperret");

        Assert.Contains("CatDatabase.xlsx", Assert.Single(first, result => result.Preserved is null).Refusal);
        Assert.DoesNotContain(second, result => result.Preserved is not null);
        Assert.Equal(HarvestStatus.Incomplete, Assert.Single(accepted, result => result.Preserved is not null).Harvest.Status);
        Assert.All(_test.Log.Where(entry => entry.Operation == "harvest"), entry => Assert.Equal("failure", entry.Outcome));
    }

    [Fact]
    public void A_saved_key_is_used_for_its_own_installation_alone_and_is_never_shown()
    {
        using DataverseServer server = new(ServedDataset.FromCorpus("one-restricted")), other = new(ServedDataset.FromCorpus("drinks"));
        Depot.Dataverse.Save(Administrator, new HarvestSource("demo", server.Url), DataverseServer.Key);
        Assert.True(Depot.Dataverse.Save(Administrator, new HarvestSource("demo", server.Url) { Schedule = "0 0 3 * * ?" }).HasKey);

        Assert.Equal(HarvestStatus.Complete, Assert.Single(Depot.Dataverse.Run(Archivist, "demo")).Harvest.Status);
        Depot.Dataverse.Save(Administrator, new HarvestSource("demo", other.Url));
        Depot.Dataverse.Run(Archivist, "demo");

        Assert.All(other.Requests, request => Assert.Null(request.Key));
        Assert.DoesNotContain(_test.Log, entry => entry.Detail.Contains(DataverseServer.Key));
    }

    [Fact]
    public void An_AIP_can_be_exported_as_a_bag_in_Archivematicas_layout()
    {
        using var server = new DataverseServer(ServedDataset.FromCorpus("drinks"));
        var aic = Assert.Single(Harvest(server)).Preserved!.Holding.Aic;

        var dip = Depot.Access.Create(Archivist, aic.Id, new DipOrder { Packaging = DipPackaging.Archivematica });

        var bag = _test.Unpack(dip.Path);
        Tool.RunIn(bag, "sha256sum", "--check", "--quiet", "manifest-sha256.txt", "tagmanifest-sha256.txt").Succeeded();
        Assert.Equal([$"METS.{dip.Id}.xml", "logs", "objects"], Directory.GetFileSystemEntries($"{bag}/data").Select(Path.GetFileName).Order(StringComparer.Ordinal));
        Assert.All(["METS.xml", "dataset.json", "agents.json"], name => Assert.True(File.Exists($"{bag}/data/objects/metadata/transfers/{aic.Packages[0].Id}/{name}")));
        Xmllint.AssertValid("eark/mets.xsd", [$"{bag}/data/METS.{dip.Id}.xml"], "eark/catalog.xml");
        Assert.All(["USE=\"derivative\"", "MDTYPE=\"DDI\""], words => Assert.Contains(words, File.ReadAllText($"{bag}/data/METS.{dip.Id}.xml")));
    }

    private IReadOnlyList<Harvested> Harvest(DataverseServer server, string? key = null, string? accept = null) =>
        Depot.Dataverse.Run(Archivist, DataverseSource.Parse(server.Url) with { Key = key is null ? null : new ApiKey(key) }, acceptErrors: accept);
}
