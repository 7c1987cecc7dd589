using System.Globalization;

namespace Dias.Packages;

/// <summary>A year, a month or a day in ISO 8601, which is how a description holds its period. They sort as text.</summary>
public static class PartialDate
{
    /// <summary>The date that the text states beyond doubt, or null. A time of day or a zone is dropped.</summary>
    public static string? From(string? text)
    {
        text = text?.Trim();
        if (text is { Length: > 10 } && text[10] is 'T' or ' ' or 'Z' or '+' or '-')
            text = text[..10];
        string? Read(string format, string iso) =>
            DateTime.TryParseExact(text, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) && date.Year < 3000
                ? date.ToString(iso, CultureInfo.InvariantCulture)
                : null;
        const string Day = "yyyy-MM-dd";
        return Read(Day, Day) ?? Read("yyyyMMdd", Day) ?? Read("d.M.yyyy", Day) ?? Read("yyyy-MM", "yyyy-MM") ?? Read("yyyy", "yyyy");
    }
}
