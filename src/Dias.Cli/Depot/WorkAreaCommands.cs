using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class WorkAreaCommands
{
    public static void Add(CommandSet commands)
    {
        var id = Id("A delivery or an AIC.");
        var purpose = Choice("--purpose", "Why an AIC is taken out. Access and research lead to a DIP.", Purpose.Maintenance);
        var tester = Word("tester", "The tester's user name.");
        commands.Add("assign", "Give a delivery or an AIC to a tester, or to another tester.", [id, tester, purpose], run =>
            CaseOutput.Print(run.Depot.Cases.Assign(run.Caller, run.Get(id), run.Get(tester), run.Get(purpose)), run.Print));

        var parent = Text("--to", "Make the work area in this folder.", "folder");
        commands.Add("checkout", "Unpack a copy into a work area.", [id, purpose, parent], run =>
        {
            var item = run.Depot.WorkAreas.CheckOut(run.Caller, run.Get(id), run.Get(purpose), run.Get(parent));
            run.Print.Result(CaseOutput.ToJson(item), item.WorkArea!);
            return ExitCode.Done;
        });
        commands.Add("cancel", "Cancel a checkout, and throw its work area away.", [id], run =>
            CaseOutput.Print(run.Depot.WorkAreas.Cancel(run.Caller, run.Get(id)), run.Print));
        AddTest(commands, id);

        var text = Word("text", "The note.");
        commands.Add("note", "Add a note that goes into the AIP.", [id, text], run =>
            CaseOutput.Print(run.Depot.Cases.AddNote(run.Caller, run.Get(id), run.Get(text)), run.Print));
        var (file, remark) = (Word("file", "The document."), Text("--remark", "What it is."));
        commands.Add("attach", "Add a document that goes into the AIP.", [id, file, remark], run =>
            CaseOutput.Print(run.Depot.Cases.AddDocument(run.Caller, run.Get(id), LocalFile.At(run.Get(file)), run.Get(remark)), run.Print));

        commands.Add("diff", "Show how a work area differs from what was checked out.", [id], run =>
            Print(run.Depot.WorkAreas.Compare(run.Caller, run.Get(id)), run.Print));
        AddCheckin(commands, id);
    }

    private static void AddTest(CommandSet commands, Argument<Guid> id)
    {
        var report = Text("--report", "Also write the HTML report to this file.", "file");
        commands.Add("test", "Run the content type's tests in a work area.", [id, report], run =>
        {
            var tests = run.Depot.WorkAreas.Test(run.Caller, run.Get(id));
            if (run.Get(report) is { } path)
            {
                using var html = run.Depot.Cases.OpenDocument(run.Caller, run.Get(id), TestRun.ReportName);
                Durable.Write(path, html.CopyTo, replace: true);
            }
            var verdict = tests.Findings.Verdict();
            run.Print.Result(
                new JsonObject
                {
                    ["verdict"] = verdict.ToText(),
                    ["tests"] = new JsonArray([.. tests.Tests.Select(ToJson)]),
                    ["findings"] = Printer.ToJson(tests.Findings),
                },
                () =>
                {
                    run.Print.Table(["Test", "Outcome", "Name"], tests.Tests.Select(test => new[] { test.Id, test.Outcome.Spelled(), test.Name }));
                    run.Print.Findings(tests.Findings);
                    run.Print.Line($"{tests.ContentType}: {verdict.ToText()}");
                });
            return verdict == Verdict.Invalid ? ExitCode.Errors : ExitCode.Done;
        });
    }

    private static JsonObject ToJson(TestResult test) =>
        new() { ["id"] = test.Id, ["name"] = test.Name, ["outcome"] = test.Outcome.Spelled(), ["summary"] = test.Summary };

    private static void AddCheckin(CommandSet commands, Argument<Guid> id)
    {
        var reason = Reason("Why the content was changed.", required: false);
        var each = Texts("--reason-for", "The reason for one file or folder: its path, a colon and a space, and the text. Can be repeated.", "path: text");
        commands.Add("checkin", "Check a work area in, under difference control.", [id, reason, each], run =>
        {
            var byPath = new Dictionary<PackagePath, string>();
            foreach (var pair in run.Get(each) ?? [])
            {
                if (pair.Split(": ", 2) is not [var name, var text] || !PackagePath.TryParse(name, out var path))
                    throw new UsageException($"--reason-for takes 'content/a.pdf: the reason', not '{pair}'.");
                byPath[path] = text;
            }
            try
            {
                return Print(run.Depot.WorkAreas.CheckIn(run.Caller, run.Get(id), new Reasons(run.Get(reason)) { ByPath = byPath }), run.Print);
            }
            catch (RefusedException e) when (e.Differences is { } found)
            {
                Print(found, run.Print, e);
                run.Print.Problem($"{e.Message} Give one with --reason.");
                return ExitCode.Errors;
            }
        });
    }

    private static int Print(Differences differences, Printer print, RefusedException? refusal = null)
    {
        JsonArray Paths(ChangeKind kind) => Printer.ToJson(differences.Of(kind).Select(change => change.Path.ToString()));
        var json = new JsonObject
        {
            ["changed"] = Paths(ChangeKind.Changed),
            ["added"] = Paths(ChangeKind.Added),
            ["removed"] = Paths(ChangeKind.Removed),
            ["moved"] = new JsonArray([.. differences.Of(ChangeKind.Moved).Select(move => new JsonObject { ["from"] = move.From.ToString(), ["to"] = move.Path.ToString() })]),
        };
        if (refusal is not null)
            (json["error"], json["findings"]) = (refusal.Message, Printer.ToJson(refusal.Findings));
        print.Result(json, () =>
        {
            foreach (var change in differences.Changes)
                print.Line($"{change.Kind.Spelled(),-8} {(change.From is { } from ? $"{from} -> " : "")}{change.Path}");
            print.Line(differences.ToString());
        });
        return ExitCode.Done;
    }
}
