namespace Dias.SipBuilder;

public enum AggregationRule
{
    /// <summary>One SIP for each selected file or folder.</summary>
    PerItem,

    /// <summary>One SIP with all that is selected.</summary>
    AllInOne,

    /// <summary>One SIP for each file, at any depth.</summary>
    PerFile,

    /// <summary>A folder of files only is a SIP. Any other is a node of the scheme, in which each file is a SIP.</summary>
    FromFolders,
}

/// <summary>How files and folders become SIPs.</summary>
/// <param name="Selection">Only what is normal in these is used.</param>
/// <param name="Rule">How it is grouped.</param>
/// <param name="Metadata">How each SIP and node is described.</param>
public sealed record Mapping(IReadOnlyList<string> Selection, AggregationRule Rule, MetadataRule Metadata)
{
    /// <summary>The node that it all goes below. It need not be in the project.</summary>
    public string? ParentId { get; init; }

    /// <summary>Puts a folder's content at the top of its SIP even if it has subfolders. Otherwise only a folder of files is left out of the paths.</summary>
    public bool AlwaysJumpFolder { get; init; }

    /// <summary>The nodes and SIPs that <see cref="ApplyTo"/> would add, each parent before its children.</summary>
    /// <exception cref="ProjectException">A path or the template does not exist.</exception>
    public IReadOnlyList<SipNode> Preview(SipProject project) => new Aggregation(project.WithSources(Selection), this).Run();

    /// <exception cref="ProjectException">A path or the template does not exist, or nothing in the selection is normal.</exception>
    public SipProject ApplyTo(SipProject project) => Preview(project) is { Count: > 0 } nodes
        ? project.WithSources(Selection).AddNodes(nodes)
        : throw new ProjectException("There is nothing to make SIPs of: the selection is empty, ignored or mapped already.");
}
