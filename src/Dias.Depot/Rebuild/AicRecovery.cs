using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Restores one AIC: decides which revision is its newest, reads every copy, and commits its rows.</summary>
/// <param name="step">Holds the AIC's lock.</param>
/// <param name="listing">What storage holds of it.</param>
/// <param name="findings">Gets all that is amiss.</param>
internal sealed class AicRecovery(Step step, AicListing listing, FindingList findings)
{
    private Guid Id => listing.Id;

    /// <param name="logged">The last revision that the log vouches for.</param>
    /// <param name="acceptOlder">See <see cref="RebuildOptions.AcceptOlder"/>.</param>
    /// <returns>How many copies were whole, or null if the AIC was not restored.</returns>
    public int? Run(LoggedRevision? logged, string? acceptOlder)
    {
        // The AIC may have been revised since the log was read.
        var own = AicCatalogue.Find(step.Db, Id);
        if (own is { } known && known.Aic.Revision > (logged?.Number ?? 0))
            logged = new LoggedRevision(known.Aic.Revision, known.Sha256);
        var number = listing.CurrentKeys.Select(StorageKeys.RevisionOf).OfType<int>().Where(listing.HasChecksumFile).Append(logged?.Number ?? 0).Max();
        var isLogged = number == logged?.Number;
        var newest = number == 0 ? null : listing.Prove(number, isLogged ? logged!.Sha256 : null);
        if (newest is null && number > 0 && (newest = FallBack(number, acceptOlder, isKnown: own is not null)) is null)
            return null;
        if (newest?.Aic.Revision == number && !isLogged)
            Vouch(newest, "revision-not-in-log",
                "It is whole, but the sealed log does not name it. Its step was cut off at the very end, or the log's end is lost. It has been restored.");

        List<Wanted> objects = newest is null ? [] : Objects(newest);
        ReportRest(newest?.Aic, objects);
        if (newest is null)
            return null;
        var copies = Record(objects);
        var rows = AicCatalogue.Apply(step.Db, newest.Aic, newest.Fixity.Checksum, isNew: own is null);
        var keys = objects.Select(item => item.Key).ToList();
        var kept = newest.Aic.Packages.Where(package => package.State != PackageState.Deleted).Select(package => package.Id).ToList();
        step.CommitWithFiles(rows, Index(newest.Aic, rows, copies), () => Forget(keys, kept, [.. newest.Aic.Packages.Select(package => package.Id)]));
        return copies.Count(copy => copy.State == CopyState.Good);
    }

    /// <summary>An older revision may lack a restriction or a hold, so only a person may choose it.</summary>
    private ProvenRevision? FallBack(int lost, string? reason, bool isKnown)
    {
        var older = Enumerable.Range(1, lost - 1).Reverse().Select(revision => listing.Prove(revision, null)).FirstOrDefault(proven => proven is not null);
        if (older is not null && reason is not null)
        {
            Vouch(older, "revision-fallen-back", $"Revision {lost} is lost, and this one was restored in its place. Check its rights and description. Reason: {reason}");
            return older;
        }
        findings.Add(Finding.Error("revision-lost", StorageKeys.Revision(Id, lost), $"This is the AIC's newest revision, and no target within reach has a whole copy of it. " +
            $"The AIC is {(isKnown ? "kept as the catalogue has it" : "left out")}. Put a copy back and run the rebuild again" +
            (older is null ? "." : $", or restore revision {older.Aic.Revision} with --accept-older REASON.")));
        return null;
    }

    /// <summary>Logs a revision as the newest, so that the next rebuild finds it there.</summary>
    private void Vouch(ProvenRevision revision, string code, string message)
    {
        findings.Add(Finding.Warning(code, StorageKeys.Revision(Id, revision.Aic.Revision), message));
        step.Log(Operation.Rebuild, $"{new LoggedRevision(revision.Aic.Revision, revision.Fixity.Checksum)} {message}", Outcome.Warning);
    }

    /// <summary>Follows the chain of revisions down from the newest.</summary>
    private List<Wanted> Objects(ProvenRevision newest)
    {
        var (objects, introduced) = (new List<Wanted>(), new Dictionary<Guid, Aic>());
        Checksum? sha256 = newest.Fixity.Checksum;
        for (var number = newest.Aic.Revision; number > 0; number--)
        {
            var (key, proven) = (StorageKeys.Revision(Id, number), listing.Prove(number, sha256));
            if ((proven?.Fixity.Checksum ?? sha256) is { } checksum)
            {
                objects.Add(new Wanted(key,
                    proven?.Fixity ?? new Fixity(step.Db.StoredObjects.Find(key)?.Size ?? listing.Files[key].FirstOrDefault()?.Stored.Size ?? 0, checksum), number));
                objects.Add(new Wanted(StorageKeys.RevisionChecksum(Id, number), Fixity.Of(AicRevision.ChecksumFile(checksum, number)), number));
            }
            foreach (var package in proven?.Aic.Packages ?? [])
                introduced[package.Id] = proven!.Aic;
            sha256 = proven?.Aic.Previous;
        }
        foreach (var package in newest.Aic.Packages.Where(package => package.State != PackageState.Deleted))
        {
            var (first, info) = (introduced[package.Id], StorageKeys.Info(Id, package.Id));
            objects.Add(new Wanted(StorageKeys.Tar(Id, package.Id), package.Fixity, first.Revision));
            if ((listing.InfoFixity(package, first) ?? step.Db.StoredObjects.Find(info)?.Expected()) is { } fixity)
                objects.Add(new Wanted(info, fixity, first.Revision));
            else
                findings.Add(Finding.Warning("info-file-lost", info, "No target within reach has the info file of this package. The tar does not depend on it."));
        }
        return objects;
    }

