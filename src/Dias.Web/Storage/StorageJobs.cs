using Dias.Web.Localisation;

namespace Dias.Web;

/// <summary>Checks copies. It fails, with the findings, if damage remains.</summary>
[JobKind("fixity-check", Roles.Administrator | Roles.Archivist)]
internal sealed record FixityJob(FixityOptions Options) : JobOrder
{
    internal override Guid? Subject => Options.Aic;

    internal override string? Label => Options.Target;

    public override JobResult Run(JobContext job)
    {
        var report = job.Depot.FixityChecks.Check(job.Caller, Options);
        return StorageResults.Of(Summary(report), report.Findings);
    }

    /// <summary>Shorter than the entry in the log, which has every count and the exact number of bytes.</summary>
    private static string Summary(FixityReport report) =>
        $"Checked {StorageResults.Copies(report.Checked, report.Bytes)}: {report.Corrupt} corrupt, {report.Missing} missing, {report.Repaired} repaired."
        + (report.Unreachable > 0 ? $" Out of reach: {report.Unreachable}." : "")
        + (report.Unknown > 0 ? $" Unknown files: {report.Unknown}." : "")
        + (report.IsComplete ? "" : " The budget ran out, and the next check goes on from here.");
}

/// <summary>Copies what the depot holds to a target, or wherever the policies ask for it.</summary>
[JobKind("fill-storage", Roles.Administrator)]
internal sealed record FillJob(string? Target) : JobOrder
{
    internal override string? Label => Target;

    public override JobResult Run(JobContext job)
    {
        var report = job.Depot.Policies.Fill(job.Caller, Target);
        return StorageResults.Of($"Made {StorageResults.Copies(report.Copies, report.Bytes)}.", report.Findings);
    }
}

/// <summary>Runs or resumes a migration.</summary>
[JobKind("media-migration", Roles.Administrator)]
internal sealed record MigrationJob(int Number) : JobOrder
{
    internal override string? Label => $"{Number}";

    public override JobResult Run(JobContext job)
    {
        var migrations = job.Depot.Migrations;
        // An earlier run may have finished it, or someone may have paused it since.
        var ended = job.IsRerun ? migrations.All(job.Caller)
            .FirstOrDefault(status => status.Plan.Number == Number && status.Plan.State is MigrationState.Done or MigrationState.Paused) : null;
        var status = ended ?? migrations.Run(job.Caller, Number);
        return StorageResults.Of($"Migration {Number} is {status.Plan.State.ToString().ToLowerInvariant()}. {status.Plan.Message}".TrimEnd(), status.Findings);
    }
}

/// <summary>Reads back all that a migration has copied.</summary>
[JobKind("migration-validation", Roles.Administrator)]
internal sealed record ValidationJob(int Number) : JobOrder
{
    internal override string? Label => $"{Number}";

    public override JobResult Run(JobContext job) =>
        StorageResults.Of($"The copies of migration {Number} were read back.", job.Depot.Migrations.Validate(job.Caller, Number).Findings);
}

internal static class StorageResults
{
    private static readonly Texts English = Texts.In(Language.English);

    /// <summary>Such as "1 copy (10.2 kB)".</summary>
    public static string Copies(long count, long bytes) => $"{English.Count(count, "{0} copy", "{0} copies")} ({English.Size(bytes)})";

    /// <summary>Work that leaves errors must not show as a job that went well.</summary>
    public static JobResult Of(string summary, IReadOnlyList<Finding> findings) => findings.Verdict() == Verdict.Invalid
        ? throw new RefusedException(Refusal.BadPackage, summary, findings)
        : new JobResult(summary) { Findings = findings };
}
