using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace Dias.SipBuilder;

/// <summary>A unit of description: a SIP if it has representations, and otherwise a node of the classification scheme.</summary>
/// <param name="Id">Becomes the package's identifier.</param>
/// <param name="Title">Any text.</param>
/// <param name="Level">Such as <c>fonds</c>, <c>series</c>, <c>file</c> or <c>item</c>.</param>
public sealed record SipNode(string Id, string Title, string Level)
{
    internal const string IdPrefix = "uuid-";

    /// <summary>It need not be in the project: the archive may have it already.</summary>
    public string? ParentId { get; init; }

    /// <summary>The file or folder that a rule made it from.</summary>
    public string? Source { get; init; }

    /// <summary>The values of its templates' fields, by name.</summary>
    public ImmutableDictionary<string, string> Fields { get; init; } = [];

    public IReadOnlyList<NodeMetadata> Metadata { get; init; } = [];

    public IReadOnlyList<Representation> Representations { get; init; } = [];

    /// <summary>These sources stay normal, so that many SIPs can have them.</summary>
    public IReadOnlyList<ContentItem> Documentation { get; init; } = [];

    [JsonIgnore]
    public bool IsSip => Representations.Count > 0;

    public static string NewId() => IdPrefix + Guid.NewGuid();
}

public sealed record Representation(string Name, IReadOnlyList<ContentItem> Items);

/// <summary>A file, or a folder with all that it holds at the time of export.</summary>
/// <param name="Source">Where it lies on disk.</param>
/// <param name="Target">Its path in the representation, with <c>/</c> between names. Empty for a folder whose content lies at the top.</param>
public sealed record ContentItem(string Source, string Target)
{
    /// <summary>Paths below <see cref="Source"/> that are left out.</summary>
    public IReadOnlyList<string> Except { get; init; } = [];

    internal bool Holds(string path) => SourcePath.IsAtOrBelow(path, Source) && !Except.Any(left => SourcePath.IsAtOrBelow(path, left));
}

/// <summary>A descriptive record. It comes from a template, from a file that is read at export, or from bytes that the project holds.</summary>
/// <param name="Name">Its file name in the package.</param>
public sealed record NodeMetadata(string Name)
{
    public string? Template { get; init; }

    public string? File { get; init; }

    public byte[]? Content { get; init; }

    /// <summary>Such as <c>EAD</c>. By default it is told from the template or the root element.</summary>
    public string? Type { get; init; }

    public string? Version { get; init; }

    public static NodeMetadata FromTemplate(MetadataTemplate template) => new($"{template.Id}.xml") { Template = template.Id };

    public static NodeMetadata FromFile(string path) => new(Path.GetFileName(path)) { File = SourcePath.Existing(path) };
}
