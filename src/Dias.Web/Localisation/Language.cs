namespace Dias.Web.Localisation;

/// <summary>A language that the pages are written in.</summary>
/// <param name="Code">As in the names of the resource files.</param>
/// <param name="Name">In the language itself.</param>
/// <param name="Formats">The culture that its numbers and dates follow.</param>
internal sealed record Language(string Code, string Name, string Formats)
{
    public static IReadOnlyList<Language> All { get; } = [new("en", "English", "en-GB"), new("nb", "Norsk bokmål", "nb-NO"), new("da", "Dansk", "da-DK")];

    public static Language English => All[0];

    /// <summary>For a tag such as <c>da-DK</c>; null if Dias does not speak it. Any Norwegian gets Bokmål.</summary>
    public static Language? Named(string? tag) =>
        tag?.Split('-')[0].ToLowerInvariant() is var code && code is "no" or "nn" ? Named("nb") : All.FirstOrDefault(language => language.Code == code);
}
