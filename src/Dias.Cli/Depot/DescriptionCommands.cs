using System.Text.Json.Nodes;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class DescriptionCommands
{
    public static void Add(CommandSet commands)
    {
        var (id, fields, reason) = (Id("A delivery or an AIC."), new DescriptionOptions(), Reason(required: false));
        commands.Add("describe", "Change the description. An empty value clears a field. An AIC gets an AIU.", [id, reason, .. fields.All], run =>
            HoldingOutput.Result(run.Depot.Maintenance.Describe(run.Caller, run.Get(id), fields.Read(run).Or, run.Get(reason)), run.Print));

        var description = commands.Group("description", "EAD and EAC-CPF, and their exchange with a description system.");
        var files = Paths("file", "An EAD 2002 or EAC-CPF document.");
        description.Add("import", "Take whole documents as the description.", [id, files, reason], run =>
            HoldingOutput.Result(run.Depot.Maintenance.Import(run.Caller, run.Get(id), [.. run.Get(files).Select(LocalFile.At)], run.Get(reason)), run.Print));

        var folder = Text("--folder", "Use this folder instead of the setting description-folder.", "folder");
        description.Add("send", "Write the documents to out/ID/ in the description folder.", [id, folder], run =>
        {
            var path = run.Depot.DescriptionExchange.Send(run.Caller, run.Get(id), run.Get(folder));
            run.Print.Result(new JsonObject { ["path"] = path }, path);
            return ExitCode.Done;
        });
        description.Add("collect", "Take in what the description system has left in in/ID/.", [folder], run =>
        {
            var results = run.Depot.DescriptionExchange.Collect(run.Caller, run.Get(folder));
            run.Print.List(
                results,
                result => new JsonObject { ["id"] = result.Name, ["error"] = result.Refusal },
                ["Id", "Result"],
                result => [result.Name, result.Refusal ?? "taken in"]);
            return results.All(result => result.Refusal is null) ? ExitCode.Done : ExitCode.Errors;
        });
    }
}
