using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class SourceCommands
{
    public static void Add(CommandSet sources)
    {
        var (name, url) = (Word("name", "What the depot calls it."), Word("url", "The installation, or the page of a collection or dataset."));
        var schedule = Text("--schedule", "When a running server harvests it, such as '0 0 3 * * ?'.", "cron");
        var all = Flag("--all-versions", "Every published version, not only the latest.");
        sources.Add("list", "List the sources.", [], run => Print(run, run.Depot.Dataverse.Sources(run.Caller)));
        sources.Add("set", $"Add or replace a source. A key in ${HarvestCommand.KeyVariable} is kept with it.", [name, url, schedule, all], run =>
        {
            var source = new HarvestSource(run.Get(name), run.Get(url)) { Schedule = run.Get(schedule), AllVersions = run.Get(all) };
            return Print(run, run.Depot.Dataverse.Save(run.Caller, source, run.Variable(HarvestCommand.KeyVariable)));
        });
        sources.Add("remove", "Remove a source. What was harvested stays.", [name], run => Print(run, run.Depot.Dataverse.Remove(run.Caller, run.Get(name))));
        var accept = Text("--accept", "Also preserve datasets that lack files, for this reason.", "reason");
        sources.Add("harvest", "Harvest a source now.", [name, accept], run =>
            run.Depot.Dataverse.Run(run.Caller, run.Get(name), run.Get(accept)).Select(result => HarvestCommand.Print(result, run.Print)).DefaultIfEmpty().Max());
    }

    private static int Print(Invocation run, params IEnumerable<HarvestSource> sources)
    {
        run.Print.List(
            sources,
            source => new JsonObject
            {
                ["name"] = source.Name,
                ["url"] = source.Url,
                ["schedule"] = source.Schedule,
                ["allVersions"] = source.AllVersions,
                ["hasKey"] = source.HasKey,
            },
            ["Name", "Address", "Schedule", "Key"],
            source => [source.Name, source.Url, source.Schedule, source.HasKey.Spelled()]);
        return ExitCode.Done;
    }
}
