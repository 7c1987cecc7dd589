namespace Dias.Asta;

/// <summary>The syntax that makes a <c>.sav</c> file of a DIP's data file, in SPSS or PSPP.</summary>
internal static class SpssScript
{
    /// <summary>Lines of syntax must be short, so longer texts are joined from pieces.</summary>
    private const int PieceLength = 50;

    private const int WidestNumber = 40;
    private const int MostDecimals = 16;
    private const int WidestText = 32767;
    private const int LongestMissingText = 8;
    private const int LongestTimestamp = 26;

    public static IEnumerable<string> Lines(StudyTable table, string dataFile) =>
    [
        "* Encoding: UTF-8.",
        "* Run this with the script's folder as the working folder, for example with INSERT FILE='...' CD=YES.",
        "PRESERVE.",
        "SET DECIMAL=COMMA.",
        $"GET DATA /TYPE=TXT /FILE={Quote(dataFile)} /ENCODING='UTF-8'",
        "  /ARRANGEMENT=DELIMITED /DELCASE=LINE /FIRSTCASE=2 /DELIMITERS=';' /QUALIFIER='\"'",
        "  /VARIABLES=",
        .. Command(table.Variables.Select(variable => $"  {variable.Name} {FormatOf(variable.Notation)}")),
        "EXECUTE.",
        "SET DECIMAL=DOT.",
        .. table.Variables.Where(variable => HasFraction(variable.Notation)).SelectMany(ParseTimestamp),
        "RESTORE.",
        .. table.Variables.SelectMany(Describe),
        "SAVE OUTFILE='spss_statistikfil.sav' /COMPRESSED /KEEP=",
        .. Command(table.Variables.Select(variable => $"  {variable.Name}")),
    ];

    private static bool HasFraction(Notation notation) => notation is { Type: DataType.Timestamp, Decimals: > 0 };

    /// <summary>A fraction of a second follows a point, so such a timestamp is read as text and parsed once the decimal comma is off.</summary>
    private static IEnumerable<string> ParseTimestamp(StudyVariable variable) =>
    [
        $"RENAME VARIABLES ({variable.Name} = @text).",
        $"COMPUTE {variable.Name} = NUMBER(@text, YMDHMS{LongestTimestamp}).",
        $"FORMATS {variable.Name} ({variable.Notation.Text.ToUpperInvariant()}).",
        "EXECUTE.",
        "DELETE VARIABLES @text.",
    ];

    private static IEnumerable<string> Describe(StudyVariable variable)
    {
        string Value(string code) => variable.Type == DataType.Text ? Quote(code) : code;
        if (variable.Type.IsNumeric() && variable.Notation.Decimals > 0)
            yield return $"FORMATS {variable.Name} (F{Math.Min(variable.Notation.Width, WidestNumber)}.{Math.Min(variable.Notation.Decimals, MostDecimals)}).";
        if (variable.Description.Length > 0)
            yield return $"VARIABLE LABELS {variable.Name} {Quote(variable.Description)}.";
        if (variable.Codes.Where(code => StatFileOutput.CanHold(variable, code.Code)).ToList() is [_, ..] codes)
            yield return string.Join("\r\n", Command(codes.Select(code => $"  {Value(code.Code)} {Quote(code.Label)}").Prepend($"VALUE LABELS {variable.Name}")));
        var missing = variable.UserCodes
            .Where(code => StatFileOutput.CanHold(variable, code)
                && (variable.Type != DataType.Text || System.Text.Encoding.UTF8.GetByteCount(code) <= LongestMissingText))
            .Take(3).Select(Value).ToList();
        if (variable.MissingRange is var (low, high))
            missing.Insert(0, $"{Numbers.ToText(low)} THRU {Numbers.ToText(high)}");
        if (missing.Count > 0)
            yield return $"MISSING VALUES {variable.Name} ({string.Join(", ", missing)}).";
    }

    /// <summary>Numbers are read without decimals, so that none are implied where a value has no mark.</summary>
    private static string FormatOf(Notation notation) => notation.Type switch
    {
        DataType.Text => $"A{Math.Min(notation.Width, WidestText)}",
        DataType.Integer or DataType.Decimal => $"F{Math.Min(notation.Width, WidestNumber)}.0",
        _ => HasFraction(notation) ? $"A{LongestTimestamp}" : notation.Text.ToUpperInvariant(),
    };

    private static List<string> Command(IEnumerable<string> lines)
    {
        var all = lines.ToList();
        all[^1] += ".";
        return all;
    }

    private static string Quote(string text) => string.Join(" +\r\n    ", Characters.Clean(text).EnumerateRunes().Chunk(PieceLength).DefaultIfEmpty([])
        .Select(piece => $"'{string.Concat(piece).Replace("'", "''", StringComparison.Ordinal)}'"));
}
