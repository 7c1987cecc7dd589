using System.Text;
using System.Xml.Linq;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public sealed class MaintenanceTests : IDisposable
{
    private static readonly Restriction Privacy = new("Personopplysninger", "Forvaltningsloven § 13", 60, ["vedlegg"]);

    private readonly TestDepot _test = new();

    private DiasDepot Depot => _test.Depot;

    public void Dispose() => _test.Dispose();

    [Fact]
    public void Rights_stand_in_the_AICs_EAD_and_on_the_files_in_the_AIPs_PREMIS()
    {
        var delivery = _test.Receive().Id;
        Depot.Maintenance.ChangeRights(Archivist, delivery, _ => new Rights { Custody = Custody.Deposit, Sensitive = true, Restrictions = [Privacy] }, "Avtalen");
        var aic = Depot.Preservation.Preserve(Archivist, delivery).Holding.Aic.Id;

        var holding = Depot.Maintenance.SetHold(Administrator, aic, held: true, "Rettssak");

        var stored = AicDocument.Read(File.ReadAllBytes(holding.Copies[aic].Single().Location), "aic").Rights;
        Assert.Equal((Custody.Deposit, true, "Rettssak", Privacy.ToString()), (stored.Custody, stored.Sensitive, stored.Hold, Assert.Single(stored.Restrictions).ToString()));
        var statements = XDocument.Load($"{_test.Unpack(holding, holding.Aic.ActiveAip!)}/administrative_metadata/dias-premis.xml").Descendants(PackageAssert.Premis + "rightsStatement").ToList();
        Assert.Equal(["maintenance", "audit", "relocation"], statements[0].Elements(PackageAssert.Premis + "rightsGranted").Where(granted => granted.Text("restriction") == "allowed").Select(granted => granted.Text("act")));
        Assert.Equal(["content/vedlegg/brev 1+2.txt", "content/vedlegg/kart.txt"], statements[1].Descendants(PackageAssert.Premis + "linkingObjectIdentifierValue").Select(link => link.Value[37..]));
    }

    [Fact]
    public void A_deposit_can_be_maintained_but_gives_no_DIP()
    {
        var aic = Depot.Preservation.Ingest(Archivist, new DeliveryRequest(_test.NewDelivery()) { Custody = Custody.Deposit }).Holding.Aic.Id;

        _test.AssertRefused("deposit", () => Depot.Access.Create(Archivist, aic, new DipOrder()));
        _test.AssertRefused("deposit", () => Depot.WorkAreas.CheckOut(Archivist, aic, Purpose.Research));
        _test.AssertRefused("deposit", () => Depot.Files.Open(Archivist, aic, 0, Purpose.Access));
        Depot.WorkAreas.CheckOut(Archivist, aic);
        Assert.Contains(_test.Log, entry => entry.Operation == "fetch" && entry.Detail.EndsWith("Purpose: maintenance."));
        Depot.WorkAreas.Cancel(Archivist, aic);
        Depot.Maintenance.ChangeRights(Archivist, aic, rights => rights with { Custody = Custody.Transfer }, "Avlevert");
        Assert.True(File.Exists(Depot.Access.Create(Archivist, aic, new DipOrder()).Path));
    }

    [Fact]
    public void A_DIP_of_a_selection_names_no_other_file_and_restricted_files_take_a_reason()
    {
        var aic = _test.Ingest().Aic.Id;
        Depot.Maintenance.ChangeRights(Archivist, aic, rights => rights with { Restrictions = [Privacy] }, "Gjennomgang");

        _test.AssertRefused("restricted", () => Depot.Access.Create(Archivist, aic, new DipOrder { Paths = ["vedlegg/kart.txt"] }));
        _test.AssertRefused("no file or folder", () => Depot.Access.Create(Archivist, aic, new DipOrder { Paths = ["finnes ikke"] }));
        var dip = Depot.Access.Create(Archivist, aic, new DipOrder { Paths = ["content/møtebok.txt"], Folder = _test.Temp["ut"] });

        var files = PackageAssert.Texts(_test.Unpack(dip.Path));
        Assert.Equal(["content/møtebok.txt"], files.Keys.Where(path => path.StartsWith("content/")));
        Assert.DoesNotContain(files.Values, text => text.Contains("kart.txt"));
        Tool.RunIn(_test.Temp["ut"], "sha256sum", "--check", $"{dip.Path}.sha256").Succeeded();
        Assert.Equal(3, PackageAssert.Texts($"{_test.Unpack(Depot.Access.Create(Archivist, aic, new DipOrder { Reason = "Partsinnsyn" }).Path)}/content").Count);
    }

    [Theory]
    [InlineData(DipPackaging.Bagit, "bagit")]
    [InlineData(DipPackaging.Eark, "eark")]
    public void A_DIP_can_be_a_bag_or_E_ARK(DipPackaging packaging, string kind)
    {
        using var test = new TestDepot(officialSchemas: true);

        var dip = test.Depot.Access.Create(Archivist, test.Ingest().Aic.Id, new DipOrder { Packaging = packaging });

        var result = Validation.Run(new Inspector([new Packages.BagIt.BagItFormat(), new Packages.Eark.EarkFormat()], []), dip.Path, new CheckContext(test.Depot.Options.Schemas));
        Assert.Equal(kind, result.Kind);
        Assert.DoesNotContain(result.Findings, finding => finding.Level == FindingLevel.Error);
    }

    [Fact]
    public void Disposal_makes_a_generation_and_says_that_the_earlier_ones_keep_the_files()
    {
        var aic = _test.Ingest().Aic.Id;
        Depot.Maintenance.SetHold(Archivist, aic, held: true, "Rettssak");
        _test.AssertRefused("Rettssak", () => Depot.Maintenance.DisposeOf(Archivist, aic, ["vedlegg"], "Vedtak"));
        Depot.Maintenance.SetHold(Archivist, aic, held: false, "Avgjort");

        var (holding, _, findings, _) = Depot.Maintenance.DisposeOf(Archivist, aic, ["vedlegg"], "Vedtak 1/26");

        var root = _test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.Equal([$"{root}/content/møtebok.txt"], Directory.GetFileSystemEntries($"{root}/content"));
        Assert.Contains("(AIP-0, AIP-1) still hold", Assert.Single(findings).Message);
        Assert.Contains("still hold", Assert.Single(PackageAssert.EventsIn(root), item => item.Text("eventType") == "Disposal").Text("eventDetail"));
        Assert.True(File.Exists($"{_test.Unpack(holding, holding.Aic.Packages[1])}/content/vedlegg/kart.txt"));
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void Deleting_takes_a_second_person_respects_a_hold_and_leaves_a_record(Database database)
    {
        using var test = new TestDepot(database);
        var (depot, before) = (test.Depot, test.Ingest());
        var (aic, first) = (before.Aic.Id, before.Aic.Packages[0]);
        test.AssertRefused("is active", () => depot.Deletions.Request(Archivist, before.Aic.Packages[1].Id, "Vedtak"));
        test.AssertRefused("Nobody has asked", () => depot.Deletions.Approve(Administrator, first.Id));
        depot.Deletions.Request(Archivist, first.Id, "Vedtak");
        test.AssertRefused("another person", () => depot.Deletions.Approve(Archivist with { Roles = Roles.All }, first.Id));
        depot.Maintenance.SetHold(Archivist, aic, held: true, "Rettssak");
        test.AssertRefused("Rettssak", () => depot.Deletions.Approve(Administrator, first.Id));
        depot.Maintenance.SetHold(Archivist, aic, held: false, "Avgjort");

        var after = depot.Deletions.Approve(Administrator, first.Id);

        var stored = AicDocument.Read(File.ReadAllBytes(after.Copies[aic].Single().Location), "aic");
        Assert.Equal(first with { State = PackageState.Deleted }, stored.Packages[0]);
        Assert.Contains("request of archivist with the approval of administrator", Assert.Single(stored.Events, item => item.Type == PremisEventType.Deletion).Detail);
        Assert.DoesNotContain(test.KeptFiles, path => path.Contains(first.Id.ToString()));
        Assert.Empty(depot.Deletions.Waiting(Auditor));
    }

    [Fact]
    public void A_file_is_read_from_its_place_in_the_tar_and_damage_there_is_noticed()
    {
        var holding = _test.Ingest();
        var (aic, tar) = (holding.Aic.Id, holding.Copies[holding.Aic.ActiveAip!.Id].Single().Location);
        string Read(Guid package) => new StreamReader(Depot.Files.Open(Archivist, package, Assert.Single(Depot.Files.List(Archivist, package, "MØTE").Items).Number, Purpose.Access).Content).ReadToEnd();
        Assert.Equal(["in/levering 1", "in/levering 1"], new[] { aic, holding.Aic.Packages[0].Id }.Select(Read));

        var bytes = File.ReadAllBytes(tar);
        bytes[bytes.AsSpan().IndexOf("in/levering 1\0"u8)] ^= 1;
        File.SetAttributes(tar, FileAttributes.Normal);
        File.WriteAllBytes(tar, bytes);

        Assert.Contains(tar, Assert.Throws<RefusedException>(() => Read(aic)).Message);
        Assert.Contains(tar, Assert.Throws<RefusedException>(() => Depot.Access.Create(Archivist, aic, new DipOrder())).Message);
        Assert.Contains(tar, Assert.Throws<RefusedException>(() => Depot.WorkAreas.CheckOut(Archivist, aic)).Message);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void Search_finds_by_each_field_in_any_case(Database database)
    {
        using var test = new TestDepot(database);
        Aic Ingest(string file, Description description) => test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(test.NewDelivery((file, "a"))) { Description = description }).Holding.Aic;
        var wanted = Ingest("mappe/A\u030ARSMELDING.txt", new Description { Title = "ÆRLIG 100% Møtebok", Creator = "Øya kommune", StartDate = "1950", EndDate = "1963-05", ReferenceCode = "IKA/A-1" });
        var other = Ingest("annet.txt", new Description { Title = "Annet 1000", StartDate = "1990-01-01" });
        test.Depot.Maintenance.ChangeRights(Archivist, wanted.Id, rights => rights with { Restrictions = [new("Særlige opplysninger", "§ 13", null, [])] }, "Test");
        HoldingQuery[] queries =
        [
            new() { Title = "ærlig" }, new() { Title = "0%" }, new() { Creator = "øYA" }, new() { Text = "MØTEBOK øya" }, new() { FileName = "årsmelding" },
            new() { Id = wanted.Id.ToString()[..13].ToUpperInvariant() }, new() { Id = wanted.Packages[0].Id.ToString() }, new() { Id = "ika/a" },
            new() { From = "1963-05-31", To = "1970" }, new() { To = "1950-01" }, new() { Restriction = "SÆRLIGE" }, new() { Restricted = true, ContentType = "generic" },
        ];

        Assert.All(queries, query => Assert.Equal([wanted.Id], test.Depot.Holdings.Search(Auditor, query).Items.Select(item => item.Id)));
        Assert.Equal([other.Id], test.Depot.Holdings.All(Auditor, new HoldingQuery { From = "1963-06" }).Select(holding => holding.Aic.Id));
        Assert.All([new() { Title = "_" }, new() { Text = "' OR 1=1 --" }, new() { ContentType = "noark5" }, new HoldingQuery { FileName = "dias-mets" }], query => Assert.Equal(0, test.Depot.Holdings.Search(Auditor, query).Total));
    }

    [Fact]
    public void Reports_keep_text_as_text_and_show_all_that_crossed_the_border()
    {
        var request = new DeliveryRequest(_test.NewDelivery()) { Description = new Description { Title = "=HYPERLINK(\"x\");<b>", Creator = "@Blåbær" } };
        var aic = Depot.Preservation.Ingest(Archivist, request).Holding.Aic.Id;
        _test.Clock.Advance(TimeSpan.FromDays(2));
        Depot.WorkAreas.CheckOut(Archivist, aic);
        Depot.WorkAreas.CheckIn(Archivist, aic, new Reasons());
        Depot.Access.Create(Archivist, aic, new DipOrder());
        string Column(ReportFile report, string name) => Tool.Run("python3", "-c",
            $"import csv,sys; print('|'.join(row['{name}'] for row in csv.DictReader(open(sys.argv[1], encoding='utf-8-sig', newline=''))))", _test.Temp.Write(report.Name, report.Bytes)).Succeeded().TrimEnd();

        Assert.Equal("'=HYPERLINK(\"x\");<b>", Column(Depot.Reports.Holdings(Auditor, ReportFormat.Csv), "Title"));
        Assert.DoesNotContain("<b>", Encoding.UTF8.GetString(Depot.Reports.Holdings(Auditor, ReportFormat.Html).Bytes));
        Assert.Equal("receive|maintenance-checkout|maintenance-checkin|export-dip", Column(Depot.Reports.Border(Auditor, ReportFormat.Csv), "Operation"));
        Assert.Equal("out|in|out", Column(Depot.Reports.Border(Auditor, ReportFormat.Csv, from: DateOnly.FromDateTime(_test.Clock.GetUtcNow().UtcDateTime)), "Direction"));
    }
}
