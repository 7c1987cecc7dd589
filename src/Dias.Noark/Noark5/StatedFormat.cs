using System.Text.RegularExpressions;
using Dias.Files;

namespace Dias.Noark;

/// <summary>
/// What a <c>format</c> element means. Systems write an extension (<c>pdf</c>), a name (<c>RA-TIFF6</c>, <c>PDF/A-1b</c>),
/// a media type or a PRONOM identifier, and each comes down to the extensions that such files have.
/// </summary>
/// <param name="Text">As written.</param>
/// <param name="Extensions">Empty if the text is not understood.</param>
/// <param name="Puid">Set if the text is an identifier that the signatures know.</param>
/// <param name="IsIdentifiable">Whether the signatures know any such format.</param>
internal sealed partial record StatedFormat(string Text, IReadOnlySet<string> Extensions, string? Puid, bool IsIdentifiable)
{
    private static readonly string[][] Synonyms =
    [
        ["pdf", "pdfa"], ["tif", "tiff"], ["jpg", "jpeg", "jpe"], ["txt", "tekst", "text"], ["htm", "html"], ["mpg", "mpeg"], ["sos", "sosi"],
    ];

    // Text and many other formats have no signature, so finding none proves nothing. These always have one.
    private static readonly string[] AlwaysSigned = ["pdf", "tif", "jpg", "png", "gif", "doc", "docx", "xls", "xlsx", "ppt", "pptx", "odt", "ods", "zip"];

    public static StatedFormat Parse(string text, FormatIdentifier identifier)
    {
        var name = text.ToLowerInvariant().TrimStart('.');
        bool IsKnown(string extension) => identifier.Formats.Any(format => format.Extensions.Contains(extension));
        var registered = identifier.Find(name);
        var extensions = registered?.Extensions.ToList() ?? [.. identifier.Formats.Where(format => format.MimeType == name).SelectMany(format => format.Extensions)];
        if (extensions.Count == 0 && !name.Contains("fmt/", StringComparison.Ordinal))
        {
            var words = Word().Matches(name).SelectMany(word => new[] { word.Value, word.Value.TrimEnd("0123456789".ToCharArray()) }).Where(word => word.Length >= 3);
            extensions = [.. words.Where(word => IsKnown(word) || Array.Exists(Synonyms, group => group.Contains(word)))];
            if (name.Length > 0 && name.All(char.IsLetterOrDigit))
                extensions.Add(name);
        }
        HashSet<string> all = [.. extensions, .. Synonyms.Where(group => group.Intersect(extensions).Any()).SelectMany(group => group)];
        return new StatedFormat(text, all, registered?.Puid, all.Any(IsKnown));
    }

    public bool IsContradictedBy(Identification found)
    {
        if (found.Method is IdentificationMethod.None or IdentificationMethod.Extension)
            return Extensions.Overlaps(AlwaysSigned);
        if (Puid is not null)
            return !found.Puids.Contains(Puid);
        return IsIdentifiable && !found.Formats.Any(format => Extensions.Overlaps(format.Extensions) || (Extensions.Contains("xml") && IsXml(format)));
    }

    private static bool IsXml(FileFormat format) => format.MimeType?.EndsWith("xml", StringComparison.Ordinal) == true;

    [GeneratedRegex("[a-z0-9]+")]
    private static partial Regex Word();
}
