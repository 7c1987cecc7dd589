using System.Collections;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace Dias.Web;

/// <summary>How the API and the job store write JSON.</summary>
internal static class WebJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new JsonSerializerOptions(JsonSerializerDefaults.Web));

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.NumberHandling = JsonNumberHandling.Strict;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.Converters.Add(new PathText());
        return options;
    }

    /// <summary>For what callers send: a field that is misspelt, missing or null is an error, not a default.</summary>
    public static void ConfigureStrictly(JsonSerializerOptions options)
    {
        Configure(options).UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.RespectNullableAnnotations = true;
        options.RespectRequiredConstructorParameters = true;
        options.AllowDuplicateProperties = false;
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
        {
            if (type.Kind == JsonTypeInfoKind.Enumerable && type.Type.IsInterface)
                type.OnDeserialized = RefuseNulls;
        });
    }

    private static void RefuseNulls(object list)
    {
        if (((IEnumerable)list).Cast<object?>().Contains(null))
            throw new JsonException("A list cannot hold null.");
    }

    /// <summary>JSON cannot hold a name that is not Unicode, so such a name is written as it is shown.</summary>
    private sealed class PathText : JsonConverter<PackagePath>
    {
        public override PackagePath Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            PackagePath.TryParse(reader.GetString() ?? "", out var path) ? path : throw new JsonException("A path must be relative and stay inside the package.");

        public override void Write(Utf8JsonWriter writer, PackagePath value, JsonSerializerOptions options) =>
            writer.WriteStringValue(RawName.HasRawBytes(value.Value) ? value.ToString() : value.Value);
    }
}
