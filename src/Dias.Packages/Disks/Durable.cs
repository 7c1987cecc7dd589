namespace Dias.Packages;

/// <summary>Writes that are whole or absent after a power cut: temporary name, flush, rename, flush the folder.</summary>
public static class Durable
{
    /// <summary>Ends the name of a file that is still being written, or whose writer was killed.</summary>
    public const string PartialSuffix = ".partial";

    /// <summary>Makes missing folders too. The stream that <paramref name="write"/> gets has no buffer.</summary>
    /// <exception cref="IOException">The file exists and may not be replaced, or the disk is full; the message then names the volume.</exception>
    public static void Write(string path, Action<Stream> write, bool replace = false)
    {
        path = Path.GetFullPath(path);
        var folder = Path.GetDirectoryName(path)!;
        var partial = $"{path}.{Guid.NewGuid():N}{PartialSuffix}";
        try
        {
            CreateFolder(folder);
            using (var stream = Disk.CreateNew(partial))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }
            File.Move(partial, path, replace);
            FlushFolder(folder);
        }
        catch (IOException e) when (DiskFullException.IsCause(e))
        {
            throw new DiskFullException(folder, e);
        }
        finally
        {
            if (File.Exists(partial))
                File.Delete(partial);
        }
    }

    public static void WriteAllBytes(string path, byte[] bytes, bool replace = false) => Write(path, stream => stream.Write(bytes), replace);

    /// <summary>Gives a flushed file a second name without copying it. False where the file system cannot.</summary>
    public static bool TryLink(string existing, string added)
    {
        var folder = Path.GetDirectoryName(Path.GetFullPath(added))!;
        CreateFolder(folder);
        if (OperatingSystem.IsWindows() || Libc.link(Libc.Name(existing), Libc.Name(added)) != 0)
            return false;
        FlushFolder(folder);
        return true;
    }

    public static void CreateFolder(string folder)
    {
        if (Directory.Exists(folder) || Path.GetDirectoryName(Path.GetFullPath(folder)) is not { } parent)
            return;
        CreateFolder(parent);
        Directory.CreateDirectory(folder);
        FlushFolder(parent);
    }

    /// <summary>Makes the folder's list of names durable. NTFS journals names, and has no such call.</summary>
    public static void FlushFolder(string folder)
    {
        if (OperatingSystem.IsWindows())
            return;
        using var handle = Libc.Open(folder, OperatingSystem.IsLinux() ? Libc.CloseOnExec : 0);
        // Some network and tape file systems cannot flush a folder, and say so with EINVAL or ENOTSUP.
        if (Libc.fsync(handle) != 0 && System.Runtime.InteropServices.Marshal.GetLastPInvokeError() is not (22 or 45 or 95))
            throw Libc.Failure(folder);
    }

    /// <summary>Opens a file so that its bytes come from the medium and not from the cache, where the system allows.</summary>
    public static FileStream OpenUncached(string path)
    {
        var stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete, bufferSize: 0, FileOptions.SequentialScan);
        if (OperatingSystem.IsLinux() && Environment.Is64BitProcess)
            _ = Libc.posix_fadvise(stream.SafeFileHandle, 0, 0, Libc.DontNeed);
        return stream;
    }
}
