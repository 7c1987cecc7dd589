using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class RebuildCommand
{
    public static void Add(CommandSet commands)
    {
        var (from, keys) = (Text("--from", "Any one target of a depot that has lost its own folder.", "folder|url"), TargetOptions.KeysOption);
        var older = Text("--accept-older", "Where an AIC's newest revision is lost, restore an older one, for this reason.", "reason");
        commands.Add("rebuild", "Restore the catalogue from storage.", [from, keys, older], run =>
        {
            var report = run.Depot.Recovery.Rebuild(run.Caller, new RebuildOptions
            {
                From = run.Get(from) is { } location ? TargetOptions.WithEnvironment(run, new TargetSettings { Location = location }) : null,
                Keys = TargetOptions.ReadKeys(run.Get(keys)),
                AcceptOlder = run.Get(older),
            });
            if (report is { Aics: 0, LogEntries: 0 })
                run.Print.Problem($"Storage held nothing. It is looked for in {Path.Join(run.Depot.Path, "storage")}; --from names another place.");
            return run.Print.Outcome(new JsonObject { ["aics"] = report.Aics, ["copies"] = report.Copies, ["logEntries"] = report.LogEntries },
                report.ToString(), report.Findings);
        });
    }
}
