namespace Dias.Asta;

/// <summary>The program that makes a SAS data set of a DIP's data file. Text stands in single quotes, where SAS resolves no macros.</summary>
internal static class SasScript
{
    private const int WidestText = 32767;
    private const int WidestNumber = 32;

    public static IEnumerable<string> Lines(StudyTable table, string dataFile) =>
    [
        "/* Run this in a UTF-8 session, with the program's folder as the current folder. */",
        "options validvarname=any;",
        "libname dip '.';",
        "options fmtsearch=(dip);",
        "missing A B C D E F G H I J K L M N O P Q R S T U V W X Y Z;",
        "proc format library=dip;",
        .. table.Variables.SelectMany(DefineFormat),
        "run;",
        "data dip.sas_statistikfil;",
        $"  infile {DipTextFiles.Quote(dataFile)} encoding='utf-8' dsd dlm=';' firstobs=2 termstr=crlf truncover lrecl={RecordLength(table)};",
        .. table.Variables.Select((variable, index) => $"  attrib {NameOf(variable)} {Attributes(variable, index)};"),
        "  input",
        .. table.Variables.Select(variable => $"    {NameOf(variable)} :{Informat(variable.Notation)}"),
        "  ;",
        "run;",
    ];

    private static string NameOf(StudyVariable variable) => $"'{variable.Name}'n";

    /// <summary>Room for every value with its quotes doubled.</summary>
    private static long RecordLength(StudyTable table) =>
        Math.Clamp(table.Variables.Sum(variable => Math.Max(variable.Notation.Width, WidestNumber) * 2 + 3), WidestText, (1 << 30) - 1);

    private static List<CodeLabel> Labels(StudyVariable variable) => [.. variable.Codes.Where(code => StatFileOutput.CanHold(variable, code.Code))];

    /// <summary>The name of a format may not end in a digit.</summary>
    private static string FormatName(StudyVariable variable, int index) => $"{(variable.Type == DataType.Text ? "$" : "")}v{index + 1}f";

    private static IEnumerable<string> DefineFormat(StudyVariable variable, int index)
    {
        string Value(string code) => variable.Type == DataType.Text ? DipTextFiles.Quote(code) : Spelling.IsSpecialCode(code) ? $".{code}" : code;
        return Labels(variable) is [_, ..] labels
            ? [$"  value {FormatName(variable, index)}", .. labels.Select(code => $"    {Value(code.Code)} = {DipTextFiles.Quote(code.Label)}"), "  ;"]
            : [];
    }

    private static string Attributes(StudyVariable variable, int index)
    {
        var notation = variable.Notation;
        var format = Labels(variable).Count > 0 ? $"{FormatName(variable, index)}."
            : variable.Type == DataType.Text ? Informat(notation)
            : variable.Type.IsNumeric() && notation.Width > WidestNumber ? "best32."
            : variable.Type == DataType.Timestamp && notation.Decimals > 0 ? $"e8601dt{20 + notation.Decimals}.{notation.Decimals}"
            : notation.Text;
        var length = variable.Type == DataType.Text ? $"${Math.Min(notation.Width, WidestText)}" : "8";
        return $"length={length} format={format} label={DipTextFiles.Quote(variable.Description)}";
    }

    private static string Informat(Notation notation) => notation.Type switch
    {
        DataType.Text => $"${Math.Min(notation.Width, WidestText)}.",
        DataType.Integer or DataType.Decimal => $"numx{WidestNumber}.",
        DataType.Timestamp => "e8601dt26.",
        _ => notation.Text,
    };
}
