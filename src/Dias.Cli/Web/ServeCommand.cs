using System.Text.Json.Nodes;
using Dias.Web;

namespace Dias.Cli;

internal static class ServeCommand
{
    private const string SettingPrefix = "DIAS_SERVER_";

    public static int Run(Invocation run, bool demo, string? urls)
    {
        var options = new ServerOptions { Urls = urls ?? ServerOptions.DefaultUrls, Settings = Settings(run) };
        (demo ? ServeDemo(run, options) : Serve(run, options)).GetAwaiter().GetResult();
        return ExitCode.Done;
    }

    private static async Task Serve(Invocation run, ServerOptions options)
    {
        await using var server = await DepotServer.StartAsync(run.Depot, options);
        var link = await server.FirstAdministratorLinkAsync() is { } path ? new Uri(Reachable(server), path).AbsoluteUri : null;
        await Announce(run, server, run.Depot.Path, new JsonObject { ["firstAdministrator"] = link },
            link is null ? [] : ["The depot has no administrator. Make one with this link, which works once and for a day:", $"  {link}"]);
    }

    private static async Task ServeDemo(Invocation run, ServerOptions options)
    {
        run.Print.Progress("Filling a demo depot.");
        using var demo = new DemoDepot(folder => DepotOpening.Options(folder, database: null, run.Schemas));
        var (server, passwords) = await demo.StartAsync(options);
        await using (server)
        {
            var users = new JsonArray([.. passwords.Select(user => new JsonObject { ["name"] = user.Key, ["password"] = user.Value })]);
            await Announce(run, server, demo.Depot.Path, new JsonObject { ["users"] = users },
                ["It is a demo, and is removed when you stop it. Sign in as:", .. passwords.Select(user => $"  {user.Key,-14} password: {user.Value}")]);
        }
    }

    /// <summary>Says where the server is, and waits until it is told to stop.</summary>
    private static async Task Announce(Invocation run, DepotServer server, string depot, JsonObject json, string[] lines)
    {
        if (server.Addresses.Any(address => address is { Scheme: "http", IsLoopback: false }))
            run.Print.Problem("Passwords and content cross the network in clear over http. Put a proxy with TLS in front of this address.");
        json.Insert(0, "url", Reachable(server).AbsoluteUri);
        json.Insert(1, "depot", depot);
        run.Print.Result(json, string.Join('\n', [$"Dias serves {depot} at {string.Join(" and ", server.Addresses)}", .. lines, "Press Ctrl+C to stop."]));
        await Task.Delay(Timeout.Infinite, run.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>An address that stands for every interface is none that a browser can open.</summary>
    private static Uri Reachable(DepotServer server) =>
        server.Addresses[0] is { Host: "0.0.0.0" or "[::]" } any ? new UriBuilder(any) { Host = "localhost" }.Uri : server.Addresses[0];

    private static Dictionary<string, string?> Settings(Invocation run) => Environment.GetEnvironmentVariables().Keys.Cast<string>()
        .Where(name => (name.StartsWith(SettingPrefix, StringComparison.Ordinal) || name.StartsWith("OTEL_", StringComparison.Ordinal)) && run.Variable(name) is not null)
        .ToDictionary(name => name.Replace(SettingPrefix, "", StringComparison.Ordinal).Replace("__", ":", StringComparison.Ordinal), run.Variable);
}
