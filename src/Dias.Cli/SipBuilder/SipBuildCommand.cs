using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Packages;
using Dias.SipBuilder;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class SipBuildCommand
{
    private const int PackagesBetweenProgress = 1000;

    public static void Add(CommandSet commands)
    {
        var options = new SipBuildOptions();
        var dryRun = Flag("--dry-run", "Show what would be made, and write no package.");
        (Option<string> Option, Action<SipProject, string> Save)[] saves =
        [
            (Text("--save-project", "Save the project, to replay or edit later.", "file"), ProjectFile.Save),
            (Text("--save-scheme", "Save the classification scheme in RODA's JSON.", "file"), RodaScheme.Write),
            (Text("--save-csv", "Save the fields as a spreadsheet, to fill in and give to --csv.", "file"), MetadataSheet.Write),
        ];
        Symbol[] symbols = [.. options.All, dryRun, .. saves.Select(save => save.Option)];
        commands.Add("build", "Make SIPs in bulk, as E-ARK, BagIt or DIAS. Needs no depot.", symbols, run =>
        {
            var project = options.MakeProject(run);
            if (project.Export.Folder is null && !run.Get(dryRun))
                throw new UsageException("Say where the packages go, with --out FOLDER.");
            foreach (var (option, save) in saves.Where(save => run.Get(save.Option) is not null))
                save(project, run.Get(option)!);
            return Export(run, project, run.Get(dryRun));
        });
    }

    private static int Export(Invocation run, SipProject project, bool isDryRun)
    {
        var export = new SipExport(project, run.Schemas);
        var told = new HashSet<string>();
        void Report(ExportProgress progress)
        {
            Print(run.Print, progress.Result, told);
            if (progress.Done % PackagesBetweenProgress == 0)
                run.Print.Progress($"{progress.Done} of {progress.Total}");
        }
        var results = isDryRun ? export.DryRun(Report, run.Cancellation) : export.Run(Report, run.Cancellation);
        var counts = results.CountBy(result => result.Status).Select(count => $"{count.Value} {count.Key.Spelled()}").DefaultIfEmpty("none");
        run.Print.Progress($"Packages: {string.Join(", ", counts)}.");
        return results.Any(result => result.Status == ExportStatus.Failed) ? ExitCode.Errors : ExitCode.Done;
    }

    private static void Print(Printer print, ExportResult result, HashSet<string> told)
    {
        var (node, path) = (result.Node, result.Path);
        var json = new JsonObject
        {
            ["path"] = SafeText.Line(path),
            ["title"] = node.Title,
            ["id"] = node.Id,
            ["parentId"] = node.ParentId,
            ["kind"] = node.IsSip ? "sip" : "node",
            ["level"] = node.Level,
            ["source"] = node.Source is null ? null : SafeText.Line(node.Source),
            ["status"] = result.Status.Spelled(),
            ["files"] = result.Files,
            ["bytes"] = result.Bytes,
            ["findings"] = Printer.ToJson(result.Findings),
        };
        if (result.Findings.FirstOrDefault(finding => finding.Level == FindingLevel.Error) is { } error)
            json["error"] = error.ToString();
        print.Result(json, () =>
        {
            print.Line($"{result.Status.Spelled(),-8}{SafeText.Line(result.Status == ExportStatus.Failed ? node.Title : path)}");
            // That a schema is not installed holds for every package, and is said once.
            print.Findings(result.Findings.Where(finding => !finding.IsNotChecked || told.Add(finding.Message)));
        });
    }
}
