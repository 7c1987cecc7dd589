namespace Dias.Packages;

/// <summary>Counts in English messages.</summary>
public static class Plural
{
    /// <summary>"1 file", "2 files". Give <paramref name="many"/> where it takes more than an s.</summary>
    public static string Of(long count, string one, string? many = null) => $"{count} {(count == 1 ? one : many ?? $"{one}s")}";

    public static string Copies(long count) => Of(count, "copy", "copies");
}
