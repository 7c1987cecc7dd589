using System.Collections.Concurrent;
using Dias.Packages;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>One fixity check. It reads on all cores, takes no lock until it finds damage, and commits as it goes.</summary>
internal sealed class FixityRun(Step step, FixityOptions options)
{
    /// <summary>What is read between two commits, and so the most that a kill makes the next check read again.</summary>
    private const int MostCopies = 500;
    private const long MostBytes = 16L << 30;

    private readonly Vault _vault = new(step);
    private readonly Throttle _throttle = new(options.BytesPerSecond, step.Cancellation);
    private readonly FindingList _findings = new();
    private readonly Guid _run = Guid.NewGuid();
    private readonly DateTime _began = step.Now;
    private readonly long _started = step.Depot.Options.Clock.GetTimestamp();
    private readonly Guid? _aic = options.Aic is { } id ? step.GetAic(id).Id : null;
    private FixityReport _report = new() { IsComplete = true };
    private long _bytesBegun;

    private bool IsSpent => Interlocked.Read(ref _bytesBegun) >= options.MostBytes || step.Depot.Options.Clock.GetElapsedTime(_started) >= options.MostTime;

    public FixityReport Run()
    {
        LogSeal.RequireCurrentCatalogue(step, _vault);
        var targets = Reachable();
        while (_report.IsComplete && Due([.. targets.Select(target => target.Name)]) is [_, ..] due)
        {
            foreach (var (target, obstacle) in Check(due))
            {
                targets.Remove(target);
                NoteOutOfReach(target, obstacle);
            }
        }
        if (_aic is null && !options.DamagedOnly)
            _report = _report with { Unknown = Stocktaking.Run(step, _vault, targets, _findings) };
        if (!_findings.HasErrors && Copies([.. Chosen().Select(target => target.Name)]).Count(copy => copy.State != CopyState.Good) is > 0 and var earlier)
            _findings.Add(Finding.Error("damage-remains", "",
                $"Earlier checks found damage in {Plural.Copies(earlier)} that this one did not read. 'dias fixity status' lists them."));

        var report = _report with { Findings = [.. _findings] };
        step.Aic = _aic;
        step.Log(Operation.FixityCheck, $"{string.Join(", ", Chosen().Select(target => $"'{target.Name}'"))}: {report}", Outcomes.Of(report.Findings));
        step.Commit();
        if ((!report.IsSound || report.Repaired > 0) && Alerts.Raise(step, _vault.Settings.Alerts, report) is [_, ..] unsent)
            report = report with { Findings = [.. report.Findings, .. unsent] };
        if (report.Corrupt + report.Missing > 0)
            Tidy.Quietly(() => LogSeal.Seal(step, _vault));
        return report;
    }

    private List<Target> Chosen() => options.Target is { } name ? [_vault.Resolve(name)] : [.. _vault.InUse];

    private List<Target> Reachable()
    {
        var reachable = new List<Target>();
        foreach (var target in Chosen())
        {
            if (target.IsRetired)
                throw RefusedException.OutOfOrder($"The target '{target.Name}' is retired, and the depot counts no copies on it.");
            if (target.IsVolume && options.Target is not null)
                target.Await(step);
            if (target.Obstacle() is { } obstacle)
                NoteOutOfReach(target, obstacle);
            else
                reachable.Add(target);
        }
        return reachable;
    }

    private void NoteOutOfReach(Target target, IOException obstacle)
    {
        var run = _run;
        var copies = Copies([target.Name]).Count(copy => copy.LastRun != run);
        _report = _report with { Unreachable = _report.Unreachable + copies };
        var message = $"{Plural.Of(copies, "copy was", "copies were")} not checked. {obstacle.Message}";
        _findings.Add(obstacle is VolumeOfflineException
            ? Finding.NotChecked("volume-offline", target.Name, message)
            : Finding.Error("target-unreachable", target.Name, message));
    }

    private IQueryable<CopyRow> Copies(List<string> targets)
    {
        var copies = step.Db.Copies.Where(copy => targets.Contains(copy.Target));
        if (_aic is { } aic)
            copies = copies.Where(copy => step.Db.StoredObjects.Any(stored => stored.Key == copy.Key && stored.Aic == aic));
        return options.DamagedOnly ? copies.Where(copy => copy.State != CopyState.Good) : copies;
    }

