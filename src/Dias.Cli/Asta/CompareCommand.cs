using System.Text.Json.Nodes;
using Dias.Asta;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class CompareCommand
{
    public static void Add(CommandSet asta)
    {
        var (a, b) = (Word("a", "A statistics file, SIP, AIP or DIP."), Word("b", "Another."));
        var table = Text("--table", "Compare only this table.", "name");
        var reading = new StatFileOptions();
        var description = "Compare two forms of a study by values, labels and missing codes.";
        asta.Add("compare", description, [a, b, table, .. reading.All], run => run.ForEach([run.Get(a)], path =>
        {
            var request = new ComparisonRequest(path, run.Get(b)) { Table = run.Get(table), Reading = reading.Read(run) };
            var result = StudyComparison.Run(request, ConversionOutput.Progress(run), run.Cancellation);
            var json = new JsonObject
            {
                ["path"] = SafeText.Line(request.A),
                ["other"] = SafeText.Line(request.B),
                ["outcome"] = result.Outcome,
                ["tables"] = result.Tables,
                ["valuesCompared"] = result.Values,
            };
            return run.Print.Outcome(json, $"{result.Outcome}: {result.Values} values in {result.Tables} tables were compared", result.Findings);
        }));
    }
}
