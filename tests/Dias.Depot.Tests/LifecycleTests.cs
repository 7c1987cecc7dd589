using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public class LifecycleTests
{
    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void A_real_SIP_goes_from_reception_to_AIP_2_and_a_DIP(Database database)
    {
        using var test = new TestDepot(database, officialSchemas: true);
        var depot = test.Depot;
        var sealedFiles = new Dictionary<string, string>();
        Holding Preserve(Guid id)
        {
            var holding = depot.Preservation.Preserve(Archivist, id).Holding;
            Assert.All(sealedFiles, file => Assert.Equal(file.Value, PackageAssert.Sha256(file.Key)));
            sealedFiles = test.KeptFiles.ToDictionary(path => path, PackageAssert.Sha256);
            return holding;
        }

        var delivery = depot.Reception.Receive(Archivist, new DeliveryRequest(Needs.Shared("corpus/dias/packages/arkade-2.12-sip-flatfile"))).Delivery;
        depot.Cases.Assign(Archivist, delivery.Id, Tester.Name);
        test.Clock.Advance(TimeSpan.FromDays(21));
        var area = depot.WorkAreas.CheckOut(Tester, delivery.Id).WorkArea!;
        Assert.True(File.Exists($"{area}/dias-mets.xml"));
        File.AppendAllText($"{area}/content/veier på øya.csv", "4;Ny vei\n");
        File.WriteAllText($"{area}/content/les meg.txt", "Lagt til");
        File.Delete($"{area}/content/Vedlegg æøå/tom.txt");
        File.Move($"{area}/content/Vedlegg æøå/uten endelse", $"{area}/content/Vedlegg æøå/med endelse.txt");
        depot.WorkAreas.Test(Tester, delivery.Id);
        Assert.Equal("1 changed, 1 added, 1 removed, 1 moved", Assert.Throws<RefusedException>(() => depot.WorkAreas.CheckIn(Tester, delivery.Id, new Reasons())).Differences?.ToString());
        depot.WorkAreas.CheckIn(Tester, delivery.Id, new Reasons("Avtalt med kommunen") { ByPath = new Dictionary<PackagePath, string> { [PackagePath.Parse("content/Vedlegg æøå")] = "Ryddet" } });
        var checkedIn = PackageAssert.Texts($"{area}/content");
        File.WriteAllText($"{area}/content/les meg.txt", "Skrevet etter innsjekk");
        var aic = Preserve(delivery.Id).Aic.Id;

        area = depot.WorkAreas.CheckOut(Archivist, aic).WorkArea!;
        Assert.Equal(checkedIn, PackageAssert.Texts($"{area}/content"));
        File.WriteAllText($"{area}/descriptive_metadata/historikk.txt", "Om arkivet");
        File.WriteAllText($"{area}/descriptive_metadata/ead.xml", File.ReadAllText($"{area}/descriptive_metadata/ead.xml").Replace("Some system name (2017 - 2020)", "Veiregister"));
        depot.WorkAreas.CheckIn(Archivist, aic, new Reasons());
        Assert.Equal(("AIU-1", "Veiregister"), Preserve(aic).Aic is var amended ? (amended.ActiveAiu?.Label, amended.Description.Title) : default);

        area = depot.WorkAreas.CheckOut(Archivist, aic).WorkArea!;
        File.WriteAllText($"{area}/content/les meg.txt", checkedIn["les meg.txt"] = "Rettet");
        depot.WorkAreas.CheckIn(Archivist, aic, new Reasons("Skrivefeil"));
        var holding = Preserve(aic);
        var dip = depot.Access.Create(Archivist, aic, new DipOrder { Folder = test.Temp["ut"] });

        Assert.Equal(["AIP-0 Inactive", "AIP-1 Inactive", "AIU-1 Inactive", "AIP-2 Active"], holding.Aic.Packages.Select(package => $"{package.Label} {package.State}"));
        Assert.Equal("60aa232fc8de72a8bc1f69d0f8ed00490580579ebcf0334373ef8c9242b01771", PackageAssert.Sha256(holding.Copies[holding.Aic.Packages[0].Id].Single().Location));
        var (aip1, aiu, aip2) = (test.Unpack(holding, holding.Aic.Packages[1]), test.Unpack(holding, holding.Aic.Packages[2]), test.Unpack(holding, holding.Aic.Packages[3]));
        Assert.Equal(
            ["Added content: content/les meg.txt. Reason: Avtalt med kommunen", "Changed content: content/veier på øya.csv. Reason: Avtalt med kommunen",
                "Moved content: content/Vedlegg æøå/uten endelse → content/Vedlegg æøå/med endelse.txt. Reason: Ryddet", "Removed content: content/Vedlegg æøå/tom.txt. Reason: Ryddet"],
            PackageAssert.EventsIn(aip1).Select(item => item.Text("eventDetail")).Order());
        Assert.Empty(Directory.GetFileSystemEntries($"{aiu}/content"));
        Assert.Equal("Om arkivet", File.ReadAllText($"{aip2}/descriptive_metadata/historikk.txt"));
        Assert.Superset(PackageAssert.EventsIn(aiu).Select(item => item.Text("eventIdentifierValue")).ToHashSet(), PackageAssert.EventsIn(aip2).Select(item => item.Text("eventIdentifierValue")).ToHashSet());
        Assert.Equal(checkedIn, PackageAssert.Texts($"{aip2}/content"));
        Assert.Equal(checkedIn, PackageAssert.Texts($"{test.Unpack(dip.Path)}/content"));
        Assert.Equal(dip.Sha256, PackageAssert.Sha256(dip.Path));
        PackageAssert.Valid(test, holding);
        PackageAssert.Valid(test.Unpack(dip.Path));
        Assert.Empty(Directory.GetFileSystemEntries($"{depot.Path}/controlled"));
        Assert.True(depot.Log.Verify(Auditor).IsIntact);
    }

    [Theory]
    [InlineData("folder")]
    [InlineData("zip")]
    [InlineData("sip")]
    public void A_delivery_can_stay_as_AIP_0_with_an_AIU_until_its_content_changes(string form)
    {
        using var test = new TestDepot(officialSchemas: true);
        var path = form == "sip" ? Needs.Shared("corpus/dias/packages/arkade-2020-sip") : test.NewDelivery();
        if (form == "zip")
            System.IO.Compression.ZipFile.CreateFromDirectory(path, path += ".zip");
        var first = test.Depot.Preservation.Preserve(Archivist, test.Receive(path).Id, new PreserveOptions { Type = PackageType.Aiu }).Holding;
        var aic = first.Aic.Id;
        Assert.Equal(("AIP-0", "AIU-1"), (first.Aic.ActiveAip?.Label, first.Aic.ActiveAiu?.Label));
        Assert.Equal(1, test.Depot.Holdings.Search(Auditor, new HoldingQuery { FileName = form == "sip" ? "addml" : "møtebok" }).Total);

        var area = test.Depot.WorkAreas.CheckOut(Archivist, aic).WorkArea!;
        File.WriteAllText($"{area}/content/ny.txt", "ny");
        var expected = PackageAssert.Texts($"{area}/content");
        test.Depot.WorkAreas.CheckIn(Archivist, aic, new Reasons("Ettersendt"));

        Assert.Contains("AIU holds metadata only", Assert.Throws<RefusedException>(() => test.Depot.Preservation.Preserve(Archivist, aic, new PreserveOptions { Type = PackageType.Aiu })).Message);
        var holding = test.Depot.Preservation.Preserve(Archivist, aic).Holding;
        Assert.Equal(("AIP-1", null), (holding.Aic.ActiveAip?.Label, holding.Aic.ActiveAiu?.Label));
        Assert.Equal(form == "sip" ? 2 : 4, expected.Count);
        Assert.Equal(expected, PackageAssert.Texts($"{test.Unpack(holding, holding.Aic.ActiveAip!)}/content"));
        PackageAssert.Valid(test, holding);
    }

    [Fact]
    public void A_new_version_of_a_delivery_becomes_new_generations_of_the_same_AIC()
    {
        using var test = new TestDepot(officialSchemas: true);
        var aic = test.Ingest().Aic.Id;

        var holding = test.Ingest(test.NewDelivery(("ny.txt", "ny")), new PreserveOptions { Into = aic });

        Assert.Equal([(0, true), (1, false), (2, true), (3, false)], holding.Aic.Packages.Select(package => (package.Generation, package.Submission is not null)));
        Assert.Equal(["ny.txt"], PackageAssert.Texts($"{test.Unpack(holding, holding.Aic.ActiveAip!)}/content").Keys);
        PackageAssert.Valid(test, holding);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void An_exported_AIC_lives_on_in_another_depot(Database database)
    {
        using TestDepot from = new(officialSchemas: true), to = new(database, officialSchemas: true);
        var aic = from.Ingest().Aic.Id;
        from.Depot.Maintenance.ChangeRights(Archivist, aic, rights => rights with { Custody = Custody.Deposit, Restrictions = [new("Personvern", "§ 13", 60, ["vedlegg"])] }, "Avtale");
        var before = from.Depot.Maintenance.SetHold(Archivist, aic, held: true, "Rettssak");
        var exported = from.Depot.Transfer.Export(Archivist, aic, from.Temp["ut"]);

        var damaged = from.Unpack(exported.Path);
        File.AppendAllText($"{damaged}/{before.Aic.Packages[0].Id}.tar", "x");
        Assert.Equal("file-changed", Assert.Single(Assert.Throws<RefusedException>(() => to.Depot.Transfer.Import(Archivist, damaged)).Findings).Code);
        var after = to.Depot.Transfer.Import(Archivist, exported.Path);

        Assert.Equal(AicDocument.Write(before.Aic), AicDocument.Write(after.Aic));
        Assert.Equal(1, to.Depot.Holdings.Search(Auditor, new HoldingQuery { FileName = "kart" }).Total);
        Assert.Contains("already", Assert.Throws<RefusedException>(() => to.Depot.Transfer.Import(Archivist, exported.Path)).Message);
        var next = to.Depot.Maintenance.Describe(Archivist, aic, description => description with { Title = "Flyttet" }).Holding!;
        Assert.Equal(before.Sha256, next.Aic.Previous);
        Assert.True(File.Exists($"{to.Unpack(next, next.Aic.ActiveAiu!)}/administrative_metadata/repository_operations/operations-log.{from.Depot.Settings.Id}.xml"));
        PackageAssert.Valid(to, next);
    }
}
