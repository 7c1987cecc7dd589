using Dias.Packages;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>One run of a rule. What cannot be read still gets its SIP, so that the export reports it and nothing drops out unseen.</summary>
internal sealed class Aggregation(SipProject project, Mapping mapping)
{
    private readonly SourceTree _sources = new(project);
    private readonly Func<SourceEntry, IReadOnlyList<NodeMetadata>> _recordsOf = mapping.Metadata.Prepare(project);
    private readonly List<SipNode> _made = [];

    public List<SipNode> Run()
    {
        var selected = SourcePath.Selection(mapping.Selection).Select(SourceEntry.At).Where(IsNormal).ToList();
        if (mapping.Rule == AggregationRule.AllInOne && selected.Count > 1)
        {
            AddAllInOne(selected);
            return _made;
        }
        foreach (var entry in selected)
        {
            if (mapping.Rule == AggregationRule.PerFile)
                AddEachFile(entry);
            else if (mapping.Rule == AggregationRule.FromFolders)
                AddStructure(entry, mapping.ParentId);
            else
                AddSip(entry, mapping.ParentId);
        }
        return _made;
    }

    private bool IsNormal(SourceEntry entry) => _sources.StateOf(entry.Path) == SourceState.Normal;

    /// <summary>Null for a file, and for a folder that cannot be read.</summary>
    private List<SourceEntry>? NormalChildren(SourceEntry entry)
    {
        try
        {
            return entry.IsFolder ? [.. _sources.Children(entry.Path).Where(IsNormal)] : null;
        }
        catch (BadPackageException)
        {
            return null;
        }
    }

    private void AddAllInOne(List<SourceEntry> selected)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        string FreeName(SourceEntry entry) => Enumerable.Range(1, selected.Count + 1)
            .Select(n => n == 1 ? entry.Name : $"{Path.GetFileNameWithoutExtension(entry.Name)} ({n}){Path.GetExtension(entry.Name)}").First(taken.Add);
        var folder = SourcePath.Ancestors(selected[0].Path).FirstOrDefault(above => selected.TrueForAll(entry => SourcePath.IsAtOrBelow(entry.Path, above)));
        Add(folder is null ? selected[0] : SourceEntry.At(folder), "file", mapping.ParentId,
            [.. selected.SelectMany(entry => _sources.NormalParts(entry.Path, FreeName(entry)))]);
    }

    private void AddEachFile(SourceEntry entry)
    {
        if (NormalChildren(entry) is { } children)
            children.ForEach(AddEachFile);
        else
            AddSip(entry, mapping.ParentId);
    }

    private void AddStructure(SourceEntry entry, string? parentId)
    {
        var children = NormalChildren(entry);
        // An empty folder has nothing to make a SIP of, and becomes a node.
        if (children is null || (children.Count > 0 && !children.Exists(child => child.IsFolder)))
        {
            AddSip(entry, parentId);
            return;
        }
        var node = Add(entry, parentId is null ? "fonds" : "series", parentId, content: null);
        children.ForEach(child => AddStructure(child, node.Id));
    }

    private void AddSip(SourceEntry entry, string? parentId)
    {
        var jumps = NormalChildren(entry) is { } children && (mapping.AlwaysJumpFolder || !children.Exists(child => child.IsFolder));
        Add(entry, entry.IsFolder ? "file" : "item", parentId, [.. _sources.NormalParts(entry.Path, jumps ? "" : entry.Name)]);
    }

    private SipNode Add(SourceEntry source, string level, string? parentId, List<ContentItem>? content)
    {
        // The first item tells apart SIPs that are made of different parts of one folder.
        var key = $"{source.Path}\0{content?.FirstOrDefault()?.Source}";
        var id = Enumerable.Range(0, int.MaxValue).Select(n => SipNode.IdPrefix + project.UuidFor($"{key}\0{n}")).First(free => project.Scheme.Find(free) is null);
        _made.Add(new SipNode(id, SafeText.Line(source.Name), level)
        {
            ParentId = parentId,
            Source = source.Path,
            Metadata = _recordsOf(source),
            Representations = content is null ? [] : [new Representation(PackageDraft.FirstRepresentation, content)],
        });
        return _made[^1];
    }
}
