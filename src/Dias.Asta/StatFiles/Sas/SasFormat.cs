using System.Text.RegularExpressions;

namespace Dias.Asta.StatFiles;

/// <summary>Tells from a SAS format what a variable's numbers mean.</summary>
internal static partial class SasFormat
{
    /// <param name="name">The variable's name.</param>
    /// <param name="textWidth">0 for a numeric variable.</param>
    /// <param name="format">The format's name. Some programs add the width and decimals to it.</param>
    /// <param name="width">The format's width, or 0.</param>
    /// <param name="decimals">The format's decimals.</param>
    public static StatVariable Describe(string name, int textWidth, string format, int width, int decimals)
    {
        var parts = NameWidthDecimals().Match(format.Trim().ToUpperInvariant()).Groups;
        format = parts[1].Value;
        width = parts[2].Length > 0 ? int.Parse(parts[2].ValueSpan) : width;
        decimals = parts[3].Length > 0 ? int.Parse(parts[3].ValueSpan) : decimals;
        var kind = textWidth > 0 ? VariableKind.Text
            : Timestamps().IsMatch(format) ? VariableKind.Timestamp
            : Times().IsMatch(format) ? VariableKind.Time
            : Dates().IsMatch(format) ? VariableKind.Date
            : VariableKind.Number;
        return new StatVariable(name, kind)
        {
            Format = format.Length == 0 && width == 0 ? "" : $"{format}{width:#}.{decimals:#}",
            Width = textWidth > 0 ? textWidth : width,
            Decimals = textWidth > 0 ? 0 : decimals,
            Scale = kind switch { VariableKind.Date => TimeScale.DaysSince1960, VariableKind.Time or VariableKind.Timestamp => TimeScale.SecondsSince1960, _ => null },
        };
    }

    /// <summary>The name in a <see cref="StatVariable.Format"/>.</summary>
    public static string NameOf(string format) => NameWidthDecimals().Match(format).Groups[1].Value;

    /// <summary>Whether SAS itself has the format, as far as the common ones go. Any other may stand for value labels.</summary>
    public static bool IsBuiltIn(StatVariable variable) => variable.Scale is not null || Plain().IsMatch(NameOf(variable.Format));

    /// <summary>The missing value that SAS's own order numbers so: ._ first, then the plain one, then .A to .Z. Some files spell the letter instead.</summary>
    public static char Special(int code) => code switch
    {
        0 or '_' => '_',
        >= 2 and <= 27 => (char)('a' + code - 2),
        >= 'A' and <= 'Z' => (char)('a' + code - 'A'),
        _ => '\0',
    };

    [GeneratedRegex(@"^(.*?)([0-9]{0,5})(?:\.([0-9]{0,3}))?$", RegexOptions.Singleline)]
    private static partial Regex NameWidthDecimals();

    [GeneratedRegex("^(DATETIME|DATEAMPM|MDYAMPM|DT(DATE|MONYY|WKDATX|YEAR|YYQC|WEEKV)|([BE]8601|IS8601|ND8601)(D[NTXZ]|LX)|NLDATM[A-Z]*|[A-Z]{3}DFDT)$")]
    private static partial Regex Timestamps();

    [GeneratedRegex("^(TIME|TIMEAMPM|TOD|HHMM|HOUR|MMSS|([BE]8601|IS8601|ND8601)(T[MXZ]|LZ)|NLTIME|NLTIMAP)$")]
    private static partial Regex Times();

    [GeneratedRegex("^(DATE|DAY|DOWNAME|(DDMMYY|MMDDYY|YYMMDD|MMYY|YYMM|YYQR?)[BCDNPS]?|JULDAY|JULIAN|MINGUO|NENGO|MONNAME|MONTH|MONYY|QTRR?|WEEKDAT[EX]|WEEKDAY|"
        + "(YY)?WEEK[UVW]|WORDDAT[EX]|YEAR|YYMON|PDJUL[GI]|HDATE|HEBDATE|([BE]8601|IS8601|ND8601)DA|NLDATE[A-Z]*|[A-Z]{3}DF(DD|DE|DN|DWN|MN|MY|WDX|WKX))$")]
    private static partial Regex Dates();

    [GeneratedRegex(@"^\$?(|F|D|E|Z|BEST[DX]?|CHAR|COMMAX?|DOLLARX?|EUROX?|NUMX|PERCENTN?|NEGPAREN|PVALUE|HEX|BINARY|OCTAL|SSN|UPCASE|QUOTE|VARYING|ASCII|NL[A-Z]+)$")]
    private static partial Regex Plain();
}
