using System.Text.RegularExpressions;

namespace Dias.Packages.BagIt;

/// <summary>A path as a manifest or <c>fetch.txt</c> gives it.</summary>
/// <param name="Path">Decoded.</param>
/// <param name="File">What it names, or null if the bag lacks it.</param>
internal readonly partial record struct BagPath(PackagePath Path, PackageFile? File)
{
    /// <summary>Null, with a finding, for a path that would leave the bag. That is told from its text alone.</summary>
    public static BagPath? Resolve(Bag bag, string text, string list, long line)
    {
        var decoded = text.Contains('%') ? Encoded().Replace(text, match => PackagePath.DecodeHref(match.Value)) : text;
        var (preferred, other) = bag.IsVersion1 ? (decoded, text) : (text, decoded);
        if ((text is ['~' or '%' or '\\', ..] or [_, ':', ..] && Outside().IsMatch(text)) || !PackagePath.TryParse(preferred, out var path) || path.IsRoot)
        {
            bag.Error("bag-path-outside", list, line, $"'{text}' is not a path inside the bag, and was not opened. Ask the sender for a bag with relative paths.");
            return null;
        }
        if (text.StartsWith("./", StringComparison.Ordinal))
            bag.Warn("bag-path-form", list, line, $"'{text}' should not start with './'.");
        if (bag.Root.Find(path) is { } file)
            return new BagPath(path, file);
        if (bag.Root.Find(other) is { } otherwiseEncoded)
        {
            bag.Warn("bag-path-form", list, line, $"'{text}' names a file only if its percent signs are read otherwise than this version of BagIt says.");
            return new BagPath(path, otherwiseEncoded);
        }
        var respelled = bag.Names.InAnyForm(path);
        if (respelled is not null)
            bag.Warn("bag-name-normalisation", list, line, $"'{text}' has its accents in another Unicode form than the file's name has.");
        return new BagPath(path, respelled);
    }

    [GeneratedRegex("%(25|0[AaDd])")]
    private static partial Regex Encoded();

    [GeneratedRegex(@"^(~|\\|%[^%/]+%[\\/]|[A-Za-z]:)")]
    private static partial Regex Outside();
}
