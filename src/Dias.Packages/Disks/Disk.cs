using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Dias.Packages;

/// <summary>File operations that also work on names that are not UTF-8 (see <see cref="RawName"/>).</summary>
public static class Disk
{
    /// <summary>On Linux this refuses a link, and does not wait for the writer of a pipe.</summary>
    public static SafeFileHandle OpenRead(string path) => OperatingSystem.IsLinux()
        ? Libc.Open(path, Libc.OpenNoFollow | Libc.NonBlocking | Libc.CloseOnExec)
        : File.OpenHandle(path, share: FileShare.ReadWrite | FileShare.Delete);

    /// <summary>Makes a file, without a buffer. Fails if the name is taken.</summary>
    public static FileStream CreateNew(string path) => IsRaw(path)
        ? new FileStream(Libc.Open(path, Libc.WriteOnly | Libc.Create | Libc.Exclusive | Libc.CloseOnExec), FileAccess.Write, bufferSize: 0)
        : new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);

    public static void CreateFolder(string path)
    {
        if (!IsRaw(path))
        {
            Directory.CreateDirectory(path);
            return;
        }
        CreateFolder(Path.GetDirectoryName(path)!);
        if (Libc.mkdir(Libc.Name(path), 0b111_111_111) != 0 && Marshal.GetLastPInvokeError() != 17)
            throw Libc.Failure(path);
    }

    /// <summary>Moves a file or folder within one volume. Fails if the new name is taken.</summary>
    public static void Move(string from, string to)
    {
        if (!IsRaw(from) && !IsRaw(to))
            Directory.Move(from, to);
        else if (DiskEntry.At(to) is not null)
            throw new IOException($"'{SafeText.Line(to)}' exists already.");
        else if (Libc.rename(Libc.Name(from), Libc.Name(to)) != 0)
            throw Libc.Failure(from);
    }

    /// <summary>Whether the account may move a file or folder into another folder. Only Linux is asked; elsewhere the move itself must tell.</summary>
    public static bool MayMove(string path)
    {
        if (!OperatingSystem.IsLinux())
            return true;
        static bool MayWrite(string folder) => Libc.access(Libc.Name(folder), Libc.MayWrite) == 0;
        var parent = Path.GetDirectoryName(path)!;
        var isGuarded = File.GetUnixFileMode(parent).HasFlag(UnixFileMode.StickyBit) && Account.Current != 0 && !Account.Owns(parent) && !Account.Owns(path);
        // A folder that is moved gets a new "..", which takes the right to write to it.
        return !isGuarded && MayWrite(parent) && (DiskEntry.At(path)?.Type != EntryType.Folder || MayWrite(path));
    }

    /// <summary>The room left on a folder's volume. Null for a Windows share without a drive letter, which <see cref="DriveInfo"/> refuses.</summary>
    public static long? FreeBytes(string folder) =>
        OperatingSystem.IsWindows() && Path.GetFullPath(folder).StartsWith(@"\\", StringComparison.Ordinal) ? null : new DriveInfo(folder).AvailableFreeSpace;

    /// <summary>Removes a file, a link, or a folder with all in it. A missing one is no error.</summary>
    public static void Delete(string path)
    {
        if (DiskEntry.At(path) is { } entry)
            Delete(path, entry.Type);
    }

    /// <summary>Opens a new file that has no name once it is closed, or even sooner, so a crash leaves nothing.</summary>
    public static FileStream CreateTemporary(string? folder = null)
    {
        var path = Path.Join(Directory.CreateDirectory(folder ?? Path.GetTempPath()).FullName, $"dias-{Guid.NewGuid():N}.tmp");
        var options = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.ReadWrite, BufferSize = 1 << 16 };
        if (OperatingSystem.IsWindows())
        {
            options.Options = FileOptions.DeleteOnClose;
            return new FileStream(path, options);
        }
        options.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        var stream = new FileStream(path, options);
        File.Delete(path);
        return stream;
    }

    private static void Delete(string path, EntryType type)
    {
        if (type == EntryType.Folder)
        {
            foreach (var entry in DiskEntry.List(path))
                Delete(Path.Join(path, entry.Name), entry.Type);
        }
        if (!OperatingSystem.IsWindows())
        {
            if (Libc.remove(Libc.Name(path)) != 0)
                throw Libc.Failure(path);
        }
        else if (Directory.Exists(path))
        {
            Directory.Delete(path);
        }
        else
        {
            File.SetAttributes(path, FileAttributes.Normal);
            File.Delete(path);
        }
    }

    private static bool IsRaw(string path) => OperatingSystem.IsLinux() && RawName.HasRawBytes(path);
}
