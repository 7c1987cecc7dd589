using System.Text;
using System.Text.RegularExpressions;
using Dias.Packages;

namespace Dias.Files;

/// <summary>Each is stricter than the one before.</summary>
public enum TargetSystem
{
    /// <summary>UTF-8, no control characters, and at most 255 bytes in a name.</summary>
    Linux,

    /// <summary>Also no colon, and no names that differ only in case or Unicode form.</summary>
    MacOS,

    /// <summary>Also none of <c>\ * ? " &lt; &gt; |</c>, no device names, and no dot or space at the end.</summary>
    Windows,

    /// <summary>Also only ASCII letters and digits, dot, hyphen and underscore.</summary>
    Portable,
}

/// <param name="Original">Belongs in PREMIS, as the object's original name.</param>
/// <param name="Cleaned">The path in the cleaned tree.</param>
public sealed record Renaming(PackagePath Original, PackagePath Cleaned);

/// <param name="Tree">The same bytes under the new names.</param>
/// <param name="Renamings">Every file and folder whose path changed.</param>
public sealed record CleanedNames(FileTree Tree, IReadOnlyList<Renaming> Renamings);

/// <summary>Changes the names that a target system cannot hold, and no others. Two files never get the same name.</summary>
public static partial class NameCleaner
{
    private const int LongestEnding = 16;

    public static CleanedNames Clean(FileTree tree, TargetSystem target)
    {
        var renamed = new Dictionary<PackagePath, PackagePath>();
        PackagePath Cleaned(PackagePath path) => renamed.GetValueOrDefault(path, path);
        // A folder sorts before all in it, so its new path is known when its turn comes.
        foreach (var siblings in tree.Folders.Concat(tree.Files.Select(file => file.Path)).GroupBy(path => path.Parent).OrderBy(group => group.Key))
        {
            foreach (var (path, name) in CleanSiblings([.. siblings], target))
            {
                if (Cleaned(siblings.Key) / name is var cleaned && cleaned != path)
                    renamed[path] = cleaned;
            }
        }
        return renamed.Count == 0 ? new CleanedNames(tree, []) : new CleanedNames(
            new FileTree(tree.Name, tree.Files.Select(file => file.At(Cleaned(file.Path))), tree.Folders.Select(Cleaned)),
            [.. renamed.Select(pair => new Renaming(pair.Key, pair.Value)).OrderBy(renaming => renaming.Original)]);
    }

    /// <summary>One name as the target can hold it, followed without end by numbered forms to try when that is taken.</summary>
    public static IEnumerable<string> Variants(string name, TargetSystem target, int mostBytes = NameVariants.LongestName)
    {
        var clean = Replace(name, target);
        var dot = clean.LastIndexOf('.') is > 0 and var last && clean.Length - last <= LongestEnding ? last : clean.Length;
        return NameVariants.Of(clean[..dot], clean[dot..], mostBytes)
            .Select(variant => target >= TargetSystem.Windows && variant is [.., '.' or ' '] ? variant[..^1] + "_" : variant);
    }

    private static IEnumerable<(PackagePath Path, string Name)> CleanSiblings(List<PackagePath> siblings, TargetSystem target)
    {
        var taken = new HashSet<string>(target == TargetSystem.Linux ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        bool Take(string name) => taken.Add(target == TargetSystem.Linux ? name : name.Normalize());
        // Names that are fine are taken first, so that a cleaned name never pushes one of them aside.
        var toChange = siblings.Where(path => Variants(path.Name, target).First() != path.Name || !Take(path.Name)).ToHashSet();
        return siblings.Select(path => (path, toChange.Contains(path) ? Variants(path.Name, target).First(Take) : path.Name));
    }

    private static string Replace(string name, TargetSystem target)
    {
        var forbidden = target switch { TargetSystem.Linux => "", TargetSystem.MacOS => ":", _ => "\\:*?\"<>|" };
        // Bytes that are not UTF-8 come out of the enumeration as the replacement character.
        var clean = string.Concat(name.EnumerateRunes().Select(rune =>
            Rune.IsControl(rune) || rune.Value is >= 0xFFFD and <= 0xFFFF || (rune.IsAscii && forbidden.Contains((char)rune.Value)) ? "_" : rune.ToString()));
        if (target == TargetSystem.Portable)
            clean = string.Concat(clean.Normalize().Select(ToAscii));
        return target >= TargetSystem.Windows && DeviceName().IsMatch(clean) ? "_" + clean : clean;
    }

    private static string ToAscii(char c) => c switch
    {
        '.' or '-' => c.ToString(),
        'æ' => "ae",
        'ø' => "oe",
        'å' => "aa",
        'Æ' => "Ae",
        'Ø' => "Oe",
        'Å' => "Aa",
        'ß' => "ss",
        _ => char.IsLetterOrDigit(c) && c.ToString().Normalize(NormalizationForm.FormD)[0] is var plain && char.IsAsciiLetterOrDigit(plain)
            ? plain.ToString()
            : "_",
    };

    [GeneratedRegex(@"^(CON|PRN|AUX|NUL|(COM|LPT)[1-9¹²³]) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DeviceName();
}
