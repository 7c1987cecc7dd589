using System.Formats.Tar;
using System.IO.Compression;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace Dias.Cli.Tests;

/// <summary>Statistical data in the depot: an FD package comes in, is kept as an AVID package, and goes out for a statistics program.</summary>
public sealed class AstaDepotTests : IDisposable
{
    private const string Avid = "AVID.SA.18999.1";

    private readonly DiasCli _dias = new();

    private static string Sip => Needs.Shared("corpus/asta/sip/FD.18999");

    public void Dispose() => _dias.Dispose();

    [Theory]
    [InlineData(false, true)]
    [InlineData(false, false)]
    [InlineData(true, true)]
    [InlineData(true, false)]
    public void A_delivery_is_tested_in_the_work_area_kept_as_it_came_and_migrated(bool zipped, bool withSchemas)
    {
        if (withSchemas)
            _dias.WithOfficialSchemas();
        var zip = _dias.Temp["FD.18999.zip"];
        ZipFile.CreateFromDirectory(Sip, zip, CompressionLevel.Fastest, includeBaseDirectory: true);
        var delivery = $"{One("receive", zipped ? zip : Sip, "--quarantine", "0")["delivery"]}";

        One("checkout", delivery);
        var tests = One("test", delivery)["tests"]!.AsArray();
        One("checkin", delivery);
        var holding = One("preserve", delivery);

        Assert.Equal("schedule9", (string?)holding["contentType"]);
        Assert.Contains(tests, test => (string?)test!["id"] == "schedule9.data" && (string?)test["outcome"] is "passed" or "warning");
        var (original, migrated) = (Unpack(holding, generation: 0), Unpack(holding, generation: 1));
        if (zipped)
            Assert.Equal(File.ReadAllBytes(zip), File.ReadAllBytes(Find(original, "FD.18999.zip")));
        else
            Assert.Equal(Contents(Sip), Contents(Path.GetDirectoryName(Find(original, "Data"))!));
        Assert.Equal("equivalent", Compare(Sip, Find(migrated, Avid)));
        Assert.Contains($"FD.18999 to {Avid}", Assert.Single(Migrations(migrated)));
        Assert.Equal(withSchemas, File.Exists(Path.Join(Find(migrated, Avid), "Schemas", "standard", "tableIndex.xsd")));
        Assert.Equal(!withSchemas, holding["findings"]!.AsArray().Any(finding => (string?)finding!["code"] == "avid-schemas-absent"));
        Assert.Equal("dias", (string?)One("validate", Stored(holding, generation: 1))["kind"]);
    }

    [Fact]
    public void A_faulty_delivery_is_preserved_once_it_is_corrected_in_the_work_area()
    {
        var faulty = Needs.Shared("corpus/asta/cases/int-type/FD.20000");
        var delivery = $"{_dias.WithOfficialSchemas().Json(0, "receive", faulty, "--quarantine", "0")[0]["delivery"]}";
        var workArea = $"{One("checkout", delivery)["workArea"]}";
        Assert.Contains(_dias.Json(1, "test", delivery)[0]["findings"]!.AsArray(), finding => (string?)finding!["code"] == "S9-DAT-07");

        File.WriteAllBytes(Find(workArea, "table1.csv"), File.ReadAllBytes(Needs.Shared("corpus/asta/cases/base/FD.20000/Data/table1/table1.csv")));
        One("test", delivery);
        One("checkin", delivery, "--reason", "The producer sent the right value");
        var holding = One("preserve", delivery);

        Assert.Equal("equivalent", Compare(Needs.Shared("corpus/asta/cases/base/FD.20000"), Find(Unpack(holding, generation: 1), "AVID.SA.20000.1")));
        Assert.Equal(Contents(faulty), Contents(Path.GetDirectoryName(Find(Unpack(holding, generation: 0), "Data"))!));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void The_AVID_form_is_checked_out_and_preserved_again_without_a_second_migration(bool withSchemas)
    {
        if (withSchemas)
            _dias.WithOfficialSchemas();
        var aic = $"{One("ingest", Sip)["aic"]}";

        var workArea = $"{One("checkout", aic)["workArea"]}";
        var before = Contents(Find(workArea, Avid));
        var (table, rows) = (Find(workArea, "table1.xml"), File.ReadAllBytes(Find(workArea, "table1.xml")));
        File.AppendAllText(table, " ");
        Assert.Contains("table1.xml", $"{_dias.Json(1, "test", aic)[0]["findings"]}");
        File.WriteAllBytes(table, rows);
        One("test", aic);
        One("note", aic, "Question 4 was not asked in 1987.");
        One("checkin", aic);
        var holding = One("preserve", aic, "--aip");

        var again = Unpack(holding, generation: 2);
        Assert.Equal("schedule9", (string?)holding["contentType"]);
        Assert.Equal(before, Contents(Find(again, Avid)));
        Assert.Empty(Migrations(again).Except(Migrations(Unpack(holding, generation: 1))));
    }

    [Theory, InlineData(true), InlineData(false)]
    public void A_DIP_is_made_in_each_format(bool withSchemas)
    {
        if (withSchemas)
            _dias.WithOfficialSchemas();
        var aic = $"{One("ingest", Sip)["aic"]}";
        var expected = new Dictionary<string, string> { ["spss"] = ".sav .sps", ["stata"] = ".do .dta", ["sas"] = ".sas", ["csv"] = "" };

        foreach (var (format, extensions) in expected)
        {
            var tar = $"{One("dip", "create", aic, "--format", format, "--out", _dias.Temp["out"])["path"]}";
            var dip = Find(Unpack(tar), "DIP.18999");

            var found = Contents(dip).Keys.Select(Path.GetExtension).Except([".csv", ".txt", ".tif", ".xml"]).Order(StringComparer.Ordinal);
            Assert.Equal(extensions, string.Join(' ', found));
            Assert.Equal("equivalent", Compare(Sip, dip));
        }
        var refused = _dias.Run("dip", "create", aic, "--format", "excel", "--out", _dias.Temp["out"]);
        Assert.NotEqual(0, refused.ExitCode);
        Assert.Contains("stata", refused.Error);
    }

    private static string Find(string folder, string name) => Assert.Single(Directory.GetFileSystemEntries(folder, name, SearchOption.AllDirectories));

    private static Dictionary<string, string> Contents(string folder) => Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(folder, file), file => Convert.ToHexString(System.Security.Cryptography.SHA256.HashData(File.ReadAllBytes(file))));

    private static string Stored(JsonNode holding, int generation) =>
        $"{holding["packages"]!.AsArray().Single(package => (int?)package!["generation"] == generation)!["copies"]![0]}";

    /// <summary>The text of each Migration event in an unpacked AIP.</summary>
    private static IEnumerable<string> Migrations(string aip) => XElement.Load(Find(aip, "*premis.xml")).Descendants()
        .Where(element => element is { Name.LocalName: "eventType", Value: "Migration" }).Select(type => type.Parent!.Value);

    private JsonNode One(params string[] arguments) => Assert.Single(_dias.Json(0, arguments));

    /// <summary>Sameness counts as equivalence.</summary>
    private string Compare(string a, string b) => $"{One("asta", "compare", a, b)["outcome"]}".Replace("same", "equivalent", StringComparison.Ordinal);

    private string Unpack(JsonNode holding, int generation) => Unpack(Stored(holding, generation));

    private string Unpack(string tar)
    {
        var folder = _dias.Temp.Folder($"unpacked/{Path.GetFileNameWithoutExtension(tar)}");
        TarFile.ExtractToDirectory(tar, folder, overwriteFiles: false);
        return folder;
    }
}
