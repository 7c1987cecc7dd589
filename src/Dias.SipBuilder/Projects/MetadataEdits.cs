using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>A new value for a field of a node. Null or blank clears it.</summary>
public sealed record FieldChange(string Id, string Field, string? Value);

/// <summary>Changes to descriptions. An edit that cannot be made throws <see cref="ProjectException"/>.</summary>
public static class MetadataEdits
{
    public static SipProject AddMetadata(this SipProject project, string id, NodeMetadata added) => project.Change(id, node =>
        node.Metadata.Any(other => other.Name.Equals(added.Name, StringComparison.OrdinalIgnoreCase))
            ? throw new ProjectException($"'{node.Title}' has a record named '{added.Name}' already.")
            : node with { Metadata = [.. node.Metadata, added] });

    public static SipProject RemoveMetadata(this SipProject project, string id, string name) =>
        project.Change(id, node => node with { Metadata = [.. node.Metadata.Except([Named(node, name)])] });

    /// <summary>Replaces a record by XML that was edited by hand. It then no longer follows a template or a file.</summary>
    public static SipProject SetXml(this SipProject project, string id, string name, string xml) =>
        project.Change(id, node => Replace(node, name, new NodeMetadata(name) { Content = XmlText.Encode(xml) }));

    /// <summary>Replaces a record by a template, whose fields get the values that their <c>xpath</c> finds in the record.</summary>
    public static SipProject ConvertToTemplate(this SipProject project, string id, string name, string templateId)
    {
        var template = project.Template(templateId);
        var values = template.ReadValues(new NodeRecords(project, SchemaLibrary.None).Text(id, name));
        return project.Change(id, node => Replace(node, name, new NodeMetadata(name) { Template = template.Id }))
            .SetFields(values.Where(value => value.Key is not ("id" or "parentid")).Select(value => new FieldChange(id, value.Key, value.Value)));
    }

    /// <summary>Gives many nodes the same value.</summary>
    public static SipProject SetField(this SipProject project, IEnumerable<string> ids, string field, string? value) =>
        project.SetFields(ids.Select(id => new FieldChange(id, field, value)));

    /// <summary>Makes all changes or none. The fields <c>title</c>, <c>level</c>, <c>id</c> and <c>parentid</c> change the node itself.</summary>
    public static SipProject SetFields(this SipProject project, IEnumerable<FieldChange> changes)
    {
        var changed = new Dictionary<string, SipNode>();
        foreach (var change in changes)
            changed[change.Id] = Apply(project, changed.GetValueOrDefault(change.Id) ?? project.Scheme[change.Id], change.Field, change.Value);
        SipNode Updated(SipNode node)
        {
            node = changed.GetValueOrDefault(node.Id, node);
            return node.ParentId is not null && changed.TryGetValue(node.ParentId, out var parent) ? node with { ParentId = parent.Id } : node;
        }
        return project with { Nodes = [.. project.Nodes.Select(Updated)] };
    }

    /// <summary>The fields that can be set on a node: its own, those of the package's header, and those of its templates.</summary>
    public static IEnumerable<TemplateField> FieldsOf(this SipProject project, SipNode node) => node.Metadata
        .Where(record => record.Template is not null).SelectMany(record => project.Template(record.Template!).Fields)
        .Concat(NodeValues.Always).Where(field => field.Type != FieldType.Separator).DistinctBy(field => field.Name);

    internal static SipNode Apply(SipProject project, SipNode node, string name, string? value)
    {
        var field = project.FieldsOf(node).FirstOrDefault(field => field.Name == name)
            ?? throw new ProjectException($"'{node.Title}' has no field '{name}'. It has: {string.Join(", ", project.FieldsOf(node).Select(field => field.Name))}.");
        value = string.IsNullOrWhiteSpace(value) ? null : field.Checked(value.Trim());
        string Required() => value ?? throw new ProjectException($"The {name} of '{node.Title}' cannot be empty.");
        return name switch
        {
            "title" => node with { Title = Required() },
            "level" => node with { Level = Required() },
            "id" => node with { Id = Required() },
            "parentid" => node with { ParentId = value },
            _ => node with { Fields = value is null ? node.Fields.Remove(name) : node.Fields.SetItem(name, value) },
        };
    }

    internal static NodeMetadata Named(SipNode node, string name) =>
        node.Metadata.FirstOrDefault(record => record.Name == name) ?? throw new ProjectException($"'{node.Title}' has no record '{name}'.");

    private static SipNode Replace(SipNode node, string name, NodeMetadata replacement)
    {
        var replaced = Named(node, name);
        return node with { Metadata = [.. node.Metadata.Select(record => record == replaced ? replacement : record)] };
    }
}
