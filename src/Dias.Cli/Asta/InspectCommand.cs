using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Asta.StatFiles;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class InspectCommand
{
    public static void Add(CommandSet asta)
    {
        var files = Paths("file", "A file of SPSS, Stata or SAS, or a CSV file.");
        var head = new Option<int>("--head") { Description = "Also show this many rows.", HelpName = "rows" };
        var options = new StatFileOptions();
        asta.Add("inspect", "Read statistics files to their end, and list their variables.", [files, head, .. options.All], run =>
        {
            var answers = options.Read(run);
            return run.ForEach(run.Get(files), path =>
            {
                using var reader = Directory.Exists(path) ? throw new UsageException($"{path} is a folder. Name the files in it.") : StatFile.Open(path, answers);
                var shown = ReadAll(reader, run.Get(head), run.Cancellation);
                run.Print.Result(ToJson(path, reader, shown), () => Print(path, reader, shown, run.Print));
                return ExitCode.Done;
            });
        });
    }

    /// <summary>Every row is read, so that the count is the true one and damage shows. The first are given back.</summary>
    private static List<StatValue[]> ReadAll(StatReader reader, int first, CancellationToken cancellation)
    {
        var rows = new List<StatValue[]>();
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (rows.Count < first)
                rows.Add([.. reader.Variables.Select((_, column) => reader[column])]);
        }
        return rows;
    }

    private static JsonObject ToJson(string path, StatReader reader, List<StatValue[]> shown)
    {
        var result = new JsonObject
        {
            ["path"] = SafeText.Line(path),
            ["format"] = reader.Info.Format,
            ["version"] = reader.Info.Version,
            ["encoding"] = reader.Info.Encoding,
            ["compression"] = reader.Info.Compression,
            ["label"] = reader.Info.Label,
            ["rows"] = reader.Row,
            ["columns"] = new JsonArray([.. reader.Variables.Select(ToJson)]),
            ["findings"] = Printer.ToJson(reader.Warnings),
        };
        if (shown.Count > 0)
            result["head"] = new JsonArray([.. shown.Select(row => new JsonArray([.. row.Zip(reader.Variables, ToJson)]))]);
        return result;
    }

    private static JsonNode ToJson(StatVariable variable) => new JsonObject
    {
        ["name"] = variable.Name,
        ["type"] = variable.Kind.Spelled(),
        ["label"] = variable.Label,
        ["format"] = variable.Format,
        ["valueLabels"] =
            new JsonArray([.. variable.ValueLabels.Select(label => new JsonObject { ["value"] = ToJson(label.Value, variable), ["label"] = label.Label })]),
        ["missing"] = Printer.ToJson(MissingCodes(variable)),
    };

    private static JsonNode? ToJson(StatValue value, StatVariable variable) =>
        value == StatValue.Missing ? null : variable.Kind == VariableKind.Number && double.IsFinite(value.Number) ? value.Number : ToText(value, variable);

    private static IEnumerable<string> MissingCodes(StatVariable variable) => variable.MissingValues.Select(value => ToText(value, variable))
        .Concat(variable.MissingRange is var (low, high) ? [$"{ToText(StatValue.Of(low), variable)} through {ToText(StatValue.Of(high), variable)}"] : []);

    private static string ToText(StatValue value, StatVariable variable) =>
        variable.Scale is not { } scale || !scale.TryToDateTime(value.Number, out var moment) || !scale.TryToTime(value.Number, out var time) ? value.ToString()
        : variable.Kind == VariableKind.Time ? time.ToString("c")
        : moment.ToString(variable.Kind == VariableKind.Date && moment == moment.Date ? "yyyy-MM-dd" : "yyyy-MM-ddTHH:mm:ss.FFFFFF");

    private static void Print(string path, StatReader reader, List<StatValue[]> shown, Printer print)
    {
        print.Line($"{path}: {reader.Info.Format}, {reader.Row} rows, {reader.Variables.Count} columns");
        print.Table(
            ["Name", "Type", "Format", "Label", "Value labels", "Missing codes"],
            reader.Variables.Select(variable => new object[]
            {
                variable.Name, variable.Kind.Spelled(), variable.Format, variable.Label, $"{variable.ValueLabels.Count:#}", string.Join(", ", MissingCodes(variable)),
            }));
        if (shown.Count > 0)
            print.Table(reader.Variables.Select(variable => SafeText.Line(variable.Name)), shown.Select(row => row.Zip(reader.Variables, ToText)));
        print.Findings(reader.Warnings);
    }
}
