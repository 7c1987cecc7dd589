using System.CommandLine;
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
        var words = new Argument<string[]>("word") { Description = "Each must occur in the title, the creator or an id.", Arity = ArgumentArity.ZeroOrMore };
        commands.Add("search", "Search the holdings.", [words, .. search.All], run => List(run, search.Read(run) with { Text = string.Join(' ', run.Get(words)) }));

        var id = Id("An AIC, or one of its packages or deliveries.", "aic");
        commands.Add("show", "Show an AIC with its packages and their copies.", [id], run => HoldingOutput.Result(run.Depot.Holdings.Get(run.Caller, run.Get(id)), run.Print));

        var (package, name) = (Id("A package, or an AIC for its active AIP."), Text("--name", "Only files with this in their names."));
        commands.Add("files", "List the files in a package.", [package, name], run =>
        {
            var files = Enumerable.Range(0, int.MaxValue / FilesAtATime)
                .Select(page => run.Depot.Files.List(run.Caller, run.Get(package), run.Get(name), page * FilesAtATime, FilesAtATime).Items)
                .TakeWhile(page => page.Count > 0).SelectMany(page => page);
            run.Print.List(
                files,
                file => new JsonObject { ["path"] = file.Path.ToString(), ["size"] = file.Fixity.Size, ["sha256"] = file.Fixity.Checksum.ToString(), ["puids"] = Printer.ToJson(file.Puids) },
                ["Path", "Bytes", "Format"],
                file => [file.Path, file.Fixity.Size, string.Join(' ', file.Puids)]);
            return ExitCode.Done;
        });
        AddReports(commands.Group("report", "Reports as HTML or CSV."), search);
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

    private static void AddReports(CommandSet report, SearchOptions search)
    {
        var (format, output) = (Choice("--format", "The report's format.", ReportFormat.Html), FileOutput.Option);
        report.Add("holdings", "A row for each AIC.", [format, output, .. search.All], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.Reports.Holdings(run.Caller, run.Get(format), search.Read(run))));

        var (from, to) = (Text("--from", "The first day, as 2026-01-31.", "day"), Text("--to", "The last day.", "day"));
        static DateOnly? Day(string? text) => text is null ? null : DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day : throw new UsageException($"'{text}' is no day. Write it as 2026-01-31.");
        report.Add("border", "All that came into the controlled area or left it.", [format, output, from, to], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.Reports.Border(run.Caller, run.Get(format), Day(run.Get(from)), Day(run.Get(to)))));
    }

    private sealed class SearchOptions
    {
        private readonly Option<string> _title = Text("--title", "Part of the title."),
            _creator = Text("--creator", "Part of the creator's name."),
            _id = Text("--id", "Part of an id or reference code."),
            _from = Text("--from", "The period must reach this year, month or day.", "date"),
            _to = Text("--to", "The period must have started by this year, month or day.", "date"),
            _type = Text("--content-type", "The id of a content type.", "id"),
            _restriction = Text("--restriction", "Part of a restriction's category or legal basis."),
            _file = Text("--file", "Part of the name of a file in the active AIP."),
            _parent = Text("--parent", "The sender's id of the unit above; empty for the top of the hierarchy.", "id");
        private readonly Option<bool> _restricted = Flag("--restricted", "Only what is restricted or sensitive.");

        public IEnumerable<Symbol> All => [_title, _creator, _id, _from, _to, _type, _restriction, _restricted, _file, _parent];

        public HoldingQuery Read(Invocation run) => new()
        {
            Title = run.Get(_title),
            Creator = run.Get(_creator),
            Id = run.Get(_id),
            From = run.Get(_from),
            To = run.Get(_to),
            ContentType = run.Get(_type),
            Restriction = run.Get(_restriction),
            Restricted = run.Get(_restricted) ? true : null,
            FileName = run.Get(_file),
            Parent = run.Get(_parent),
        };
    }
}