    private List<CopyRow> Record(List<Wanted> objects)
    {
        var throttle = new Throttle(null, step.Cancellation);
        var found = objects.SelectMany(wanted => listing.Files[wanted.Key], (wanted, copy) => (Wanted: wanted, Copy: copy)).ToList();
        var isGood = new bool[found.Count];
        Cores.ForEach([.. found.Index()], item =>
        {
            var (wanted, copy) = item.Item;
            var reading = copy.Target.Check(wanted.Key, copy.Stored.Version, wanted.Fixity, throttle);
            isGood[item.Index] = (reading.State ?? throw new IOException(reading.Cause)) == CopyState.Good;
        });
        var readings = found.Index().ToLookup(item => item.Item.Wanted, item => (item.Item.Copy, isGood[item.Index]));
        // A revision is written after its packages, so a target that has one should have all that came with it.
        var holders = found.Where(item => StorageKeys.RevisionOf(item.Wanted.Key) is not null && item.Copy.Stored.IsCurrent)
            .ToLookup(item => item.Wanted.Revision, item => item.Copy.Target);
        return [.. objects.SelectMany(wanted =>
            FoundCopy.Record(step, StoredObjectRow.Of(wanted.Key, Id, wanted.Fixity), readings[wanted], listing.Targets, [.. holders[wanted.Revision]], findings))];
    }

    /// <summary>What the newest revision does not name. A deletion is finished later; a later revision makes way for the next; the rest stays.</summary>
    private void ReportRest(Aic? aic, List<Wanted> objects)
    {
        var deleted = aic?.Packages.Where(package => package.State == PackageState.Deleted)
            .SelectMany(package => new[] { StorageKeys.Tar(Id, package.Id), StorageKeys.Info(Id, package.Id) }).ToList() ?? [];
        foreach (var key in deleted.Where(key => listing.Files.Contains(key) && step.Db.LooseKeys.Find(key) is null))
            step.Db.Add(LooseKeys.Row(key, Id, listing.Files[key].Select(copy => copy.Target.Name).Distinct()));
        foreach (var key in listing.CurrentKeys.Except(deleted).Except(objects.Select(wanted => wanted.Key)))
        {
            var isInTheWay = StorageKeys.RevisionOf(key) > (aic?.Revision ?? 0);
            foreach (var target in listing.Files[key].Where(copy => copy.Stored.IsCurrent).Select(copy => copy.Target))
            {
                findings.Add(Finding.Warning("file-uncommitted", $"{target.Location}/{key}",
                    "No committed revision names this file, so it is most likely from a step that was cut off. " +
                    (isInTheWay ? $"It has been set aside as {target.Store.SetAside(key)}." : "It has been left as it is.")));
            }
        }
    }

    private List<FileIndex> Index(Aic aic, List<PackageRow> rows, List<CopyRow> copies)
    {
        var (indexes, vault) = (new List<FileIndex>(), new Vault(step));
        foreach (var package in aic.Packages.Where(package => package.State == PackageState.Active && rows.Single(row => row.Id == package.Id).Files is null))
        {
            var key = StorageKeys.Tar(Id, package.Id);
            var good = copies.FindAll(copy => copy.Key == key && copy.State == CopyState.Good);
            try
            {
                var tar = good.Select(copy => vault[copy.Target]).FirstOrDefault(target => target.Settings.Kind == TargetKind.Disk) is { } disk
                    ? TarFile.At(disk.Store.Locate(key))
                    : PackageFile.FromOpenFile(PackagePath.Parse($"{package.Id}.tar"), step.Own(vault.Extract(key, good, 0, package.Fixity)), package.Created);
                indexes.Add(PackageIndexer.Of(step, package, tar));
            }
            catch (BadPackageException e)
            {
                findings.Add(Finding.Warning("package-not-indexed", key, $"Its files could not be listed, so a search will not find them. {e.Finding.Message}"));
            }
        }
        return indexes;
    }

    /// <summary>Removes the rows that a catalogue from a backup, or a lost revision, has too many.</summary>
    private void Forget(List<string> keys, List<Guid> keptPackages, List<Guid> allPackages)
    {
        var (db, id) = (step.Db, Id);
        var surplus = db.StoredObjects.Where(row => row.Aic == id && !keys.Contains(row.Key));
        db.Copies.Where(copy => surplus.Any(row => row.Key == copy.Key)).ExecuteDelete();
        surplus.ExecuteDelete();
        db.LooseKeys.Where(row => keys.Contains(row.Key)).ExecuteDelete();
        var gone = db.Packages.Where(row => row.Aic == id && !keptPackages.Contains(row.Id));
        db.Files.Where(file => gone.Select(row => row.Number).Contains(file.Package)).ExecuteDelete();
        gone.ExecuteUpdate(set => set.SetProperty(row => row.Files, (int?)null));
        gone.Where(row => !allPackages.Contains(row.Id)).ExecuteDelete();
    }

    /// <summary>An object that the AIC should have in storage, and the revision that it came with.</summary>
    private sealed record Wanted(string Key, Fixity Fixity, int Revision);
}
