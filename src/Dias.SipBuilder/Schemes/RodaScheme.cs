using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>Classification schemes in the JSON of RODA and RODA-in.</summary>
public static class RodaScheme
{
    /// <summary>Keys that Dias does not know are passed over, and parents may be missing.</summary>
    /// <exception cref="ProjectException">The file is no scheme, or its nodes make no tree.</exception>
    public static IReadOnlyList<SipNode> Read(string path)
    {
        if (SavedText.ReadJson(path) is not JsonObject json || json["dos"] is not JsonArray nodes)
            throw new ProjectException($"{path} is no classification scheme: it has no list 'dos'.");
        return new Scheme([.. nodes.Select((node, index) => ReadNode(node, $"Node {index + 1} of {path}"))]).Nodes;
    }

    /// <summary>Writes the nodes that are not SIPs. RODA-in refuses keys that it does not know, so there are no others.</summary>
    public static void Write(SipProject project, string path)
    {
        var records = new NodeRecords(project, SchemaLibrary.None);
        var nodes = project.Scheme.Below(null).Where(node => !node.IsSip).Select(node => new JsonObject
        {
            ["id"] = node.Id,
            ["parentId"] = node.ParentId,
            ["title"] = SafeText.Paragraphs(node.Title),
            ["descriptionlevel"] = node.Level,
            ["metadata"] = new JsonArray([.. node.Metadata.Select(metadata => records.Make(node, metadata)).Select(record => new JsonObject
            {
                ["id"] = record.File.Path.ToString(),
                ["content"] = Convert.ToBase64String(record.File.ReadAllBytes()),
                ["contentEncoding"] = "Base64",
                ["metadataType"] = record.Type?.ToLowerInvariant(),
                ["metadataVersion"] = record.Version,
            })]),
        });
        Durable.Write(path, stream =>
        {
            using var writer = new Utf8JsonWriter(stream,
                new JsonWriterOptions { Indented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
            new JsonObject { ["dos"] = new JsonArray([.. nodes]) }.WriteTo(writer);
        }, replace: true);
    }

    private static SipNode ReadNode(JsonNode? json, string place)
    {
        var id = Text(json, "id") ?? throw new ProjectException($"{place} has no 'id'.");
        return new SipNode(id, Text(json, "title") ?? id, Text(json, "descriptionlevel") ?? Text(json, "level") ?? "series")
        {
            ParentId = Text(json, "parentId"),
            Metadata = [.. (json!["metadata"] as JsonArray ?? []).Select((record, index) => ReadRecord(record, index + 1, place))],
        };
    }

    private static NodeMetadata ReadRecord(JsonNode? json, int number, string place)
    {
        var content = Text(json, "content") ?? "";
        var isEncoded = "Base64".Equals(Text(json, "contentEncoding"), StringComparison.OrdinalIgnoreCase);
        if (isEncoded && !System.Buffers.Text.Base64.IsValid(content))
            throw new ProjectException($"{place} has a record that is said to be in Base64, but is not.");
        return new NodeMetadata(Text(json, "id") ?? $"record-{number}.xml")
        {
            Content = isEncoded ? Convert.FromBase64String(content) : XmlText.Encode(content),
            Type = Text(json, "metadataType"),
            Version = Text(json, "metadataVersion"),
        };
    }

    private static string? Text(JsonNode? json, string key) => ((json as JsonObject)?[key] as JsonValue)?.ToString().Trim() is { Length: > 0 } text ? text : null;
}
