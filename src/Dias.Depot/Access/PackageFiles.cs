using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>A file in a stored package.</summary>
/// <param name="Number">Its place in the package's list, from 0. The content comes first.</param>
/// <param name="Path">From the package's root.</param>
/// <param name="Fixity">Its size and checksum.</param>
/// <param name="Modified">In UTC.</param>
/// <param name="IsContent">False for metadata.</param>
/// <param name="Puids">Its formats. Empty if it is unknown or was not identified.</param>
public sealed record StoredFile(int Number, PackagePath Path, Fixity Fixity, DateTime Modified, bool IsContent, IReadOnlyList<string> Puids);

/// <summary>Looking inside stored packages, without unpacking them.</summary>
public sealed class PackageFiles
{
    private readonly DiasDepot _depot;

    internal PackageFiles(DiasDepot depot) => _depot = depot;

    /// <param name="caller">An archivist, administrator or auditor.</param>
    /// <param name="id">A package, or an AIC for its active AIP. A superseded delivery is read from storage the first time.</param>
    /// <param name="name">Part of a file's name.</param>
    /// <param name="skip">How many to pass over.</param>
    /// <param name="take">How many to give.</param>
    public Page<StoredFile> List(Caller caller, Guid id, string? name = null, int skip = 0, int take = 100) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var package = Indexed(step, id);
        var files = step.Db.Files.AsNoTracking().Where(file => file.Package == package.Number);
        if (SearchKey.Of(name) is not { Length: > 0 } key)
            return new Page<StoredFile>([.. files.Where(file => file.Ordinal >= skip).OrderBy(file => file.Ordinal).Take(take).AsEnumerable().Select(Describe)],
                package.Files!.Value);
        var matches = files.Where(file => file.NameKey.Contains(key)).OrderBy(file => file.Ordinal).Select(file => file.Ordinal).ToList();
        var shown = matches.Skip(skip).Take(take).ToList();
        return new Page<StoredFile>([.. files.Where(file => shown.Contains(file.Ordinal)).OrderBy(file => file.Ordinal).AsEnumerable().Select(Describe)], matches.Count);
    }, id);

    /// <summary>False if <see cref="List"/> would have to read the whole package from storage first.</summary>
    public bool IsListed(Caller caller, Guid package) => _depot.Read(caller, Roles.Overseers, step => step.Db.Packages.Any(row => row.Id == package && row.Files != null), package);

    /// <summary>One file, read from its place in the tar and verified. The stream can seek. The retrieval is logged with its purpose.</summary>
    /// <param name="caller">An archivist. An auditor may read the depot's metadata, but no content.</param>
    /// <param name="id">As for <see cref="List"/>.</param>
    /// <param name="number">The file's <see cref="StoredFile.Number"/>.</param>
    /// <param name="purpose">Why it is taken out.</param>
    public (StoredFile File, Stream Content) Open(Caller caller, Guid id, int number, Purpose purpose) =>
        _depot.Run(caller, Operation.Download, Roles.Archivist | Roles.Auditor, step =>
    {
        var package = Indexed(step, id);
        var row = step.Db.Files.AsNoTracking().FirstOrDefault(file => file.Package == package.Number && file.Ordinal == number)
            ?? throw RefusedException.NotFound($"The package {package.Id} has no file number {number}.");
        if (row.IsContent)
            step.Require(Roles.Archivist);
        if (!step.GetAic(package.Aic).Rights.Allows(purpose))
            throw RefusedException.OutOfOrder("The material is a deposit. It may be maintained, but not handed out.");
        var file = Describe(row);
        var offset = row.Offset ?? throw RefusedException.BadRequest($"{file.Path} lies in an archive inside the tar. Order a DIP with it instead.");
        var content = new Vault(step).Extract(StorageKeys.Tar(package.Aic, package.Id), offset, file.Fixity);
        step.Log(Operation.Download, $"{file.Path} in the package {package.Id}. Purpose: {purpose.ToString().ToLowerInvariant()}.");
        step.Commit();
        return (file, (Stream)content);
    }, id);

    /// <summary>The content or the metadata of a package. Each file is fetched and verified when it is read, and the rest stays in storage.</summary>
    internal static List<PackageFile> FilesOf(Step step, Aic aic, AicPackage package, bool content)
    {
        var (number, vault) = (Indexed(step, package.Id).Number, new Vault(step));
        return [.. step.Db.Files.AsNoTracking().Where(file => file.Package == number && file.IsContent == content && file.Offset != null).AsEnumerable().ToList().Select(row =>
        {
            var file = Describe(row);
            var lazy = PackageFile.FromStream(file.Path, row.Size, file.Modified, () => vault.Extract(StorageKeys.Tar(aic.Id, package.Id), row.Offset!.Value, file.Fixity));
            lazy.Assume(new FileDigest(file.Fixity.Checksum, 0));
            return lazy;
        })];
    }

    private static StoredFile Describe(FileRow row) => new(
        row.Ordinal,
        PackagePath.FromHref(row.Path),
        new Fixity(row.Size, Checksum.FromDigest(row.Sha256)),
        DateTime.UnixEpoch.AddSeconds(row.Modified),
        row.IsContent,
        row.Puids?.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? []);

    private static PackageRow Indexed(Step step, Guid id)
    {
        if (step.Db.Packages.AsNoTracking().FirstOrDefault(row => row.Id == id) is { Files: not null } known)
        {
            step.Aic = known.Aic;
            return known;
        }
        var aic = step.GetAic(id);
        var package = (aic.Id == id ? aic.ActiveAip : aic.Packages.Single(package => package.Id == id)) is { State: not PackageState.Deleted } present
            ? present
            : throw RefusedException.NotFound($"The package of {id} has been deleted.");
        step.Lock($"index-{package.Id}", TimeSpan.MaxValue);
        var row = step.Db.Packages.Single(row => row.Id == package.Id);
        if (row.Files is null)
        {
            var (subject, (_, folder)) = (step.Subject, step.BeginCase());
            step.Subject = subject;
            new Vault(step).Fetch(StorageKeys.Tar(aic.Id, package.Id), folder.Aip);
            step.CommitWithFiles([row], [PackageIndexer.Of(step, package, TarFile.At(folder.Aip))]);
        }
        return row;
    }
}
