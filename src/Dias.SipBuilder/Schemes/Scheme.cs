namespace Dias.SipBuilder;

/// <summary>The nodes and SIPs of a project as a tree. A node whose parent is not there stands at the top, and keeps its parent's id.</summary>
public sealed class Scheme
{
    private readonly Dictionary<string, SipNode> _byId = [];
    private readonly ILookup<string?, SipNode> _children;

    /// <exception cref="ProjectException">An id is used twice, or a node lies below itself.</exception>
    internal Scheme(IReadOnlyList<SipNode> nodes)
    {
        Nodes = nodes;
        if (nodes.FirstOrDefault(node => !_byId.TryAdd(node.Id, node)) is { } twice)
            throw new ProjectException($"The id '{twice.Id}' is used by both '{_byId[twice.Id].Title}' and '{twice.Title}'. Give each its own.");
        _children = nodes.ToLookup(node => Find(node.ParentId)?.Id);
        if (Below(null).Count() == nodes.Count)
            return;
        var unreachable = nodes.ExceptBy(Below(null).Select(node => node.Id), node => node.Id).First();
        throw new ProjectException($"'{unreachable.Title}' would lie below itself, or below a node that does.");
    }

    public IReadOnlyList<SipNode> Nodes { get; }

    /// <exception cref="ProjectException">There is no such node.</exception>
    public SipNode this[string id] => Find(id) ?? throw new ProjectException($"There is no node with the id '{id}'.");

    public SipNode? Find(string? id) => id is null ? null : _byId.GetValueOrDefault(id);

    /// <param name="id">Null for the top.</param>
    public IEnumerable<SipNode> ChildrenOf(string? id) => _children[id];

    /// <summary>All below a node, or the whole scheme for null, with each parent before its children.</summary>
    public IEnumerable<SipNode> Below(string? id)
    {
        var waiting = new Stack<SipNode>(ChildrenOf(id).Reverse());
        while (waiting.TryPop(out var node))
        {
            yield return node;
            foreach (var child in ChildrenOf(node.Id).Reverse())
                waiting.Push(child);
        }
    }

    /// <summary>The ids above a node, nearest first. The last may be of a node that is not here.</summary>
    public IEnumerable<string> AncestorsOf(SipNode node)
    {
        for (var id = node.ParentId; id is not null; id = Find(id)?.ParentId)
            yield return id;
    }
}
