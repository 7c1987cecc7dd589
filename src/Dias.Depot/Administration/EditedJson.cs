using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Reads the depot's files of settings, which a person may have edited.</summary>
internal static class EditedJson
{
    /// <exception cref="IOException">Names the cause and its place, and ends with <paramref name="advice"/>.</exception>
    public static T Read<T>(string path, JsonTypeInfo<T> type, string advice)
    {
        try
        {
            return JsonSerializer.Deserialize(TextFile.Decode(File.ReadAllBytes(path)), type) ?? throw new FormatException("It holds only null.");
        }
        catch (JsonException e)
        {
            throw new IOException($"{path} cannot be read, at {e.Path} in line {e.LineNumber + 1}: {e.Message.Split(" Path:")[0]} {advice}", e);
        }
        catch (FormatException e)
        {
            throw new IOException($"{path} cannot be read. {e.Message} {advice}", e);
        }
    }
}
