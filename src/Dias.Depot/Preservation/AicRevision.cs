using System.Collections.Concurrent;
using System.Text;
using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Makes the next revision of an AIC: its new packages are stored first, then the revision, then the catalogue follows.</summary>
internal sealed class AicRevision
{
    private readonly Step _step;
    private readonly StorageBatch _batch;
    private readonly List<FileIndex> _indexes = [];
    private readonly ConcurrentQueue<(PackageIdentity Identity, FirstCopy Tar)> _begun = new();
    private readonly Checksum? _previous;

    /// <summary>Commits the step.</summary>
    /// <param name="step">Takes the AIC's lock, if it has not.</param>
    /// <param name="aic">The newest revision, with any changes to its description and rights. Revision 0 if it is new.</param>
    /// <param name="newPackages">The ids of the packages that will be added.</param>
    public AicRevision(Step step, Aic aic, params IEnumerable<Guid> newPackages)
    {
        step.Lock(aic.Id);
        (_step, Aic) = (step, aic with { Depot = step.Depot.Settings.Name });
        _previous = aic.Revision == 0 ? null : AicCatalogue.Find(step.Db, aic.Id)!.Value.Sha256;
        string[] own = [StorageKeys.Revision(aic.Id, aic.Revision + 1), StorageKeys.RevisionChecksum(aic.Id, aic.Revision + 1)];
        _batch = new StorageBatch(step, aic, newPackages.SelectMany(id => new[] { StorageKeys.Tar(aic.Id, id), StorageKeys.Info(aic.Id, id) }).Concat(own));
    }

    /// <summary>The revision as it stands so far.</summary>
    public Aic Aic { get; set; }

    public int Copies => _batch.Copies;

    /// <summary>The header for a package that is to be added after those added so far, and <paramref name="ahead"/> more of its type.</summary>
    public PackageIdentity HeaderFor(Guid id, PackageType type, int ahead = 0) =>
        new(id, type, _step.Now, Aic.Description, Aic.Depot) { Aic = Aic.Id, Generation = Aic.NextGeneration(type) + ahead };

    /// <summary>Begins to store a tar from the controlled area. It may run beside <see cref="Write"/>.</summary>
    public AicPackage Adopt(PackageIdentity identity, string tar, Fixity fixity) => Begun(identity, _batch.Adopt(StorageKeys.Tar(Aic.Id, identity.Id), tar, fixity));

    /// <summary>As <see cref="Adopt"/>, for a tar that stays in someone else's hands, and so must share nothing with the stored one.</summary>
    public AicPackage Copy(PackageIdentity identity, string tar, Fixity fixity)
    {
        using var source = File.OpenRead(tar);
        var copy = _batch.Write(StorageKeys.Tar(Aic.Id, identity.Id), stream => source.CopyTo(stream, 1 << 20));
        return copy.Expected == fixity ? Begun(identity, copy) : throw new IOException($"{tar} changed before it could be stored.");
    }

    /// <summary>Packs straight into the first target.</summary>
    /// <param name="package">What to pack.</param>
    /// <param name="formats">Of its content's files, in their order.</param>
    public (AicPackage Package, FileIndex Files) Write(DiasPackage package, IReadOnlyList<Identification>? formats)
    {
        WrittenPackage written = null!;
        var writer = new DiasPackageWriter(_step.Depot.Options.Schemas, _step.Depot.Folder.Scratch);
        var tar = _batch.Write(StorageKeys.Tar(Aic.Id, package.Identity.Id), stream => written = writer.Write(package, stream, _step.Cancellation));
        var rows = package.Content.Files.Select((file, i) => FileIndex.Row(DiasLayout.Content / file.Path, file, written.ContentOffsets[i], isContent: true, formats?[i]))
            .Concat(written.Metadata.OrderBy(entry => entry.File.Path).Select(entry => FileIndex.Row(entry.File.Path, entry.File, entry.Offset, isContent: false)));
        return (Begun(package.Identity, tar), new FileIndex(package.Identity.Id, written.ContentOffsets.Length + written.Metadata.Count, rows));
    }

    /// <summary>Finishes storing the packages that are begun, and makes one of them part of the AIC, with its events and log entries.</summary>
    public void Add(AicPackage package, Operation made, string detail, FileIndex? files)
    {
        FinishStoring();
        _step.Aic = Aic.Id;
        Aic = Aic.With(package)
            .With(PremisEventType.Creation, package.Created, _step.Caller.Name, $"{package.Label}: {detail}", package.Id)
            .With(PremisEventType.Ingestion, _step.Now, _step.Caller.Name, $"{package.Label} was written to storage, read back and verified. Copies: {Copies}.", package.Id);
        if (files is not null)
            _indexes.Add(files);
        _step.Log(made, $"{package.Label} {package.Id}: {detail}");
        _step.Log(Operation.VerifyPacking, $"{package.Label} reads back as {package.Fixity.Size} bytes with SHA-256 {package.Fixity.Checksum}. Copies: {Copies}.");
    }

    /// <summary>Stores the revision, and commits the step.</summary>
    /// <param name="made">What the making of the revision is logged as.</param>
    /// <param name="stored">What its storing is logged as.</param>
    /// <param name="alsoInTransaction">As for <see cref="Step.Commit"/>.</param>
    public Holding Commit(Operation made, Operation stored, Action? alsoInTransaction = null)
    {
        var aic = Aic with { Revision = Aic.Revision + 1, Previous = _previous, Modified = _step.Now };
        var sha256 = _batch.Put(StorageKeys.Revision(aic.Id, aic.Revision), AicDocument.Write(aic)).Checksum;
        _batch.Put(StorageKeys.RevisionChecksum(aic.Id, aic.Revision), ChecksumFile(sha256, aic.Revision));
        _batch.Record();
        _step.Aic = aic.Id;
        _step.Log(made, new LoggedRevision(aic.Revision, sha256).ToString());
        _step.Log(stored, $"Revision {aic.Revision} and its new packages are in storage. Copies: {Copies}.");
        _step.CommitWithFiles(AicCatalogue.Apply(_step.Db, aic, sha256, isNew: aic.Revision == 1), _indexes, alsoInTransaction);
        return Holdings.Of(_step, aic, sha256);
    }

    /// <summary>As <c>sha256sum</c> writes and reads it.</summary>
    public static byte[] ChecksumFile(Checksum sha256, int revision) => Encoding.ASCII.GetBytes($"{sha256}  {AicDocument.FileName(revision)}\n");

    private AicPackage Begun(PackageIdentity identity, FirstCopy tar)
    {
        _begun.Enqueue((identity, tar));
        return new AicPackage(identity.Id, identity.Type, identity.Generation!.Value, identity.Created, tar.Expected);
    }

    /// <summary>Reading a tar back keeps one core busy, so it is done for all of them at once.</summary>
    private void FinishStoring()
    {
        Cores.ForEach([.. _begun], begun => _batch.Put(StorageKeys.Info(Aic.Id, begun.Identity.Id), InfoFile.Write(begun.Identity, _batch.Spread(begun.Tar))));
        _begun.Clear();
    }
}
