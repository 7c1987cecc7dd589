using System.CommandLine;
using System.Text.Json.Nodes;
using Dias.Depot;
using static Dias.Cli.StorageCommands;
using static Dias.Cli.Symbols;

namespace Dias.Cli;

internal static class FixityCommands
{
    public static void Add(CommandSet commands)
    {
        var fixity = commands.Group("fixity", "Reading copies back, and repairing them.");
        var (minutes, bytes, rate) = (Amounts.Number("--minutes", "Begin no file after this long.", "number"),
            Amounts.Size("--bytes", "Begin no file after this much."), Amounts.Rate);
        var (repair, only, damaged) = (Flag("--repair", "Restore damaged copies from good ones."), Text("--target", "Only this target.", "name"),
            Flag("--damaged", "Only the copies that are known to be damaged."));
        var aic = new Option<Guid?>("--aic") { Description = "Only this AIC.", HelpName = "id" };
        fixity.Add("check", "Check copies, the longest unchecked first. Exits with 1 if damage remains.", [repair, only, aic, damaged, minutes, bytes, rate], run => Print(run, run.Depot.FixityChecks.Check(run.Caller, new FixityOptions
        {
            Repair = run.Get(repair),
            Target = run.Get(only),
            Aic = run.Get(aic),
            DamagedOnly = run.Get(damaged),
            MostTime = Amounts.Limit(run.Get(minutes)) is { } most ? TimeSpan.FromMinutes(most) : null,
            MostBytes = Amounts.Limit(run.Get(bytes)),
            BytesPerSecond = Amounts.Limit(run.Get(rate)),
        })));

        var (target, cron) = (Target(), Text("--cron", "When, in the server's time zone, as in a crontab or for Quartz. Empty means on request only.", "expression"));
        var repairs = new Option<bool?>("--repair") { Description = "Whether it repairs what it finds.", HelpName = "true|false" };
        fixity.Add("schedule", "Set when a server checks a target. 0 removes a limit.", [target, cron, minutes, bytes, rate, repairs], run =>
            Changed(run, run.Depot.Targets.Change(run.Caller, run.Get(target), was => was with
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
        var output = FileOutput.Option;
        commands.Group("report", "Reports as HTML or CSV.").Add("audit", "Copies, checks, repairs and migrations, as evidence for ISO 16363.", [output], run =>
            FileOutput.Write(run, run.Get(output), () => run.Depot.StorageAudit.Report(run.Caller)));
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
                ["state"] = Lower(item.Copy.State),
                ["checked"] = Time(item.Copy.Checked),
                ["goodCopies"] = item.GoodCopies,
            },
            ["Copy", "State", "Checked", "Good copies"],
            item => [item.Copy.Location, Lower(item.Copy.State), item.Copy.Checked, item.GoodCopies]);
        return damaged.Count == 0 ? ExitCode.Done : ExitCode.Errors;
    }

    private static int Print(Invocation run, FixityReport report) => Result(run, new JsonObject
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
