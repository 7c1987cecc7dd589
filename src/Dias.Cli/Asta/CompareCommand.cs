using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Asta;
using Dias.Packages;

namespace Dias.Cli;

internal static class CompareCommand
{
    public static void Add(CommandSet asta)
    {
        var (a, b) = (new Argument<string>("a") { Description = "A statistics file, SIP, AIP or DIP." }, new Argument<string>("b") { Description = "Another." });
        var table = new Option<string>("--table") { Description = "Compare only this table.", HelpName = "name" };
        var reading = new StatFileOptions();
        var description = "Compare two forms of a study by values, labels and missing codes.";
        asta.Add("compare", description, [a, b, table, .. reading.Symbols], run => run.ForEach([run.Get(a)], path =>
        {
            var request = new ComparisonRequest(path, run.Get(b)) { Table = run.Get(table), Reading = reading.Read(run) };
            var result = StudyComparison.Run(request, ConversionOutput.Progress(run), run.Cancellation);
            run.Print.Result(
                new JsonObject
                {
                    ["path"] = SafeText.Line(request.A),
                    ["other"] = SafeText.Line(request.B),
                    ["outcome"] = result.Outcome,
                    ["tables"] = result.Tables,
                    ["valuesCompared"] = result.Values,
                    ["findings"] = Printer.ToJson(result.Findings),
                },
                () =>
                {
                    run.Print.Line($"{result.Outcome}: {result.Values} values in {result.Tables} tables were compared");
                    run.Print.Findings(result.Findings);
                });
            return result.Findings.Verdict() == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
        }));
    }
}
