using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Dias.Files;

/// <summary>The rules of a depot. For one purpose and format, the first enabled rule applies.</summary>
public sealed record RuleSet(IReadOnlyList<FormatRule> Rules)
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web)
    {
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false) },
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        AllowDuplicateProperties = false,
        ReadCommentHandling = JsonCommentHandling.Skip,
        AllowTrailingCommas = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
    };

    public static RuleSet Default => field ??= Read(typeof(RuleSet).Assembly.GetManifestResourceStream("default-rules.json")!);

    /// <summary>Reads UTF-8, or the encoding that a byte-order mark names, and closes the stream.</summary>
    /// <exception cref="FormatException">As for <see cref="Parse"/>.</exception>
    public static RuleSet Read(Stream json)
    {
        using var text = new StreamReader(json);
        var read = text.ReadToEnd();
        return read.AsSpan().ContainsAny('\uFFFD', '\0')
            ? throw new FormatException("The rules are in an encoding that Dias cannot read. Save them as UTF-8.")
            : Parse(read);
    }

    /// <exception cref="FormatException">The text is no rule set, or a rule is wrong. The message names each cause.</exception>
    public static RuleSet Parse(string json)
    {
        try
        {
            var set = JsonSerializer.Deserialize<RuleSet>(json.TrimStart('\uFEFF'), Json);
            if (set is null || set.Rules.Contains(null))
                throw new FormatException("The rules cannot be read: null stands where a rule should.");
            return set.Problems().ToList() is [_, ..] problems ? throw new FormatException(string.Join(' ', problems)) : set;
        }
        catch (JsonException e)
        {
            throw new FormatException($"The rules cannot be read as JSON, at line {e.LineNumber + 1}: {e.Message}", e);
        }
    }

    public string ToJson() => JsonSerializer.Serialize(this, Json);

    public IEnumerable<string> Problems() => Rules.SelectMany(rule => rule.Problems().Select(problem => $"Rule '{rule.Id}': {problem}"))
        .Concat(Rules.CountBy(rule => rule.Id).Where(count => count.Value > 1).Select(count => $"{count.Value} rules have the id '{count.Key}'."));

    public FormatRule? For(Identification format, RulePurpose purpose) =>
        Rules.FirstOrDefault(rule => rule.Enabled && rule.Purpose == purpose && rule.AppliesTo(format));
}
