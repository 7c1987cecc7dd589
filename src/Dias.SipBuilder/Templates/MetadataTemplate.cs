using System.Collections;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.XPath;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>A Handlebars template for a descriptive record, with RODA-in's declarations of fields. It is safe to share between threads.</summary>
/// <param name="id">Names it in rules, and its record as <c>ID.xml</c>.</param>
/// <param name="title">For people.</param>
/// <param name="text">The template itself.</param>
public sealed partial class MetadataTemplate(string id, string title, string text)
{
    private readonly Lazy<Func<IReadOnlyDictionary<string, string>, string>> _render = new(() => TemplateEngine.Compile(id, text));

    internal static MetadataTemplate Ead2002 { get; } = Embedded("ead2002", "EAD 2002", "EAD", "2002", OfficialSchemas.Ead2002);

    public static IReadOnlyList<MetadataTemplate> BuiltIn { get; } =
    [
        Ead2002,
        Embedded("ead3", "EAD 3", "EAD", "3", OfficialSchemas.Ead3),
        Embedded("dc", "Dublin Core", "DC", "1.1", "dias/dc/oai_dc.xsd", "dias/dc/simpledc20021212.xsd"),
    ];

    public string Id => id;

    public string Title => title;

    public string Text => text;

    /// <summary>The METS type of its records. By default it is told from their root element.</summary>
    public string? Type { get; init; }

    public string? Version { get; init; }

    /// <summary>The user's XML schema for its records. What that imports must lie in its folder or below.</summary>
    public string? SchemaFile { get; init; }

    /// <summary>In the order of the form.</summary>
    [JsonIgnore]
    public IReadOnlyList<TemplateField> Fields => field ??= FieldDeclarations.Read(text);

    internal IReadOnlyList<string> OfficialSchemaNames { get; private init; } = [];

    /// <summary>Reads a template, whose id is its file name up to the first dot.</summary>
    /// <exception cref="ProjectException">The template is malformed.</exception>
    public static MetadataTemplate Load(string path, string? schemaFile = null)
    {
        var name = Path.GetFileName(path).Split('.', StringSplitOptions.RemoveEmptyEntries).FirstOrDefault("template");
        var template = new MetadataTemplate(name, name, SavedText.Read(path)) { SchemaFile = schemaFile is null ? null : SourcePath.Existing(schemaFile) };
        template.Render(template.Fields.ToDictionary(declared => declared.Name, _ => ""));
        return template;
    }

    /// <summary>Values stay text: they are escaped for XML. A blank one counts as unset.</summary>
    /// <exception cref="ProjectException">The template is malformed.</exception>
    public string Render(IReadOnlyDictionary<string, string> values) => _render.Value(values);

    /// <summary>The values that the fields' <c>xpath</c> find in a document.</summary>
    /// <exception cref="ProjectException">The document is malformed, or an expression is beyond XPath 1.0 with <c>*:name</c> and <c>/string()</c>.</exception>
    public IReadOnlyDictionary<string, string> ReadValues(string xml)
    {
        try
        {
            using var reader = SafeXml.Read(new MemoryStream(XmlText.Encode(xml)));
            var document = new XPathDocument(reader).CreateNavigator();
            string ValueAt(string paths) =>
                string.Join(" / ", paths.Split("##%##").SelectMany(path => Find(document, path)).Where(value => value.Length > 0).Distinct());
            return Fields.Where(declared => declared.XPath is not null).Select(declared => (declared.Name, Value: ValueAt(declared.XPath!)))
                .Where(found => found.Value.Length > 0).ToDictionary();
        }
        catch (Exception e) when (e is XmlException or XPathException)
        {
            throw new ProjectException($"The record cannot be read into the form of '{id}': {e.Message}", e);
        }
    }

    private static IEnumerable<string> Find(XPathNavigator document, string path) =>
        document.Evaluate(AnyNamespace().Replace(path.Replace("/string()", "", StringComparison.Ordinal), "*[local-name()='$1']")) switch
        {
            XPathNodeIterator nodes => ((IEnumerable)nodes).Cast<XPathNavigator>().Select(node => node.Value.Trim()),
            var value => [$"{value}".Trim()],
        };

    private static MetadataTemplate Embedded(string id, string title, string type, string version, params string[] schemas)
    {
        using var reader = new StreamReader(typeof(MetadataTemplate).Assembly.GetManifestResourceStream($"{id}.xml.hbs")!);
        return new MetadataTemplate(id, title, reader.ReadToEnd()) { Type = type, Version = version, OfficialSchemaNames = schemas };
    }

    [GeneratedRegex(@"\*:([\w.-]+)")]
    private static partial Regex AnyNamespace();
}
