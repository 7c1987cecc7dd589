using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class DeliveryCommands
{
    public static void Add(CommandSet delivery)
    {
        var id = Id("A delivery, or an AIC that is being worked on.");
        var (all, reason) = (Flag("--all", "Also those that have ended."), Reason());
        void AddDecision(string name, string description, Func<Invocation, Guid, string, Case> decide) =>
            delivery.Add(name, description, [id, reason], run => CaseOutput.Print(decide(run, run.Get(id), run.Get(reason)!), run.Print));

        delivery.Add("list", "List what is in the controlled area, newest first.", [all], run =>
        {
            run.Print.List(
                run.Depot.Cases.Find(run.Caller, new CaseQuery { OpenOnly = !run.Get(all), Take = int.MaxValue }).Items,
                CaseOutput.ToJson,
                ["Id", "Kind", "State", "Opened", "Errors", "Tester", "Title"],
                item => [item.Id, item.Kind.Spelled(), item.State.Spelled(), item.Opened, item.OpenErrors, item.Tester, item.Description.Title]);
            return ExitCode.Done;
        });
        delivery.Add("show", "Show where one stands, with its findings.", [id], run =>
            CaseOutput.Print(run.Depot.Cases.Get(run.Caller, run.Get(id)), run.Print, run.Depot.Cases.Findings(run.Caller, run.Get(id)).All));
        delivery.Add("attest", "Attest the checksum taken at reception. The second attestation must come from another person.", [id], run =>
            CaseOutput.Print(run.Depot.Reception.Attest(run.Caller, run.Get(id)), run.Print));

        var (failed, remark) = (Flag("--failed", "It does not."), Text("--remark", "What was seen."));
        delivery.Add("check", "Record the visual check: that it holds what was agreed.", [id, failed, remark], run =>
            CaseOutput.Print(run.Depot.Reception.CheckVisually(run.Caller, run.Get(id), !run.Get(failed), run.Get(remark)), run.Print));

        delivery.Add("scan", "Scan it for viruses now. Checkout and preservation do so by themselves.", [id], run =>
        {
            var scanned = run.Depot.Reception.Scan(run.Caller, run.Get(id));
            CaseOutput.Print(scanned, run.Print, run.Depot.Cases.Findings(run.Caller, scanned.Id).Scan);
            return scanned.Scan == Files.ScanOutcome.Clean ? ExitCode.Done : ExitCode.Errors;
        });

        AddDecision("release", "End the quarantine early.", (run, item, why) => run.Depot.Reception.EndQuarantine(run.Caller, item, why));
        AddDecision("accept", "Approve it, with the errors that are known so far.", (run, item, why) => run.Depot.Cases.Accept(run.Caller, item, why));
        AddDecision("reject", "Reject it. Its files stay until they are discarded.", (run, item, why) => run.Depot.Reception.Reject(run.Caller, item, why));
        AddDecision("discard", "Remove a rejected delivery, or unfinished work on an AIC, from the controlled area.",
            (run, item, why) => run.Depot.Cases.Discard(run.Caller, item, why));

        var (language, output) = (Text("--language", "en, nb or da. By default en.", "code"), FileOutput.Option);
        delivery.Add("letter", "Write the receipt, approval or rejection to the creator, as HTML.", [id, language, output], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.Reception.WriteLetter(run.Caller, run.Get(id), run.Get(language) ?? "en")));
        AddWatch(delivery);
    }

    private static void AddWatch(CommandSet delivery)
    {
        var once = Flag("--once", "Take what has settled, and stop.");
        var settle = new Option<uint>("--settle") { Description = "How long a delivery must lie unchanged.", HelpName = "seconds", DefaultValueFactory = _ => 60 };
        delivery.Add("watch", "Receive what is put in the drop folder, once its copy has finished.", [settle, once], run =>
        {
            var wait = TimeSpan.FromSeconds(run.Get(settle));
            var drop = run.Depot.Reception.Drop(wait);
            run.Print.Progress($"Watching {drop.Path}");
            drop.Look(run.Caller);
            var code = ExitCode.Done;
            // A timer may wake a moment early, and then nothing would have settled.
            while (!run.Cancellation.WaitHandle.WaitOne(run.Get(once) ? wait + TimeSpan.FromMilliseconds(50) : TimeSpan.FromSeconds(5)))
            {
                foreach (var (name, received, refusal) in drop.ReceiveSettled(run.Caller))
                {
                    run.Print.Result(
                        new JsonObject { ["path"] = Packages.SafeText.Line(name), ["delivery"] = received?.Delivery.Id.ToString(), ["error"] = refusal },
                        $"{name}: {refusal ?? $"received as {received!.Delivery.Id}"}");
                    code = refusal is null ? code : ExitCode.Errors;
                }
                if (run.Get(once))
                    break;
            }
            return code;
        });
    }
}
