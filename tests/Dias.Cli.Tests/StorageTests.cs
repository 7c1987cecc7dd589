using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class StorageTests : IDisposable
{
    private readonly DiasCli _cli = new();

    [Fact]
    public void Damage_gives_exit_code_1_until_it_is_repaired()
    {
        _cli.Run("storage", "add", "second", _cli.Temp["second"]).Succeeded();
        var copies = Copies(Ingest("a"));
        File.Delete(copies[0]);

        Assert.Equal(1, (int)_cli.Json(1, "fixity", "check")[0]["missing"]!);
        Assert.Equal(copies[0], (string?)Assert.Single(_cli.Json(1, "fixity", "status"))["path"]);
        Assert.Equal(1, (int)_cli.Json(0, "fixity", "check", "--repair")[0]["repaired"]!);

        Assert.Equal(File.ReadAllBytes(copies[1]), File.ReadAllBytes(copies[0]));
        Assert.Contains("restored from a copy", _cli.Run("report", "audit").Succeeded());
    }

    [Fact]
    public void A_rebuild_gives_the_same_list_and_an_intact_log()
    {
        _cli.Run("storage", "add", "second", _cli.Temp["second"]).Succeeded();
        Ingest("a");
        Ingest("b");
        var (list, checkpoint) = (_cli.Run("list", "--json").Succeeded(), _cli.Run("log", "checkpoint").Succeeded());
        File.Delete(_cli.Temp["depot/catalogue.db"]);

        Assert.Contains("dias rebuild", (string?)_cli.Json(1, "list")[0]["error"]);
        Assert.Equal(2, (int)_cli.Json(0, "rebuild")[0]["aics"]!);

        Assert.Equal(list, _cli.Run("list", "--json").Succeeded());
        _cli.Run("log", "verify", "--against", checkpoint).Succeeded();
    }

    [Fact]
    public void A_damaged_catalogue_is_named_and_left_alone()
    {
        Ingest("a");
        _cli.Temp.Write("depot/catalogue.db", new string('x', 5000));

        Assert.Contains("Move it away", (string?)_cli.Json(2, "rebuild")[0]["error"]);
    }

    [Fact]
    public void A_migration_is_planned_and_run_by_folder_or_by_name()
    {
        Ingest("a");
        _cli.Run("storage", "add", "tape-1", _cli.Temp["tape"], "--volume", "--capacity", "2GB", "--shelf", "B-12").Succeeded();

        var plan = _cli.Json(0, "storage", "migrate", _cli.Temp["depot/storage"], "tape-1", "--plan", "--rate", "1GB")[0];
        Assert.Equal("planned", (string?)plan["state"]);
        Assert.True((long)plan["copiedBytes"]! < (long)plan["bytes"]!);
        Assert.Equal("done", (string?)_cli.Json(0, "storage", "migrate", "storage", _cli.Temp["tape"])[0]["state"]);

        Assert.StartsWith(_cli.Temp["tape"], Assert.Single(Copies(_cli.Json(0, "list")[0])));
        Assert.Equal(["retired", "active"], _cli.Json(0, "storage", "list").Select(target => (string?)target["state"]));
    }

    [Fact]
    public void Settings_are_changed_and_shown()
    {
        _cli.Run("storage", "add", "second", _cli.Temp["second"]).Succeeded();

        Assert.Equal(1, (int)_cli.Json(0, "storage", "policy", "--targets", "second,storage", "--copies", "1")[0]["copies"]!);
        Assert.Equal("closed", (string?)_cli.Json(0, "storage", "set", "second", "--state", "closed")[0]["state"]);
        var schedule = _cli.Json(0, "fixity", "schedule", "second", "--cron", "30 2 * * 6", "--minutes", "0", "--bytes", "2TB", "--repair", "false")[0]["schedule"]!;
        Assert.Equal("""{"cron":"0 30 2 ? * SAT","minutes":null,"bytes":2000000000000,"rate":null,"repair":false}""", schedule.ToJsonString());
    }

    [Theory]
    [InlineData("storage migrate storage nowhere", "no target 'nowhere'")]
    [InlineData("fixity check --bytes much", "is no size")]
    [InlineData("storage add a ftp://key:hush@127.0.0.1/b", "Write the URL")]
    public void Bad_requests_are_named(string command, string cause)
    {
        var result = _cli.Run(command.Split(' '));

        Assert.Equal(2, result.ExitCode);
        Assert.Contains(cause, result.Error);
        Assert.DoesNotContain("hush", result.Error + _cli.Run("log", "show").Succeeded());
    }

    public void Dispose() => _cli.Dispose();

    private static string[] Copies(JsonNode holding) => [.. holding["packages"]![0]!["copies"]!.AsArray().Select(copy => (string)copy!)];

    private JsonNode Ingest(string name) => _cli.Json(0, "ingest", Path.GetDirectoryName(_cli.Temp.Write($"{name}/møtebok.txt", name))!)[0];
}
