using Dias.Packages;

namespace Dias.SipBuilder;

public enum SourceState
{
    /// <summary>Free to go into a SIP.</summary>
    Normal,
    Ignored,

    /// <summary>In a SIP.</summary>
    Mapped,
}

/// <summary>
/// The sources of a project with their states. A folder is listed only when it is opened, or when something in it has
/// been mapped or ignored. A path without a state of its own has its nearest ancestor's. It is for one thread at a time.
/// </summary>
public sealed class SourceTree(SipProject project)
{
    private readonly Dictionary<string, SourceState> _derived = [];

    public IEnumerable<SourceEntry> Roots => project.Sources.Select(SourceEntry.At);

    private Dictionary<string, List<SourceEntry>> Listings { get; init; } = [];

    private HashSet<string> RootPaths => field ??= [.. project.Sources];

    private Dictionary<string, SourceState> Marks => field ??= ReadMarks();

    private ILookup<string, string> MarksBelow => field ??=
        Marks.Keys.SelectMany(path => SourcePath.Ancestors(path).Select(above => (above, path))).ToLookup(pair => pair.above, pair => pair.path);

    /// <summary>The tree of an edited project, which lists no folder again that this one has listed.</summary>
    public SourceTree For(SipProject edited) => new(edited) { Listings = Listings };

    /// <summary>All that a folder holds, folders first. Show a page of it, and ask for the states of that page only.</summary>
    /// <exception cref="BadPackageException">The folder cannot be read.</exception>
    public IReadOnlyList<SourceEntry> Children(string folder) => Listings.TryGetValue(folder, out var known) ? known : Listings[folder] = SourceEntry.In(folder);

    /// <summary>A folder is normal if any child is; otherwise mapped if any child is; and ignored if all are.</summary>
    public SourceState StateOf(string path)
    {
        if (!MarksBelow.Contains(path))
            return Inherited(path);
        if (!_derived.TryGetValue(path, out var state))
            _derived[path] = state = Derive(path);
        return state;
    }

    /// <summary>The project with what is normal in the paths ignored. What is mapped stays so.</summary>
    public SipProject Ignore(IEnumerable<string> paths)
    {
        // A folder with something mapped in it gets no mark itself, so that this is normal again when its SIP is removed.
        IEnumerable<string> Parts(string path) => StateOf(path) != SourceState.Normal ? []
            : MarksBelow.Contains(path) ? Children(path).SelectMany(child => Parts(child.Path)) : [path];
        var parts = SourcePath.Selection(paths).SelectMany(Parts).ToList();
        return parts.Count > 0 ? project with { Ignored = [.. project.Ignored, .. parts] } : throw new ProjectException("Only what is normal can be ignored.");
    }

    /// <summary>The project with the paths no longer ignored.</summary>
    public SipProject Restore(IEnumerable<string> paths)
    {
        var ignored = project.Ignored.ToHashSet();
        foreach (var path in SourcePath.Selection(paths))
        {
            if (IsIgnoredByRule(path))
                throw new ProjectException($"'{SourcePath.Name(path)}' is ignored by a rule. Change the rule to have it back.");
            // A folder above that is ignored as a whole hands its mark down to its children.
            foreach (var above in SourcePath.Ancestors(path).Reverse())
            {
                if (ignored.Remove(above))
                    ignored.UnionWith(Children(above).Select(child => child.Path).Where(child => Inherited(child) == SourceState.Ignored));
            }
            ignored.RemoveWhere(mark => SourcePath.IsAtOrBelow(mark, path));
        }
        return project with { Ignored = [.. ignored.Order(StringComparer.Ordinal)] };
    }

    /// <summary>What is normal at and below a path, as the fewest items, placed below <paramref name="target"/>.</summary>
    internal IEnumerable<ContentItem> NormalParts(string path, string target) => MarksBelow[path]
        .Where(mark => Inherited(Path.GetDirectoryName(mark)!) != SourceState.Normal).Prepend(path)
        .Where(part => Inherited(part) == SourceState.Normal && StateOf(part) == SourceState.Normal)
        .Select(part => new ContentItem(part, SourcePath.Target(target, SourcePath.Relative(part, path)))
        {
            Except = [.. MarksBelow[part].Where(mark => Marks[mark] != SourceState.Normal)],
        });

    private SourceState Derive(string folder)
    {
        var states = new HashSet<SourceState>();
        try
        {
            foreach (var child in Children(folder))
            {
                states.Add(StateOf(child.Path));
                if (states.Contains(SourceState.Normal))
                    return SourceState.Normal;
            }
        }
        catch (BadPackageException)
        {
            return Inherited(folder);
        }
        if (states.Count == 0)
            return Inherited(folder);
        return states.Contains(SourceState.Mapped) ? SourceState.Mapped : SourceState.Ignored;
    }

    private SourceState Inherited(string path)
    {
        if (IsIgnoredByRule(path))
            return SourceState.Ignored;
        for (var above = path; above is not null && Marks.Count > 0; above = Path.GetDirectoryName(above))
        {
            if (Marks.TryGetValue(above, out var state))
                return state;
        }
        return SourceState.Normal;
    }

    /// <summary>The names above a root do not count: a whole transfer may lie in a hidden folder.</summary>
    private bool IsIgnoredByRule(string path)
    {
        var root = RootPaths.Contains(path) ? path : SourcePath.Ancestors(path).FirstOrDefault(RootPaths.Contains) ?? path;
        return SourcePath.Ancestors(path).Prepend(path).TakeWhile(above => above.Length >= root.Length)
            .Any(above => project.IgnoreRules.Ignores(SourcePath.Name(above)));
    }

    /// <summary>The paths at which the state may change. What one SIP leaves out, another may hold.</summary>
    private Dictionary<string, SourceState> ReadMarks()
    {
        var items = project.Nodes.SelectMany(node => node.Representations).SelectMany(representation => representation.Items).ToList();
        var holders = items.Select(item => (item.Source, Except: item.Except.Count == 0 ? null : item.Except.ToHashSet()))
            .ToLookup(item => item.Source, item => item.Except);
        var ignored = project.Ignored.ToHashSet();
        SourceState StateAt(string path)
        {
            List<string> upwards = [path, .. SourcePath.Ancestors(path)];
            return upwards.Exists(source => holders[source].Any(except => except?.Overlaps(upwards) != true)) ? SourceState.Mapped
                : upwards.Exists(ignored.Contains) ? SourceState.Ignored : SourceState.Normal;
        }
        return items.SelectMany(item => item.Except.Append(item.Source)).Union(ignored).ToDictionary(path => path, StateAt);
    }
}
