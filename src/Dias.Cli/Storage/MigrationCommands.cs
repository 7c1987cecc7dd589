using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class MigrationCommands
{
    public static void Add(CommandSet storage)
    {
        var from = TargetOptions.Target("from");
        var to = TargetOptions.Target("to");
        var rate = Amounts.Rate;
        var planOnly = Flag("--plan", "Only plan it, and show its size.");
        var keep = TrueOrFalse("--keep-source", "Leave the source in use afterwards.");
        MigrationPlan Edit(Invocation run, int number, string? destination = null) => run.Depot.Migrations.Edit(run.Caller, number, was =>
            was with { To = destination ?? was.To, KeepSource = run.Get(keep) ?? was.KeepSource, BytesPerSecond = Amounts.Limit(run.Get(rate), was.BytesPerSecond) });
        storage.Add("migrate", "Copy all on one target to another, read it back, and retire the first. Run it again to resume.", [from, to, planOnly, keep, rate], run =>
        {
            var (migrations, plan) = (run.Depot.Migrations, run.Depot.Migrations.Plan(run.Caller, run.Get(from), run.Get(to)));
            if (run.Get(keep) is not null || run.Get(rate) is not null)
                Edit(run, plan.Number);
            return Print(run, run.Get(planOnly) ? migrations.Preview(run.Caller, plan.Number) : migrations.Run(run.Caller, plan.Number));
        });

        var group = storage.Group("migration", "Migration jobs, by their numbers.");
        group.Add("list", "List the jobs, and how far they have come.", [], run =>
        {
            run.Print.List(run.Depot.Migrations.All(run.Caller), ToJson, ["Number", "From", "To", "State", "Files", "Copied", "Validated", "Message"], status =>
                [status.Plan.Number, status.Plan.From, status.Plan.To, status.Plan.State.Spelled(), status.Files, status.CopiedFiles,
                    status.ValidatedFiles, status.Plan.Message]);
            return ExitCode.Done;
        });
        var number = new Argument<int>("number") { Description = "As 'dias storage migration list' gives it." };
        var other = Text("--to", "Another destination.", "target");
        int Show(Invocation run, MigrationPlan plan) => Print(run, run.Depot.Migrations.All(run.Caller).Single(status => status.Plan.Number == plan.Number));
        group.Add("preview", "Show a job's size, and what would stop it.", [number], run => Print(run, run.Depot.Migrations.Preview(run.Caller, run.Get(number))));
        group.Add("edit", "Change a job that is not running.", [number, other, keep, rate], run => Show(run, Edit(run, run.Get(number), run.Get(other))));
        group.Add("run", "Run or resume a job.", [number], run => Print(run, run.Depot.Migrations.Run(run.Caller, run.Get(number))));
        group.Add("pause", "Stop a job after the AIC that it is at.", [number], run => Show(run, run.Depot.Migrations.Pause(run.Caller, run.Get(number))));
        group.Add("validate", "Read back all that a job has copied.", [number], run => Print(run, run.Depot.Migrations.Validate(run.Caller, run.Get(number))));
        group.Add("cancel", "Give up a job. Its copies stay.", [number], run => Show(run, run.Depot.Migrations.Cancel(run.Caller, run.Get(number))));
    }

    private static int Print(Invocation run, MigrationStatus status)
    {
        var plan = status.Plan;
        var progress = plan.IsOpen ? $"{status.CopiedFiles} of {status.Files} files are copied, and {status.Bytes - status.CopiedBytes} of {status.Bytes} bytes remain. " : "";
        return run.Print.Outcome(ToJson(status),
            $"Migration {plan.Number}, from '{plan.From}' to '{plan.To}', is {plan.State.Spelled()}. {progress}{plan.Message}".TrimEnd(), status.Findings);
    }

    private static JsonObject ToJson(MigrationStatus status) => new()
    {
        ["migration"] = status.Plan.Number,
        ["from"] = status.Plan.From,
        ["to"] = status.Plan.To,
        ["state"] = status.Plan.State.Spelled(),
        ["keepSource"] = status.Plan.KeepSource,
        ["rate"] = status.Plan.BytesPerSecond,
        ["message"] = status.Plan.Message,
        ["files"] = status.Files,
        ["bytes"] = status.Bytes,
        ["copiedFiles"] = status.CopiedFiles,
        ["copiedBytes"] = status.CopiedBytes,
        ["validatedFiles"] = status.ValidatedFiles,
    };
}
