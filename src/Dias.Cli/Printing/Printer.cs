using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dias.Packages;
using Spectre.Console;

namespace Dias.Cli;

/// <summary>Results go to standard output, as JSON or for people. All else goes to standard error. Users' text cannot steer the terminal.</summary>
internal sealed class Printer(Terminal terminal, bool json)
{
    private const int MostShownOfOneCode = 20;

    private static readonly JsonWriterOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public bool IsJson => json;

    public static JsonArray ToJson(IEnumerable<Finding> findings) => [.. findings.Select(ToJson)];

    public static JsonArray ToJson(IEnumerable<string> texts) => [.. texts.Select(text => JsonValue.Create(text))];

    /// <summary>Prints one result: <paramref name="result"/> as a line with <c>--json</c>, and otherwise what <paramref name="forPeople"/> prints.</summary>
    public void Result(JsonObject result, Action forPeople)
    {
        if (json)
            Json(result);
        else
            forPeople();
    }

    public void Result(JsonObject result, string forPeople) => Result(result, () => Line(forPeople));

    /// <summary>Prints a result with its findings.</summary>
    /// <returns>The exit code: 1 if there is an error among them.</returns>
    public int Outcome(JsonObject result, string summary, IReadOnlyList<Finding> findings)
    {
        result["findings"] = ToJson(findings);
        Result(result, () =>
        {
            Line(summary);
            Findings(findings);
        });
        return findings.Verdict() == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
    }

    /// <summary>A line of JSON for each item, or a table of them.</summary>
    public void List<T>(IEnumerable<T> items, Func<T, JsonObject> toJson, IEnumerable<string> header, Func<T, IEnumerable<object?>> toRow)
    {
        if (!json)
        {
            Table(header, items.Select(toRow));
            return;
        }
        foreach (var item in items)
            Json(toJson(item));
    }

    public void Json(JsonObject result)
    {
        var bytes = new System.Buffers.ArrayBufferWriter<byte>();
        using (var writer = new Utf8JsonWriter(bytes, Compact))
            result.WriteTo(writer);
        terminal.Output.WriteLine(System.Text.Encoding.UTF8.GetString(bytes.WrittenSpan));
    }

    public void Line(string text = "") => terminal.Output.WriteLine(SafeText.Paragraphs(text));

    public void Progress(string text) => terminal.Error.WriteLine(SafeText.Paragraphs(text));

    public void Problem(string text) => Progress($"dias: {text}");

    /// <summary>Names with their values, lined up. Those without a value are left out.</summary>
    public void Facts(params IEnumerable<(string Name, object? Value)> facts)
    {
        foreach (var (name, value) in facts.Where(fact => fact.Value is not null))
            Line($"{name + ":",-16} {(value is DateTime time ? SafeXml.Time(time) : value)}");
    }

    /// <summary>The gravest first, and only the first few of each code.</summary>
    public void Findings(IEnumerable<Finding> findings)
    {
        foreach (var group in findings.OrderByDescending(finding => finding.Level).GroupBy(finding => (finding.Level, finding.Code)))
        {
            foreach (var finding in group.Take(MostShownOfOneCode))
                Line($"  {finding}");
            if (group.Count() - MostShownOfOneCode is > 0 and var more)
                Line($"  ... and {more} more with the code {group.Key.Code}; --json lists them.");
        }
    }

    /// <summary>A table on a terminal, and columns between tabs in a pipe, where a wrapped id would be useless.</summary>
    public void Table(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        var cells = rows.Select(row => row.Select(cell => SafeText.Line(cell is DateTime time ? SafeXml.Time(time) : $"{cell}")));
        if (terminal.IsInteractive)
        {
            Draw(header, cells);
            return;
        }
        foreach (var row in cells.Prepend(header))
            terminal.Output.WriteLine(string.Join('\t', row));
    }

    private void Draw(IEnumerable<string> header, IEnumerable<IEnumerable<string>> rows)
    {
        var table = new Table().Border(TableBorder.Simple).AddColumns([.. header.Select(Markup.Escape)]);
        foreach (var row in rows)
            table.AddRow(row.Select(cell => new Text(cell)));
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Output) });
        console.Profile.Width = Math.Max(Console.WindowWidth, 80);
        console.Write(table);
    }

    private static JsonNode ToJson(Finding finding)
    {
        var result = new JsonObject
        {
            ["code"] = finding.Code,
            ["level"] = finding.Level.Spelled(),
            ["path"] = finding.Path,
            ["message"] = finding.Message,
        };
        if (finding.Line is { } line)
            result["line"] = line;
        if (finding.IsNotChecked)
            result["notChecked"] = true;
        if (finding.Details is { Count: > 0 } details)
            result["details"] = new JsonObject(details.Select(pair => KeyValuePair.Create(pair.Key, (JsonNode?)SafeText.Paragraphs(pair.Value))));
        return result;
    }
}
