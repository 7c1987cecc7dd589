using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Keeps track of what storage should not hold, until it is gone.</summary>
internal static class LooseKeys
{
    /// <summary>
    /// Marks keys for deletion in the step's next commit. Disks and buckets are swept also without a recorded copy,
    /// since a killed migration may have left one there.
    /// </summary>
    public static void Add(Step step, Vault vault, Guid aic, IReadOnlyList<string> keys)
    {
        var holders = step.Db.Copies.Where(copy => keys.Contains(copy.Key)).Select(copy => copy.Target).ToList();
        var targets = vault.InUse.Where(target => !target.IsVolume || holders.Contains(target.Name) || target.Obstacle() is null).Select(target => target.Name);
        step.Db.LooseKeys.AddRange(keys.Select(key => Row(key, aic, targets)));
    }

    public static LooseKeyRow Row(string key, Guid aic, IEnumerable<string> targets) => new() { Key = key, Owner = aic.ToString(), Targets = string.Join('/', targets) };

    /// <summary>Removes from storage the loose keys of steps that have ended, and those of this one.</summary>
    /// <param name="step">Its own keys go, whether deferred or not.</param>
    /// <param name="vault">The targets.</param>
    /// <param name="alsoDeferred">Try again those that a lock or an offline volume kept.</param>
    /// <returns>Those that could not be removed, and why.</returns>
    public static List<(string Key, string Cause)> Sweep(Step step, Vault vault, bool alsoDeferred = false)
    {
        var left = new List<(string, string)>();
        using var db = step.Depot.Catalogue.Connect();
        var owners = db.LooseKeys.AsNoTracking().AsEnumerable().Where(row => alsoDeferred || !row.IsDeferred || step.Holds(row.Owner))
            .Select(row => row.Owner).Distinct();
        foreach (var owner in owners.ToList())
        {
            using var held = step.Holds(owner) ? null : ObjectLock.TryTake(step.Depot.Folder, owner);
            if (held is null && !step.Holds(owner))
                continue;
            // Read anew under the lock: the owner may have committed meanwhile. What points to others goes first.
            var failed = new Dictionary<string, Exception>();
            foreach (var row in db.LooseKeys.Where(row => row.Owner == owner).AsEnumerable().OrderByDescending(row => StorageKeys.WritingOrder(row.Key)).ToList())
            {
                var faults = vault.InUse.IntersectBy(row.Targets.Split('/'), target => target.Name)
                    .Select(target => (target.Name, Fault: Delete(target, row.Key, failed))).Where(result => result.Fault is not null).ToList();
                row.Targets = string.Join('/', faults.Select(result => result.Name));
                row.IsDeferred = faults.TrueForAll(result => result.Fault is ObjectLockedException or VolumeOfflineException);
                left.AddRange(faults.Select(result => (row.Key, result.Fault!.Message)));
                if (faults.Count == 0)
                    db.Remove(row);
            }
            db.SaveChanges();
        }
        return left;
    }

    /// <summary>After a failure the target is left alone, so that no content goes from under something that still points to it.</summary>
    private static Exception? Delete(Target target, string key, Dictionary<string, Exception> failed)
    {
        try
        {
            if (!failed.ContainsKey(target.Name))
                target.Store.Delete(key);
            return failed.GetValueOrDefault(target.Name);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return e is ObjectLockedException ? e : failed[target.Name] = e;
        }
    }
}
