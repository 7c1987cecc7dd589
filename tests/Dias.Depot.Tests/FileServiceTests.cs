using System.IO.Compression;
using System.Xml.Linq;
using Dias.Files;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public sealed class FileServiceTests : IDisposable
{
    private readonly TestDepot _test = new(officialSchemas: true);

    private DiasDepot Depot => _test.Depot;

    public void Dispose() => _test.Dispose();

    [Fact]
    public void An_infected_delivery_can_be_neither_checked_out_nor_accepted()
    {
        using var clamd = new RealClamd();
        Depot.Administration.Set(Administrator, "clamd", clamd.Address);
        var delivery = Depot.Reception.Receive(Archivist, new DeliveryRequest(_test.NewDelivery(("ren.txt", "ren"), ("smittet.txt", RealClamd.Marker)))).Delivery.Id;
        _test.AssertRefused("quarantine", () => Depot.Reception.Scan(Archivist, delivery));
        _test.Clock.Advance(TimeSpan.FromDays(21));

        Action[] attempts =
        [
            () => Depot.WorkAreas.CheckOut(Archivist, delivery),
            () => Depot.WorkAreas.CheckOut(Archivist, delivery),
            () => Depot.Cases.Accept(Archivist, delivery, "Ufarlig"),
            () => Depot.Preservation.Preserve(Archivist, delivery, new PreserveOptions { AcceptErrors = "Ufarlig" }),
        ];

        Assert.All(attempts, attempt => Assert.Contains("virus-found smittet.txt", Assert.Throws<RefusedException>(attempt).Message));
        Assert.Equal(ScanOutcome.Infected, Depot.Cases.Get(Archivist, delivery).Scan);
        Assert.False(Directory.Exists($"{Depot.Path}/work"));
    }

    [Fact]
    public void A_clean_scan_goes_into_the_packages_log_and_a_tester_cannot_bring_a_virus_in()
    {
        using var clamd = new RealClamd();
        Depot.Administration.Set(Administrator, "clamd", clamd.Address);
        var delivery = _test.Receive().Id;
        var area = Depot.WorkAreas.CheckOut(Archivist, delivery).WorkArea!;
        File.WriteAllText($"{area}/ny.txt", RealClamd.Marker);
        Assert.Contains("virus-found", Assert.Throws<RefusedException>(() => Depot.WorkAreas.CheckIn(Archivist, delivery, new Reasons("Ny"))).Message);
        Depot.WorkAreas.Cancel(Archivist, delivery);

        var holding = Depot.Preservation.Preserve(Archivist, delivery).Holding;

        var scan = Assert.Single(PackageAssert.LogIn(_test.Unpack(holding, holding.Aic.ActiveAip!)), entry => (int?)entry.Attribute("number") == 5);
        Assert.Equal(("success", true), ((string?)scan.Attribute("outcome"), scan.Value.Contains("ClamAV")));
    }

    [Fact]
    public void Not_scanned_is_reported_and_blocks_only_where_the_agreement_says_so()
    {
        Assert.Contains(Depot.Preservation.Ingest(Archivist, new DeliveryRequest(_test.NewDelivery())).Findings, finding => finding is { Code: "virus-no-scanner", IsNotChecked: true });
        using var clamd = new RealClamd();
        Depot.Administration.Set(Administrator, "clamd", clamd.Address);
        Depot.Administration.Set(Administrator, "clamd-limit", "1");
        Depot.Agreements.Save(Administrator, new Agreement { Reference = "streng", NeedsScan = true, QuarantineDays = 0 });
        var large = _test.NewDelivery(("stor.txt", new string('a', RealClamd.MaxFileSize + 1)));
        var strict = Depot.Reception.Receive(Archivist, new DeliveryRequest(large) { Agreement = "streng" }).Delivery.Id;

        Assert.Contains("virus-not-scanned stor.txt", Assert.Throws<RefusedException>(() => Depot.WorkAreas.CheckOut(Archivist, strict)).Message);
        Assert.Equal(ScanOutcome.NotScanned, Depot.Preservation.Ingest(Archivist, new DeliveryRequest(large)).Case.Scan);
        Depot.Cases.Accept(Archivist, strict, "Skannet på annen maskin");
        Assert.Equal(CaseState.CheckedOut, Depot.WorkAreas.CheckOut(Archivist, strict).State);
    }

    [Fact]
    public void By_policy_archives_are_unpacked_and_files_normalised_beside_their_originals()
    {
        Depot.Administration.Set(Administrator, "unpack-levels", "2");
        Depot.Administration.Set(Administrator, "format-rules", "validation, technical-metadata, preservation");
        var delivery = _test.NewDelivery();
        ZipFile.CreateFromDirectory(Path.GetDirectoryName(Bitmap(_test.Temp.Folder("bilder")))!, $"{delivery}/bilder.zip");

        var holding = _test.Ingest(delivery);

        var root = _test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.All(["bilder.zip", "bilder/kart.bmp", "bilder/kart.bmp.tif"], path => Assert.True(File.Exists($"{root}/content/{path}")));
        Assert.Single(Directory.GetFiles($"{root}/administrative_metadata/technical/bilder"));
        var migration = Assert.Single(PackageAssert.EventsIn(root), item => item.Text("eventType") == "Migration");
        Assert.Equal(["kart.bmp source", "kart.bmp.tif outcome"], migration.Elements(PackageAssert.Premis + "linkingObjectIdentifier").Select(link => $"{Path.GetFileName(link.Text("linkingObjectIdentifierValue"))} {link.Text("linkingObjectRole")}"));
        Assert.Contains(migration.Descendants(PackageAssert.Premis + "linkingAgentIdentifierValue"), agent => agent.Value.Contains("ImageMagick"));
        Assert.Contains(PackageAssert.LogIn(root), entry => (int?)entry.Attribute("number") == 37);
        Assert.Equal(["fmt/353"], Assert.Single(Depot.Files.List(Auditor, holding.Aic.Id, "bmp.tif").Items).Puids);
        Xmllint.AssertValid("eark/premis-v3-0.xsd", [$"{root}/administrative_metadata/repository_operations/file-events.xml"], "eark/catalog.xml");
        PackageAssert.Valid(_test, holding);
    }

    [Fact]
    public void A_campaign_converts_what_its_preview_shows_and_only_once()
    {
        var delivery = _test.NewDelivery();
        Bitmap(delivery);
        var (aic, _) = (_test.Ingest(delivery).Aic.Id, _test.Ingest());
        var rule = Depot.Formats.Rules(Auditor).Rules.First(rule => rule.OutputExtension == "tif").Id;
        var target = Assert.Single(Depot.Formats.PreviewCampaign(Auditor, rule));

        var holding = Assert.Single(Depot.Formats.RunCampaign(Archivist, rule)).Preserved!.Holding;

        Assert.Equal((aic, 1, "AIP-2"), (target.Aic, target.Files, holding.Aic.ActiveAip!.Label));
        var groups = XDocument.Load($"{_test.Unpack(holding, holding.Aic.ActiveAip)}/dias-mets.xml").Descendants(PackageAssert.Mets + "file").Where(file => file.Attribute("GROUPID") is not null).ToList();
        Assert.Equal(["original", "preservation"], groups.Select(file => (string?)file.Parent!.Attribute("USE")));
        Assert.Single(groups.DistinctBy(file => (string?)file.Attribute("GROUPID")));
        Assert.Empty(Depot.Formats.PreviewCampaign(Auditor, rule));
        PackageAssert.Valid(_test, holding);
    }

    [Fact]
    public void A_DIP_can_have_access_copies_and_names_that_suit_Windows()
    {
        var delivery = _test.NewDelivery(("hvem?.txt", "a"));
        Bitmap(delivery);

        var dip = Depot.Access.Create(Archivist, _test.Ingest(delivery).Aic.Id, new DipOrder { AccessCopies = true, NamesFor = TargetSystem.Windows });

        var root = _test.Unpack(dip.Path);
        Assert.Equal(["hvem_.txt", "kart.bmp.jpg"], PackageAssert.Texts($"{root}/content").Keys.Order());
        Assert.Contains("<originalName>content/hvem?.txt</originalName>", File.ReadAllText($"{root}/administrative_metadata/dias-premis.xml"));
        PackageAssert.Valid(root);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void The_holdings_formats_are_counted_and_those_of_concern_listed(Database database)
    {
        using var test = new TestDepot(database, officialSchemas: true);
        var delivery = test.NewDelivery(("a.txt", "a"), ("b.txt", "bb"), ("ukjent.xyzzy", "?"));
        File.Move(Bitmap(delivery), $"{delivery}/kart.pdf");
        test.Ingest(delivery);
        test.Depot.Administration.Set(Administrator, "accepted-formats", "x-fmt/111");

        Assert.Equal(("x-fmt/111", 2, 3, true), test.Depot.Formats.Shares(Auditor)[0] is var most ? (most.Puids[0], most.Files, most.Bytes, most.IsAccepted) : default);
        Assert.Equal(["ukjent.xyzzy", "kart.pdf", "kart.pdf"], Enum.GetValues<FormatConcern>().Select(concern => Assert.Single(test.Depot.Formats.Files(Auditor, concern).Items).Path.Name));
        test.AssertRefused("cannot be read as JSON", () => test.Depot.Formats.SaveRules(Administrator, "{"));
    }

    private static string Bitmap(string folder)
    {
        Tool.Run("convert", "-size", "8x8", "gradient:red-blue", $"BMP3:{folder}/kart.bmp").Succeeded();
        return $"{folder}/kart.bmp";
    }
}
