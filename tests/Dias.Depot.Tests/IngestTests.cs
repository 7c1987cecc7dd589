using System.Formats.Tar;
using System.Xml.Linq;
using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

public class IngestTests
{
    private static readonly string[] AwkwardNames =
    [
        "blåbær.txt", "bla\u030Abær.txt", "to  mellomrom ", "100%.txt", "a%20b.txt", "a b.txt", "1+2 #3 [4]?.txt", "Brev.txt", "brev.txt", "<b>&\"'.txt", "linje\nskift", @"bakover\strek",
        $"{new string('m', 200)}/{new string('ø', 100)}/lang.txt",
    ];

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void Names_survive_unchanged(Database database)
    {
        Needs.Linux();
        using var test = new TestDepot(database, officialSchemas: true);
        var delivery = test.NewDelivery([.. AwkwardNames.Select(name => (name, name))]);
        Directory.CreateDirectory($"{delivery}/tom mappe");

        var holding = test.Ingest(delivery);

        var content = $"{test.Unpack(holding, holding.Aic.Packages[1])}/content";
        Assert.Equal(PackageAssert.Texts(delivery), PackageAssert.Texts(content));
        Assert.Equal(PackageAssert.Texts(delivery), PackageAssert.Texts(test.Unpack(holding, holding.Aic.Packages[0])));
        Assert.True(Directory.Exists($"{content}/tom mappe"));
        Assert.Equal(AwkwardNames.Order(StringComparer.Ordinal), test.Depot.Files.List(Auditor, holding.Aic.Id).Items.Where(file => file.IsContent).Select(file => file.Path.Value["content/".Length..]));
        PackageAssert.Valid(test, holding);
    }

    [Fact]
    public void A_name_in_a_legacy_code_page_is_kept_and_reported_all_the_way()
    {
        Needs.Linux();
        using var test = new TestDepot(officialSchemas: true);
        var name = RawName.Decode([.. "gr"u8, 0xF8, .. "t.txt"u8]);
        var delivery = test.NewDelivery();
        using (var file = Disk.CreateNew($"{delivery}/{name}"))
            file.Write("grøt"u8);

        var (holding, _, findings, _) = test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(delivery));

