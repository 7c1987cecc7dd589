namespace Dias.Packages.Exchange;

/// <summary>
/// A package that is ready to be unpacked, or packed with <see cref="TarBuilder"/> or <see cref="ZipWriter"/>. Its content
/// is still read from where it lay, and is held to the checksums that the package lists.
/// </summary>
public sealed class ExchangePackage : IDisposable
{
    private const int MostEntriesInMemory = 2000;
    private const long MostBytesOnOneCore = 1 << 20;

    private readonly PackageDraft _draft;
    private readonly List<PackageFile> _files = [];
    private readonly List<PackagePath> _folders = [];
    private readonly List<FileStream> _spools = [];

    private ExchangePackage(PackageDraft draft) => _draft = draft;

    /// <summary>Named as the root folder should be. It can be read until this is disposed of.</summary>
    public FileTree Tree => field ??= new FileTree(PortableName.ForId(_draft.Id), _files, _folders);

    internal IReadOnlyList<PackageFile> Files => _files;

    public void Dispose() => _spools.ForEach(spool => spool.Dispose());

    internal static ExchangePackage Make(PackageDraft draft, Action<ExchangePackage> fill)
    {
        var package = new ExchangePackage(draft);
        try
        {
            fill(package);
            return package.Tree.Files.Zip(package.Tree.Files.Skip(1)).FirstOrDefault(pair => pair.First.Path == pair.Second.Path).First is { } twice
                ? throw new BadPackageException(Finding.Error("entry-duplicate", twice.Path.Value, "Two files would get this path in the package. Rename one of them."))
                : package;
        }
        catch
        {
            package.Dispose();
            throw;
        }
    }

    internal void AddFolder(PackagePath folder) => _folders.Add(folder);

    internal IReadOnlyList<PackageFile> Add(PackagePath folder, FileTree tree, CancellationToken cancellation)
    {
        _folders.AddRange(tree.Folders.Select(below => folder / below).Append(folder));
        return Add(folder, tree.Files, cancellation);
    }

    /// <summary>Hashes the files, and gives them under their paths in the package.</summary>
    internal IReadOnlyList<PackageFile> Add(PackagePath folder, IReadOnlyList<PackageFile> files, CancellationToken cancellation)
    {
        // Starting threads costs more than hashing a few small files.
        if (files.Count > 32 || files.Sum(file => file.Size) > MostBytesOnOneCore)
            Cores.ForEach(files, file => file.Hash(cancellation), cancellation);
        var placed = new PackageFile[files.Count];
        for (var i = 0; i < placed.Length; i++)
        {
            files[i].Hash(cancellation);
            placed[i] = files[i].At(folder / files[i].Path);
        }
        _files.AddRange(placed);
        return placed;
    }

    /// <summary>Adds a document that lists about as many files as <paramref name="entries"/> says. A long one is kept on disk.</summary>
    internal PackageFile Generate(PackagePath path, int entries, Action<Stream> write)
    {
        PackageFile file;
        if (entries <= MostEntriesInMemory)
        {
            using var memory = new MemoryStream();
            write(memory);
            file = PackageFile.FromBytes(path, memory.ToArray(), _draft.Created);
        }
        else
        {
            _spools.Add(Disk.CreateTemporary(_draft.ScratchFolder));
            write(_spools[^1]);
            file = PackageFile.FromOpenFile(path, _spools[^1], _draft.Created);
        }
        _files.Add(file);
        return file;
    }
}
