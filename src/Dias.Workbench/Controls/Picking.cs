namespace Dias.Workbench.Controls;

public enum PathKind
{
    File,
    Folder,
    FileOrFolder,

    /// <summary>A file to save. It is replaced only if the user says so.</summary>
    NewFile,

    /// <summary>A folder to write into, which need not exist yet.</summary>
    NewFolder,
}

internal static class Picking
{
    /// <summary>A typed or pasted path, made absolute. File managers put quotes round what they copy.</summary>
    public static string Resolve(string typed, string folder)
    {
        typed = typed.Replace("\0", "", StringComparison.Ordinal);
        var bare = typed.Trim().Trim('"');
        var path = Path.Exists(Path.Combine(folder, typed)) ? typed
            : bare is "~" or ['~', '/' or '\\', ..] ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + bare[1..]
            : bare;
        return Path.TrimEndingDirectorySeparator(Path.GetFullPath(Path.Combine(folder, path)));
    }

    /// <summary>Why a path is not of a kind, or null.</summary>
    public static string? Objection(string path, PathKind kind) => (kind, DiskEntry.At(path, followLink: true)?.Type) switch
    {
        (PathKind.NewFile, null) when !Directory.Exists(Path.GetDirectoryName(path)) => T["There is nothing at {0}.", Path.GetDirectoryName(path)],
        (PathKind.File or PathKind.Folder or PathKind.FileOrFolder, null) => T["There is nothing at {0}.", path],
        (PathKind.File or PathKind.NewFile, EntryType.Folder or EntryType.Special) => T["{0} is not a file.", path],
        (PathKind.Folder or PathKind.NewFolder, EntryType.File or EntryType.Special) => T["{0} is not a folder.", path],
        _ => null,
    };

    /// <summary>The path, if it is of that kind. Otherwise the user is told which field to mend.</summary>
    public static string Required(string path, PathKind kind, string field) =>
        path.Length == 0 ? throw Plainly.Refusal(T["Fill in the field “{0}”.", field])
        : Objection(path, kind) is { } objection ? throw Plainly.Refusal(objection)
        : path;

    /// <summary>The user's own folders and, on Windows, the drives.</summary>
    public static IEnumerable<(string Name, string Path)> Places(string start)
    {
        (string Name, string Path)[] own =
        [
            (T["Starting folder"], start),
            (T["Home folder"], Environment.GetFolderPath(Environment.SpecialFolder.UserProfile)),
            (T["Desktop"], Environment.GetFolderPath(Environment.SpecialFolder.DesktopDirectory)),
            (T["Documents"], Environment.GetFolderPath(Environment.SpecialFolder.MyDocuments)),
        ];
        var drives = OperatingSystem.IsWindows() ? Environment.GetLogicalDrives() : [];
        return own.Where(place => Directory.Exists(place.Path)).Concat(drives.Select(drive => (Name: drive, Path: drive))).DistinctBy(place => place.Path);
    }
}
