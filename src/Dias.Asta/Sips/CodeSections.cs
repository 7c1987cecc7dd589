using System.Text.RegularExpressions;
using static Dias.Asta.MetadataChecks;

namespace Dias.Asta;

/// <summary>Reads and tests the code lists (9.I.5) and user codes (9.I.6) of a metadata file, and gives them to its variables.</summary>
internal sealed partial class CodeSections(OrderedDictionary<string, StudyVariable> variables, FaultLog log)
{
    /// <summary>A line <c>'code' 'text'</c>, which splits at its first two apostrophes with blanks between; null for any other.</summary>
    public static CodeLabel? ParseCode(string line) =>
        CodeLine().Match(line) is { Success: true } match ? new CodeLabel(match.Groups[1].Value, match.Groups[2].Value.Trim()) : null;

    /// <summary>One or more codes in apostrophes; null for anything else.</summary>
    public static List<string>? ParseUserCodes(string text) =>
        UserCodes().Match(text) is { Success: true } match ? [.. match.Groups[1].Captures.Select(capture => capture.Value)] : null;

    /// <param name="lines">The section.</param>
    /// <param name="listOf">For each variable that refers to a list, the list's name and the line that says so.</param>
    public void ReadLists(IReadOnlyList<MetadataLine> lines, Dictionary<string, (string List, int Line)> listOf)
    {
        if (lines.Count == 0)
            log.Report(NoLists, "KODELISTE is empty.");
        var lists = ParseLists(lines, [.. listOf.Values.Select(use => use.List)]);
        foreach (var (name, (listName, line)) in listOf)
        {
            if (!lists.TryGetValue(listName, out var list))
            {
                log.Report(ListUnknown, $"{name} refers to the code list {Characters.Show(listName)}, which is not defined.", line);
                continue;
            }
            foreach (var repeated in list.CountBy(code => code.Code).Where(code => code.Value > 1))
                log.Report(CodeRepeated, $"The code {Characters.Show(repeated.Key)} is repeated in {listName}, the list of {name}.", line);
            variables[name] = variables[name] with { List = new CodeList(listName, list) };
        }
    }

    public void ReadUserCodes(IReadOnlyList<MetadataLine> lines)
    {
        foreach (var line in lines)
        {
            var (name, rest) = line.SplitName();
            if (ParseUserCodes(rest) is not { } codes)
                log.Report(UserCodeShape, $"{Characters.Show(line.Text)} is not a name and quoted codes.", line.Number);
            else if (!MetadataReader.TestName(name, UserCodeName, line.Number, log))
                continue;
            else if (variables.TryGetValue(SqlNames.Unquote(name), out var variable))
                variables[variable.Name] = variable with
                {
                    UserCodes = [.. variable.UserCodes,
                    .. codes.Where(code => TestUserCode(variable, code, line.Number))]
                };
            else
                log.Report(UserCodeUnknown, $"The variable {name} is not declared.", line.Number);
        }
    }

    [GeneratedRegex(@"\A'(.*?)'\s+'(.*)'\z")]
    private static partial Regex CodeLine();

    [GeneratedRegex(@"\A(?:'([^']*)'\s*)+\z")]
    private static partial Regex UserCodes();

    private Dictionary<string, List<CodeLabel>> ParseLists(IReadOnlyList<MetadataLine> lines, HashSet<string> used)
    {
        var lists = new Dictionary<string, List<CodeLabel>>();
        List<CodeLabel>? current = null;
        foreach (var line in lines)
        {
            if (!line.Text.Contains('\'', StringComparison.Ordinal))
            {
                current = StartList(line, lists, used);
            }
            else if (ParseCode(line.Text) is { } code && current is not null)
            {
                if (code.Label.Length == 0)
                    log.Report(CodeBlank, $"The code {Characters.Show(code.Code)} has no text.", line.Number);
                current.Add(code);
            }
            else
            {
                log.Report(CodeShape, $"{Characters.Show(line.Text)} {(current is null ? "stands before any list's name" : "is not a code and its text")}.",
                    line.Number);
            }
        }
        return lists;
    }

    /// <summary>Where the codes that follow go. Those of a list with a bad name go nowhere.</summary>
    private List<CodeLabel> StartList(MetadataLine line, Dictionary<string, List<CodeLabel>> lists, HashSet<string> used)
    {
        if (line.Words.Length > 1)
        {
            log.Report(ListNameShape, $"{Characters.Show(line.Text)} has several words and no apostrophes.", line.Number);
            return [];
        }
        if (!MetadataReader.TestName(line.Text, ListName, line.Number, log))
            return [];
        var name = SqlNames.Unquote(line.Text);
        if (!used.Contains(name))
            log.Report(ListUnused, $"No variable uses the code list {name}.", line.Number);
        lists.TryAdd(name, []);
        return lists[name];
    }

    private bool TestUserCode(StudyVariable variable, string code, int line)
    {
        if (string.IsNullOrWhiteSpace(code))
        {
            log.Report(UserCodeEmpty, $"A user code of {variable.Name} is empty.", line);
            return false;
        }
        if (!variable.Codes.Any(listed => listed.Code == code))
            log.Report(UserCodeUnlisted, $"The user code {Characters.Show(code)} is not in the code list of {variable.Name}.", line);
        if (variable.Type.IsNumeric() && code.TrimStart('+', '-').TrimStart('.', ',') is not [>= '0' and <= '9', ..])
            log.Report(UserCodeNotNumber.Case(variable.Type == DataType.Integer ? 0 : 1),
                $"The user code {Characters.Show(code)} of {variable.Name} is not a number.", line);
        return true;
    }
}
