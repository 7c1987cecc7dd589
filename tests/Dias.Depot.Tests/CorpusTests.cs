using static Dias.Depot.Tests.TestDepot;

namespace Dias.Depot.Tests;

/// <summary>Deliveries that other programs made.</summary>
public class CorpusTests
{
    /// <summary>For each delivery, the package-level facts of the corpus's <c>expected.tsv</c>: a finding's code, and words from its place or message.</summary>
    private static readonly Dictionary<string, (string Code, string Words)[]> Facts = new()
    {
        ["arkade-2020-sip"] = [("tar-root-as-file", "a5779934"), ("mets-dialect", "loc dialect"), ("schema-valid", "against mets.xsd"), ("files-verified", "8 of 8"), ("info-other-name", "n3-guid.tar")],
        ["arkade-2.12-sip-flatfile"] = [("mets-dialect", "strict"), ("files-verified", "15 of 15 listed files match; 0 unlisted; 16 files"), ("mets-mixed-filegrp", "dias-mets.xml"), ("mets-href-not-uri", "100% ferdig"), ("file-empty", "tom.txt")],
        ["arkade-2.12-sip-noark5"] = [("files-verified", "21 of 21 listed files match; 0 unlisted; 22 files"), ("mets-mixed-filegrp", "dias-mets.xml"), ("sender-checksum-verified", "/dias-mets.xml")],
        ["arkade-2.12-aip-noark5"] = [("files-verified", "23 of 23 listed files match; 0 unlisted; 24 files"), ("mets-mixed-filegrp", "dias-mets.xml"), ("description-stub", "ead.xml"), ("description-stub", "eac-cpf.xml")],
        ["ikat-delivery"] = [("files-verified", "12 of 12 listed files match; 1 unlisted; 14 files"), ("file-unlisted", "DIAS_PREMIS.xsd"), ("mets-href-not-uri", "100% ferdig"), ("premis-numeric-event-type", "premis.xml"), ("premis-numeric-event-type", "log.xml")],
    };

    public static TheoryData<string> Deliveries => [.. Facts.Keys];

    [Theory, MemberData(nameof(Databases), MemberType = typeof(TestDepot))]
    public void Every_delivery_ingests_with_its_known_facts_and_gives_valid_packages(Database database)
    {
        using var test = new TestDepot(database, officialSchemas: true);
        var expected = File.ReadLines(Needs.Shared("corpus/dias/expected.tsv")).Select(line => line.Split('\t')).Where(row => row[0].StartsWith("packages/")).ToDictionary(row => row[0].Split('/')[1]);
        Assert.Equal(Facts.Keys.Order(), expected.Keys.Order());

        foreach (var (name, row) in expected)
        {
            var (holding, _, findings, _) = test.Depot.Preservation.Ingest(Archivist, new DeliveryRequest(Needs.Shared($"corpus/dias/{row[0]}")));

            Assert.Equal(Verdict.ValidWithWarnings, findings.Verdict());
            Assert.DoesNotContain(findings, finding => finding.IsNotChecked && finding.Code != "virus-no-scanner" || finding.Code.EndsWith("-schema"));
            foreach (var (code, words) in Facts[name].Append(("sender-checksum-verified", Path.GetFileName(row[0]))))
                Assert.Contains(findings, finding => finding.Code == code && finding.ToString().Contains(words));
            Assert.Equal([("AIP-0", PackageState.Inactive), ("AIP-1", PackageState.Active)], holding.Aic.Packages.Select(package => (package.Label, package.State)));
            Assert.Equal(row[4], PackageAssert.Sha256(holding.Copies[holding.Aic.Packages[0].Id].Single().Location));
            PackageAssert.Valid(test, holding);
        }
        Assert.True(test.Depot.Log.Verify(Auditor).IsIntact);
    }

    [Theory, MemberData(nameof(Deliveries))]
    public void A_delivery_folder_gives_its_tar_as_AIP_0_and_keeps_what_came_beside_it(string name)
    {
        using var test = new TestDepot();
        var folder = Needs.Shared($"corpus/dias/packages/{name}");
        var beside = Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToLookup(path => path.EndsWith(".tar"), PackageAssert.Sha256);

        var holding = test.Ingest(folder);

        var root = test.Unpack(holding, holding.Aic.ActiveAip!);
        Assert.Equal(beside[true].Single(), holding.Aic.Packages[0].Fixity.Checksum.ToString());
        Assert.Equal(beside[false].Order(), Directory.GetFiles($"{root}/administrative_metadata/repository_operations/received", "*", SearchOption.AllDirectories).Select(PackageAssert.Sha256).Order());
        Assert.NotNull(holding.Aic.Description.Creator);
        PackageAssert.Valid(root);
    }

    [Theory, MemberData(nameof(Deliveries))]
    public void One_flipped_byte_is_refused_by_name(string name)
    {
        using var test = new TestDepot();
        var tar = Directory.GetFiles(test.Temp.Copy(Needs.Shared($"corpus/dias/packages/{name}")), "*.tar", SearchOption.AllDirectories).Single();
        var whole = File.ReadAllBytes(tar);
        long InContent()
        {
            using var source = PackageSource.Open(tar);
            return source.Tree.Files.Last(file => file.Size > 0 && file.Path.Value.Contains("/content/")).TarOffset!.Value;
        }
        var random = new Random(name.Length);

        foreach (var (round, at) in new[] { InContent(), 0, 257, whole.Length - 1, random.Next(whole.Length), random.Next(whole.Length) }.Index())
        {
            var flipped = whole.ToArray();
            flipped[at] ^= 1;
            File.WriteAllBytes(tar, flipped);

            var refusal = Assert.Throws<RefusedException>(() => test.Ingest(tar));

            Assert.Contains(refusal.Findings, finding => finding.Code == "sender-checksum-mismatch" && finding.Path == Path.GetFileName(tar));
            Assert.True(round > 0 || refusal.Findings.Any(finding => finding.Code == "file-changed" && finding.Path.StartsWith("content/")));
            Assert.Equal("failure", test.Log[^1].Outcome);
        }
        Assert.Empty(test.KeptFiles);
    }
}
