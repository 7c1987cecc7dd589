using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>The depot's own records about its copies, as evidence for an audit under ISO 16363. It judges nothing.</summary>
public sealed class StorageAudit
{
    private const int MostRows = 500;

    private static readonly int[] AgesInDays = [30, 90, 365];

    private readonly DiasDepot _depot;

    internal StorageAudit(DiasDepot depot) => _depot = depot;

    public ReportFile Report(Caller caller) => _depot.Run(caller, Operation.Report, Roles.Overseers, step =>
    {
        var html = new HtmlDocument("Storage audit report")
            .Paragraph("Evidence from the depot's catalogue and operations log. Each heading names the clauses of ISO 16363 that its evidence bears on. " +
                $"It does not state that they are met. Lists of entries show the newest {MostRows}.")
            .Facts(("Depot", _depot.Settings.Name), ("Id", _depot.Settings.Id), ("Made", step.Now), ("By", caller.Name), ("AICs", step.Db.Aics.Count()));
        AddCopies(step, html);
        AddMonitoring(step, html);
        AddDamage(step, html);
        AddEntries(step, html.Heading("Changes of media (5.1.1.5)"), entry => entry.Aic == null, Operation.PlanMigration, Operation.Migrate, Operation.ValidateMigration);
        AddLog(step, html);
        var report = new ReportFile("storage-audit.html", html.ToBytes());
        step.Log(Operation.Report, $"{report.Name}, SHA-256 {Checksum.Of(report.Bytes)}");
        step.Commit();
        return report;
    });

    private static string Word(Enum value) => value.ToString().ToLowerInvariant();

    private static void AddCopies(Step step, HtmlDocument html) => html
        .Heading("Number and location of copies (5.1.2, 5.1.2.1)")
        .Table(["Target", "Kind", "Location", "State", "Files", "Bytes", "Object lock", "Within reach"], StorageTargets.Status(step).Select(target => new object?[]
        {
            target.Settings.Name, Word(target.Settings.Kind), $"{target.Settings.Location} {target.Settings.Shelf}".Trim(),
            Word(target.Settings.State), target.Copies, target.Bytes,
            target.Settings.LockDays is { } days ? $"{days} days" : "none", target.Settings.State == TargetState.Retired ? "" : target.Problem ?? "yes",
        }))
        .Heading("Policies", 3)
        .Table(["Agreement", "Policy"], CopyPolicies.All(new Vault(step).Settings).Select(policy => new object?[] { policy.Agreement ?? "(default)", policy }))
        .Paragraph($"AICs with fewer good copies than their policy asks for: {CopyPolicies.CountShort(step)}.");

    private static void AddMonitoring(Step step, HtmlDocument html)
    {
        var rows = new Vault(step).InUse.Select(target =>
        {
            var (copies, schedule) = (step.Db.Copies.Where(copy => copy.Target == target.Name && copy.State == CopyState.Good), target.Settings.Schedule);
            var within = AgesInDays.Select(days => step.Now.AddDays(-days)).Select(since => (object?)copies.Count(copy => copy.Verified >= since));
            return (object?[])[target.Name, schedule.Cron ?? "on request", schedule.Repair ? "yes" : "no", copies.Count(),
                .. within, copies.Min(copy => (DateTime?)copy.Verified)];
        });
        html.Heading("Monitoring of integrity (4.4.1.2, 5.1.1.3)")
            .Paragraph("Every copy is read back and compared with its SHA-256 when it is written, and again at each check. Schedules run while a server does.")
            .Table(["Target", "Schedule", "Repairs", "Good copies", .. AgesInDays.Select(days => $"Verified within {days} days"), "Oldest verification"], rows)
            .Heading("Checks", 3);
        AddEntries(step, html, entry => entry.Detail.Contains(FixityReport.Summary), Operation.FixityCheck);
    }

    private static void AddDamage(Step step, HtmlDocument html)
    {
        var damaged = FixityChecks.Damaged(step, MostRows);
        html.Heading("Corruption or loss, and what was done (5.1.1.3.1)")
            .Paragraph($"Copies that are damaged now: {damaged.Total}. Alerts go to {new Vault(step).Settings.Alerts ?? new AlertSettings()}.");
        if (damaged.Total > 0)
            html.Table(["Copy", "State", "Found", "Good copies"],
                damaged.Items.Select(item => new object?[] { item.Copy.Location, Word(item.Copy.State), item.Copy.Checked, item.GoodCopies }));
        AddEntries(step, html, entry => !entry.Detail.Contains(FixityReport.Summary), Operation.FixityCheck, Operation.Repair, Operation.Alert, Operation.Rebuild);
    }

    private static void AddLog(Step step, HtmlDocument html)
    {
        var log = OperationsLog.Verify(step, null);
        html.Heading("Records of actions (4.4.2)")
            .Facts(("Entries in the log", log.Entries), ("Sealed in storage", LogSeal.LastSealed(step.Db)),
                ("Chain of hashes", log.IsIntact ? "intact" : "broken"), ("Last hash", LogChain.Head(step.Db)?.Hash));
        foreach (var finding in log.Findings.Take(MostRows))
            html.Paragraph(finding.ToString());
    }

    private static void AddEntries(Step step, HtmlDocument html, System.Linq.Expressions.Expression<Func<LogEntry, bool>> filter, params Operation[] operations)
    {
        var names = operations.Select(operation => operation.Name).ToList();
        var entries = step.Db.Log.AsNoTracking().Where(entry => names.Contains(entry.Operation)).Where(filter)
            .OrderByDescending(entry => entry.Sequence).Take(MostRows).ToList();
        if (entries.Count == 0)
            html.Paragraph("The log has no such entries.");
        else
            html.Table(["Entry", "Time (UTC)", "Operation", "Outcome", "Agent", "Detail"],
                entries.Select(entry => new object?[] { entry.Sequence, entry.Time, entry.Operation, entry.Outcome, entry.Agent, entry.Detail }));
    }
}
