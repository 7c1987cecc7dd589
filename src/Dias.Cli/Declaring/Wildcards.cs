using System.IO.Enumeration;

namespace Dias.Cli;

internal static class Wildcards
{
    /// <summary>
    /// What a Unix shell makes of <c>*</c> and <c>?</c> in a path's last name, but in any capitals. A pattern that matches
    /// nothing is given back as it is, so that the command names it as missing.
    /// </summary>
    public static IReadOnlyList<string> Expand(string path)
    {
        var (folder, pattern) = (Path.GetDirectoryName(path) ?? "", Path.GetFileName(path));
        var searched = folder.Length == 0 ? "." : folder;
        if (!pattern.AsSpan().ContainsAny('*', '?') || !Directory.Exists(searched))
            return [path];
        var matches = new DirectoryInfo(searched).EnumerateFileSystemInfos("*", new EnumerationOptions()).Select(entry => entry.Name)
            .Where(name => FileSystemName.MatchesSimpleExpression(pattern, name))
            .Order(StringComparer.Ordinal).Select(name => Path.Join(folder, name)).ToList();
        return matches.Count > 0 ? matches : [path];
    }
}
