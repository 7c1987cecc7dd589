using System.Collections.Concurrent;
using System.Diagnostics;
using Dias.Packages;

namespace Dias.Files;

/// <summary>A program that was found on this machine.</summary>
/// <param name="Name">As rules name it.</param>
/// <param name="Version">The first line that it prints when asked, which also has its own name.</param>
/// <param name="Path">Where it lies.</param>
public sealed record InstalledTool(string Name, string Version, string Path);

/// <summary>The outside programs that rules may run, and how they are confined. It is safe to share between threads.</summary>
public sealed class Toolbox
{
    private static readonly TimeSpan VersionTimeLimit = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<string, InstalledTool> _found = new();

    public static IReadOnlyList<string> KnownPrograms { get; } =
    [
        "magick", "gs", "ffmpeg", "ffprobe", "qpdf", "soffice",
        "pngcheck", "jpeginfo", "jpylyzer", "mediaconch", "mediainfo", "exiftool", "pdfinfo", "flac", "mp3val", "xmllint",
    ];

    /// <summary>Rules are edited in the pages, so what they may start is settled here, by whoever runs the machine.</summary>
    public IReadOnlyList<string> AllowedPrograms { get; init; } = KnownPrograms;

    /// <summary>Whether to use bubblewrap where it works.</summary>
    public bool UseSandbox { get; init; } = true;

    /// <summary>A tool that has written more than this is stopped.</summary>
    public long MostWrittenBytes { get; init; } = 256L << 30;

    /// <summary>Whether tools run with no network, and see only the system's programs and their own scratch folder.</summary>
    public bool IsSandboxed => UseSandbox && Sandbox.Works;

    /// <summary>Null if it is not allowed or not installed.</summary>
    public InstalledTool? Find(string program, CancellationToken cancellation = default)
    {
        if (!AllowedPrograms.Contains(program))
            return null;
        if (_found.TryGetValue(program, out var known))
            return known;
        return OtherNames(program).Prepend(program).Select(OnPath).FirstOrDefault(path => path is not null) is { } path
            ? _found[program] = new InstalledTool(program, AskVersion(program, path, cancellation), path)
            : null;
    }

    internal static string? OnPath(string name) => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? name + ".exe" : name))
        .FirstOrDefault(File.Exists);

    internal ToolRun Run(string path, IEnumerable<string> arguments, string workFolder, TimeSpan timeLimit, CancellationToken cancellation)
    {
        var start = IsSandboxed ? Sandbox.Start(path, arguments, workFolder) : new ProcessStartInfo(path, arguments);
        start.WorkingDirectory = workFolder;
        // The depot's own variables can hold passwords and keys.
        foreach (var name in start.Environment.Keys.Where(name => name.ToUpperInvariant() is not ("PATH" or "SYSTEMROOT")).ToList())
            start.Environment.Remove(name);
        foreach (var name in (string[])["HOME", "TMPDIR", "TEMP", "TMP"])
            start.Environment[name] = IsSandboxed ? Sandbox.WorkFolder : workFolder;
        start.Environment["LANG"] = "C.UTF-8";
        return ToolRun.Of(start, timeLimit, MostWrittenBytes, cancellation);
    }

    // ImageMagick 6 has "convert" in place of "magick". On Windows that name belongs to a tool that converts disks.
    private static string[] OtherNames(string program) => (program, OperatingSystem.IsWindows()) switch
    {
        ("magick", false) => ["convert"],
        ("gs", true) => ["gswin64c"],
        _ => [],
    };

    private string AskVersion(string program, string path, CancellationToken cancellation)
    {
        var folder = Directory.CreateTempSubdirectory("dias-tool-").FullName;
        try
        {
            var option = program switch { "magick" or "ffmpeg" or "ffprobe" => "-version", "gs" or "pdfinfo" => "-v", "exiftool" => "-ver", _ => "--version" };
            var run = Run(path, [option], folder, VersionTimeLimit, cancellation);
            var line = $"{run.OutputText}\n{run.Errors}".Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).FirstOrDefault();
            return run.ExitCode != 0 || line is null
                ? $"{program} of unknown version"
                : SafeText.Line(line.Split([" Copyright", " http"], StringSplitOptions.None)[0].Replace("Version: ", ""));
        }
        finally
        {
            Disk.Delete(folder);
        }
    }
}
