using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

/// <summary>What each release stored, as <c>tests/releases/make</c> recorded it, must open whole.</summary>
public sealed class ReleaseTests : IDisposable
{
    private static readonly string Folder = Path.Combine(Needs.Repository, "tests", "releases");

    private readonly DiasCli _cli = new();

    public static TheoryData<string> Releases => [.. Directory.GetFiles(Folder, "*.tar.gz").Select(path => Path.GetFileName(path))];

    public void Dispose() => _cli.Dispose();

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_sqlite_depot_opens_whole(string release)
    {
        Unpack(release);

        AssertHoldings("sqlite");
        AssertWorkGoesOn();
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_postgresql_dump_opens_whole(string release)
    {
        Unpack(release);
        var connection = _cli.Variables["DIAS_DATABASE"] = PostgresServer.NewDatabase();
        var parts = connection.Split(';').Select(part => part.Split('=')).ToDictionary(part => part[0], part => part[1]);
        string[] server = ["--host", parts["Host"], "--port", parts["Port"], "--username", parts["Username"]];
        Tool.Run(PostgresServer.Program("createdb"), [.. server, parts["Database"]]).Succeeded();
        Tool.Run(PostgresServer.Program("psql"), [.. server, "--set", "ON_ERROR_STOP=1", "--file", _cli.Temp["postgres.sql"], parts["Database"]]).Succeeded();

        AssertHoldings("postgres");
        AssertWorkGoesOn();
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_storage_alone_gives_the_holdings_back(string release)
    {
        Unpack(release);
        File.Delete(_cli.Temp["sqlite/catalogue.db"]);

        _cli.Json(0, "rebuild", "--depot", _cli.Temp["sqlite"]);

        AssertHoldings("sqlite");
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_builder_project_replays(string release)
    {
        Unpack(release);
        File.WriteAllText(_cli.Temp["project.json"], Moved("project.json"));

        var sips = _cli.Json(0, "sip", "build", "--project", _cli.Temp["project.json"], "--out", _cli.Temp["sips"]);

        // Two folders, a file, and the node above them.
        Assert.Equal(4, sips.Count(sip => Path.Exists((string)sip["path"]!)));
    }

    private void Unpack(string release) => Tool.Run("tar", "-xzf", Path.Combine(Folder, release), "--no-same-owner", "-C", _cli.Temp.Path).Succeeded();

    /// <summary>A recorded file, with its paths leading to where the release is unpacked.</summary>
    private string Moved(string name) =>
        File.ReadAllText(_cli.Temp[name]).Replace(File.ReadAllText(_cli.Temp["made-in.txt"]).Trim(), _cli.Temp.Path, StringComparison.Ordinal);

    private void AssertHoldings(string depot)
    {
        _cli.Variables["DIAS_DEPOT"] = _cli.Temp[depot];
        var then = JsonNode.Parse(Moved($"{depot}.aic.json"))!;

        AssertKeeps(then, _cli.Json(0, "show", (string)then["aic"]!).Single());
        _cli.Json(0, "fixity", "check");
        _cli.Json(0, "log", "verify", "--against", _cli.Temp[$"{depot}.checkpoint.json"]);
        var dip = _cli.Json(0, "dip", "create", (string)then["aic"]!, "--reason", "A test", "--out", _cli.Temp["out"]).Single();
        Assert.EndsWith("Seen by a tester.\n", Tool.Run("tar", "-xOf", (string)dip["path"]!, $"{dip["dip"]}/content/README.txt").Succeeded(), StringComparison.Ordinal);
    }

    private void AssertWorkGoesOn()
    {
        Assert.Equal("archivist1", (string?)_cli.Json(0, "user", "list").Single()["name"]);
        _cli.Json(0, "preserve", (string)_cli.Json(0, "delivery", "list").Single()["delivery"]!);
        Assert.Equal(2, _cli.Json(0, "list").Count);
    }

    /// <summary>A later release may add fields, and must keep the others.</summary>
    private static void AssertKeeps(JsonNode? then, JsonNode? now)
    {
        if (then is JsonObject fields)
            Assert.All(fields, field => AssertKeeps(field.Value, now![field.Key]));
        else if (then is JsonArray items)
            Assert.Collection(now!.AsArray(), [.. items.Select<JsonNode?, Action<JsonNode?>>(item => actual => AssertKeeps(item, actual))]);
        else
            Assert.Equal(then?.ToJsonString(), now?.ToJsonString());
    }
}
