using System.Collections.Concurrent;
using Dias.Packages;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>A field of a form, and what it holds now.</summary>
public sealed record FormField(TemplateField Field, string? Value);

/// <summary>The descriptive records of a project's nodes: as forms, as XML, and checked. It is safe to share between threads.</summary>
public sealed class NodeRecords(SipProject project, SchemaLibrary schemas, TimeProvider? clock = null)
{
    private const long LargestShown = 16 << 20;

    private readonly ConcurrentDictionary<MetadataTemplate, Lazy<TemplateSchema>> _schemas = new();

    internal DateTime Now { get; } = (clock ?? TimeProvider.System).GetUtcNow().UtcDateTime;

    /// <summary>The visible fields of a record's template, pre-filled. Empty for a record without a template.</summary>
    public IReadOnlyList<FormField> Form(string id, string name)
    {
        var node = project.Scheme[id];
        var fields = MetadataEdits.Named(node, name).Template is { } template ? project.Template(template).Fields : [];
        return [.. fields.Where(field => !field.IsHidden).Select(field => new FormField(field, ValuesOf(node).Of(field)))];
    }

    /// <summary>The fields that a node has whatever its templates: its own, and those of the package's header.</summary>
    public IReadOnlyList<FormField> CommonFields(string id) => [.. NodeValues.Always.Select(field => new FormField(field, ValuesOf(project.Scheme[id]).Of(field)))];

    /// <summary>The record as it would be exported.</summary>
    /// <exception cref="BadPackageException">Its file cannot be read.</exception>
    public string Text(string id, string name) => Make(project.Scheme[id], MetadataEdits.Named(project.Scheme[id], name)).File is { Size: <= LargestShown } file
        ? XmlText.Decode(file.ReadAllBytes())
        : throw new ProjectException($"'{name}' has more than {LargestShown} bytes, which is too much to edit here.");

    /// <summary>What is wrong with the record, by the lines of <see cref="Text"/>.</summary>
    public IReadOnlyList<Finding> Validate(string id, string name)
    {
        var node = project.Scheme[id];
        var metadata = MetadataEdits.Named(node, name);
        return Validate(node, metadata, Make(node, metadata));
    }

    internal NodeValues ValuesOf(SipNode node) => new(project, node, Now);

    internal MetadataRecord Make(SipNode node, NodeMetadata metadata)
    {
        var name = PackagePath.Parse(PortableName.ForId(metadata.Name));
        var template = metadata.Template is null ? null : project.Template(metadata.Template);
        var file = template is not null ? PackageFile.FromBytes(name, XmlText.Encode(template.Render(ValuesOf(node).For(template))), Now)
            : metadata.File is { } path ? GatheredFiles.Open(name, path)
            : PackageFile.FromBytes(name, metadata.Content ?? [], Now);
        return (metadata.Type ?? template?.Type) is { } type ? new MetadataRecord(file, type, metadata.Version ?? template?.Version) : MetadataRecord.Of(file);
    }

    /// <summary>A fault in what a template made is an error. One in a record that came from elsewhere is a warning, since that is kept as it is.</summary>
    internal List<Finding> Validate(SipNode node, NodeMetadata metadata, MetadataRecord record)
    {
        var template = TemplateFor(metadata, record);
        var schema = template is null ? null : SchemaOf(template).Set;
        var findings = new List<Finding>();
        if (metadata.Template is not null)
        {
            findings.AddRange(template!.Fields.Where(field => field.IsMandatory && string.IsNullOrWhiteSpace(ValuesOf(node).Of(field)))
                .Select(field => Finding.Error("field-missing", metadata.Name, $"The field '{field.Name}' is mandatory. Give it a value.")));
        }
        if (schema is null && template?.OfficialSchemaNames is [var official, ..])
            findings.Add(SchemaCheck.NotInstalled(metadata.Name, official));
        void Violation(SchemaViolation violation) => findings.Add(Finding.Error("metadata-invalid", metadata.Name, violation.Message) with { Line = violation.Line });
        if (record.File.Path.Extension == "xml" && SchemaCheck.Run(record.File, schema, Violation) is { } malformed)
            findings.Add(malformed);
        return metadata.Template is null ? findings.ConvertAll(finding => finding with { Level = FindingLevel.Warning }) : findings;
    }

    internal IReadOnlyList<PackageFile> SchemaFiles(NodeMetadata metadata, MetadataRecord record) =>
        TemplateFor(metadata, record) is { } template ? SchemaOf(template).Files : [];

    /// <summary>An EAD record from elsewhere is held to the schema of the built-in template for its version.</summary>
    private MetadataTemplate? TemplateFor(NodeMetadata metadata, MetadataRecord record) => metadata.Template is { } id
        ? project.Template(id)
        : MetadataTemplate.BuiltIn.FirstOrDefault(template =>
            template.Type == "EAD" && "EAD".Equals(record.Type, StringComparison.OrdinalIgnoreCase) && template.Version == record.Version);

    private TemplateSchema SchemaOf(MetadataTemplate template) => _schemas.GetOrAdd(template, _ => new(() => TemplateSchema.Of(template, schemas))).Value;
}
