using Dias.Files;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Where one listed file goes: a path of its own, or for a table a folder of its own.</summary>
internal sealed class ContentPlace(DatasetFile file, PackagePath path, ContentPlaces places)
{
    public DatasetFile File => file;

    public PackagePath Claim(string memberName) => file.IsTabular ? places.Claim(path, memberName) : path;
}

/// <summary>Turns labels into paths that stay in the content folder, and gives no path twice.</summary>
internal sealed class ContentPlaces
{
    // Leaves room for the suffix that a name has while it is written.
    private const int LongestName = 210;
    private const int MostLevels = 32;

    private static readonly TargetSystem ThisSystem =
        OperatingSystem.IsWindows() ? TargetSystem.Windows : OperatingSystem.IsLinux() ? TargetSystem.Linux : TargetSystem.MacOS;

    private readonly HashSet<string> _taken = new(ThisSystem == TargetSystem.Linux ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<(PackagePath, string), PackagePath> _folders = [];

    /// <summary>In the order of the files. Folders choose first, then deposited files, so it is a bundle that gives way.</summary>
    public static ContentPlace[] For(IReadOnlyList<DatasetFile> files)
    {
        var places = new ContentPlaces();
        var folders = files.Select(file => places.FolderOf(file)).ToList();
        var result = new ContentPlace[files.Count];
        foreach (var (i, file) in files.Index().OrderBy(pair => pair.Item.IsTabular))
            result[i] = new ContentPlace(file, places.Claim(folders[i], file.IsTabular ? file.Stem : file.Label), places);
        return result;
    }

    public PackagePath Claim(PackagePath folder, string label)
    {
        var name = label is "" or "." or ".." ? "_" : label.Replace('/', '_').Replace('\\', '_');
        return NameCleaner.Variants(name, ThisSystem, LongestName).Select(variant => folder / variant)
            .First(path => _taken.Add(ThisSystem == TargetSystem.Linux ? path.Value : path.Value.Normalize()));
    }

    private PackagePath FolderOf(DatasetFile file)
    {
        var folder = Delivery.Content;
        foreach (var name in file.Folder.Split(['/', '\\'], MostLevels, StringSplitOptions.RemoveEmptyEntries).Where(name => name != "."))
        {
            if (!_folders.ContainsKey((folder, name)))
                _folders[(folder, name)] = Claim(folder, name);
            folder = _folders[(folder, name)];
        }
        return folder;
    }
}
