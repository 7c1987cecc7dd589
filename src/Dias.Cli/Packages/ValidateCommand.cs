using System.Text.Json.Nodes;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class ValidateCommand
{
    public static void Add(CommandSet commands)
    {
        var paths = Paths("path", "A package: folder, archive or single file.");
        var kind = Text("--as", "Hold it to this format or content type, whatever it looks like.", "kind");
        var version = Text("--spec-version", "The version of the specification.", "version");
        var (info, password) = (OpeningOptions.InfoOption, OpeningOptions.PasswordOption);
        var all = Flag("--all-findings", "Lift a content type's limit on how many findings it lists.");
        var reports = Text("--report", "Write the reports into this folder.", "folder");
        commands.Add("validate", "Check packages against their specifications. Needs no depot.", [paths, kind, version, info, password, all, reports], run =>
        {
            var inspector = Parts.Inspector(run.Schemas);
            if (run.Get(kind) is { } named && !inspector.Kinds.Contains(named))
                throw new UsageException($"--as takes one of {string.Join(", ", inspector.Kinds)}, not '{named}'.");
            var source = new SourceOptions { Password = OpeningOptions.ReadPassword(run.Get(password)) };
            return run.ForEach(run.Get(paths), path =>
            {
                var context = new CheckContext(run.Schemas) { SpecVersion = run.Get(version), AllFindings = run.Get(all), Cancellation = run.Cancellation };
                var result = Validation.Run(inspector, DeliveryFiles.Locate(path, run.Get(info)), context, run.Get(kind), source);
                if (run.Get(reports) is { } folder)
                    WriteReports(result, path, folder, run.Print);
                Print(result, path, run.Print);
                return result.Verdict == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
            }, failed => (failed["kind"], failed["verdict"]) = (run.Get(kind) ?? "unknown", Verdict.Invalid.ToText()));
        });
    }

    private static void WriteReports(Validation result, string path, string folder, Printer print)
    {
        var name = Path.GetFileName(Path.TrimEndingDirectorySeparator(Path.GetFullPath(path)));
        foreach (var document in result.Report?.Documents ?? [])
        {
            var target = Path.Combine(folder, $"{name}.{document.Name}");
            Durable.WriteAllBytes(target, document.Bytes, replace: true);
            print.Progress($"Wrote {target}");
        }
    }

    private static void Print(Validation result, string path, Printer print) => print.Result(
        new JsonObject
        {
            ["path"] = SafeText.Line(path),
            ["kind"] = result.Kind,
            ["contentType"] = result.ContentType,
            ["verdict"] = result.Verdict.ToText(),
            ["counts"] = new JsonObject((result.Report?.Counts.AsEnumerable() ?? []).Select(count => KeyValuePair.Create(count.Key, (JsonNode?)count.Value))),
            ["findings"] = Printer.ToJson(result.Findings),
        },
        () =>
        {
            print.Line($"{path}: {result.Verdict.ToText()} ({result.Kind})");
            print.Findings(result.Findings);
        });
}
