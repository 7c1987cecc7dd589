namespace Dias.Packages;

/// <summary>
/// The files and folders of a package, or of a part of one, wherever their bytes lie. It is immutable, sorted by path,
/// and safe to share between threads.
/// </summary>
public sealed class FileTree
{
    private readonly PackageFile[] _files;
    private readonly PackagePath[] _folders;

    /// <summary>Each format and content type asks for the same subtree in turn. It is kept only until memory is needed.</summary>
    private Tuple<PackagePath, WeakReference<FileTree>>? _lastSubtree;

    /// <param name="name">The name of the root.</param>
    /// <param name="files">Each path once.</param>
    /// <param name="folders">Needed for empty folders only; the others follow from the files.</param>
    public FileTree(string name, IEnumerable<PackageFile> files, IEnumerable<PackagePath>? folders = null)
    {
        Name = name;
        _files = [.. files];
        if (_files.Zip(_files.Skip(1)).Any(pair => pair.First.Path > pair.Second.Path))
            Array.Sort(_files, (a, b) => a.Path.CompareTo(b.Path));
        _folders = AllFolders(_files, folders ?? []);
    }

    private FileTree(string name, PackageFile[] files, PackagePath[] folders) => (Name, _files, _folders) = (name, files, folders);

    /// <summary>The name of the folder that is the root, or of the archive without its ending.</summary>
    public string Name { get; }

    public IReadOnlyList<PackageFile> Files => _files;

    /// <summary>Every folder but the root, empty ones too.</summary>
    public IReadOnlyList<PackagePath> Folders => _folders;

    public long Size => _files.Sum(file => file.Size);

    /// <summary>The file's place in <see cref="Files"/>, or a negative number.</summary>
    public int IndexOf(PackagePath path) => _files.AsSpan().BinarySearch(new ByPath(path));

    public PackageFile? Find(PackagePath path) => IndexOf(path) is >= 0 and var index ? _files[index] : null;

    /// <summary>Null also when the text would lead out of the package.</summary>
    public PackageFile? Find(string path) => PackagePath.TryParse(path, out var parsed) ? Find(parsed) : null;

    public bool HasFolder(PackagePath path) => path.IsRoot || Array.BinarySearch(_folders, path) >= 0;

    public bool HasFolder(string path) => PackagePath.TryParse(path, out var parsed) && HasFolder(parsed);

    /// <summary>The files at any depth below a folder, under their full paths.</summary>
    public IReadOnlyList<PackageFile> Below(PackagePath folder)
    {
        if (folder.IsRoot)
            return _files;
        var start = StartOf(folder.Span);
        return new ArraySegment<PackageFile>(_files, start, EndOf(folder.Span) - start);
    }

    /// <summary>The files directly in a folder.</summary>
    public IEnumerable<PackageFile> FilesIn(PackagePath folder)
    {
        var (next, end, prefix) = folder.IsRoot ? (0, _files.Length, 0) : (StartOf(folder.Span), EndOf(folder.Span), folder.Span.Length + 1);
        while (next < end)
        {
            var slash = _files[next].Path.Span[prefix..].IndexOf('/');
            if (slash < 0)
                yield return _files[next++];
            else
                next = EndOf(_files[next].Path.Span[..(prefix + slash)]);
        }
    }

    /// <summary>The folders directly in a folder.</summary>
    public IEnumerable<PackagePath> FoldersIn(PackagePath folder) =>
        _folders.Where(path => path.IsBelow(folder) && !path.RelativeTo(folder).Span.Contains('/'));

    /// <summary>A folder as a tree of its own; empty if there is no such folder. Its files share their digests with these.</summary>
    public FileTree Subtree(PackagePath folder)
    {
        if (folder.IsRoot)
            return this;
        if (_lastSubtree is (var last, var kept) && last == folder && kept.TryGetTarget(out var subtree))
            return subtree;
        subtree = new FileTree(
            folder.Name,
            Below(folder).Select(file => file.At(file.Path.RelativeTo(folder))).ToArray(),
            _folders.Where(path => path.IsBelow(folder)).Select(path => path.RelativeTo(folder)).ToArray());
        _lastSubtree = Tuple.Create(folder, new WeakReference<FileTree>(subtree));
        return subtree;
    }

    /// <summary>The folder that holds all else, as archives usually have; otherwise the root.</summary>
    public PackagePath Wrapper =>
        FoldersIn(PackagePath.Root).Take(2).ToList() is [var only] && Below(only).Count == _files.Length ? only : PackagePath.Root;

    /// <summary>Hashes, on all cores, the files not yet hashed. A file that cannot be read becomes a finding.</summary>
    public void HashAll(FindingList findings, CancellationToken cancellation = default) => Cores.ForEach(_files, file =>
    {
        try
        {
            file.Hash(cancellation);
        }
        catch (BadPackageException e)
        {
            findings.Add(e.Finding);
        }
    }, cancellation);

    /// <summary>Writes the tree into a folder, and overwrites nothing. Files are checked as in <see cref="PackageFile.CopyTo"/>.</summary>
    public void Unpack(string folder, CancellationToken cancellation = default)
    {
        try
        {
            Disk.CreateFolder(folder);
            foreach (var path in _folders)
                Disk.CreateFolder(path.In(folder));
            Cores.ForEach(_files, file =>
            {
                using var target = Disk.CreateNew(file.Path.In(folder));
                file.CopyTo(target, cancellation);
                if (file.Modified.Year >= 1970)
                    File.SetLastWriteTimeUtc(target.SafeFileHandle, file.Modified);
            }, cancellation);
        }
        catch (IOException e) when (DiskFullException.IsCause(e))
        {
            throw new DiskFullException(folder, e);
        }
    }

    private static PackagePath[] AllFolders(PackageFile[] files, IEnumerable<PackagePath> stated)
    {
        var folders = new HashSet<PackagePath>();
        void AddWithParents(PackagePath folder)
        {
            while (!folder.IsRoot && folders.Add(folder))
                folder = folder.Parent;
        }
        foreach (var folder in stated)
            AddWithParents(folder);
        var parent = PackagePath.Root;
        foreach (var file in files)
        {
            // Neighbours mostly share their folder, and then nothing need be allocated.
            if (!file.Path.Span[..Math.Max(file.Path.Span.LastIndexOf('/'), 0)].SequenceEqual(parent.Span))
                AddWithParents(parent = file.Path.Parent);
        }
        return [.. folders.Order()];
    }

    private int StartOf(ReadOnlySpan<char> folder) => ~_files.AsSpan().BinarySearch(new ByPrefix($"{folder}/"));

    private int EndOf(ReadOnlySpan<char> folder) => ~_files.AsSpan().BinarySearch(new ByPrefix($"{folder}{(char)('/' + 1)}"));

    private readonly struct ByPath(PackagePath path) : IComparable<PackageFile>
    {
        public int CompareTo(PackageFile? other) => path.CompareTo(other!.Path);
    }

    /// <summary>Never equal, so that a search gives the place of the first path that is not less than the prefix.</summary>
    private readonly struct ByPrefix(string prefix) : IComparable<PackageFile>
    {
        public int CompareTo(PackageFile? other) => prefix.AsSpan().SequenceCompareTo(other!.Path.Span) > 0 ? 1 : -1;
    }
}
