using System.Globalization;
using System.Text.RegularExpressions;

namespace Dias.Asta.StatFiles;

/// <summary>A date, a time or both, as people write them. The date's parts wait for an order.</summary>
internal readonly partial record struct CsvMoment(int First, int Second, int Year, DateOrder? Order, TimeSpan? Time, int Decimals)
{
    private const string Clock = @"(?<h>[0-9]{1,2})(?<c>[:.])(?<m>[0-9]{2})(\k<c>(?<s>[0-9]{2})([.,](?<f>[0-9]{1,6})0*)?)?( ?(?<half>[ap])\.?m\.?)?";

    /// <summary>English, Danish, Norwegian, Swedish and German. Any start of a name will do.</summary>
    private static readonly string[][] Months =
    [
        ["january", "januari"], ["february", "februari"], ["march", "marts", "mars", "märz", "mrz"], ["april"], ["may", "maj", "mai"], ["june", "juni"],
        ["july", "juli"], ["augusti"], ["september"], ["october", "oktober"], ["november"], ["december", "desember", "dezember"],
    ];

    public bool HasDate => Year > 0;

    /// <summary>Written as 31.12.2020, which nobody does with the month first.</summary>
    public bool IsDotted { get; private init; }

    /// <summary>Null for other text. A year of two digits and a time zone count as other text, because reading them would guess or lose something.</summary>
    public static CsvMoment? Parse(string text)
    {
        // The commonest spelling is spared the pattern, which is slow.
        if (text is [not '0', _, _, _, '-', _, _, '-', _, _] && Digits(text, 0..4) is { } year && Digits(text, 5..7) is { } month && Digits(text, 8..) is { } day)
            return new CsvMoment(month, day, year, DateOrder.YearMonthDay, null, 0);
        if (text.Length is < 4 or > 48 || Pattern().Match(text) is not { Success: true } match)
            return null;
        var groups = match.Groups;
        int Part(string name) => groups[name].Success ? int.Parse(groups[name].ValueSpan) : 0;

        var (hour, half) = (Part("h"), groups["half"].Value.ToUpperInvariant());
        if (hour > (half.Length > 0 ? 12 : 23) || Part("m") > 59 || Part("s") > 59 || (groups["y"].Success ? Part("y") == 0 : groups["c"].Value != ":"))
            return null;
        var fraction = groups["f"].Value;
        hour = half.Length == 0 ? hour : (hour % 12) + (half == "P" ? 12 : 0);
        TimeSpan? time = !groups["h"].Success ? null : new TimeSpan(hour, Part("m"), Part("s")) + TimeSpan.FromTicks(int.Parse(fraction.PadRight(7, '0')));
        DateOrder? order = groups["iso"].Success ? DateOrder.YearMonthDay : null;
        return groups["name"].Success ? new CsvMoment(Part("a"), Month(groups["name"].Value), Part("y"), DateOrder.DayMonthYear, time, fraction.Length)
            : new CsvMoment(Part("a"), Part("b"), Part("y"), order, time, fraction.Length) { IsDotted = groups["gap"].Value == "." };
    }

    /// <param name="order">For a date that does not show its own.</param>
    /// <returns>Null if no such day exists.</returns>
    public DateTime? In(DateOrder order)
    {
        var (day, month) = (Order ?? order) == DateOrder.DayMonthYear ? (First, Second) : (Second, First);
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(Year, month) ? new DateTime(Year, month, day) + (Time ?? default) : null;
    }

    private static int? Digits(string text, Range range) =>
        int.TryParse(text.AsSpan(range), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    private static int Month(string start) =>
        Array.FindIndex(Months, names => Array.Exists(names, name => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))) + 1;

    [GeneratedRegex(
        @"^(((?<y>[0-9]{4})(?<iso>[-/.])(?<a>[0-9]{1,2})\k<iso>(?<b>[0-9]{1,2})"
        + @"|(?<a>[0-9]{1,2})(?<gap>[-/.]) ?(?<b>[0-9]{1,2})\k<gap> ?(?<y>[0-9]{4})"
        + @"|(?<a>[0-9]{1,2})(st|nd|rd|th|\.)?[-/ ]?(?<name>\p{L}{3,9})[.,]?[-/ ]?(?<y>[0-9]{4})"
        + @"|(?<name>\p{L}{3,9})\.?[- ](?<a>[0-9]{1,2})(st|nd|rd|th)?,?[- ](?<y>[0-9]{4}))(([T:]|,? +)" + Clock + ")?|" + Clock + @")\z",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
