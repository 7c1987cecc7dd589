namespace Dias.Noark;

/// <summary>One thing said in both of the report's languages.</summary>
internal readonly record struct Words(string English, string Norwegian)
{
    public const string EnglishTag = "en", NorwegianTag = "nb";

    private const int LongestQuote = 200;

    /// <summary>A name or value that reads the same in both.</summary>
    public static Words Same(string text) => new(text, text);

    /// <summary>A value from the content, cut so that one huge field cannot swamp a report.</summary>
    public static string Quote(string value) => $"'{Cut(value)}'";

    public static string Cut(string value) => value.Length <= LongestQuote ? value : value[..LongestQuote] + "…";

    public string In(string language) => language == NorwegianTag ? Norwegian : English;

    public static Words operator +(Words first, Words second) =>
        new($"{first.English} {second.English}".Trim(), $"{first.Norwegian} {second.Norwegian}".Trim());
}

/// <param name="Id">The code of its findings.</param>
internal sealed record Test(string Id, Words Name)
{
    public Test(string id, string english, string norwegian) : this(id, new Words(english, norwegian))
    {
    }
}

/// <summary>Where a finding applies.</summary>
/// <param name="SystemId">The Noark unit that it is about.</param>
/// <param name="Subject">The field or key that it is about.</param>
internal readonly record struct Place(string Path, long? Line = null, string? SystemId = null, string? Subject = null)
{
    public static Place Whole { get; } = new("");

    public static implicit operator Place(Packages.PackageFile file) => new(file.Path.Value);
}
