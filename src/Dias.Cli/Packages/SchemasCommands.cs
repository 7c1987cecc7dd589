using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class SchemasCommands
{
    public static void Add(CommandSet schemas)
    {
        var from = Text("--from", "Take the files from this folder instead of downloading them.", "folder");
        schemas.Add("install", "Install the official files into $DIAS_SCHEMAS, or the user's data folder.", [from], run =>
        {
            using var http = new HttpClient();
            var installer = new SchemaInstaller(run.Schemas);
            var results = (run.Get(from) is { } folder ? installer.CopyFrom(folder) : installer.Download(http, run.Cancellation)).ToLookup(result => result.Outcome);
            foreach (var failed in results[InstallOutcome.Failed].GroupBy(result => result.Reason))
                run.Print.Problem($"{failed.First().Name}{(failed.Count() > 1 ? $" and {failed.Count() - 1} more" : "")}: {failed.Key}");
            var json = new JsonObject { ["folder"] = run.Schemas.Folder };
            foreach (var outcome in Enum.GetValues<InstallOutcome>())
                json[outcome.Spelled()] = Printer.ToJson(results[outcome].Select(result => result.Name));
            var (installed, present) = (results[InstallOutcome.Installed].Count(), results[InstallOutcome.Present].Count());
            var (absent, failures) = (results[InstallOutcome.Absent].Count(), results[InstallOutcome.Failed].Count());
            run.Print.Result(json, $"{run.Schemas.Folder}: {installed} installed, {present} there already, {absent} not in the source, {failures} failed.");
            if (installed + present + failures == 0)
                run.Print.Problem($"None of the official files is in {run.Get(from)}. 'dias schemas list' names them.");
            return failures == 0 && installed + present > 0 ? ExitCode.Done : run.Get(from) is null ? ExitCode.CouldNotRun : ExitCode.Errors;
        });

        schemas.Add("list", "List the official files, with their addresses and whether each is installed.", [], run =>
        {
            var files = OfficialFile.All.Select(file => (File: file, Installed: run.Schemas.Has(file.Name)));
            run.Print.List(
                files,
                item => new JsonObject
                {
                    ["name"] = item.File.Name,
                    ["installed"] = item.Installed,
                    ["sha256"] = item.File.Sha256.ToString(),
                    ["address"] = item.File.Address.AbsoluteUri,
                },
                ["Name", "Installed", "Address"],
                item => [item.File.Name, item.Installed.Spelled(), item.File.Address]);
            return ExitCode.Done;
        });
    }
}
