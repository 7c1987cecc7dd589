using CsvHelper;
using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

public enum ReportFormat
{
    Html,
    Csv,
}

/// <summary>Tables about the depot, for people and for spreadsheets.</summary>
public sealed class Reports
{
    private readonly DiasDepot _depot;

    internal Reports(DiasDepot depot) => _depot = depot;

    /// <summary>A row for each AIC that matches, all of them.</summary>
    public ReportFile Holdings(Caller caller, ReportFormat format, HoldingQuery? query = null) => Make(
        caller, format, "holdings", "Holdings",
        ["AIC", "Title", "Creator", "Start", "End", "Content type", "Agreement", "Preserved", "Generation", "Bytes", "Custody", "Restricted", "Sensitive", "Hold"],
        db => Depot.Holdings.Summaries(db, query ?? new HoldingQuery()).AsEnumerable().Select(row => new object?[]
        {
            row.Id, row.Title, row.Creator, row.StartDate, row.EndDate, row.ContentType, row.Agreement, SafeXml.Time(row.Created), row.Generation, row.Size,
            row.IsDeposit ? "deposit" : "transfer", YesNo(row.IsRestricted), YesNo(row.IsSensitive), YesNo(row.IsHeld),
        }));

    /// <summary>All that came into the controlled area or left it, between two days in UTC, both included.</summary>
    public ReportFile Border(Caller caller, ReportFormat format, DateOnly? from = null, DateOnly? to = null) => Make(
        caller, format, "border", "Across the border of the controlled area",
        ["Entry", "Time (UTC)", "Direction", "Operation", "Agent", "Object", "AIC", "Detail"],
        db =>
        {
            var crossing = Operation.All.Where(operation => operation.Crossing != Crossing.None).Select(operation => operation.Name).ToList();
            return db.Log.AsNoTracking().Where(entry => crossing.Contains(entry.Operation) && entry.Outcome == "success").OrderBy(entry => entry.Sequence).AsEnumerable()
                .Where(entry => DateOnly.TryParseExact(entry.Time.Split('T')[0], "yyyy-MM-dd", out var day) && !(day < from) && !(day > to))
                .Select(entry => new object?[]
                {
                    entry.Sequence, entry.Time, Operation.Named(entry.Operation)!.Crossing.ToString().ToLowerInvariant(),
                    entry.Operation, entry.Agent, entry.Subject, entry.Aic, entry.Detail,
                });
        });

    /// <summary>Makes a table into a report, and logs that it was made.</summary>
    internal ReportFile Make(Caller caller, ReportFormat format, string name, string title, string[] header, Func<CatalogueContext, IEnumerable<object?[]>> query) =>
        _depot.Run(caller, Operation.Report, Roles.Overseers, step =>
        {
            var rows = query(step.Db).ToList();
            var bytes = format == ReportFormat.Csv
                ? Csv(header, rows)
                : new HtmlDocument(title).Facts(("Depot", _depot.Settings.Name), ("Made", step.Now), ("Rows", rows.Count)).Heading(title).Table(header, rows).ToBytes();
            var report = new ReportFile($"{name}.{format.ToString().ToLowerInvariant()}", bytes);
            step.Log(Operation.Report, $"{report.Name} with {rows.Count} rows, SHA-256 {Checksum.Of(bytes)}");
            step.Commit();
            return report;
        });

    private static string YesNo(bool value) => value ? "yes" : "no";

    /// <summary>With a byte-order mark, without which spreadsheets misread æøå, and with an apostrophe before text that starts like a formula.</summary>
    private static byte[] Csv(string[] header, List<object?[]> rows)
    {
        using var bytes = new MemoryStream();
        // Every field is quoted, since a spreadsheet that splits at semicolons would otherwise find a formula after one.
        var options = new CsvWriterOptions { WriteByteOrderMark = true, Injection = CsvInjection.Escape, Quoting = CsvQuoting.Always };
        using (var csv = CsvWriter.Create(bytes, options, leaveOpen: true))
        {
            foreach (var row in rows.Prepend(header))
            {
                foreach (var cell in row)
                    csv.WriteField(FormattableString.Invariant($"{cell}"));
                csv.EndRecord();
            }
        }
        return bytes.ToArray();
    }
}
