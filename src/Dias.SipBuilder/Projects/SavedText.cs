using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dias.SipBuilder;

/// <summary>Reads the small text files that people save: schemes, projects, templates and spreadsheets.</summary>
internal static class SavedText
{
    private const long Largest = 256 << 20;

    private static readonly JsonDocumentOptions Lenient =
        new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, AllowDuplicateProperties = false };

    /// <summary>UTF-8, or what a byte-order mark says. A code page is never guessed, but may be named.</summary>
    public static string Read(string path, string? encodingName = null)
    {
        if (new FileInfo(path) is { Exists: true, Length: > Largest })
            throw new ProjectException($"{path} has more than {Largest} bytes, which no such file has.");
        try
        {
            return Packages.TextFile.Decode(File.ReadAllBytes(path), encodingName is null ? null : Named(encodingName));
        }
        catch (FormatException e)
        {
            throw new ProjectException($"{path} cannot be read. {e.Message}", e);
        }
    }

    public static JsonNode? ReadJson(string path)
    {
        try
        {
            return JsonNode.Parse(Read(path), new JsonNodeOptions { PropertyNameCaseInsensitive = true }, Lenient);
        }
        catch (JsonException e)
        {
            throw new ProjectException($"{path} is not valid JSON{(e.LineNumber is { } line ? $" in line {line + 1}" : "")}: {e.Message.Split(" LineNumber:")[0]}", e);
        }
    }

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception e) when (e is ArgumentException or NotSupportedException)
        {
            throw new ProjectException($"The encoding '{name}' is unknown. Name one such as windows-1252.", e);
        }
    }
}
