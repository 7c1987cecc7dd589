using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>A file or folder on disk. A link stands for what it points to.</summary>
/// <param name="Path">Absolute.</param>
/// <param name="IsFolder">False also for what has a <see cref="Problem"/>.</param>
/// <param name="Size">Of a file.</param>
/// <param name="Modified">In UTC.</param>
public sealed record SourceEntry(string Path, bool IsFolder, long Size, DateTime Modified)
{
    public string Name => SourcePath.Name(Path);

    /// <summary>Why it cannot go into a package: a link that loops or leads nowhere, or a device.</summary>
    public Finding? Problem { get; init; }

    /// <summary>What lies at an absolute path. If nothing does, that is its <see cref="Problem"/>.</summary>
    public static SourceEntry At(string path) => Guarded(path, () => DiskEntry.At(path) is { } entry
        ? Of(path, entry)
        : Faulty(path, "file-missing", "This is no longer there. Put it back, or remove it from the project."));

    /// <summary>Folders first, and then by name.</summary>
    /// <exception cref="BadPackageException">The folder cannot be read.</exception>
    internal static List<SourceEntry> In(string folder)
    {
        try
        {
            var entries = DiskEntry.List(folder);
            entries.Sort((a, b) =>
                string.Compare(a.Name, b.Name, StringComparison.OrdinalIgnoreCase) is not 0 and var order ? order : string.CompareOrdinal(a.Name, b.Name));
            var found = entries.ConvertAll(entry => Of(System.IO.Path.Join(folder, entry.Name), entry));
            return [.. found.Where(entry => entry.IsFolder), .. found.Where(entry => !entry.IsFolder)];
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw new BadPackageException(Unreadable(folder, e), e);
        }
    }

    internal static Finding Unreadable(string path, Exception cause) =>
        Finding.Error("file-unreadable", path, $"This cannot be read ({cause.Message}). Check that it is still there, and its permissions.");

    private static SourceEntry Of(string path, DiskEntry entry) => entry.Type switch
    {
        EntryType.Link => Guarded(path, () => Followed(path)),
        EntryType.Special => Faulty(path, "entry-special", "This is a device, pipe or socket, which has no content to keep. Ignore it."),
        _ => new SourceEntry(path, entry.Type == EntryType.Folder, entry.Size, entry.Modified),
    };

    private static SourceEntry Followed(string link)
    {
        var real = SourcePath.Real(link);
        if (new FileInfo(real).LinkTarget is not null || SourcePath.Ancestors(link).Any(above => SourcePath.IsAtOrBelow(SourcePath.Real(above), real)))
            return Faulty(link, "link-loop", "This link leads back to itself, or to a folder that holds it, so it has no end. Remove or ignore it.");
        return DiskEntry.At(link, followLink: true) is { } target
            ? Of(link, target)
            : Faulty(link, "link-broken", $"This link points to '{real}', which is not there. Remove or ignore it.");
    }

    private static SourceEntry Guarded(string path, Func<SourceEntry> read)
    {
        try
        {
            return read();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return new SourceEntry(path, false, 0, default) { Problem = Unreadable(path, e) };
        }
    }

    private static SourceEntry Faulty(string path, string code, string message) => new(path, false, 0, default) { Problem = Finding.Error(code, path, message) };
}
