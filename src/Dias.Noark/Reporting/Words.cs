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

    public static string Cut(string value, int longest = LongestQuote) =>
        value.Length <= longest ? value : value[..(char.IsLowSurrogate(value[longest]) ? longest - 1 : longest)] + "…";

    public string In(string language) => language == NorwegianTag ? Norwegian : English;

    public static Words operator +(Words first, Words second) =>
        new($"{first.English} {second.English}".Trim(), $"{first.Norwegian} {second.Norwegian}".Trim());
}
