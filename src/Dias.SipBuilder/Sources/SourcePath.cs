using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>Absolute paths on disk, without a separator at the end.</summary>
internal static class SourcePath
{
    private const int MostLinks = 40;

    /// <summary>On Windows and macOS, paths that differ only in capitals usually lead to the same place.</summary>
    public static StringComparer SamePlace { get; } =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;

    public static string Full(string path) =>
        string.IsNullOrEmpty(path) ? throw new ProjectException("A path is empty.") : Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));

    public static string Existing(string path) =>
        Full(path) is var full && DiskEntry.At(full) is not null ? full : throw new ProjectException($"There is no file or folder at '{SafeText.Line(path)}'.");

    public static List<string> Selection(IEnumerable<string> paths) => Outermost(paths.Select(Existing));

    /// <summary>The paths once each, without those that lie in another of them.</summary>
    public static List<string> Outermost(IEnumerable<string> paths)
    {
        var all = paths.Distinct().ToList();
        var known = all.ToHashSet();
        return all.FindAll(path => !Ancestors(path).Any(known.Contains));
    }

    public static string Name(string path) => Path.GetFileName(path) is { Length: > 0 } name ? name : "root";

    /// <summary>Nearest first.</summary>
    public static IEnumerable<string> Ancestors(string path)
    {
        for (var above = Path.GetDirectoryName(path); above is not null; above = Path.GetDirectoryName(above))
            yield return above;
    }

    public static bool IsAtOrBelow(string path, string folder) => path.StartsWith(folder, StringComparison.Ordinal)
        && (path.Length == folder.Length || path[folder.Length] == Path.DirectorySeparatorChar || Path.EndsInDirectorySeparator(folder));

    /// <summary>With <c>/</c> between names.</summary>
    public static string Relative(string path, string folder) => path[folder.Length..].Replace(Path.DirectorySeparatorChar, '/').TrimStart('/');

    public static string Target(string folder, string below) => folder.Length == 0 || below.Length == 0 ? folder + below : $"{folder}/{below}";

    /// <summary>The path with every link in it followed.</summary>
    public static string Real(string path, int linksLeft = MostLinks)
    {
        if (Path.GetDirectoryName(path) is not { } parent)
            return path;
        var folder = Real(parent, linksLeft);
        var direct = Path.Join(folder, Path.GetFileName(path));
        return linksLeft > 0 && new FileInfo(direct).LinkTarget is { } target ? Real(Full(Path.Combine(folder, target)), linksLeft - 1) : direct;
    }
}
