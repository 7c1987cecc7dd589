using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

public sealed record LogQuery
{
    /// <summary>A delivery, or an AIC or one of its packages. An AIC's entries include those of its deliveries.</summary>
    public Guid? About { get; init; }

    public string? Operation { get; init; }

    public string? Agent { get; init; }

    /// <summary>Only failures and refusals.</summary>
    public bool ProblemsOnly { get; init; }

    public bool NewestFirst { get; init; }

    /// <summary>Go on from this entry, leaving it out.</summary>
    public long? After { get; init; }

    public int Take { get; init; } = 1000;
}

public sealed record LogVerification(long Entries, IReadOnlyList<Finding> Findings)
{
    public bool IsIntact => Findings.Verdict() != Verdict.Invalid;
}

/// <summary>Reading, signing and verifying the log. Nothing but an operation writes to it.</summary>
public sealed class OperationsLog
{
    private readonly DiasDepot _depot;

    internal OperationsLog(DiasDepot depot) => _depot = depot;

    public IReadOnlyList<LogEntry> Find(Caller caller, LogQuery query) => _depot.Read(caller, Roles.All, step =>
    {
        // A tester may read the history of their own case, and no more.
        if (!caller.HasAny(Roles.Overseers) && (query.About is not { } own || step.GetCase(own).Id != own))
            step.Require(Roles.Overseers);
        var entries = query.About is { } id ? About(step.Db, id) : step.Db.Log.AsNoTracking();
        if (query.Operation is { } operation)
            entries = entries.Where(entry => entry.Operation == operation);
        if (query.Agent is { } agent)
            entries = entries.Where(entry => entry.Agent == agent);
        if (query.ProblemsOnly)
            entries = entries.Where(entry => entry.Outcome == "failure" || entry.Outcome == "refused");
        if (query.After is { } after)
            entries = query.NewestFirst ? entries.Where(entry => entry.Sequence < after) : entries.Where(entry => entry.Sequence > after);
        return (query.NewestFirst ? entries.OrderByDescending(entry => entry.Sequence) : entries.OrderBy(entry => entry.Sequence)).Take(query.Take).ToList();
    }, query.About);

    /// <summary>Logs that a checkpoint is taken, and seals and signs the head, which is that entry or a later one.</summary>
    public Checkpoint Checkpoint(Caller caller) => _depot.Run(caller, Operation.Checkpoint, Roles.Administrator | Roles.Auditor, step =>
    {
        step.Lock("signing-key", TimeSpan.FromSeconds(30));
        if (Verify(step, null) is { IsIntact: false } broken)
            throw RefusedException.Errors("The log", broken.Findings, "A broken log is not signed.");
        step.Log(Operation.Checkpoint, "The head of the log was signed.");
        step.Commit();
        var head = LogChain.Head(step.Db)!;
        // What is signed must outlast the catalogue, or the checkpoint would speak against a rebuilt log.
        LogSeal.Seal(step, new Vault(step));
        return Depot.Checkpoint.Sign(_depot.Folder, head, step.Now);
    });

    /// <summary>Writes the entries that storage lacks to it. That adds no entry, so that nothing is left unsealed.</summary>
    /// <returns>The last entry that is sealed.</returns>
    public long Seal(Caller caller) => _depot.Run(caller, Operation.SealLog, Roles.Administrator, step => LogSeal.Seal(step, new Vault(step)));

    /// <summary>Writes nothing: an entry added to a log that was cut off would hide where it ends.</summary>
    public LogVerification Verify(Caller caller, Checkpoint? against = null) => _depot.Read(caller, Roles.Overseers, step => Verify(step, against));

    /// <summary>The entries that belong in the next AIP or AIU of an AIC, or of the delivery that is about to become one.</summary>
    internal static List<LogEntry> ForPackage(CatalogueContext db, Guid? aic, Guid? subject)
    {
        var key = subject?.ToString();
        var entries = aic is { } id ? OfAic(db, id, key) : db.Log.AsNoTracking().Where(entry => entry.Subject == key);
        return [.. entries.AsEnumerable().Where(entry => Operation.Named(entry.Operation)?.InPackageLog != false).OrderBy(entry => entry.Sequence)];
    }

    private static IQueryable<LogEntry> About(CatalogueContext db, Guid id)
    {
        var key = id.ToString();
        var aic = db.Aics.Any(row => row.Id == id) ? id : db.Packages.Where(row => row.Id == id).Select(row => (Guid?)row.Aic).FirstOrDefault();
        var entries = aic is { } found ? OfAic(db, found, null) : db.Log.AsNoTracking().Where(entry => entry.Subject == key);
        return aic is not null || entries.Any() ? entries : throw RefusedException.NotFound($"The log has nothing about {id}.");
    }

    /// <summary>A delivery's entries are older than its AIC, and are found through the later ones that name both.</summary>
    private static IQueryable<LogEntry> OfAic(CatalogueContext db, Guid aic, string? alsoSubject)
    {
        var key = aic.ToString();
        var subjects = db.Log.Where(entry => entry.Aic == key).Select(entry => entry.Subject).Distinct().AsEnumerable().Append(alsoSubject).OfType<string>().ToList();
        return db.Log.AsNoTracking().Where(entry => entry.Aic == key || subjects.Contains(entry.Subject!));
    }

    internal static LogVerification Verify(Step step, Checkpoint? against)
    {
        var findings = new FindingList();
        var count = LogChain.Verify(step.Db.Log.AsNoTracking().OrderBy(entry => entry.Sequence), findings);
        if (against is not null)
            findings.AddRange(against.Verify(step.Depot.Folder, step.Db.Log.AsNoTracking().FirstOrDefault(entry => entry.Sequence == against.Sequence)));
        if (!findings.HasErrors)
            findings.AddRange(LogSeal.Compare(step, new Vault(step)));
        return new LogVerification(count, [.. findings]);
    }
}
