using Dias.Packages;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>Changes to what a SIP holds. Files and folders are named by their paths on disk. An edit that cannot be made throws <see cref="ProjectException"/>.</summary>
public static class ContentEdits
{
    public static SipProject AddRepresentation(this SipProject project, string id, string name) => project.Change(id, node => WithRepresentation(node, name));

    /// <summary>Its files become normal again.</summary>
    public static SipProject RemoveRepresentation(this SipProject project, string id, string name) => project.Change(id, node =>
    {
        var removed = Named(node, name);
        return node.Representations.Count > 1
            ? node with { Representations = [.. node.Representations.Where(other => other != removed)] }
            : throw new ProjectException($"'{node.Title}' must keep one representation. Remove the SIP instead.");
    });

    /// <summary>Maps what is normal in the paths into a folder of the representation.</summary>
    public static SipProject AddContent(this SipProject project, string id, string representation, IEnumerable<string> paths, string folder = "")
    {
        var selected = SourcePath.Selection(paths);
        var sources = new SourceTree(project);
        var items = selected.SelectMany(path => sources.NormalParts(path, Below(folder, path))).ToList();
        return items.Count > 0
            ? project.WithSources(selected).Change(id, node => Append(node, representation, items))
            : throw new ProjectException("All of this is mapped or ignored already.");
    }

    /// <summary>Takes a file or folder out of the SIP. It becomes normal again.</summary>
    public static SipProject RemoveContent(this SipProject project, string id, string path) => project.Change(id, node => Take(node, SourcePath.Full(path), "").Left);

    /// <summary>Moves a file or folder of the SIP into a folder of the same or another representation.</summary>
    public static SipProject MoveContent(this SipProject project, string id, string path, string representation, string folder = "") => project.Change(id, node =>
    {
        var (left, taken) = Take(node, SourcePath.Full(path), folder);
        return Append(left, representation, taken);
    });

    /// <summary>
    /// Moves the files whose names match a pattern into a representation, where they keep their paths. It is made where it is
    /// needed, and one that is left without files goes.
    /// </summary>
    public static SipProject MoveMatching(this SipProject project, IEnumerable<string> ids, string pattern, string representation) => project.Change(ids, node =>
    {
        GatheredFiles FilesOf(IEnumerable<ContentItem> items) => new(items, project.IgnoreRules);
        var moved = node.Representations.Where(other => other.Name != representation).SelectMany(other => FilesOf(other.Items).Files)
            .Where(file => IgnoreRules.Matches(pattern, file.Value.Name)).Select(file => new ContentItem(file.Value.Path, file.Key.Value)).ToList();
        if (moved.Count == 0)
            return node;
        var paths = moved.Select(item => item.Source).ToHashSet();
        var left = node.Representations.Select(other => other with { Items = Without(other.Items, paths) });
        node = node with { Representations = [.. left.Where(other => FilesOf(other.Items) is not { Files.Count: 0, Problems.Count: 0 })] };
        return Append(node.Representations.Any(other => other.Name == representation) ? node : WithRepresentation(node, representation), representation, moved);
    });

    public static SipProject AddDocumentation(this SipProject project, IEnumerable<string> ids, IEnumerable<string> paths)
    {
        var items = SourcePath.Selection(paths).ConvertAll(path => new ContentItem(path, Below("", path)));
        return project.Change(ids, node => node with { Documentation = [.. node.Documentation.UnionBy(items, item => item.Source)] });
    }

    public static SipProject RemoveDocumentation(this SipProject project, string id, string path) =>
        project.Change(id, node => node with { Documentation = Without(node.Documentation, [SourcePath.Full(path)]) });

    private static SipNode WithRepresentation(SipNode node, string name) =>
        string.IsNullOrWhiteSpace(name) || PortableName.ForId(name) != name
            || node.Representations.Any(other => other.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ? throw new ProjectException($"'{name}' cannot name a new representation of '{node.Title}'. Choose a folder name that it does not use.")
            : node with { Representations = [.. node.Representations, new Representation(name, [])] };

    private static Representation Named(SipNode node, string name) =>
        node.Representations.FirstOrDefault(other => other.Name == name) ?? throw new ProjectException($"'{node.Title}' has no representation '{name}'.");

    private static string Below(string folder, string path) =>
        PackagePath.TryParse(folder, out var parsed)
            ? SourcePath.Target(parsed.Value, SourcePath.Name(path))
            : throw new ProjectException($"'{folder}' is no folder inside a package.");

    private static SipNode Append(SipNode node, string name, List<ContentItem> items)
    {
        var target = Named(node, name);
        if (items.Find(item => target.Items.Any(other => other.Target == item.Target)) is { } clash)
            throw new ProjectException($"'{name}' has a '{clash.Target}' already. Put this one in another folder.");
        return node with { Representations = [.. node.Representations.Select(other => other == target ? other with { Items = [.. other.Items, .. items] } : other)] };
    }

    private static (SipNode Left, List<ContentItem> Taken) Take(SipNode node, string path, string folder)
    {
        var target = Below(folder, path);
        var taken = node.Representations.SelectMany(representation => representation.Items).Select(item =>
            SourcePath.IsAtOrBelow(item.Source, path) ? item with { Target = SourcePath.Target(target, SourcePath.Relative(item.Source, path)) }
            : item.Holds(path) ? new ContentItem(path, target) { Except = [.. item.Except.Where(left => SourcePath.IsAtOrBelow(left, path))] }
            : null).OfType<ContentItem>().ToList();
        return taken.Count > 0
            ? (node with { Representations = [.. node.Representations.Select(other => other with { Items = Without(other.Items, [path]) })] }, taken)
            : throw new ProjectException($"'{node.Title}' does not hold '{path}'.");
    }

    private static List<ContentItem> Without(IReadOnlyList<ContentItem> items, HashSet<string> paths) =>
    [
        .. items.Where(item => !SourcePath.Ancestors(item.Source).Append(item.Source).Any(paths.Contains))
            .Select(item => item with { Except = [.. item.Except, .. paths.Where(item.Holds)] }),
    ];
}
