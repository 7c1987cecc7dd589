namespace Dias.Web;

/// <summary>The <c>skip</c> and <c>take</c> of a list. Declare it with <c>[AsParameters]</c>.</summary>
internal readonly record struct Paging(int? Skip, int? Take)
{
    public const int Usual = 100, Most = 1000;

    public int Start => Skip is < 0 ? throw new RefusedException(Refusal.BadRequest, "skip cannot be negative.") : Skip ?? 0;

    public int Count => Take is < 1 or > Most ? throw new RefusedException(Refusal.BadRequest, $"take is from 1 to {Most}.") : Take ?? Usual;

    public Page<T> Of<T>(IReadOnlyList<T> all) => new([.. all.Skip(Start).Take(Count)], all.Count);
}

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
