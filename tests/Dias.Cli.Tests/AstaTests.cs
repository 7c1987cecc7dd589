using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class AstaTests : IDisposable
{
    private readonly DiasCli _dias = new();

    private string Out => _dias.Temp["out"];

    public void Dispose() => _dias.Dispose();

    [Fact]
    public void A_statistics_file_goes_to_the_archive_and_back()
    {
        _dias.WithOfficialSchemas();
        var (file, example) = (Needs.Shared("corpus/statfiles/pyreadstat/sample_missing.sav"), Corpus("sip/FD.18999"));

        var sip = Made("asta", "create-sip", file, "--number", "18999", "--out", Out);
        Assert.Equal("invalid", (string?)_dias.Json(1, "validate", sip)[0]["verdict"]);
        Made("asta", "edit-sip", sip, "--indices", Path.Join(example, "Indices"), "--documents", Path.Join(example, "ContextDocumentation"));
        Assert.Equal("schedule9", (string?)_dias.Json(0, "validate", sip)[0]["kind"]);
        var aip = Made("asta", "to-aip", sip, "--out", Out);
        var dip = Made("asta", "to-dip", aip, "--format", "stata", "--out", Out);

        Assert.Equal(["FD.18999", "AVID.SA.18999.1", "DIP.18999"], new[] { sip, aip, dip }.Select(path => Path.GetRelativePath(Out, path)));
        Assert.Equal("equivalent", (string?)_dias.Json(0, "asta", "compare", file, dip)[0]["outcome"]);
        Assert.Equal("different", (string?)_dias.Json(1, "asta", "compare", Needs.Shared("corpus/statfiles/pyreadstat/sample.sav"), dip)[0]["outcome"]);
    }

    [Fact]
    public void Validate_gives_ASTAs_number_and_writes_the_log_only_when_asked()
    {
        var sip = _dias.WithOfficialSchemas().Temp.Copy(Corpus("cases/int-type/FD.20000"));

        var details = _dias.Json(1, "validate", sip)[0]["findings"]![0]!["details"]!;

        Assert.Equal(("15710", "fig. 9.6"), ((string?)details["astaCode"], (string?)details["clause"]));
        Assert.Equal([sip], Directory.GetFileSystemEntries(_dias.Temp.Path));
        _dias.Json(1, "validate", sip, "--report", Out);
        Assert.Contains("S9-DAT-07", File.ReadAllText(Path.Join(Out, "FD.20000.ASTA_testlog.html")));
    }

    [Fact]
    public void Without_the_schemas_to_aip_names_the_install_command_unless_told_to_go_on()
    {
        var refused = _dias.Run("asta", "to-aip", Corpus("sip/FD.18999"), "--out", Out);

        Assert.Equal(2, refused.ExitCode);
        Assert.Contains("dias schemas install", refused.Error);
        Assert.False(Directory.Exists(Out));
        Assert.True(Directory.Exists(Made("asta", "to-aip", Corpus("sip/FD.18999"), "--out", Out, "--without-schemas")));
    }

    [Fact]
    public void Nothing_is_overwritten_unasked_and_a_failure_leaves_nothing()
    {
        _dias.WithOfficialSchemas().Json(1, "asta", "to-aip", Corpus("cases/int-type/FD.20000"), "--out", Out);
        Assert.Empty(Directory.GetFileSystemEntries(Out));
        string[] command = ["asta", "to-aip", Corpus("sip/FD.18999"), "--out", Out];
        var marker = Path.Join(Made(command), "marker");
        File.WriteAllText(marker, "");

        Assert.Contains("exists already", (string?)_dias.Json(2, command)[0]["error"]);
        Assert.True(File.Exists(marker));
        Made([.. command, "--overwrite"]);
        Assert.False(File.Exists(marker));
    }

    [Fact]
    public void A_row_is_shown_before_and_after() => Assert.Contains(
        "maaling\t4:31:36\t04:31:36", _dias.Run("asta", "show-row", Corpus("sip/FD.18999"), Corpus("aip/AVID.SA.18999.1"), "--row", "2").Succeeded());

    [Fact]
    public void The_proposal_for_an_older_AIP_can_be_changed()
    {
        string[] command = ["asta", "to-dip", Corpus("aip/AVID.SA.18001.1"), "--main", "AMT_kode",
            "--drop", "AGG:Aar", "--code-table", "ART_kode:ArtID:ArtsNavn"];

        Assert.Equal(["main", "main", "codes"], Tables(_dias.Json(0, [.. command, "--propose"])[0]).Select(table => (string?)table["role"]));
        Assert.Equal([3, 2], Tables(_dias.Json(0, [.. command, "--format", "csv", "--out", Out])[0]).Select(table => (int)table["variables"]!));
        Assert.Contains("no table 'X'", (string?)_dias.Json(2, [.. command, "--drop", "X", "--propose"])[0]["error"]);
    }

    [Fact]
    public void A_medium_that_lies_elsewhere_is_missed_until_it_is_named()
    {
        string[] command = ["asta", "to-dip", _dias.Temp.Copy(Corpus("aip/AVID.SA.18001.1")), "--format",
            "csv", "--out", Out, "--medium", Corpus("aip/AVID.SA.18001.2")];

        Assert.Contains("ART_kode", (string?)_dias.Json(1, command)[0]["error"]);
        Assert.True(Directory.Exists(Made([.. command, "--medium", Corpus("aip/AVID.SA.18001.3")])));
    }

    [Fact]
    public void A_saved_request_and_options_make_one_package()
    {
        _dias.Temp.Write("children.csv", "id;age\n1;3\n");
        var request = _dias.Temp.Write("draft.json", """{ "number": 12345, "outputFolder": "out", "dataSets": [{ "file": "children.csv", "key": ["id"] }] }""");

        var sip = Made("asta", "create-sip", _dias.Temp.Write("v.csv", "nr;child\n1;1\n"), "--request", request, "--name", "visits", "--key", "nr",
            "--reference", "visits:child=children:id", "--control-copies");

        Assert.Contains("NØGLEVARIABEL\r\nnr\r\n\r\nREFERENCE\r\nchildren 'id' 'child'", File.ReadAllText(Path.Join(sip, "Data/table2/table2.txt")));
        Assert.True(File.Exists(Path.Join(Out, "ASTA_kontrolfiler_FD.12345/table2/source/v.csv")));
    }

    [Fact]
    public void A_catalogue_among_the_files_gives_its_labels()
    {
        var folder = Needs.Shared("corpus/statfiles/pyreadstat");

        var sip = Made("asta", "create-sip", Path.Join(folder, "test_data_linux.sas7bdat"),
            Path.Join(folder, "test_formats_linux.sas7bcat"), "--number", "12345", "--out", Out);

        Assert.Contains("'1' 'Male'", File.ReadAllText(Path.Join(sip, "Data/table1/table1.txt")));
    }

    private static string Corpus(string path) => Needs.Shared($"corpus/asta/{path}");

    private static IEnumerable<JsonNode> Tables(JsonNode result) => result["tables"]!.AsArray().OfType<JsonNode>();

    private string Made(params string[] arguments) => (string)Assert.Single(_dias.Json(0, arguments))["path"]!;
}
