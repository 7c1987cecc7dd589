using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class ReportCommands
{
    public static void Add(CommandSet report)
    {
        var (format, output, search) = (Choice("--format", "The report's format.", ReportFormat.Html), FileOutput.Option, new SearchOptions());
        report.Add("holdings", "A row for each AIC.", [format, output, .. search.All], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.Reports.Holdings(run.Caller, run.Get(format), search.Read(run))));

        var (from, to) = (Text("--from", "The first day, as 2026-01-31.", "day"), Text("--to", "The last day.", "day"));
        report.Add("border", "All that came into the controlled area or left it.", [format, output, from, to], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.Reports.Border(run.Caller, run.Get(format), Day(run.Get(from)), Day(run.Get(to)))));

        report.Add("audit", "Copies, checks, repairs and migrations, as evidence for ISO 16363.", [output], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.StorageAudit.Report(run.Caller)));
    }

    private static DateOnly? Day(string? text) => text is null ? null
        : DateOnly.TryParseExact(text, "yyyy-MM-dd", out var day) ? day
        : throw new UsageException($"'{text}' is no day. Write it as 2026-01-31.");
}
