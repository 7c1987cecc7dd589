using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Unicode;

namespace Dias.Dataverse;

/// <summary>Reads JSON whose shape differs between releases: what is absent, or of another type, is null.</summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    /// <exception cref="JsonException">It is not JSON in UTF-8. Nothing that is read from the result throws later.</exception>
    public static JsonNode Parse(Stream json)
    {
        using var copy = new MemoryStream();
        json.CopyTo(copy);
        var bytes = copy.GetBuffer().AsSpan(0, (int)copy.Length);
        if (!Utf8.IsValid(bytes) || bytes.Contains((byte)0))
            throw new JsonException("Its encoding is not UTF-8.");
        try
        {
            var node = JsonNode.Parse(bytes.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes, documentOptions: new() { AllowDuplicateProperties = false });
            // Nodes are decoded lazily. Writing them once brings a broken escape to light here.
            using var check = new Utf8JsonWriter(Stream.Null);
            (node ?? throw new JsonException("It is null.")).WriteTo(check);
            return node;
        }
        catch (Exception e) when (e is InvalidOperationException or ArgumentException)
        {
            throw new JsonException(e.Message, e);
        }
    }

    public static byte[] ToBytes<T>(T value) => [.. JsonSerializer.SerializeToUtf8Bytes(value, Options), (byte)'\n'];

    public static JsonNode? Child(this JsonNode? node, string name) => (node as JsonObject)?[name];

    public static string? Text(this JsonNode? node, string name) =>
        node.Child(name) is JsonValue value && value.ToString().Trim() is { Length: > 0 } text ? text : null;

    public static long? Number(this JsonNode? node, string name) =>
        long.TryParse(node.Text(name), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static bool IsTrue(this JsonNode? node, string name) => node.Text(name) == "true";

    /// <summary>The members of an array, or the one value that stands in its place.</summary>
    public static IEnumerable<JsonNode?> Items(this JsonNode? node, string name) => node.Child(name) switch
    {
        JsonArray array => array,
        { } single => [single],
        null => [],
    };
}
