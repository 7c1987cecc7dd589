using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class PolicyCommands
{
    public static void Add(CommandSet storage)
    {
        var agreement = Text("--agreement", "The agreement that it is for. By default, all other material.", "reference");
        var targets = Text("--targets", "In order of preference, with commas between.", "names");
        var (copies, reset) = (Number("--copies", "How many of them get a copy. By default, all.", "number"), Flag("--reset", "Remove the policy."));
        storage.Add("policy", "Show the copy policies, or set one.", [agreement, targets, copies, reset], run =>
        {
            var policy = new CopyPolicy(run.Get(agreement),
                run.Get(targets)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [], run.Get(copies));
            var isGiven = policy.Targets.Count > 0 || policy.Copies is not null;
            if (isGiven && run.Get(reset))
                throw new UsageException("--reset takes neither --targets nor --copies.");
            run.Print.List(
                isGiven || run.Get(reset) ? run.Depot.Policies.Set(run.Caller, policy) : run.Depot.Policies.All(run.Caller),
                each => new JsonObject { ["agreement"] = each.Agreement, ["targets"] = Printer.ToJson(each.Targets), ["copies"] = each.Copies },
                ["Agreement", "Policy"],
                each => [each.Agreement ?? "(default)", each]);
            return ExitCode.Done;
        });

        var (target, rate) = (TargetOptions.Target(), Amounts.Rate);
        target.Arity = ArgumentArity.ZeroOrOne;
        storage.Add("fill", "Copy what the depot holds to a target, or make the copies that the policies ask for.", [target, rate], run =>
        {
            var report = run.Depot.Policies.Fill(run.Caller, run.Get(target), Amounts.Limit(run.Get(rate)));
            return run.Print.Outcome(new JsonObject { ["copies"] = report.Copies, ["bytes"] = report.Bytes },
                $"Made {report.Copies} copies with {report.Bytes} bytes.", report.Findings);
        });
    }
}
