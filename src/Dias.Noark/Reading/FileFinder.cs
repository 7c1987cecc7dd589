using System.Text;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>Resolves the references that content makes to its own files. Only the tree is searched, so no reference can reach anything else.</summary>
/// <param name="tree">The content.</param>
/// <param name="folders">What references are relative to. The first that has the file wins.</param>
internal sealed class FileFinder(FileTree tree, params PackagePath[] folders)
{
    private const int Ambiguous = -1;

    private readonly Lazy<Dictionary<string, int>> _byLooseName = new(() => IndexLoosely(tree));

    /// <summary>A file directly in a folder, whatever the letter case of its name.</summary>
    public static PackageFile? Named(FileTree tree, PackagePath folder, string name) =>
        tree.Find(folder / name)
        ?? tree.FilesIn(folder).FirstOrDefault(file => file.Path.Span.EndsWith(name, StringComparison.OrdinalIgnoreCase) && file.Path.Name.Length == name.Length);

    /// <summary>The file, or null. Nothing is reported.</summary>
    public PackageFile? Find(string reference) => Locate(reference) is ( >= 0 and var index, _) ? tree.Files[index] : null;

    /// <summary>The file's place in the tree, or a negative number. Anything but an exact match is reported.</summary>
    public int Resolve(string reference, TestLog log, Test test, Func<Place> place)
    {
        var (index, isExact) = Locate(reference);
        if (isExact)
            return index;
        var quoted = Words.Quote(reference);
        if (index >= 0)
            log.Warning(test, place(),
                $"The reference {quoted} was taken to mean '{tree.Files[index].Path}'. It differs in slashes, letter case or encoding, and may not work on other systems.",
                $"Referansen {quoted} er tolket som '{tree.Files[index].Path}'. Den avviker i skråstreker, store og små bokstaver eller tegnkoding, "
                + "og virker kanskje ikke på andre systemer.");
        else if (LeadsOut(reference))
            log.Error(test, place(),
                $"The reference {quoted} leads out of the extraction and was not followed. Ask the sender for a path inside it.",
                $"Referansen {quoted} peker ut av uttrekket og er ikke fulgt. Be avsenderen om en sti i uttrekket.");
        else
            log.Error(test, place(), $"The file {quoted} is missing. Ask the sender for it.", $"Filen {quoted} mangler. Be avsenderen om den.");
        return index;
    }

    private static bool LeadsOut(string reference) =>
        !PackagePath.TryParse(reference, out _) || reference.Contains("://", StringComparison.Ordinal) || reference.StartsWith("file:", StringComparison.OrdinalIgnoreCase);

    private (int Index, bool IsExact) Locate(string reference)
    {
        if (!PackagePath.TryParse(reference, out var path))
            return (-1, false);
        foreach (var folder in folders)
        {
            if (tree.IndexOf(folder / path) is >= 0 and var index)
                return (index, true);
        }
        foreach (var spelling in (string[])[reference, PackagePath.DecodeHref(reference)])
        {
            foreach (var folder in folders)
            {
                if (PackagePath.TryParse(spelling.Replace('\\', '/'), out path) && _byLooseName.Value.TryGetValue(Loose(folder / path), out var index))
                    return (index, false);
            }
        }
        return (-1, false);
    }

    private static Dictionary<string, int> IndexLoosely(FileTree tree)
    {
        var names = new Dictionary<string, int>(tree.Files.Count, StringComparer.OrdinalIgnoreCase);
        for (var i = 0; i < tree.Files.Count; i++)
        {
            var name = Loose(tree.Files[i].Path);
            names[name] = names.ContainsKey(name) ? Ambiguous : i;
        }
        return names;
    }

    // macOS stores å as a and a ring. The spelled-out form is normalised, because a name may hold bytes that are not text.
    private static string Loose(PackagePath path) => path.ToString().Replace('\\', '/').Normalize(NormalizationForm.FormC);
}
