using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class HoldingsCommands
{
    private const int FilesAtATime = 10_000;

    public static void Add(CommandSet commands)
    {
        var search = new SearchOptions();
        commands.Add("list", "List the holdings, oldest first. Options narrow the list.", search.All, run => List(run, search.Read(run)));
        var words = Words("word", "Each must occur in the title, the creator or an id.", required: false);
        commands.Add("search", "Search the holdings.", [words, .. search.All], run => List(run, search.Read(run) with { Text = string.Join(' ', run.Get(words)) }));

        var id = Id("An AIC, or one of its packages or deliveries.", "aic");
        commands.Add("show", "Show an AIC with its packages and their copies.", [id], run =>
            HoldingOutput.Result(run.Depot.Holdings.Get(run.Caller, run.Get(id)), run.Print));

        var (package, name) = (Id("A package, or an AIC for its active AIP."), Text("--name", "Only files with this in their names."));
        commands.Add("files", "List the files in a package.", [package, name], run =>
        {
            var files = Enumerable.Range(0, int.MaxValue / FilesAtATime)
                .Select(page => run.Depot.Files.List(run.Caller, run.Get(package), run.Get(name), page * FilesAtATime, FilesAtATime).Items)
                .TakeWhile(page => page.Count > 0).SelectMany(page => page);
            run.Print.List(
                files,
                file => new JsonObject
                {
                    ["path"] = file.Path.ToString(),
                    ["size"] = file.Fixity.Size,
                    ["sha256"] = file.Fixity.Checksum.ToString(),
                    ["puids"] = Printer.ToJson(file.Puids),
                },
                ["Path", "Bytes", "Format"],
                file => [file.Path, file.Fixity.Size, string.Join(' ', file.Puids)]);
            return ExitCode.Done;
        });
    }

    private static int List(Invocation run, HoldingQuery query)
    {
        if (run.Print.IsJson)
        {
            foreach (var holding in run.Depot.Holdings.All(run.Caller, query))
                run.Print.Json(HoldingOutput.ToJson(holding));
            return ExitCode.Done;
        }
        run.Print.Table(
            ["AIC", "Title", "Creator", "Period", "Active", "Bytes"],
            run.Depot.Holdings.Search(run.Caller, query with { Take = int.MaxValue }).Items.Select(row => new object?[]
            {
                row.Id, row.Title, row.Creator, $"{row.StartDate} – {row.EndDate}".Trim(' ', '–'), row.Generation is { } active ? $"AIP-{active}" : "none", row.Size,
            }));
        return ExitCode.Done;
    }
}
