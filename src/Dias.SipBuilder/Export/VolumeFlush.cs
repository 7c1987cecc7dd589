using System.Runtime.InteropServices;
using Dias.Packages;
using Microsoft.Win32.SafeHandles;

namespace Dias.SipBuilder;

/// <summary>Makes the packages of an export durable at its end. Waiting for the disk after each of thousands would take longer than making them.</summary>
internal static class VolumeFlush
{
    public static void Run(string folder, IEnumerable<string> files)
    {
        if (OperatingSystem.IsLinux())
        {
            using var handle = Disk.OpenRead(SourcePath.Real(folder));
            if (syncfs(handle) == 0)
                return;
        }
        foreach (var path in files)
        {
            using var file = File.OpenHandle(path, access: FileAccess.Write);
            RandomAccess.FlushToDisk(file);
        }
        Durable.FlushFolder(folder);
    }

    [DllImport("libc")]
    private static extern int syncfs(SafeFileHandle file);
}
