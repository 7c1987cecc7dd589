using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>
/// All that a producer has decided about a transfer. It is immutable: an edit gives a new project, and never touches a source.
/// Paths are absolute.
/// </summary>
public sealed record SipProject
{
    /// <summary>Ids follow from this and from the sources' paths, so the same rule on the same project gives the same ids.</summary>
    public Guid Seed { get; init; } = Guid.NewGuid();

    /// <summary>The roots of the source tree.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    public IgnoreRules IgnoreRules { get; init; } = new();

    /// <summary>Files and folders that were ignored one by one.</summary>
    public IReadOnlyList<string> Ignored { get; init; } = [];

    /// <summary>Values for all templates, by field name. A node's own value wins.</summary>
    public ImmutableDictionary<string, string> Variables { get; init; } = [];

    /// <summary>The user's own. One with the id of a built-in template replaces it.</summary>
    public IReadOnlyList<MetadataTemplate> Templates { get; init; } = [];

    public ExportSettings Export { get; init; } = new();

    public IReadOnlyList<SipNode> Nodes { get => Scheme.Nodes; init => Scheme = new Scheme(value); }

    [JsonIgnore]
    public Scheme Scheme { get; private init; } = new([]);

    [JsonIgnore]
    public IEnumerable<MetadataTemplate> AllTemplates => Templates.Concat(MetadataTemplate.BuiltIn).DistinctBy(template => template.Id);

    public MetadataTemplate Template(string id) => AllTemplates.FirstOrDefault(template => template.Id == id)
        ?? throw new ProjectException($"There is no template '{id}'. There are: {string.Join(", ", AllTemplates.Select(template => template.Id))}.");

    public SipProject WithTemplate(MetadataTemplate added) => this with { Templates = [.. Templates.Where(template => template.Id != added.Id), added] };

    /// <summary>Adds roots to the source tree. One that lies in another is shown there.</summary>
    public SipProject WithSources(IEnumerable<string> paths) => this with { Sources = SourcePath.Outermost(Sources.Concat(paths.Select(SourcePath.Existing))) };

    /// <summary>A UUID that nobody without the seed can foresee.</summary>
    internal Guid UuidFor(string key)
    {
        var bytes = SHA256.HashData([.. Seed.ToByteArray(), .. RawName.Encode(key)]);
        (bytes[6], bytes[8]) = ((byte)((bytes[6] & 0x0F) | 0x40), (byte)((bytes[8] & 0x3F) | 0x80));
        return new Guid(bytes.AsSpan(0, 16), bigEndian: true);
    }

    internal SipProject Change(string id, Func<SipNode, SipNode> change) => Change([id], change);

    internal SipProject Change(IEnumerable<string> ids, Func<SipNode, SipNode> change)
    {
        var chosen = ids.Select(id => Scheme[id].Id).ToHashSet();
        return this with { Nodes = [.. Nodes.Select(node => chosen.Contains(node.Id) ? change(node) : node)] };
    }
}
