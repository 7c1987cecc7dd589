using Dias.Packages;
using Dias.Storage;

namespace Dias.Depot;

/// <summary>The part of a fixity check that starts from the targets instead of the catalogue. It deletes nothing that it does not know.</summary>
internal static class Stocktaking
{
    private const int AtATime = 500;

    /// <summary>Finishes deletions, reports unknown files, and brings each target's copy of the settings and its inventory up to date.</summary>
    /// <returns>How many files are unknown.</returns>
    public static int Run(Step step, Vault vault, IReadOnlyList<Target> targets, FindingList findings)
    {
        foreach (var (key, cause) in LooseKeys.Sweep(step, vault, alsoDeferred: true))
            findings.Add(Finding.Info("deletion-pending", key, $"This is to be deleted, and a later check will try again. {cause}"));
        var unknown = 0;
        foreach (var target in targets)
        {
            try
            {
                foreach (var key in Unknown(step.Db, target).Where(key => !TakeOver(step, target, key)))
                {
                    unknown++;
                    findings.Add(Finding.Warning("file-unknown", $"{target.Location}/{key}", "The catalogue does not know this file. It has been left as it is."));
                }
                StorageFile.Publish(vault.Settings, target);
                if (target.Store is VolumeTarget volume)
                    Tidy.Quietly(() => volume.CompleteInventory(Inventory(step.Db, target.Name)));
            }
            catch (TargetUnreachableException e)
            {
                findings.Add(Finding.Error("target-unreachable", target.Name, e.Message));
            }
        }
        return unknown;
    }

    private static IEnumerable<string> Unknown(CatalogueContext db, Target target)
    {
        var listed = target.Store.List().Where(stored => stored.IsCurrent
            && stored.Key.Split('/')[0] is not (IStorageTarget.SetAsideFolder or StorageKeys.SettingsFolder));
        foreach (var chunk in listed.Select(stored => stored.Key).Chunk(AtATime))
        {
            // Loose keys are read first, so that one which is committed in between is seen as one or the other.
            var loose = db.LooseKeys.Select(row => row.Key).ToList();
            var keys = chunk.Select(SafeText.Line).ToList();
            var known = db.Copies.Where(copy => copy.Target == target.Name && keys.Contains(copy.Key)).Select(copy => copy.Key).ToList();
            foreach (var key in keys.Except(known).Where(key => !loose.Exists(begun => key.StartsWith(begun, StringComparison.Ordinal))))
                yield return key;
        }
    }

    /// <summary>A seal or a copy that was cut off may have left a whole copy that lacks only its row.</summary>
    private static bool TakeOver(Step step, Target target, string key)
    {
        if (key.StartsWith(StorageKeys.Segment(LogSeal.LastSealed(step.Db) + 1), StringComparison.Ordinal))
            return true;
        using var held = step.Hold(StoredGroup.LockName(StorageKeys.AicOf(key)), TimeSpan.MaxValue);
        step.Db.ChangeTracker.Clear();
        if (StoredObject.Load(step.Db, step.Db.StoredObjects.Where(row => row.Key == key)) is not [var stored] || target.Store.Find(key) is not { } found)
            return false;
        if (stored.On(target.Name) is not null)
            return true;
        if (target.Check(key, found.Version, stored.Row.Expected(), new Throttle(null, step.Cancellation)).State != CopyState.Good)
            return false;
        step.Db.Add(CopyRow.Written(key, target.Name, found.Version, step.Now));
        step.Aic = stored.Row.Aic;
        step.Log(Operation.Replicate, $"{target.Store.Locate(key)} was found unrecorded. It reads back whole, and now counts as a copy.");
        step.Commit();
        return true;
    }

    private static Dictionary<string, Checksum> Inventory(CatalogueContext db, string volume) => db.Copies.Where(copy => copy.Target == volume && copy.State == CopyState.Good)
        .Join(db.StoredObjects, copy => copy.Key, stored => stored.Key, (_, stored) => new { stored.Key, stored.Sha256 })
        .ToDictionary(stored => stored.Key, stored => Checksum.Parse(stored.Sha256));
}