        Assert.Contains(findings, finding => finding.Code == "name-legacy-encoding" && finding.Path.EndsWith(@"gr\xF8t.txt"));
        Assert.Equal(5, DiskEntry.At($"{test.Unpack(holding, holding.Aic.ActiveAip!)}/content/{name}")?.Size);
        Assert.Equal(Verdict.ValidWithWarnings, Validate(test, holding).Verdict);
        Assert.NotNull(DiskEntry.At($"{test.Depot.WorkAreas.CheckOut(Archivist, holding.Aic.Id).WorkArea}/content/{name}"));
        Assert.True(test.Depot.WorkAreas.CheckIn(Archivist, holding.Aic.Id, new Reasons()).IsEmpty);
    }

    [Theory]
    [InlineData("tar", "-czf", "sak.tar.gz", "sak")]
    [InlineData("zip", "-qr", "sak.zip", "sak")]
    [InlineData("7z", "a", "sak.7z", "sak")]
    public void Another_archive_goes_unchanged_into_AIP_0_and_unpacked_into_AIP_1(params string[] command)
    {
        using var test = new TestDepot();
        test.Temp.Write("sak/brev.txt", "brev");
        Tool.RunIn(test.Temp.Path, command[0], command[1..]).Succeeded();

        var holding = test.Ingest(test.Temp[command[2]]);

        Assert.Equal(File.ReadAllBytes(test.Temp[command[2]]), File.ReadAllBytes(test.Unpack(holding, holding.Aic.Packages[0])));
        Assert.Equal("brev", File.ReadAllText($"{test.Unpack(holding, holding.Aic.Packages[1])}/content/sak/brev.txt"));
        Assert.Equal(new Description { Title = "sak" }, holding.Aic.Description);
    }

    [Fact]
    public void A_single_file_is_a_delivery_and_options_describe_it()
    {
        using var test = new TestDepot(officialSchemas: true);
        var described = new Description { Title = "Brev <&> \"1\"", Creator = "Prøvøy kommune", StartDate = "1905", EndDate = "1905-06-07", Summary = "To\nlinjer" };

        var holding = test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(test.Temp.Write("brev.txt", "brev")) { Description = described }).Holding;

        Assert.Equal(described, AicDocument.Read(File.ReadAllBytes(holding.Copies[holding.Aic.Id].Single().Location), "aic").Description);
        Assert.Equal("brev", File.ReadAllText($"{test.Unpack(holding, holding.Aic.Packages[1])}/content/brev.txt"));
        PackageAssert.Valid(test, holding);
    }

    [Fact]
    public void AIP_1_has_the_reports_layout_agents_and_structMap()
    {
        using var test = new TestDepot(officialSchemas: true);

        var holding = test.Ingest(test.NewDelivery(("data.xml", "<a/>"), ("data.xsd", "<schema/>")));

        var root = test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.Equal(holding.Aic.ActiveAip!.Id.ToString(), Path.GetFileName(root));
        Assert.Superset(
            new HashSet<string>
            {
                "dias-mets.xsd", "descriptive_metadata/ead.xsd", "descriptive_metadata/eac-cpf.xsd", "administrative_metadata/dias-premis.xsd",
                "administrative_metadata/repository_operations/test-report.html", "administrative_metadata/repository_operations/operations-log.html",
            },
            PackageAssert.Texts(root).Keys.ToHashSet());
        var mets = XDocument.Load($"{root}/dias-mets.xml");
        Assert.Equal(
            ["ARCHIVIST", "SUBMITTER", "PRODUCER", "IPOWNER", "CREATOR", "PRESERVATION"],
            mets.Descendants(PackageAssert.Mets + "agent").Select(agent => (string?)agent.Attribute("OTHERROLE") ?? (string?)agent.Attribute("ROLE")));
        Assert.Equal(
            [("contentInformation", ""), ("contentDataObject", "file1"), ("representationInformation", "file2")],
            mets.Descendants(PackageAssert.Mets + "div").Select(div => ((string)div.Attribute("LABEL")!, string.Concat(div.Elements().Attributes("FILEID").Select(id => id.Value)))));
        var digests = XDocument.Load($"{root}/administrative_metadata/dias-premis.xml").Descendants(PackageAssert.Premis + "messageDigest").Select(digest => digest.Value);
        Assert.Equal(Directory.GetFiles(root, "*", SearchOption.AllDirectories).Where(path => !path.EndsWith("dias-mets.xml") && !path.EndsWith("dias-premis.xml")).Select(PackageAssert.Sha256).Order(), digests.Order());
        Assert.Equal(Verdict.Valid, Validate(test, holding).Verdict);
    }

    [Fact]
    public void Without_official_schemas_a_package_carries_the_projects_own_and_passes_them()
    {
        using var test = new TestDepot();
        var aic = test.Ingest().Aic.Id;
        var holding = test.Depot.Maintenance.ChangeRights(Archivist, aic, rights => rights with { Restrictions = [new("Personvern", "§ 13", 60, ["vedlegg"])] }, "Test").Holding!;

        var root = test.Unpack(holding, holding.Aic.ActiveAiu!);

        Assert.False(File.Exists($"{root}/dias-mets.xsd"));
        foreach (var (schema, document) in new[] { ("mets", "dias-mets.xml"), ("premis", "administrative_metadata/dias-premis.xml"), ("ead", "descriptive_metadata/ead.xml"), ("eac-cpf", "descriptive_metadata/eac-cpf.xml") })
            Tool.RunIn(root, "xmllint", "--nonet", "--noout", "--schema", $"administrative_metadata/schemas/{schema}-profile.xsd", document).Succeeded();
        var violations = new List<SchemaViolation>();
        SchemaCheck.Run(PackageFile.FromDisk(PackagePath.Parse("aic"), holding.Copies[aic].Single().Location), OwnSchemas.Load(OwnSchemas.Mets, OwnSchemas.Premis, OwnSchemas.Ead, OwnSchemas.EacCpf), violations.Add);
        Assert.Empty(violations);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void The_same_bytes_are_answered_with_the_existing_AIC_unless_a_second_is_asked_for(Database database)
    {
        using var test = new TestDepot(database);
        var delivery = test.NewDelivery();
        var first = test.Ingest(delivery);
        var stored = test.KeptFiles;

        var again = test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(test.Temp.Copy(delivery, "kopi") + Path.DirectorySeparatorChar));

        Assert.Equal((true, first.Aic.Id), (again.IsDuplicate, again.Holding.Aic.Id));
        Assert.Equal(stored, test.KeptFiles);
        Assert.NotEqual(first.Aic.Id, test.Ingest(delivery, new PreserveOptions { AllowDuplicate = true }).Aic.Id);
    }

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public async Task Ingests_at_the_same_time_preserve_each_delivery_once_and_keep_the_chain(Database database)
    {
        using var test = new TestDepot(database);
        var (one, other) = (test.NewDelivery(), test.NewDelivery());

        var holdings = await Task.WhenAll(new[] { one, other, one, other }.Select(path => Task.Factory.StartNew(() => test.Ingest(path), TaskCreationOptions.LongRunning)));

        Assert.Equal(2, holdings.DistinctBy(holding => holding.Aic.Id).Count());
        Assert.Equal(2, test.Depot.Holdings.Search(Auditor, new HoldingQuery()).Total);
        Assert.True(test.Depot.Log.Verify(Auditor).IsIntact);
    }

    [Fact]
    public void A_wrong_checksum_stops_ingest_until_it_is_accepted_with_a_reason()
    {
        using var test = new TestDepot();
        var file = test.Temp.Write("brev.txt", "brev");
        test.Temp.Write("brev.txt.sha256", new string('0', 64));

        Assert.Contains("brev.txt", Assert.Throws<RefusedException>(() => test.Ingest(file)).Message);
        Assert.Equal(Refusal.BadRequest, Assert.Throws<RefusedException>(() => test.Ingest(file, new PreserveOptions { AcceptErrors = " " })).Reason);
        Assert.Empty(test.KeptFiles);
        var holding = test.Ingest(file, new PreserveOptions { AcceptErrors = "Avsender bekrefter filen" });

        var root = test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.Contains(PackageAssert.LogIn(root), entry => entry.Value == "Accepted with errors (1 × sender-checksum-mismatch): Avsender bekrefter filen");
        Assert.Contains("Avsender bekrefter filen", File.ReadAllText($"{root}/administrative_metadata/repository_operations/test-report.html"));
    }

    [Fact]
    public void What_cannot_be_read_safely_is_logged_and_cannot_be_accepted()
    {
        using var test = new TestDepot();
        var link = test.NewDelivery();
        File.CreateSymbolicLink($"{link}/lenke", test.Depot.Path);
        string[] deliveries =
        [
            link,
            test.Temp.Write("ut.tar", Tars.Of(Tars.File("../ut.txt", "a"))),
            test.Temp.Write("to.tar", Tars.Of(Tars.File("a", "1"), Tars.File("a", "2"))),
            test.Temp.Write("enhet.tar", Tars.Of(Tars.File("a", "1"), new PaxTarEntry(TarEntryType.BlockDevice, "disk"))),
            test.Temp.Write("kort.tar", Tars.Of(Tars.File("a", new string('a', 5000)))[..3000]),
            test.Temp.Write("tom.zip", []),
            test.Temp.Folder("tom mappe"),
        ];

        foreach (var path in deliveries)
        {
            var refusal = Assert.Throws<RefusedException>(() => test.Ingest(path, new PreserveOptions { AcceptErrors = "Ta den likevel" }));

            Assert.Equal(Refusal.BadPackage, refusal.Reason);
            Assert.Contains(Path.GetFileName(path), refusal.Message);
            Assert.Equal(("failure", refusal.Message), (test.Log[^1].Outcome, test.Log[^1].Detail));
        }
        Assert.Empty(test.KeptFiles);
    }

    [Fact]
    public void A_full_disk_names_the_volume_and_leaves_nothing()
    {
        using var temp = new TempFolder();
        var volume = temp.Folder("volume");
        if (!OperatingSystem.IsLinux() || Tool.Run("mount", "-t", "tmpfs", "-o", "size=6m", "dias-test", volume).ExitCode != 0)
            Needs.Missing("Mounting a small volume takes root on Linux.");
        try
        {
            using var test = new TestDepot(configure: options => options with { Folder = $"{volume}/depot" });
            var small = test.Ingest();
            var stored = test.KeptFiles;

            // The first fills the volume while it is received, and the second while it is packed.
            foreach (var size in new[] { 8 << 20, 3 << 20 })
            {
                Assert.Contains($"The volume {volume},", Assert.Throws<DiskFullException>(() => test.Ingest(test.Temp.Write("stor.bin", new byte[size]))).Message);
                Assert.Equal(stored, test.KeptFiles);
                Assert.Equal("failure", test.Log[^1].Outcome);
            }
            Assert.Equal(small.Aic.Id, Assert.Single(test.Depot.Holdings.Search(Auditor, new HoldingQuery()).Items).Id);
        }
        finally
        {
            Tool.Run("umount", "--lazy", volume);
        }
    }

    [Fact]
    public void A_delivery_that_rots_in_the_controlled_area_is_not_preserved()
    {
        using var test = new TestDepot();
        var delivery = test.Receive(test.Temp.Write("a.tar", Tars.Of(Tars.File("a.txt", "riktig"))));
        var copy = $"{test.Depot.Path}/controlled/{delivery.Id}/delivery.tar";
        var bytes = File.ReadAllBytes(copy);
        bytes[bytes.AsSpan().IndexOf("riktig"u8)] ^= 1;
        File.WriteAllBytes(copy, bytes);

        Assert.Contains("a.txt", Assert.Throws<RefusedException>(() => test.Depot.Preservation.Preserve(Archivist, delivery.Id)).Message);
        Assert.DoesNotContain(test.KeptFiles, path => path.Contains("/aics/"));
    }

    private static Validation Validate(TestDepot test, Holding holding) =>
        Validation.Run(test.Depot.Options.Inspector, holding.Copies[holding.Aic.ActiveAip!.Id].Single().Location, new CheckContext(test.Depot.Options.Schemas));
}
