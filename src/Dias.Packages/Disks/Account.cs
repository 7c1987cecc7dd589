using System.Runtime.InteropServices;

namespace Dias.Packages;

/// <summary>The account that the process runs as, by its user id: no environment variable has a say.</summary>
public static partial class Account
{
    /// <summary>Null on Windows.</summary>
    public static uint? Current => OperatingSystem.IsWindows() ? null : geteuid();

    /// <summary>Whether the account owns a file or folder. Only Linux is asked; elsewhere the folder's permissions must decide.</summary>
    public static unsafe bool Owns(string path)
    {
        if (!OperatingSystem.IsLinux())
            return true;
        fixed (byte* name = Libc.Name(path))
            return Libc.statx(Libc.CurrentFolder, name, 0, Libc.BasicStats, out var status) == 0 ? status.Owner == Current : throw Libc.Failure(path);
    }

    [LibraryImport("libc")]
    private static partial uint geteuid();
}
