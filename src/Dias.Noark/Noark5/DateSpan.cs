using System.Globalization;

namespace Dias.Noark;

/// <summary>The first and last of the dates seen. The default has seen none.</summary>
internal readonly record struct DateSpan(DateOnly? First, DateOnly? Last)
{
    /// <summary>The day of an XML date or time, as written, whatever its zone.</summary>
    public static DateOnly? Parse(string text) =>
        (text.Length == 10 || (text.Length > 10 && text[10] is 'T' or 'Z' or '+' or '-'))
        && DateOnly.TryParseExact(text.AsSpan(0, 10), "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    public DateSpan With(DateOnly? date) => date is null ? this : new(First < date ? First : date, Last > date ? Last : date);

    public override string ToString() => First is null ? "–" : $"{First:O} – {Last:O}";
}
