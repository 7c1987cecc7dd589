using System.Diagnostics;

namespace Dias.Files;

/// <summary>Confines a tool with bubblewrap: no network, no other processes, and of the disk only programs and one folder.</summary>
internal static class Sandbox
{
    /// <summary>Where the tool sees its scratch folder.</summary>
    public const string WorkFolder = "/scratch";

    // Programs, libraries, fonts and the tools' settings. The rest of /etc and /var can hold secrets and the depot.
    private static readonly string[] Visible =
    [
        "/usr", "/bin", "/sbin", "/lib", "/lib64", "/etc/alternatives", "/etc/ld.so.cache", "/etc/fonts", "/etc/papersize", "/etc/passwd",
        "/etc/ImageMagick-6", "/etc/ImageMagick-7", "/etc/ghostscript", "/etc/libreoffice", "/var/lib/ghostscript", "/var/lib/libreoffice", "/var/cache/fontconfig",
    ];

    private static readonly Lazy<string?> Program = new(Probe);

    /// <summary>False where bubblewrap is absent, or may not make namespaces, as in many containers.</summary>
    public static bool Works => Program.Value is not null;

    public static ProcessStartInfo Start(string tool, IEnumerable<string> arguments, string workFolder) =>
        new(Program.Value!, [.. Confinement(tool), "--bind", workFolder, WorkFolder, "--chdir", WorkFolder, "--", tool, .. arguments]);

    private static IEnumerable<string> Confinement(string tool) =>
    [
        "--unshare-all", "--cap-drop", "ALL", "--new-session", "--die-with-parent", "--proc", "/proc", "--dev", "/dev", "--tmpfs", "/tmp",
        .. Visible.Concat(tool.StartsWith("/usr/", StringComparison.Ordinal) ? [] : [tool]).SelectMany(path => (string[])["--ro-bind-try", path, path]),
    ];

    private static string? Probe()
    {
        if (!OperatingSystem.IsLinux() || Toolbox.OnPath("bwrap") is not { } bwrap || Toolbox.OnPath("true") is not { } nothing)
            return null;
        var start = new ProcessStartInfo(bwrap, [.. Confinement(nothing), "--", nothing]);
        return ToolRun.Of(start, TimeSpan.FromMinutes(1), long.MaxValue, CancellationToken.None).ExitCode == 0 ? bwrap : null;
    }
}
