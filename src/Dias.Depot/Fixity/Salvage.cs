using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Finds out which files in a tar are still intact, in any of its damaged copies.</summary>
internal sealed class Salvage(Step step, Vault vault, StoredObjectRow tar)
{
    private readonly FindingList _findings = new();
    private int _intact, _files;

    /// <returns>A sentence, and a finding for each file. Both are empty for an object that is no tar.</returns>
    public (string Summary, IEnumerable<Finding> Files) Run(List<CopyRow> copies)
    {
        if (copies.Count == 0 || StorageKeys.PackageOf(tar.Key) is not { } id || step.Db.Packages.AsNoTracking().FirstOrDefault(row => row.Id == id) is not { } package)
            return ("", []);
        var files = step.Db.Files.AsNoTracking().Where(file => file.Package == package.Number);
        try
        {
            if (package.Files is not null && !files.Any(file => file.Offset == null))
                ByOffsets(files, copies);
            else
                ByListing(package.Aic, copies[0]);
            return ($"{_intact} of {_files} files in it are intact.", _findings);
        }
        catch (IOException e)
        {
            return ($"Its files could not be looked at: {e.Message}", []);
        }
    }

    private static bool Holds(Stream copy, FileRow file)
    {
        try
        {
            copy.Position = file.Offset!.Value;
            using var hashing = new HashingStream(Stream.Null);
            var buffer = new byte[Math.Min(file.Size, 1 << 16)];
            for (var left = file.Size; left > 0; left -= buffer.Length)
            {
                var piece = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
                copy.ReadExactly(piece);
                hashing.Write(piece);
            }
            return hashing.Finish().Checksum == Checksum.FromDigest(file.Sha256);
        }
        catch (IOException e) when (e is not Storage.TargetUnreachableException)
        {
            return false;
        }
    }

    /// <summary>The catalogue knows where each file lies, so a damaged header hides nothing.</summary>
    private void ByOffsets(IQueryable<FileRow> files, List<CopyRow> copies)
    {
        var streams = new List<Stream>();
        try
        {
            copies.ForEach(copy => streams.Add(vault[copy.Target].Store.OpenRead(tar.Key, copy.Version)));
            foreach (var file in files.OrderBy(file => file.Offset))
            {
                step.Cancellation.ThrowIfCancellationRequested();
                var holder = streams.FindIndex(stream => Holds(stream, file));
                Note(PackagePath.FromHref(file.Path), holder < 0 ? null : $"It is intact on '{copies[holder].Target}': {file.Size} bytes from offset {file.Offset}.",
                    "It is damaged in every copy.");
            }
        }
        finally
        {
            streams.ForEach(stream => stream.Dispose());
        }
    }

    /// <summary>A delivery that was superseded at once has no rows, but its files are known from the AIC's other packages.</summary>
    private void ByListing(Guid aic, CopyRow copy)
    {
        var known = step.Db.Packages.Where(row => row.Aic == aic).Join(step.Db.Files, row => row.Number, file => file.Package, (_, file) => file.Sha256)
            .AsEnumerable().Select(digest => Checksum.FromDigest(digest)).ToHashSet();
        var store = vault[copy.Target].Store;
        var (name, size) = (PackagePath.Parse(Path.GetFileName(tar.Key)), store.Find(tar.Key)?.Size ?? 0);
        using var source = PackageSource.Open(PackageFile.FromStream(name, size, step.Now, () => store.OpenRead(tar.Key, copy.Version)), step.SourceOptions);
        foreach (var file in source.Tree.Files)
            Note(file.Path, IsKnown(file, known) ? $"It is intact on '{copy.Target}'." : null,
                "It matches no file that the catalogue knows in this AIC, so it may be damaged.");
        if (source.IsIncomplete)
            _findings.Add(Finding.Warning("salvage-incomplete", tar.Key, "The tar cannot be listed to its end, so the files after the damage are not counted."));
    }

    private bool IsKnown(PackageFile file, HashSet<Checksum> known)
    {
        try
        {
            file.Hash(step.Cancellation);
            return known.Contains(file.Sha256);
        }
        catch (BadPackageException)
        {
            return false;
        }
    }

    private void Note(PackagePath path, string? intact, string otherwise)
    {
        (_files, _intact) = (_files + 1, _intact + (intact is null ? 0 : 1));
        var place = $"{Path.GetFileName(tar.Key)}/{path}";
        _findings.Add(intact is null ? Finding.Error("file-damaged", place, otherwise) : Finding.Info("file-intact", place, intact));
    }
}
