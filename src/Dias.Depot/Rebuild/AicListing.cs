using Dias.Packages;

namespace Dias.Depot;

/// <summary>A revision of an AIC that has been read from storage and proved whole.</summary>
internal sealed record ProvenRevision(Aic Aic, Fixity Fixity);

/// <summary>What the targets hold in one AIC's folder.</summary>
internal sealed class AicListing(Guid id, IReadOnlyList<Target> targets)
{
    public Guid Id => id;

    public IReadOnlyList<Target> Targets => targets;

    /// <summary>By key, with the versions that are hidden.</summary>
    public ILookup<string, FoundCopy> Files { get; } =
        targets.SelectMany(target => target.Store.List(StorageKeys.Folder(id)), (target, stored) => new FoundCopy(target, stored)).ToLookup(found => found.Stored.Key);

    public IEnumerable<string> CurrentKeys => Files.Where(copies => copies.Any(copy => copy.Stored.IsCurrent)).Select(copies => copies.Key);

    /// <summary>A checksum file is the last thing written before a commit, so a revision without one was never committed.</summary>
    public bool HasChecksumFile(int revision) => Files[StorageKeys.RevisionChecksum(id, revision)].Any(copy => copy.Stored.IsCurrent);

    /// <param name="revision">Its number.</param>
    /// <param name="sha256">What the log or the next revision says. Null leaves it to the checksum file.</param>
    /// <returns>Null if no copy of it is whole.</returns>
    public ProvenRevision? Prove(int revision, Checksum? sha256)
    {
        var key = StorageKeys.Revision(id, revision);
        var stated = sha256 is null ? Files[StorageKeys.RevisionChecksum(id, revision)].Where(copy => copy.Stored.IsCurrent).Select(copy => copy.Read()).ToList() : [];
        foreach (var bytes in Files[key].Select(copy => copy.Read()).OfType<byte[]>())
        {
            var fixity = Fixity.Of(bytes);
            if ((fixity.Checksum == sha256 || stated.Exists(file => AicRevision.ChecksumFile(fixity.Checksum, revision).AsSpan().SequenceEqual(file)))
                && Read(bytes, key) is { } aic
                && (aic.Id, aic.Revision) == (id, revision))
            {
                return new ProvenRevision(aic, fixity);
            }
        }
        return null;
    }

    /// <summary>No document records an info file's checksum. It is what Dias would write for the package, or else what most copies say.</summary>
    /// <param name="package">Its record.</param>
    /// <param name="first">The earliest readable revision that has it.</param>
    public Fixity? InfoFixity(AicPackage package, Aic first)
    {
        var identity = new PackageIdentity(package.Id, package.Type, package.Created, first.Description, first.Depot) { Aic = id, Generation = package.Generation };
        var written = Fixity.Of(InfoFile.Write(identity, package.Fixity));
        return Files[StorageKeys.Info(id, package.Id)].Select(copy => copy.Read()).OfType<byte[]>().CountBy(bytes => Fixity.Of(bytes))
            .OrderByDescending(votes => (votes.Key == written, votes.Value)).Select(votes => (Fixity?)votes.Key).FirstOrDefault();
    }

    private static Aic? Read(byte[] document, string key)
    {
        try
        {
            return AicDocument.Read(document, key);
        }
        catch (BadPackageException)
        {
            return null;
        }
    }
}
