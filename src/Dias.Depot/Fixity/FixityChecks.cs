using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>What to check. A budget ends the check between two files, and the next check begins with those that this one did not reach.</summary>
public sealed record FixityOptions
{
    /// <summary>A name, folder or URL. Null means every target, passing over volumes that are offline.</summary>
    public string? Target { get; init; }

    /// <summary>Only this AIC, or the one that holds this package.</summary>
    public Guid? Aic { get; init; }

    /// <summary>Only the copies that an earlier check found damaged.</summary>
    public bool DamagedOnly { get; init; }

    public bool Repair { get; init; }

    public TimeSpan? MostTime { get; init; }

    public long? MostBytes { get; init; }

    public long? BytesPerSecond { get; init; }

    public static FixityOptions Scheduled(TargetSettings target) => new()
    {
        Target = target.Name,
        Repair = target.Schedule.Repair,
        MostTime = target.Schedule.MostMinutes is { } minutes ? TimeSpan.FromMinutes(minutes) : null,
        MostBytes = target.Schedule.MostBytes,
        BytesPerSecond = target.Schedule.BytesPerSecond,
    };
}

/// <summary>What a fixity check found. The counts are of copies.</summary>
public sealed record FixityReport
{
    /// <summary>Tells the log entry that sums up a check from those about single copies.</summary>
    internal const string Summary = "bytes were checked:";

    public int Checked { get; init; }

    public long Bytes { get; init; }

    public int Corrupt { get; init; }

    public int Missing { get; init; }

    /// <summary>They could not be read now, which says nothing about them.</summary>
    public int Unreachable { get; init; }

    public int Repaired { get; init; }

    /// <summary>Files in storage that the catalogue does not know.</summary>
    public int Unknown { get; init; }

    /// <summary>False if a budget ended it.</summary>
    public bool IsComplete { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    /// <summary>No damage remains, and no target that should be there is out of reach.</summary>
    public bool IsSound => Findings.Verdict() != Verdict.Invalid;

    public override string ToString() =>
        $"{Plural.Copies(Checked)} with {Bytes} {Summary} {Corrupt} corrupt, {Missing} missing, {Repaired} repaired. " +
        $"Out of reach: {Unreachable}. Unknown files: {Unknown}.{(IsComplete ? "" : " The budget ran out, and the next check goes on from here.")}";
}

/// <summary>A copy that the last check of it found damaged.</summary>
/// <param name="Aic">Null for a segment of the log.</param>
/// <param name="Key">Its place in any target.</param>
/// <param name="Copy">Where it lies, and its state.</param>
/// <param name="GoodCopies">How many other copies were good when they were last read.</param>
public sealed record DamagedCopy(Guid? Aic, string Key, Copy Copy, int GoodCopies);

/// <summary>Reading copies back, and repairing them.</summary>
public sealed class FixityChecks
{
    private readonly DiasDepot _depot;

    internal FixityChecks(DiasDepot depot) => _depot = depot;

    /// <summary>Checks copies, the longest unchecked first. Damage is logged and raises an alert, whether or not it is repaired.</summary>
    public FixityReport Check(Caller caller, FixityOptions options) =>
        _depot.Run(caller, Operation.FixityCheck, options.Repair ? Roles.Administrator : Roles.Administrator | Roles.Archivist, step =>
            options.MostTime <= TimeSpan.Zero || options.MostBytes < 1 || options.BytesPerSecond < 1
                ? throw RefusedException.BadRequest("Budgets and rates are greater than zero.")
                : new FixityRun(step, options).Run());

    public Page<DamagedCopy> Damaged(Caller caller, int take = 100) => _depot.Read(caller, Roles.Overseers, step => Damaged(step, take));

    internal static Page<DamagedCopy> Damaged(Step step, int take)
    {
        var (db, vault) = (step.Db, new Vault(step));
        var damaged = db.Copies.AsNoTracking().Where(copy => copy.State != CopyState.Good);
        var shown = damaged.OrderBy(copy => copy.Key).ThenBy(copy => copy.Target).Take(take)
            .Select(copy => new { Copy = copy, Good = db.Copies.Count(other => other.Key == copy.Key && other.State == CopyState.Good) }).ToList();
        return new Page<DamagedCopy>(
            [.. shown.Select(item => new DamagedCopy(StorageKeys.AicOf(item.Copy.Key), item.Copy.Key, item.Copy.Describe(vault[item.Copy.Target]), item.Good))],
            damaged.Count());
    }
}