    private List<Item> Due(List<string> targets)
    {
        var (run, began, bytes) = (_run, _began, 0L);
        // Times are to the second. Among equals, those that no check has read go first.
        return [.. Copies(targets).AsNoTracking().Where(copy => copy.LastRun != run && (copy.Checked <= began || copy.Checked > step.Now))
            .Join(step.Db.StoredObjects, copy => copy.Key, stored => stored.Key, (copy, stored) => new { copy, stored })
            .OrderBy(item => item.copy.Checked).ThenBy(item => item.copy.LastRun != Guid.Empty).Take(MostCopies).ToList()
            .TakeWhile(item => (bytes += item.stored.Size) - item.stored.Size < MostBytes).Select(item => new Item(item.copy, item.stored))];
    }

    /// <returns>The targets that went out of reach meanwhile. They are not tried for each further copy.</returns>
    private ConcurrentDictionary<Target, IOException> Check(List<Item> due)
    {
        var (lost, isSpent) = (new ConcurrentDictionary<Target, IOException>(), false);
        step.Report($"Checked {Plural.Copies(_report.Checked)} with {_report.Bytes} bytes");
        try
        {
            Cores.ForEach(due, item =>
            {
                var target = _vault[item.Copy.Target];
                if (IsSpent)
                    isSpent = true;
                else if (!lost.ContainsKey(target))
                    Read(item, target, lost);
            });
        }
        finally
        {
            // Also when it is stopped, so that what was read is not read again.
            foreach (var good in due.Where(item => item.Reading?.State == CopyState.Good).GroupBy(item => item.Copy.Target, item => item.Copy.Key))
                NoteGood(good.Key, [.. good]);
        }
        var read = due.FindAll(item => item.Reading is not null);
        _report = _report with
        {
            Checked = _report.Checked + read.Count,
            Bytes = _report.Bytes + read.Sum(item => item.Reading!.Value.Found?.Size ?? 0),
            IsComplete = !isSpent
        };
        foreach (var item in read.Where(item => item.Reading!.Value.State != CopyState.Good).DistinctBy(item => item.Copy.Key))
            Examine(item.Stored);
        return lost;
    }

    private void Read(Item item, Target target, ConcurrentDictionary<Target, IOException> lost)
    {
        Interlocked.Add(ref _bytesBegun, item.Stored.Size);
        var reading = target.Check(item.Copy.Key, item.Copy.Version, item.Stored.Expected(), _throttle);
        if (reading.State is null && target.Obstacle() is { } obstacle)
            lost[target] = obstacle;
        else
            item.Reading = reading;
    }

    /// <summary>In one statement, which passes over a copy that was deleted meanwhile.</summary>
    private void NoteGood(string target, List<string> keys)
    {
        var (run, now) = (_run, step.Now);
        step.Db.Copies.Where(copy => copy.Target == target && keys.Contains(copy.Key)).ExecuteUpdate(set => set
            .SetProperty(copy => copy.State, CopyState.Good).SetProperty(copy => copy.Checked, now).SetProperty(copy => copy.Verified, now)
            .SetProperty(copy => copy.LastRun, run));
    }

    /// <summary>Looks again under the lock: the object may have been deleted, migrated or repaired since.</summary>
    private void Examine(StoredObjectRow row)
    {
        using var held = step.Hold(StoredGroup.LockName(row.Aic), TimeSpan.MaxValue);
        step.Aic = row.Aic;
        foreach (var stored in StoredObject.Load(step.Db, step.Db.StoredObjects.Where(other => other.Key == row.Key)))
        {
            stored.Copies.ForEach(copy => copy.LastRun = _run);
            var found = new Examination(step, _vault, stored, _throttle).Run(options.Repair);
            _findings.AddRange(found.Findings);
            _report = _report with
            {
                Corrupt = _report.Corrupt + found.Corrupt,
                Missing = _report.Missing + found.Missing,
                Repaired = _report.Repaired + found.Repaired,
                Unreachable = _report.Unreachable + found.Unreachable,
            };
        }
        step.Db.ChangeTracker.Clear();
    }

    private sealed record Item(CopyRow Copy, StoredObjectRow Stored)
    {
        /// <summary>Null until it has been read.</summary>
        public Reading? Reading { get; set; }
    }
}
