using Dias.Packages;

namespace Dias.Depot;

/// <summary>Where things lie in storage. All of an AIC shares a folder, so that its METS can name its tars as plain files.</summary>
internal static class StorageKeys
{
    public const string AicFolder = "aics", LogFolder = "log", SettingsFolder = "settings";

    /// <summary>The first two digits of the id spread a hundred thousand AICs over 256 folders.</summary>
    public static string Folder(Guid aic) => $"{AicFolder}/{aic.ToString()[..2]}/{aic}";

    public static string Tar(Guid aic, Guid package) => $"{Folder(aic)}/{package}.tar";

    public static string Info(Guid aic, Guid package) => $"{Folder(aic)}/{package}.xml";

    public static string Revision(Guid aic, int revision) => $"{Folder(aic)}/{AicDocument.FileName(revision)}";

    public static string RevisionChecksum(Guid aic, int revision) => $"{Revision(aic, revision)}.sha256";

    /// <summary>A segment is named for its first entry, so the key of the next one is known before its end is.</summary>
    public static string Segment(long firstEntry) => $"{LogFolder}/{firstEntry / 10_000:D6}/{firstEntry:D12}.xml";

    public static string Settings(int revision) => $"{SettingsFolder}/storage-{revision:D6}.json";

    /// <summary>The AIC in whose folder a key lies.</summary>
    public static Guid? AicOf(string key) => key.Split('/') is [AicFolder, _, var name, _] && Guid.TryParse(name, out var id)
        && key.StartsWith(Folder(id), StringComparison.Ordinal) ? id : null;

    /// <summary>The package, if the key is a tar.</summary>
    public static Guid? PackageOf(string key) => key.EndsWith(".tar", StringComparison.Ordinal) && Guid.TryParse(Path.GetFileNameWithoutExtension(key), out var id)
        ? id
        : null;

    /// <summary>The revision, if the key is one or is its checksum file.</summary>
    public static int? RevisionOf(string key) =>
        Path.GetFileName(key).Split('-', '.') is ["aic", var digits, "xml", .. ([] or ["sha256"])] && int.TryParse(digits, out var revision) && revision > 0
            ? revision
            : null;

    /// <summary>The first entry, if the key is a segment of the log.</summary>
    public static long? FirstEntryOf(string key) => long.TryParse(Path.GetFileNameWithoutExtension(key), out var first) && key == Segment(first) ? first : null;

    /// <summary>Content is written before what points to it, and removed after it: tars, info files, and each revision followed by its checksum.</summary>
    public static int WritingOrder(string key) =>
        RevisionOf(key) is { } revision ? 2 * revision + (key.EndsWith(".sha256", StringComparison.Ordinal) ? 1 : 0) : PackageOf(key) is null ? 1 : 0;
}
