using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>Something that a rebuild found on a target.</summary>
internal sealed record FoundCopy(Target Target, StoredKey Stored)
{
    public byte[]? Read() => Target.TryRead(Stored.Key, Stored.Version);

    /// <summary>Changes the tracked rows of an object to say what was found. Those for targets that are out of reach stay as they are.</summary>
    /// <param name="step">Not committed here.</param>
    /// <param name="row">What the object should be.</param>
    /// <param name="found">Each version on each target, and whether it is that.</param>
    /// <param name="read">The targets that were looked at.</param>
    /// <param name="expected">Those that should have it, whatever the catalogue says.</param>
    /// <param name="findings">Gets the damage.</param>
    /// <returns>The rows for the targets that were looked at.</returns>
    public static List<CopyRow> Record(Step step, StoredObjectRow row, IEnumerable<(FoundCopy Copy, bool IsGood)> found,
        IReadOnlyList<Target> read, List<Target> expected, FindingList findings)
    {
        var known = step.Db.Copies.Where(copy => copy.Key == row.Key).ToList();
        if (step.Db.StoredObjects.Find(row.Key) is { } existing)
            step.Db.Entry(existing).CurrentValues.SetValues(row);
        else
            step.Db.Add(row);
        var inUse = StorageFile.Load(step.Depot.Folder).Targets.Where(target => target.State != TargetState.Retired).Select(target => target.Name);
        step.Db.RemoveRange(known.ExceptBy(inUse, copy => copy.Target));
        var (versions, copies) = (found.ToLookup(item => item.Copy.Target), new List<CopyRow>());
        foreach (var target in read.Where(target => versions.Contains(target) || expected.Contains(target) || known.Exists(copy => copy.Target == target.Name)))
        {
            var (best, isGood) = versions[target].OrderByDescending(item => (item.IsGood, item.Copy.Stored.IsCurrent)).FirstOrDefault();
            var copy = known.Find(copy => copy.Target == target.Name) ?? step.Db.Add(CopyRow.Written(row.Key, target.Name, null, DateTime.UnixEpoch)).Entity;
            copy.Version = best?.Stored.Version;
            copy.Found(isGood ? CopyState.Good : best is null ? CopyState.Missing : CopyState.Corrupt, step.Now);
            copies.Add(copy);
        }
        var isSaved = copies.Exists(copy => copy.State == CopyState.Good);
        findings.AddRange(read.Join(copies.Where(copy => copy.State != CopyState.Good), target => target.Name, copy => copy.Target, (target, copy) => Finding.Warning(
            $"copy-{copy.State.ToString().ToLowerInvariant()}", target.Store.Locate(row.Key), isSaved
                ? "Another copy is whole. 'dias fixity check --repair' restores this one."
                : "No other copy is whole.")));
        if (!isSaved && known.TrueForAll(copy => copies.Contains(copy) || copy.State != CopyState.Good))
            findings.Add(Finding.Error("no-good-copy", row.Key, "No target within reach has a whole copy of this."));
        return copies;
    }
}
