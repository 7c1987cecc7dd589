using Dias.Packages;

namespace Dias.Files;

/// <summary>Gives new files and folders names that nothing in a tree has, also where case makes no difference.</summary>
internal sealed class TakenPaths
{
    private readonly Lazy<HashSet<string>> _taken;

    public TakenPaths(FileTree tree) => _taken = new(() => new HashSet<string>(PathsOf(tree, PackagePath.Root), StringComparer.OrdinalIgnoreCase));

    public void Add(FileTree tree, PackagePath folder) => _taken.Value.UnionWith(PathsOf(tree, folder));

    public PackagePath Claim(PackagePath folder, string stem, string ending) =>
        NameVariants.Of(stem, ending).Select(name => folder / name).First(path => _taken.Value.Add(path.Value));

    private static IEnumerable<string> PathsOf(FileTree tree, PackagePath folder) =>
        tree.Files.Select(file => file.Path).Concat(tree.Folders).Select(path => (folder / path).Value);
}

internal static class NameVariants
{
    /// <summary>What common file systems allow in one name.</summary>
    public const int LongestName = 255;

    /// <summary><c>stem.ending</c>, <c>stem_2.ending</c> and so on without end, with the stem cut to fit.</summary>
    public static IEnumerable<string> Of(string stem, string ending, int mostBytes = LongestName) =>
        Enumerable.Range(1, int.MaxValue).Select(number => Fit(stem, number == 1 ? ending : $"_{number}{ending}", mostBytes));

    private static string Fit(string stem, string ending, int mostBytes)
    {
        // One character more than can fit is kept, so that a pair of surrogates cut here is removed below.
        stem = stem[..Math.Min(stem.Length, mostBytes + 1)];
        while (stem.Length > 0 && RawName.Encode(stem + ending).Length > mostBytes)
            stem = stem[..^(stem.Length > 1 && char.IsSurrogatePair(stem[^2], stem[^1]) ? 2 : 1)];
        return stem + ending;
    }
}
