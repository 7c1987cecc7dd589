namespace Dias.Web;

internal static class Query
{
    /// <summary>A word from a query, spelled as the JSON spells it. Null if none was given.</summary>
    public static T? Choice<T>(string? word) where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(value => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()), StringComparer.OrdinalIgnoreCase);
        return string.IsNullOrEmpty(word) ? null
            : choices.TryGetValue(word, out var choice) ? choice
            : throw new RefusedException(Refusal.BadRequest, $"'{word}' is none of {string.Join(", ", choices.Keys)}.");
    }
}

/// <summary>The body of a decision that needs nothing but its reason.</summary>
internal sealed record Because(string Reason);
