using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Asta;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

/// <summary>What the commands that make a SIP, an AIP or a DIP have in common.</summary>
internal sealed class ConversionOutput
{
    public Option<string> Folder { get; } = Text("--out", "The folder to make it in.", "folder");

    public Option<bool> Overwrite { get; } = Flag("--overwrite", "Replace a package of the same name in that folder.");

    public static CheckContext Context(Invocation run) => new(run.Schemas) { Cancellation = run.Cancellation };

    public static IProgress<AstaProgress> Progress(Invocation run) => new ProgressLines(run.Print);

    /// <returns>The exit code.</returns>
    public static int Print(ConversionResult result, Printer print)
    {
        var json = new JsonObject
        {
            ["path"] = result.Path,
            ["report"] = result.ReportPath,
            ["tables"] = new JsonArray([.. result.Tables.Select(table => new JsonObject
            {
                ["name"] = table.Name,
                ["folder"] = table.Folder,
                ["codeTable"] = table.IsCodeTable,
                ["variables"] = table.Variables,
                ["rows"] = table.Rows,
            })]),
            ["reformattedValues"] = result.ReformattedValues,
            ["valuesCompared"] = result.ValuesCompared,
            ["stillNeeded"] = Printer.ToJson(result.StillNeeded.Select(SafeText.Line)),
            ["findings"] = Printer.ToJson(result.Findings),
        };
        if (!result.Succeeded)
        {
            json["error"] = $"{result.Package} was not made.";
            print.Problem($"{result.Package} was not made: {result.Findings.First(finding => finding.Level == FindingLevel.Error)}");
        }
        print.Result(json, () => PrintForPeople(result, print));
        return result.Succeeded ? ExitCode.Done : ExitCode.Errors;
    }

    public string RequiredFolder(Invocation run) =>
        run.Get(Folder) is { Length: > 0 } folder ? folder : throw new UsageException("Name the output folder with --out.");

    private static void PrintForPeople(ConversionResult result, Printer print)
    {
        if (result.Succeeded)
            print.Line(result.Tables.Count == 0
                ? $"{result.Path}"
                : $"{result.Path}: {result.Tables.Count} tables, {result.Rows} rows, {result.ValuesCompared} values read back and compared");
        print.Findings(result.Findings.Where(finding => !result.StillNeeded.Any(need => need.EndsWith(finding.Message, StringComparison.Ordinal))));
        if (result.StillNeeded.Count > 0)
            print.Line($"Still needed before delivery:\n{string.Join('\n', result.StillNeeded.Select(need => $"  {need}"))}");
        if (result.ReportPath is { } report)
            print.Line($"Report: {report}");
    }

    /// <summary>Only passes over large tables are worth a line.</summary>
    private sealed class ProgressLines(Printer print) : IProgress<AstaProgress>
    {
        public void Report(AstaProgress value)
        {
            if (value.Rows > 0)
                print.Progress(value.ToString());
        }
    }
}
