using System.Text.RegularExpressions;

namespace Dias.Asta.StatFiles;

/// <summary>Tells from a Stata display format what a variable's numbers mean.</summary>
internal static partial class StataFormat
{
    public static StatVariable Describe(string name, int type, string format)
    {
        if (type is <= DtaTypes.LongestFixedText or DtaTypes.LongText)
            return new StatVariable(name, VariableKind.Text) { Format = format, Width = type == DtaTypes.LongText ? 0 : type };
        var (kind, scale) = Meaning(format.TrimStart('%', '-'));
        var digits = WidthAndDecimals().Match(format);
        return new StatVariable(name, kind)
        {
            Format = format,
            Scale = scale,
            Storage = type switch { DtaTypes.Double => NumberStorage.EightBytes, DtaTypes.Float => NumberStorage.FourBytes, _ => NumberStorage.Whole },
            Width = digits.Success ? int.Parse(digits.Groups[1].ValueSpan) : 0,
            Decimals = kind is VariableKind.Time or VariableKind.Timestamp ? Fraction().Match(format).Groups[1].Length
                : digits.Groups[3].Value is "f" or "e" ? int.Parse(digits.Groups[2].ValueSpan) : 0,
        };
    }

    // Years (%ty) are legible as they are, and a business calendar (%tb) is not in the file, so both stay numbers.
    private static (VariableKind, TimeScale?) Meaning(string format) => format switch
    {
        ['t', 'c', _, ..] when !DatePart().IsMatch(format.AsSpan(2)) => (VariableKind.Time, TimeScale.MillisecondsSince1960),
        ['t', 'c', ..] => (VariableKind.Timestamp, TimeScale.MillisecondsSince1960),
        ['t', 'C', ..] => (VariableKind.Timestamp, LeapSecondScale.Instance),
        ['t', 'd', ..] or ['d', ..] => (VariableKind.Date, TimeScale.DaysSince1960),
        ['t', 'w', ..] => (VariableKind.Date, PeriodScale.Weeks),
        ['t', 'm', ..] => (VariableKind.Date, PeriodScale.Months),
        ['t', 'q', ..] => (VariableKind.Date, PeriodScale.Quarters),
        ['t', 'h', ..] => (VariableKind.Date, PeriodScale.HalfYears),
        _ => (VariableKind.Number, null),
    };

    [GeneratedRegex("^%-?([0-9]{1,4})[.,]([0-9]{1,3})([efg])")]
    private static partial Regex WidthAndDecimals();

    [GeneratedRegex(@"\.(s{1,3})")]
    private static partial Regex Fraction();

    // After an exclamation mark, a letter stands for itself.
    [GeneratedRegex("(?<!!)[CcYyNnDdJjWwq]")]
    private static partial Regex DatePart();
}
