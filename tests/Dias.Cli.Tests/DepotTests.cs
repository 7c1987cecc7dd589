using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Dias.Cli.Tests;

/// <summary>The names, exit codes and JSON fields that scripts depend on.</summary>
public sealed class DepotTests : IDisposable
{
    private readonly DiasCli _cli = new();

    internal static string Sample { get; } = Path.Combine(Needs.Repository, "samples", "harbour-board-1998");

    public void Dispose() => _cli.Dispose();

    [Theory]
    [InlineData("SQLite")]
    [InlineData("PostgreSQL")]
    public void Ingest_is_seen_by_list_and_show_and_is_not_repeated(string database)
    {
        string[] where = database == "PostgreSQL" ? ["--database", PostgresServer.NewDatabase()] : [];

        var ingested = _cli.Json(0, ["ingest", Sample, .. where]).Single();

        var aic = Text(ingested["aic"]);
        var packages = ingested["packages"]!.AsArray();
        Assert.Equal([("AIP", 0, false), ("AIP", 1, true)], packages.Select(package => (Text(package!["type"]), (int)package["generation"]!, (bool)package["active"]!)));
        Assert.All(packages, package => Assert.Equal(Text(package!["sha256"]), Sha256(Text(package["copies"]![0]))));
        Assert.Equal(aic, Text(_cli.Json(0, "ingest", Sample + "/").Single()["aic"]));
        Assert.Equal([aic], _cli.Json(0, "list").Select(line => Text(line["aic"])));
        Assert.Equal(packages.ToJsonString(), _cli.Json(0, "show", aic).Single()["packages"]!.ToJsonString());
        Assert.Equal(database == "SQLite", File.Exists(_cli.Temp["depot/catalogue.db"]));
    }

    [Fact]
    public void Each_input_gets_its_line_and_a_bad_one_stops_no_other()
    {
        var empty = _cli.Temp["empty.tar"];
        File.WriteAllBytes(empty, []);

        var lines = _cli.Json(1, "ingest", empty, Sample);

        Assert.Equal([empty, Sample], lines.Select(line => Text(line["path"])));
        Assert.Contains("empty.tar", Text(lines[0]["error"]), StringComparison.Ordinal);
        Assert.Equal(Text(lines[1]["aic"]), Text(_cli.Json(0, "list").Single()["aic"]));
        Assert.Contains(_cli.Json(0, "log", "show", "--problems"), entry => Text(entry["detail"]).Contains("empty.tar", StringComparison.Ordinal));
    }

    [Fact]
    public void What_cannot_run_exits_2_and_names_the_cause()
    {
        Assert.Contains("absent.tar", Text(_cli.Json(2, "ingest", _cli.Temp["absent.tar"]).Single()["error"]), StringComparison.Ordinal);
        Assert.Equal(2, _cli.Run("show", Guid.NewGuid().ToString()).ExitCode);
        Assert.Equal(2, _cli.Run("no-such-command").ExitCode);
        _cli.Variables.Remove("DIAS_DEPOT");
        Assert.Contains("DIAS_DEPOT", Text(_cli.Json(2, "list").Single()["error"]), StringComparison.Ordinal);
    }

    [Fact]
    public void A_delivery_goes_step_by_step_to_a_dip()
    {
        var delivery = Text(_cli.Json(0, "receive", Sample, "--quarantine", "0").Single()["delivery"]);
        var area = Text(_cli.Json(0, "checkout", delivery).Single()["workArea"]);
        File.AppendAllText(Path.Combine(area, "README.txt"), "Seen.");
        File.Move(Path.Combine(area, "register/calls.csv"), Path.Combine(area, "register/anløp.csv"));
        File.Delete(Path.Combine(area, "minutes/1998-03-12.txt"));
        File.WriteAllText(Path.Combine(area, "note.txt"), "New.");

        foreach (var differences in new[] { _cli.Json(1, "checkin", delivery).Single(), _cli.Json(0, "checkin", delivery, "--reason", "Tidied").Single() })
        {
            Assert.Equal(["README.txt", "note.txt", "minutes/1998-03-12.txt"], new[] { "changed", "added", "removed" }.Select(kind => Text(differences[kind]!.AsArray().Single())));
            Assert.Equal(("register/calls.csv", "register/anløp.csv"), (Text(differences["moved"]![0]!["from"]), Text(differences["moved"]![0]!["to"])));
        }
        var aic = Text(_cli.Json(0, "preserve", delivery).Single()["aic"]);
        var dip = _cli.Json(0, "dip", "create", aic, "--out", _cli.Temp["out"]).Single();

        Assert.Equal(Text(dip["sha256"]), Sha256(Text(dip["path"])));
        Assert.Equal("New.", Tool.Run("tar", "-xOf", Text(dip["path"]), $"{dip["dip"]}/content/note.txt").Succeeded());
    }

