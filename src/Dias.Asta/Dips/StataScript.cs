namespace Dias.Asta;

/// <summary>The do-file that makes a <c>.dta</c> file of a DIP's data file, in Stata 14 or later.</summary>
internal static class StataScript
{
    public static IEnumerable<string> Lines(StudyTable table, string dataFile) =>
    [
        "* Run this with the do-file's folder as the working directory.",
        "version 14",
        $"import delimited using \"{dataFile}\", clear delimiters(\";\") varnames(nonames) rowrange(2) stringcols(_all) bindquotes(strict) encoding(\"utf-8\")",
        // Stata numbers the columns, and they get their names all at once, so that no name can collide with a number.
        $"rename (*) ({string.Join(' ', table.Variables.Select(variable => variable.Name))})",
        "tempvar parsed",
        .. table.Variables.SelectMany(Convert),
        .. table.Variables.Where(HasLabels).DistinctBy(variable => variable.List!.Name).SelectMany(DefineLabels),
        .. table.Variables.Where(HasLabels).Select(variable => $"label values {variable.Name} {variable.List!.Name}"),
        .. table.Variables.Select(variable => $"mata: st_varlabel(\"{variable.Name}\", {Quote(variable.Description)})"),
        "save \"stata_statistikfil.dta\"",
    ];

    private static bool HasLabels(StudyVariable variable) => variable.Type.IsNumeric() && variable.Codes.Any(CanLabel);

    /// <summary>Stata labels only integers and special codes.</summary>
    private static bool CanLabel(CodeLabel code) => Spelling.IsSpecialCode(code.Code) || int.TryParse(Numbers.Shortest(code.Code), out _);

    private static IEnumerable<string> DefineLabels(StudyVariable variable) =>
        variable.Codes.Where(CanLabel).Select(code => $"mata: st_vlmodify(\"{variable.List!.Name}\", {code.Code}, {Quote(code.Label)})");

    private static IEnumerable<string> Convert(StudyVariable variable)
    {
        var (name, notation) = (variable.Name, variable.Notation);
        var expression = variable.Type switch
        {
            DataType.Text => null,
            DataType.Date => $"date({name}, \"YMD\")",
            DataType.Time => $"clock({name}, \"hms\")",
            DataType.Timestamp => $"clock(subinstr({name}, \"T\", \" \", 1), \"YMDhms\")",
            _ => $"real(subinstr({name}, \",\", \".\", 1))",
        };
        // Stata shows at most milliseconds, and numbers of a limited width.
        var shown = variable.Type.IsNumeric() && notation.Width > 40 ? "%18.0g"
            : variable.Type == DataType.Timestamp ? Notation.Of(NotationFamily.Stata, DataType.Timestamp, 0, Math.Min(notation.Decimals, 3)).Text
            : notation.Text;
        return expression is null
            ? []
            : [$"generate double `parsed' = {expression}, after({name})", $"drop {name}", $"rename `parsed' {name}", $"format {name} {shown}"];
    }

    /// <summary>A Mata string. The characters that would start a macro or end the string go by their numbers, so a label stays text.</summary>
    private static string Quote(string text) =>
        $"\"{string.Concat(Characters.Clean(text).Select(c => c is '"' or '`' or '$' or '\\' ? $"\" + char({(int)c}) + \"" : $"{c}"))}\"";
}
