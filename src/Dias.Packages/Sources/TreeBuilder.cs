namespace Dias.Packages;

/// <summary>Gathers the entries of a folder or archive, and holds them all to the same rules and limits.</summary>
internal sealed class TreeBuilder(string archiveName, Limits limits, FindingList findings)
{
    private readonly List<PackageFile> _files = [];
    private readonly List<PackagePath> _folders = [];
    private long _entries;
    private long _bytes;

    /// <summary>The most bytes that the files may add up to.</summary>
    public long MostBytes { get; set; } = long.MaxValue;

    public string ArchiveName => archiveName;

    public FindingList Findings => findings;

    /// <exception cref="BadPackageException">A limit is passed, and reading should stop.</exception>
    public void Add(string name, EntryType type, long size, DateTime modified, IFileOrigin origin, long locator)
    {
        if (++_entries > limits.Entries)
            throw Stop("limit-entries", $"It has more than {limits.Entries} entries. Split it, or raise DIAS_MAX_ENTRIES.");
        if (name.Length > Limits.PathBytes / 3 && RawName.Encode(name).Length > Limits.PathBytes)
            findings.Add(Finding.Fatal("limit-path", name[..200], $"This path in {archiveName} is longer than {Limits.PathBytes} bytes. Shorten it."));
        else if (!PackagePath.TryParse(name, out var path) || (path.IsRoot && type != EntryType.Folder))
            findings.Add(Finding.Fatal("entry-outside-root", name,
                $"This entry would lie outside the root of {archiveName}. Ask the sender for a package with relative names only."));
        else if (type == EntryType.Link)
            findings.Add(Finding.Fatal("entry-link", name, $"This entry in {archiveName} is a link. Replace it with the file that it points to."));
        else if (type == EntryType.Special)
            findings.Add(Finding.Fatal("entry-special", name, $"This entry in {archiveName} is a device, pipe or socket, which has no content to keep. Remove it."));
        else if (type == EntryType.Folder)
            _folders.Add(path);
        else
            _files.Add(new PackageFile(path, size, modified, origin, locator));
        if (type != EntryType.File)
            return;
        if (size < 0 || size > MostBytes - _bytes)
            throw TooLarge();
        _bytes += size;
    }

    public BadPackageException TooLarge() => Stop(
        "limit-expansion", $"It expands to more than {MostBytes} bytes, over {limits.ExpansionRatio} times its own size. If that is genuine, raise DIAS_MAX_EXPANSION.");

    public BadPackageException Stop(string code, string message, Exception? cause = null) => new(Finding.Fatal(code, archiveName, message), cause);

    /// <param name="name">The name of the root.</param>
    /// <param name="madeOnWindows">Given the files, whether backslashes in their names may be separators.</param>
    public FileTree Build(string name, Func<List<PackageFile>, bool>? madeOnWindows = null)
    {
        if (!_files.Exists(file => file.Path.Span.Contains('/')) && _files.Exists(file => file.Path.Span.Contains('\\')) && madeOnWindows?.Invoke(_files) == true)
            UseBackslashesAsSeparators();
        var tree = new FileTree(name, _files, _folders);
        _files.Clear();
        _files.TrimExcess();
        var twice = tree.Files.Zip(tree.Files.Skip(1)).Where(pair => pair.First.Path == pair.Second.Path).Select(pair => pair.First.Path)
            .Concat(tree.Folders.Where(folder => tree.IndexOf(folder) >= 0)).Distinct();
        foreach (var path in twice)
            findings.Add(Finding.Fatal("entry-duplicate", path.Value,
                $"{archiveName} has two entries of this name, and one would hide the other. Ask the sender to pack it anew."));
        foreach (var path in tree.Folders.Concat(tree.Files.Select(file => file.Path)).Where(path => RawName.HasRawBytes(path.Span) && RawName.HasRawBytes(path.Name)))
            findings.Add(Finding.Warning("name-legacy-encoding", path.Value,
                "This name is in a legacy code page, not UTF-8. Its bytes are kept as they are; ask the sender which code page it was."));
        return tree;
    }

    private void UseBackslashesAsSeparators()
    {
        static PackagePath Converted(PackagePath path) => PackagePath.Parse(path.Value.Replace('\\', '/'));
        findings.Add(Finding.Warning("name-backslashes", archiveName, "The entries have backslashes between folder names. They are read as folders."));
        var folders = _folders.Concat(_files.Where(IsFolder).Select(file => file.Path)).Select(Converted).ToList();
        var files = _files.Where(file => !IsFolder(file)).Select(file => file.At(Converted(file.Path))).ToList();
        _folders.Clear();
        _folders.AddRange(folders);
        _files.Clear();
        _files.AddRange(files);

        static bool IsFolder(PackageFile file) => file.Size == 0 && file.Path.Span.EndsWith('\\');
    }
}