    [Fact]
    public void A_step_out_of_order_exits_1_and_is_logged()
    {
        var delivery = Text(_cli.Json(0, "receive", Sample).Single()["delivery"]);

        Assert.Contains("quarantine", Text(_cli.Json(1, "checkout", delivery).Single()["error"]), StringComparison.Ordinal);

        Assert.Equal("refused", Text(_cli.Json(0, "log", "show", delivery)[^1]["outcome"]));
    }

    [Fact]
    public void A_checkpoint_holds_for_its_own_log_only()
    {
        _cli.Json(0, "ingest", Sample);
        File.WriteAllText(_cli.Temp["checkpoint"], _cli.Run("log", "checkpoint").Succeeded());

        Assert.True((bool)_cli.Json(0, "log", "verify", "--against", _cli.Temp["checkpoint"]).Single()["intact"]!);
        Assert.False((bool)_cli.Json(1, "log", "verify", "--against", _cli.Temp["checkpoint"], "--depot", _cli.Temp["other"]).Single()["intact"]!);
    }

    [Fact]
    public void A_noark_extraction_is_laid_out_and_described_by_its_type()
    {
        var tar = Directory.GetFiles(Needs.Shared("corpus/dias/packages/arkade-2.12-sip-noark5"), "*.tar").Single();

        var ingested = _cli.WithOfficialSchemas().Json(0, "ingest", tar, "--accept", "A test extraction").Single();

        var (id, aip) = (Text(ingested["packages"]![1]!["id"]), Text(ingested["packages"]![1]!["copies"]![0]));
        Assert.Equal("noark5", Text(ingested["contentType"]));
        Assert.Contains($"{id}/administrative_metadata/arkivuttrekk.xml", Tool.Run("tar", "-tf", aip).Succeeded(), StringComparison.Ordinal);
        Assert.Contains("administrative_metadata/arkivuttrekk.xml", Tool.Run("tar", "-xOf", aip, $"{id}/dias-mets.xml").Succeeded(), StringComparison.Ordinal);
    }

    [Fact]
    public void The_manual_s_recipe_recovers_the_material_without_dias()
    {
        Needs.Program("xmllint");
        var ingested = _cli.Json(0, "ingest", Sample).Single();
        _cli.Json(0, "describe", Text(ingested["aic"]), "--title", "Havnestyret", "--reason", "Its own name");
        var recipe = Regex.Match(File.ReadAllText(Path.Combine(Needs.Repository, "docs", "package-format.md")), "```sh\n(.*?)```", RegexOptions.Singleline).Groups[1].Value;
        var start = Tool.Start("sh", "-ec", recipe);
        start.WorkingDirectory = Path.GetDirectoryName(Text(ingested["packages"]![1]!["copies"]![0]));
        start.Environment["TMPDIR"] = Directory.CreateDirectory(_cli.Temp["recovered"]).FullName;

        var recovered = Tool.Run(start).Succeeded().TrimEnd().Split('\n')[^1];

        Tool.Run("diff", "-r", Sample, Path.Combine(recovered, "content")).Succeeded();
    }

    private static string Text(JsonNode? node) => (string)node!;

    private static string Sha256(string path) => Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(path)));
}
