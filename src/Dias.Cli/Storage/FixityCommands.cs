using System.Text.Json.Nodes;
using Dias.Depot;
using Dias.Packages;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class FixityCommands
{
    public static void Add(CommandSet fixity)
    {
        var minutes = Number("--minutes", "Begin no file after this long.", "number");
        var bytes = Amounts.Size("--bytes", "Begin no file after this much.");
        var rate = Amounts.Rate;
        var repair = Flag("--repair", "Restore damaged copies from good ones.");
        var only = Text("--target", "Only this target.", "name");
        var damaged = Flag("--damaged", "Only the copies that are known to be damaged.");
        var aic = IdOption("--aic", "Only this AIC.", "id");
        fixity.Add("check", "Check copies, the longest unchecked first. Exits with 1 if damage remains.", [repair, only, aic, damaged, minutes, bytes, rate], run =>
            Print(run, run.Depot.FixityChecks.Check(run.Caller, new FixityOptions
            {
                Repair = run.Get(repair),
                Target = run.Get(only),
                Aic = run.Get(aic),
                DamagedOnly = run.Get(damaged),
                MostTime = Amounts.Limit(run.Get(minutes)) is { } most ? TimeSpan.FromMinutes(most) : null,
                MostBytes = Amounts.Limit(run.Get(bytes)),
                BytesPerSecond = Amounts.Limit(run.Get(rate)),
            })));

        var target = TargetOptions.Target();
        var cron = Text("--cron", "When, in the server's time zone, as in a crontab or for Quartz. Empty means on request only.", "expression");
        var repairs = TrueOrFalse("--repair", "Whether it repairs what it finds.");
        fixity.Add("schedule", "Set when a server checks a target. 0 removes a limit.", [target, cron, minutes, bytes, rate, repairs], run =>
            TargetCommands.Changed(run, run.Depot.Targets.Change(run.Caller, run.Get(target), was => was with
            {
                Schedule = new FixitySchedule
                {
                    Cron = run.Get(cron) ?? was.Schedule.Cron,
                    MostMinutes = Amounts.Limit(run.Get(minutes), was.Schedule.MostMinutes),
                    MostBytes = Amounts.Limit(run.Get(bytes), was.Schedule.MostBytes),
                    BytesPerSecond = Amounts.Limit(run.Get(rate), was.Schedule.BytesPerSecond),
                    Repair = run.Get(repairs) ?? was.Schedule.Repair,
                },
            })));

        fixity.Add("status", "List the copies that their last check found damaged. Exits with 1 if there are any.", [], Status);
    }

    private static int Status(Invocation run)
    {
        var damaged = run.Depot.FixityChecks.Damaged(run.Caller, int.MaxValue).Items;
        run.Print.List(
            damaged,
            item => new JsonObject
            {
                ["aic"] = item.Aic?.ToString(),
                ["target"] = item.Copy.Target,
                ["path"] = item.Copy.Location,
                ["state"] = item.Copy.State.Spelled(),
                ["checked"] = SafeXml.Time(item.Copy.Checked),
                ["goodCopies"] = item.GoodCopies,
            },
            ["Copy", "State", "Checked", "Good copies"],
            item => [item.Copy.Location, item.Copy.State.Spelled(), item.Copy.Checked, item.GoodCopies]);
        return damaged.Count == 0 ? ExitCode.Done : ExitCode.Errors;
    }

    private static int Print(Invocation run, FixityReport report) => run.Print.Outcome(new JsonObject
    {
        ["sound"] = report.IsSound,
        ["complete"] = report.IsComplete,
        ["checked"] = report.Checked,
        ["bytes"] = report.Bytes,
        ["corrupt"] = report.Corrupt,
        ["missing"] = report.Missing,
        ["unreachable"] = report.Unreachable,
        ["repaired"] = report.Repaired,
        ["unknown"] = report.Unknown,
    }, report.ToString(), report.Findings);
}
