using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Asta;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class AipCommands
{
    public static void Add(CommandSet asta)
    {
        AddToAip(asta);
        AddShowRow(asta);
    }

    private static void AddToAip(CommandSet asta)
    {
        var sip = Word("sip", "An FD package: a folder or an archive.");
        var name = new Option<string>("--name") { Description = "The AIP's name, such as AVID.SA.18999.1. By default it follows from the SIP." };
        var accept = Flag("--accept-errors", "Convert a SIP whose errors do not interrupt its test.");
        var withoutSchemas = Flag("--without-schemas", "Go on although the official Danish schemas are not installed.");
        var output = new ConversionOutput();
        asta.Add("to-aip", "Convert a SIP to an AVID package, and compare every value (Athena).",
            [sip, output.Folder, output.Overwrite, name, accept, withoutSchemas], run =>
            run.ForEach([run.Get(sip)], path =>
            {
                var request = new AipRequest(path, output.RequiredFolder(run))
                {
                    Name = run.Get(name),
                    AcceptErrors = run.Get(accept),
                    WithoutSchemas = run.Get(withoutSchemas),
                    Overwrite = run.Get(output.Overwrite),
                };
                return ConversionOutput.Print(Athena.Convert(request, ConversionOutput.Context(run), ConversionOutput.Progress(run)), run.Print);
            }));
    }

    private static void AddShowRow(CommandSet asta)
    {
        var (sip, aip) = (Word("sip", "The SIP."), Word("aip", "The AIP that was made of it."));
        var row = new Option<long>("--row") { Description = "Counted from 1, without the header.", HelpName = "number", Required = true };
        var table = Text("--table", "By default the first.", "name");
        asta.Add("show-row", "Show one row before and after conversion to an AIP.", [sip, aip, row, table], run =>
        {
            var values = Athena.ShowRow(run.Get(sip), run.Get(aip), run.Get(table), run.Get(row), run.Cancellation);
            run.Print.Result(
                new JsonObject
                {
                    ["row"] = run.Get(row),
                    ["values"] = new JsonArray(
                        [.. values.Select(value => new JsonObject { ["variable"] = value.Variable, ["before"] = value.Before, ["after"] = value.After })]),
                },
                () => run.Print.Table(["Variable", "SIP", "AIP"], values.Select(value => new[] { value.Variable, value.Before, value.After })));
            return ExitCode.Done;
        });
    }
}
