using System.Runtime.InteropServices;

namespace Dias.Packages;

public enum EntryType
{
    File,
    Folder,
    Link,

    /// <summary>A device, pipe or socket.</summary>
    Special,
}

/// <summary>What a folder on disk holds under one name. Links are never followed.</summary>
public readonly record struct DiskEntry(string Name, EntryType Type, long Size, DateTime Modified)
{
    private static bool Native => OperatingSystem.IsLinux() && Environment.Is64BitProcess;

    /// <summary>The entries of a folder, hidden ones too, in no order. Names need not be UTF-8.</summary>
    public static List<DiskEntry> List(string folder) => Native
        ? ListNatively(folder)
        : [.. new DirectoryInfo(folder).EnumerateFileSystemInfos("*", new EnumerationOptions { AttributesToSkip = 0, IgnoreInaccessible = false }).Select(From)];

    /// <summary>What lies at <paramref name="path"/>, or null.</summary>
    public static unsafe DiskEntry? At(string path, bool followLink = false)
    {
        if (Native)
        {
            fixed (byte* name = Libc.Name(path))
            {
                return Libc.statx(Libc.CurrentFolder, name, followLink ? 0 : Libc.NoFollow, Libc.BasicStats, out var status) == 0
                    ? From(Path.GetFileName(path), status)
                    : Marshal.GetLastPInvokeError() is 2 or 20 ? null : throw Libc.Failure(path);
            }
        }
        FileSystemInfo info = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
        var found = (followLink && info.Exists ? info.ResolveLinkTarget(returnFinalTarget: true) : null) ?? info;
        return found.Exists ? From(found) : null;
    }

    internal static EntryType TypeOfMode(int mode) => (mode & 0xF000) switch
    {
        0x8000 or 0 => EntryType.File,
        0x4000 => EntryType.Folder,
        0xA000 => EntryType.Link,
        _ => EntryType.Special,
    };

    /// <summary>Archives and disks hold times that <see cref="DateTime"/> cannot.</summary>
    internal static DateTime FromUnixSeconds(long seconds) => DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, -62_135_596_800, 253_402_300_798));

    private static unsafe List<DiskEntry> ListNatively(string folder)
    {
        var handle = Libc.opendir(Libc.Name(folder));
        if (handle == 0)
            throw Libc.Failure(folder);
        try
        {
            var entries = new List<DiskEntry>();
            for (byte* entry; (entry = Libc.readdir(handle)) is not null;)
            {
                var name = RawName.Decode(MemoryMarshal.CreateReadOnlySpanFromNullTerminated(entry + Libc.DirentName));
                if (name is "." or "..")
                    continue;
                if (Libc.statx(Libc.dirfd(handle), entry + Libc.DirentName, Libc.NoFollow, Libc.BasicStats, out var status) == 0)
                    entries.Add(From(name, status));
                else if (Marshal.GetLastPInvokeError() != 2) // An entry that vanished meanwhile is simply not there.
                    throw Libc.Failure(Path.Join(folder, name));
            }
            return Marshal.GetLastPInvokeError() == 0 ? entries : throw Libc.Failure(folder);
        }
        finally
        {
            _ = Libc.closedir(handle);
        }
    }

    private static DiskEntry From(string name, in Libc.Statx status) =>
        new(name, TypeOfMode(status.Mode), status.Size, FromUnixSeconds(status.ModifiedSeconds).AddTicks(status.ModifiedNanoseconds / 100));

    private static DiskEntry From(FileSystemInfo info) => new(
        info.Name,
        info.LinkTarget is not null ? EntryType.Link : info is DirectoryInfo ? EntryType.Folder : EntryType.File,
        (info as FileInfo)?.Length ?? 0,
        info.LastWriteTimeUtc);
}
