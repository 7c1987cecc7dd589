using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;

namespace Dias.Cli.Tests;

public sealed class ServeTests
{
    [Fact]
    public async Task The_demo_has_something_at_each_stage_leaves_the_real_depot_alone_and_is_removed_when_it_stops()
    {
        Needs.Linux();
        using var dias = new DiasCli();
        using var server = new ServeProcess(dias, "--demo");
        var (said, http) = (await server.ReadyAsync(), await server.ClientAsync());
        var secret = (string)dias.Json(0, "user", "add-client", "auditor", "probe", "--role", "auditor", "--depot", (string)said["depot"]!)[0]["secret"]!;

        Assert.Equal(["archivist", "tester", "administrator", "auditor"], said["users"]!.AsArray().Select(user => (string?)user!["name"]));
        foreach (var open in new[] { "healthz", "openapi/v1.json", "account/sign-in", "_framework/blazor.web.js", "_content/Radzen.Blazor/Radzen.Blazor.min.js" })
            Assert.NotEmpty(await http.GetStringAsync(open));
        await http.CallAsync("GET", "aics", status: HttpStatusCode.Unauthorized);
        await http.WithTokenAsync("probe", secret);
        var states = (await http.CallAsync("GET", "cases"))["items"]!.AsArray().Select(item => (string?)item!["state"]).ToHashSet();
        Assert.Superset(new HashSet<string?> { "received", "checked-out", "checked-in", "rejected", "preserved" }, states);
        foreach (var list in new[] { "aics", "dips", "deletions", "agreements" })
            Assert.NotEmpty((await http.CallAsync("GET", list))["items"]!.AsArray());
        await http.RunAsync("POST", "log/verify");

        var (exitCode, log) = await server.StopAsync();
        Assert.Equal(0, exitCode);
        Assert.Contains(log.Split('\n').Where(line => line.StartsWith('{')), line => (string?)JsonNode.Parse(line)!["State"]!["Kind"] == "verify-log");
        Assert.False(Directory.Exists((string)said["depot"]!) || Directory.Exists(dias.Temp["depot"]));
    }

    [Fact]
    public async Task Two_servers_take_200_deliveries_while_one_is_killed_and_each_is_preserved_exactly_once()
    {
        using var dias = new DiasCli();
        dias.Variables["DIAS_DATABASE"] = PostgresServer.NewDatabase();
        using ServeProcess doomed = new(dias), survivor = new(dias);
        var (first, second) = (await doomed.ClientAsync(), await survivor.ClientAsync());
        dias.Json(0, "user", "add", "anna", "--role", "archivist");
        await first.WithTokenAsync("script", (string)dias.Json(0, "user", "add-client", "anna", "script", "--role", "archivist")[0]["secret"]!);
        second.DefaultRequestHeaders.Authorization = first.DefaultRequestHeaders.Authorization;

        // Duplicates are allowed, so that the depot's recognising the same bytes cannot hide a job that ran twice.
        var jobs = new JsonNode[200];
        Task Deliver(int from, int to) => Parallel.ForAsync(from, to, new ParallelOptions { MaxDegreeOfParallelism = 8 }, async (n, _) =>
        {
            var upload = await (n % 3 == 0 ? first : second).UploadAsync($"delivery-{n}.txt", $"Delivery number {n}");
            jobs[n] = await (n % 2 == 0 ? first : second).CallAsync("POST", "ingests", new { uploads = new[] { upload }, terms = new { allowDuplicate = true } });
        });
        await Deliver(0, 120);
        await second.EndOfAsync(jobs[80]);
        await using (await HoldCommitsAsync(dias.Variables["DIAS_DATABASE"]))
        {
            await Deliver(120, 200);
            // Each server has two workers.
            for (var tries = 0; (int)(await second.CallAsync("GET", "jobs?state=running&take=1"))["total"]! < 4; await Task.Delay(100))
                Assert.True(++tries < 1200, "The servers do not share the work.");
            doomed.Kill();
        }
        foreach (var job in jobs)
            await second.EndOfAsync(job);

        var titles = (await second.CallAsync("GET", "aics?take=1000"))["items"]!.AsArray().Select(aic => (string)aic!["title"]!);
        Assert.Equal(Enumerable.Range(0, 200), titles.Select(title => int.Parse(string.Concat(title.Where(char.IsAsciiDigit)))).Order());
        Assert.Equal(200, dias.Json(0, "log", "show", "--operation", "make-aic").Count);
        Assert.Contains("lost its server", (string?)dias.Json(0, "log", "show", "--operation", "job")[0]["detail"]);
        Assert.True((bool)dias.Json(0, "log", "verify")[0]["intact"]!);
    }

    [Fact]
    public void Accounts_are_added_listed_disabled_and_reset_without_a_server()
    {
        using var dias = new DiasCli();
        var password = (string?)dias.Json(0, "user", "add", "Åse", "--role", "archivist,auditor")[0]["password"];

        Assert.NotEqual(password, (string?)dias.Json(0, "user", "reset", "åse")[0]["password"]);
        dias.Json(0, "user", "disable", "ÅSE");

        var listed = Assert.Single(dias.Json(0, "user", "list"));
        Assert.Equal(("åse", """["archivist","auditor"]""", true), ((string?)listed["name"], listed["roles"]!.ToJsonString(), (bool)listed["disabled"]!));
        Assert.Contains("is no role", (string?)dias.Json(2, "user", "add", "bo", "--role", "king")[0]["error"]);
        Assert.Equal(3, dias.Json(0, "log", "show", "--operation", "manage-account").Count);
    }

    [Theory]
    [InlineData("""{"wrokers": 4}""", null, "no setting called 'wrokers'")]
    [InlineData("""{"workers": 0}""", null, "Workers must be between")]
    [InlineData("""{"workers": "many"}""", null, "orkers")]
    [InlineData("""{"workers": 4""", null, "server.json")]
    [InlineData("""{"openId": {"authority": "http://id.invalid", "clientId": "dias"}}""", null, "https")]
    [InlineData("{}", "5080", "no address to listen on")]
    [InlineData("{}", "http://locahlost:5080", "no address to listen on")]
    public void A_wrong_setting_or_address_stops_the_start_with_its_cause(string settings, string? urls, string cause)
    {
        using var dias = new DiasCli();
        dias.Temp.Write("depot/server.json", settings);

        Assert.Contains(cause, (string?)dias.Json(2, "serve", "--urls", urls ?? "http://127.0.0.1:0")[0]["error"]);
    }

    [Fact]
    public void A_port_that_is_taken_is_named()
    {
        using var dias = new DiasCli();
        using var taken = new TcpListener(IPAddress.Loopback, 0);
        taken.Start();

        Assert.Contains($"Cannot listen on http://{taken.LocalEndpoint}", (string?)dias.Json(2, "serve", "--urls", $"http://{taken.LocalEndpoint}")[0]["error"]);
    }

    /// <summary>Takes the catalogue's write lock, so that each running job stops halfway.</summary>
    private static async Task<IAsyncDisposable> HoldCommitsAsync(string database)
    {
        var connection = new Npgsql.NpgsqlConnection($"{database};Pooling=false;GSS Encryption Mode=Disable");
        await connection.OpenAsync();
        await using var command = new Npgsql.NpgsqlCommand("SELECT pg_advisory_lock(x'44494153'::bigint)", connection);
        await command.ExecuteNonQueryAsync();
        return connection;
    }
}
