using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.SipBuilder;

/// <summary>A project as JSON: <c>{"diasSipProject": VERSION, "project": {…}}</c>.</summary>
public static class ProjectFile
{
    private const int Version = 1;
    private const string VersionKey = "diasSipProject";

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase, allowIntegerValues: false), new RawText() },
    };

    /// <summary>Replaces the file whole, or not at all.</summary>
    public static void Save(SipProject project, string path) =>
        Durable.Write(path, stream => JsonSerializer.Serialize(stream, new Saved(Version, project), Options), replace: true);

    /// <exception cref="ProjectException">The file is no project, or is of a later version.</exception>
    public static SipProject Load(string path)
    {
        if (SavedText.ReadJson(path) is not JsonObject json || json[VersionKey]?.ToString() is not { } version)
            throw new ProjectException($"{path} is no project of the SIP builder: it has no '{VersionKey}'.");
        if (version != $"{Version}")
            throw new ProjectException($"{path} is a project of version {version}, and this Dias reads version {Version}. Use a newer Dias.");
        if (NullInList(json) is { } gap)
            throw new ProjectException($"{path} has a fault at {gap}: a list may not hold null.");
        try
        {
            return json.Deserialize<Saved>(Options)!.Project;
        }
        catch (JsonException e)
        {
            throw new ProjectException($"{path} has a fault at {e.Path}: {e.Message}", e);
        }
    }

    /// <summary>The serialiser checks properties for null, but not the items of lists.</summary>
    private static string? NullInList(JsonNode? node) => node switch
    {
        JsonArray list => list.Select((item, index) => item is null ? $"{list.GetPath()}[{index}]" : NullInList(item)).FirstOrDefault(path => path is not null),
        JsonObject members => members.Select(member => NullInList(member.Value)).FirstOrDefault(path => path is not null),
        _ => null,
    };

    private sealed record Saved([property: JsonPropertyName(VersionKey)] int Version, SipProject Project);

    /// <summary>JSON cannot hold a name that is not UTF-8. Such a text is saved as a NUL, which no path has, and its bytes in Base64.</summary>
    private sealed class RawText : JsonConverter<string>
    {
        public override string Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString()! is var text && text is ['\0', .. var encoded] && System.Buffers.Text.Base64.IsValid(encoded)
                ? RawName.Decode(Convert.FromBase64String(encoded))
                : text;

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(RawName.HasRawBytes(value) || value is ['\0', ..] ? '\0' + Convert.ToBase64String(RawName.Encode(value)) : value);
    }
}
