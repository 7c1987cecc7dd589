namespace Dias.SipBuilder;

/// <summary>Changes to the classification scheme. An edit that cannot be made throws <see cref="ProjectException"/>.</summary>
public static class SchemeEdits
{
    /// <summary>Adds nodes that were made by hand, imported, or previewed by a rule.</summary>
    public static SipProject AddNodes(this SipProject project, IEnumerable<SipNode> nodes) => project with { Nodes = [.. project.Nodes, .. nodes] };

    /// <summary>Moves nodes and SIPs, with all below them, to another parent or to the top.</summary>
    public static SipProject MoveNodes(this SipProject project, IEnumerable<string> ids, string? parentId) => project.SetField(ids, "parentid", parentId);

    /// <summary>Removes nodes with all below them. Their files become normal again.</summary>
    public static SipProject RemoveNodes(this SipProject project, IEnumerable<string> ids)
    {
        var removed = ids.SelectMany(id => project.Scheme.Below(id).Append(project.Scheme[id])).Select(node => node.Id).ToHashSet();
        return project with { Nodes = [.. project.Nodes.Where(node => !removed.Contains(node.Id))] };
    }
}
