using Dias.Packages;

namespace Dias.Depot;

/// <summary>A file that the depot has handed out.</summary>
public sealed record Exported(string Path, Fixity Fixity);

/// <summary>
/// An AIC with all its revisions and packages as one tar, for another depot. The tar holds the AIC's folder just as it
/// lies in storage, and the importing depot stores the same bytes.
/// </summary>
public sealed class AicTransfer
{
    private readonly DiasDepot _depot;

    internal AicTransfer(DiasDepot depot) => _depot = depot;

    public static string FileName(Guid aic) => $"{aic}.aic.tar";

    /// <summary>Writes <c>ID.aic.tar</c> and its checksum file into a folder, by default the exchange folder.</summary>
    public Exported Export(Caller caller, Guid id, string? folder = null, Purpose purpose = Purpose.Relocation) => _depot.Run(caller, Operation.ExportAic, Roles.Archivist, step =>
    {
        var aic = step.GetLockedAic(id);
        if (!aic.Rights.Allows(purpose))
            throw RefusedException.OutOfOrder("The material is a deposit. It may be moved to another depot, but not handed out.");
        var (vault, root) = (new Vault(step), PackagePath.Parse(aic.Id.ToString()));
        var keys = step.Db.StoredObjects.Where(stored => stored.Aic == aic.Id).Select(stored => stored.Key).AsEnumerable().Order(StringComparer.Ordinal).ToList();
        var exported = Outbox.Write(step, folder, FileName(aic.Id), stream =>
        {
            var tar = new TarBuilder(stream);
            tar.AddFolder(root, aic.Modified);
            foreach (var key in keys)
            {
                step.Report($"Copying {key}");
                var (path, expected) = (root / Path.GetFileName(key), vault.Expected(key));
                tar.AddFile(path, PackageFile.FromStream(path, expected.Size, aic.Modified, () => vault.Extract(key, 0, expected)), step.Cancellation);
            }
            tar.Finish();
        });
        step.Log(Operation.ExportAic,
            $"Revision {aic.Revision} with all packages to {exported.Path}, SHA-256 {exported.Fixity.Checksum}. Purpose: {purpose.ToString().ToLowerInvariant()}.");
        step.Commit();
        return exported;
    }, id);

    /// <summary>Verifies an exported AIC, as a tar or unpacked, and stores it under its own id.</summary>
    public Holding Import(Caller caller, string path) => _depot.Run(caller, Operation.ImportAic, Roles.Archivist, step =>
    {
        var (files, source, check) = (DeliveryFiles.Locate(path), step.Own(PackageSource.Open(path, step.SourceOptions)), step.NewCheck());
        check.Findings.AddRange(source.Findings);
        source.Tree.HashAll(check.Findings, step.Cancellation);
        new SenderCheck(source, check).Run(files.Companions.Where(file => file.Path.Extension == "sha256").ToList(), null, isDias: false);
        var tree = source.Tree.Subtree(source.Tree.Wrapper);
        var aic = (check.Findings.HasErrors ? null : AicFolderCheck.Run(tree, check.Findings)) ?? throw RefusedException.Errors(source.Name, [.. check.Findings], "");
        step.Subject = aic.Id;
        step.Lock(aic.Id);
        if (AicCatalogue.Find(step.Db, aic.Id) is { } held)
            throw RefusedException.OutOfOrder($"The depot holds the AIC {aic.Id} already, at revision {held.Aic.Revision}.");

        string KeyOf(PackageFile file) => $"{StorageKeys.Folder(aic.Id)}/{file.Path.Value}";
        var batch = new StorageBatch(step, aic, tree.Files.Select(KeyOf));
        // Content before what points to it: the tars, then their info files, then the revisions from the first.
        foreach (var file in tree.Files.OrderBy(file => StorageKeys.WritingOrder(KeyOf(file))))
            batch.Put(KeyOf(file), stream => file.CopyTo(stream, step.Cancellation));
        var indexes = aic.Packages.Where(package => package.State == PackageState.Active)
            .Select(package => PackageIndexer.Of(step, package, tree.Find($"{package.Id}.tar")!)).ToList();
        step.Aic = aic.Id;
        batch.Record();
        var newest = new LoggedRevision(aic.Revision, tree.Find(AicDocument.FileName(aic.Revision))!.Sha256);
        step.Log(Operation.ImportAic,
            $"{newest} It has {aic.Packages.Count} packages, came from {Path.GetFullPath(path)}, and was last kept by {aic.Depot ?? "a depot without a name"}.");
        step.Log(Operation.Store, $"All of it is in storage, read back and verified. Copies: {batch.Copies}.");
        step.CommitWithFiles(AicCatalogue.Apply(step.Db, aic, newest.Sha256, isNew: true), indexes);
        return Holdings.Of(step, aic.Id);
    });
}
