using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace Dias.Packages;

/// <summary>
/// The calls that .NET has no counterpart for: names as raw bytes, the type of a file, and flushing a folder.
/// Those marked Linux rely on layouts and constants that are the same on all its architectures.
/// </summary>
internal static unsafe partial class Libc
{
    public const int CurrentFolder = -100, NoFollow = 0x100, EmptyPath = 0x1000, BasicStats = 0x7FF;
    public const int WriteOnly = 1, Create = 0x40, Exclusive = 0x80, NonBlocking = 0x800, CloseOnExec = 0x80000;
    public const int DontNeed = 4, MayWrite = 2;

    /// <summary>Linux: O_NOFOLLOW is the one flag used here whose value depends on the architecture.</summary>
    public static int OpenNoFollow { get; } =
        RuntimeInformation.ProcessArchitecture is Architecture.Arm or Architecture.Arm64 or Architecture.Ppc64le ? 0x8000 : 0x20000;

    /// <summary>Linux: where the name starts in a 64-bit directory entry.</summary>
    public const int DirentName = 19;

    public static byte[] Name(string path) => [.. RawName.Encode(path), 0];

    public static Exception Failure(string path)
    {
        var error = Marshal.GetLastPInvokeError();
        var message = $"{Marshal.GetPInvokeErrorMessage(error)}: '{SafeText.Line(path)}'";
        return error switch
        {
            1 or 13 => new UnauthorizedAccessException(message),
            2 => new FileNotFoundException(message),
            _ => new IOException(message, error),
        };
    }

    public static SafeFileHandle Open(string path, int flags) =>
        open(Name(path), flags, 0b110_110_110) is >= 0 and var descriptor ? new SafeFileHandle(descriptor, ownsHandle: true) : throw Failure(path);

    [LibraryImport("libc", SetLastError = true)]
    private static partial int open(byte[] path, int flags, int mode);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int fsync(SafeFileHandle file);

    [LibraryImport("libc")]
    public static partial int access(byte[] path, int mode);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int link(byte[] existing, byte[] added);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int mkdir(byte[] path, int mode);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int remove(byte[] path);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int rename(byte[] from, byte[] to);

    [LibraryImport("libc", SetLastError = true)]
    public static partial nint opendir(byte[] path);

    [LibraryImport("libc", SetLastError = true)]
    public static partial byte* readdir(nint folder);

    [LibraryImport("libc")]
    public static partial int dirfd(nint folder);

    [LibraryImport("libc")]
    public static partial int closedir(nint folder);

    [LibraryImport("libc")]
    public static partial int posix_fadvise(SafeFileHandle file, long offset, long length, int advice);

    [LibraryImport("libc", SetLastError = true)]
    public static partial int statx(int folder, byte* path, int flags, int mask, out Statx status);

    /// <summary>Linux.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 256)]
    public struct Statx
    {
        [FieldOffset(20)] public uint Owner;
        [FieldOffset(28)] public ushort Mode;
        [FieldOffset(40)] public long Size;
        [FieldOffset(112)] public long ModifiedSeconds;
        [FieldOffset(120)] public uint ModifiedNanoseconds;
    }
}
