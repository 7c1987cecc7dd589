using System.Text.RegularExpressions;

namespace Dias.Asta;

/// <summary>The four ways of spelling a type in figure 9.3.</summary>
internal enum NotationFamily
{
    Xml,
    Spss,
    Stata,
    Sas,
}

/// <param name="Text">As it is written.</param>
/// <param name="Type">What it stands for.</param>
/// <param name="Width">Zero if it states none. No value is ever cut to it.</param>
/// <param name="Decimals">Digits after the mark, of a number or of a second.</param>
internal sealed partial record Notation(string Text, DataType Type, long Width = 0, int Decimals = 0)
{
    public const long WidestText = 2147483648;

    /// <summary>Null if Schedule 9 has no such notation.</summary>
    public static Notation? Parse(string text)
    {
        if (WithoutWidth(text) is { } type)
            return new Notation(text, type);
        if (Sized().Match(text) is not { Success: true } match)
            return null;
        long Number(string name) =>
            match.Groups[name] is not { Success: true } digits ? 0 : long.TryParse(digits.ValueSpan, out var number) ? number : long.MaxValue;
        bool Is(string name) => match.Groups[name].Success;
        var (width, decimals) = (Number("w"), (int)Math.Min(Number("d") + match.Groups["s"].Length, int.MaxValue));
        return Is("text") ? new Notation(text, DataType.Text, width)
            : Is("integer") ? new Notation(text, DataType.Integer, width)
            : Is("decimal") ? new Notation(text, DataType.Decimal, width, decimals)
            : Is("s") || width == decimals + (Is("sas") ? 19 : 20) ? new Notation(text, DataType.Timestamp, 0, decimals)
            : null;
    }

    public static Notation Of(DataType type) => Of(NotationFamily.Xml, type, 0, 0);

    public static Notation Of(NotationFamily family, DataType type, long width, int decimals)
    {
        var (w, d) = (Math.Max(width, 1), decimals);
        var (xml, spss, stata, sas) = type switch
        {
            DataType.Text => ("string", $"a{w}", $"%{w}s", $"${w}."),
            DataType.Integer => ("int", $"f{w}", $"%{w}.0f", $"f{w}."),
            DataType.Decimal => ("decimal", $"f{w}.{d}", d == 0 ? $"%{w}.0g" : $"%{w}.{d}f", $"f{w}.{d}"),
            DataType.Date => ("date", "sdate10", "%tdCCYY-NN-DD", "yymmdd10."),
            DataType.Time => ("time", "time8", "%tcHH:MM:SS", "time8."),
            _ when d == 0 => ("datetime", "ymdhms19", "%tcCCYY-NN-DD!THH:MM:SS", "e8601dt19."),
            _ => ("datetime", $"ymdhms{20 + d}.{d}", $"%tcCCYY-NN-DD!THH:MM:SS.{new string('s', d)}", $"e8601dt{19 + d}.{d}"),
        };
        var text = family switch { NotationFamily.Spss => spss, NotationFamily.Stata => stata, NotationFamily.Sas => sas, _ => xml };
        return new Notation(text, type, width, decimals);
    }

    private static DataType? WithoutWidth(string text) => text switch
    {
        "string" => DataType.Text,
        "int" => DataType.Integer,
        "decimal" => DataType.Decimal,
        "date" or "%tdCCYY-NN-DD" or "yymmdd10." or "yymmdd." or "sdate10" => DataType.Date,
        "time" or "%tcHH:MM:SS" or "time." or "time8." or "time8" => DataType.Time,
        "datetime" or "%tcCCYY-NN-DD!THH:MM:SS" or "e8601dt19." or "e8601dt." or "datetime20" or "ymdhms19" => DataType.Timestamp,
        _ => null,
    };

    [GeneratedRegex("""
        \A(?: (?<text>    %(?<w>[0-9]+)s    | \$(?<w>[0-9]+)\. | a(?<w>[0-9]+) )
            | (?<integer> %(?<w>[0-9]+)\.0f | f(?<w>[0-9]+)\.? )
            | (?<decimal> %(?<w>[0-9]+)\.(?<d>[0-9]+)[fg] | f(?<w>[0-9]+)\.(?<d>[0-9]+) )
            | %tcCCYY-NN-DD!THH:MM:SS\.(?<s>s{1,6})
            | (?:(?<sas>e8601dt)|ymdhms)(?<w>[0-9]+)\.(?<d>[1-6]) )\z
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Sized();
}
