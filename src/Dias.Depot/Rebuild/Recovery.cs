using System.Data.Common;
using Dias.Packages;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

public sealed record RebuildOptions
{
    /// <summary>The folder or URL of any one target, for a depot that has lost its own folder. The others are found from there.</summary>
    public TargetSettings? From { get; init; }

    /// <summary>For an S3 target in <see cref="From"/>.</summary>
    public S3Keys? Keys { get; init; }

    /// <summary>The reason for restoring an AIC from an older revision where its newest is lost. Without one, such an AIC is left out.</summary>
    public string? AcceptOlder { get; init; }
}

/// <param name="Aics">How many were restored.</param>
/// <param name="Copies">How many were read back whole.</param>
/// <param name="LogEntries">How many storage had sealed.</param>
/// <param name="Findings">An error means that something is damaged or was left out.</param>
public sealed record RebuildReport(int Aics, int Copies, long LogEntries, IReadOnlyList<Finding> Findings)
{
    public bool IsSound => Findings.Verdict() != Verdict.Invalid;

    public override string ToString() => $"Restored {Plural.Of(Aics, "AIC")}, {Copies} verified copies and {LogEntries} sealed log entries from storage.";
}

/// <summary>Restoring the catalogue from storage alone.</summary>
public sealed class Recovery
{
    private readonly DiasDepot _depot;

    internal Recovery(DiasDepot depot) => _depot = depot;

    /// <summary>
    /// Makes the catalogue say what storage says, reading every copy within reach. What only a catalogue holds is kept, so this
    /// also brings one from a backup up to date. It deletes nothing in storage, and can be stopped and run again.
    /// </summary>
    public RebuildReport Rebuild(Caller caller, RebuildOptions? options = null)
    {
        options ??= new RebuildOptions();
        // Not through Run: that would refuse, and would log a failure before the log is whole.
        using var step = new Step(_depot, caller, Operation.Rebuild);
        step.Require(Roles.Administrator);
        var reason = options.AcceptOlder is null ? null : RefusedException.Required(options.AcceptOlder, "a reason for accepting older revisions");
        step.Lock("rebuild", TimeSpan.FromSeconds(2));
        RequireDatabase(step);
        var findings = new FindingList();
        var targets = TargetRecovery.Run(step, options, findings);
        // An empty catalogue is unfit for use until this has run to its end.
        if (LogChain.Head(step.Db) is null)
            _depot.Loss.Declare();
        var vault = new Vault(step);
        var log = new LogRecovery(step, targets, findings);
        var entries = log.Run();
        // Only a catalogue that has the whole log knows which keys were never committed.
        if (log.WasBehind)
            step.Db.LooseKeys.ExecuteDelete();
        else
            LooseKeys.Sweep(step, vault);

        var (aics, copies) = (0, log.Copies);
        var logged = LoggedRevisions(step.Db);
        foreach (var id in logged.Keys.Union(targets.SelectMany(AicsOn)).Union(step.Db.Aics.Select(row => row.Id).ToList()).ToList())
        {
            step.Report($"Reading the AIC {id}");
            // A step of its own frees the AIC's lock and closes its tars.
            using var own = new Step(_depot, caller, Operation.Rebuild) { Aic = id };
            own.Lock(id.ToString(), TimeSpan.MaxValue);
            if (new AicRecovery(own, new AicListing(id, targets), findings).Run(logged.GetValueOrDefault(id), reason) is { } verified)
                (aics, copies) = (aics + 1, copies + verified);
        }
        return Finish(step, vault, new RebuildReport(aics, copies, entries, [.. findings]));
    }

    private static IEnumerable<Guid> AicsOn(Target target) => target.Store.List(StorageKeys.AicFolder).Select(stored => StorageKeys.AicOf(stored.Key)).OfType<Guid>();

    /// <summary>The last that the log says of each AIC, in the order that they were made.</summary>
    private static OrderedDictionary<Guid, LoggedRevision> LoggedRevisions(CatalogueContext db)
    {
        var (logged, operations) = (new OrderedDictionary<Guid, LoggedRevision>(), LoggedRevision.Operations);
        foreach (var entry in db.Log.Where(entry => operations.Contains(entry.Operation) && entry.Aic != null)
            .OrderBy(entry => entry.Sequence).Select(entry => new { entry.Aic, entry.Detail }))
        {
            if (LoggedRevision.Parse(entry.Detail) is { } revision && Guid.TryParse(entry.Aic, out var id))
                logged[id] = revision;
        }
        return logged;
    }

    private void RequireDatabase(Step step)
    {
        try
        {
            LogChain.Head(step.Db);
        }
        catch (DbException e) when (File.Exists(_depot.Folder.SqliteFile))
        {
            throw new IOException($"{_depot.Folder.SqliteFile} is damaged: {e.Message} Move it away, and run 'dias rebuild' again.", e);
        }
    }

    private RebuildReport Finish(Step step, Vault vault, RebuildReport report)
    {
        const int MostLogged = 20;
        var noted = report.Findings.OrderByDescending(finding => finding.Level).Take(MostLogged).Select(finding => finding.ToString());
        step.Log(Operation.Rebuild, string.Join('\n', [report.ToString(), .. noted]), Outcomes.Of(report.Findings));
        step.Commit();
        _depot.Loss.Clear();
        Tidy.Quietly(() => LogSeal.Seal(step, vault));
        return report;
    }
}
