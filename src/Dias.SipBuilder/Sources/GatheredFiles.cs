using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>The files that some items stand for now, and what is wrong with them.</summary>
public sealed class GatheredFiles
{
    private readonly SortedDictionary<PackagePath, SourceEntry> _files = [];
    private readonly List<PackagePath> _folders = [];
    private readonly List<Finding> _problems = [];
    private readonly IgnoreRules _rules;

    /// <summary>Lists the folders, and reads no file.</summary>
    public GatheredFiles(IEnumerable<ContentItem> items, IgnoreRules rules)
    {
        _rules = rules;
        foreach (var item in items)
            Add(SourceEntry.At(item.Source), item.Target, [.. item.Except]);
        foreach (var folder in _folders.Where(_files.ContainsKey))
            _problems.Add(Clash(_files[folder], folder));
    }

    /// <summary>By their paths in the representation.</summary>
    public IReadOnlyDictionary<PackagePath, SourceEntry> Files => _files;

    public IReadOnlyList<PackagePath> Folders => _folders;

    public IReadOnlyList<Finding> Problems => _problems;

    /// <exception cref="BadPackageException">A file has gone.</exception>
    internal FileTree ToTree(string name) => new(name, _files.Select(file => Open(file.Key, file.Value.Path)), _folders);

    /// <summary>The files whose size or time is no longer what was listed.</summary>
    internal IEnumerable<Finding> Changes() => _files.Values.Where(file => SourceEntry.At(file.Path) != file)
        .Select(file => Finding.Error("file-unstable", file.Path, "The file changed during the export. Wait until nothing writes to it, and export again."));

    internal static PackageFile Open(PackagePath path, string diskPath)
    {
        try
        {
            return PackageFile.FromDisk(path, diskPath);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadPackageException(SourceEntry.Unreadable(diskPath, e), e);
        }
    }

    private static Finding Clash(SourceEntry entry, PackagePath path) =>
        Finding.Error("entry-duplicate", entry.Path, $"Something else would also be '{path}' in the package. Move one of them to another folder.");

    private void Add(SourceEntry entry, string target, HashSet<string> except)
    {
        if (entry.Problem is { } problem)
            _problems.Add(problem);
        else if (!PackagePath.TryParse(target, out var path) || (path.IsRoot && !entry.IsFolder))
            _problems.Add(Finding.Error("entry-outside-root", entry.Path, $"On some systems '{target}' would lead out of the package. Rename it."));
        else if (entry.IsFolder)
            AddFolder(entry, path, except);
        else if (!_files.TryAdd(path, entry))
            _problems.Add(Clash(entry, path));
    }

    private void AddFolder(SourceEntry folder, PackagePath path, HashSet<string> except)
    {
        _folders.Add(path);
        try
        {
            foreach (var child in SourceEntry.In(folder.Path).Where(child => !except.Contains(child.Path) && !_rules.Ignores(child.Name)))
                Add(child, SourcePath.Target(path.Value, child.Name), except);
        }
        catch (BadPackageException e)
        {
            _problems.Add(e.Finding);
        }
    }
}
