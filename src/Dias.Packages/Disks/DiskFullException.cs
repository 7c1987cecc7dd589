namespace Dias.Packages;

/// <summary>A write failed for lack of room. The message names the volume.</summary>
public sealed class DiskFullException(string folder, Exception cause)
    : IOException($"The volume {VolumeOf(folder)}, which holds {folder}, is full. Make room there and run the step again.", cause)
{
    /// <summary>Whether the system reported a full disk or an exhausted quota.</summary>
    public static bool IsCause(IOException e) => OperatingSystem.IsWindows()
        ? (e.HResult & 0xFFFF) is 39 or 112
        : e.HResult == 28 || e.HResult == (OperatingSystem.IsLinux() ? 122 : 69);

    /// <summary>The mount point or drive that holds <paramref name="path"/>.</summary>
    public static string VolumeOf(string path)
    {
        static string Closed(string folder) => Path.EndsInDirectorySeparator(folder) ? folder : folder + Path.DirectorySeparatorChar;
        var full = Closed(Path.GetFullPath(path));
        return DriveInfo.GetDrives().Select(drive => drive.Name)
            .Where(volume => full.StartsWith(Closed(volume), StringComparison.Ordinal))
            .MaxBy(volume => volume.Length) ?? Path.GetPathRoot(full)!;
    }
}
