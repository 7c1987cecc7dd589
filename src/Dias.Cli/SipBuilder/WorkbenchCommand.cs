using System.Text.Json.Nodes;
using Dias.Workbench;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>Only the action names types of the web server, so that no other command loads it.</summary>
internal static class WorkbenchCommand
{
    public static void Add(CommandSet commands)
    {
        var urls = Text("--urls", "Where to listen. By default http://127.0.0.1:5081.", "url");
        commands.Add("workbench", "Serve a producer's pages, which make SIPs of this machine's files. It needs no depot.", [urls],
            run => ServeAsync(run, run.Get(urls)).GetAwaiter().GetResult());
    }

    private static async Task<int> ServeAsync(Invocation run, string? urls)
    {
        await using var server = await WorkbenchServer.StartAsync(new WorkbenchOptions(run.Schemas) { Urls = urls ?? WorkbenchOptions.DefaultUrls });
        if (server.Addresses.Any(address => !address.IsLoopback))
            run.Print.Problem("This address is open to the network, in clear. Whoever gets the link or its cookie can read and write your files.");
        run.Print.Result(new JsonObject { ["url"] = server.Link.AbsoluteUri },
            $"Open this link in your browser. It works once.\n  {server.Link.AbsoluteUri}\nSave your work before you press Ctrl+C to stop.");
        await Task.Delay(Timeout.Infinite, run.Cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return ExitCode.Done;
    }
}
