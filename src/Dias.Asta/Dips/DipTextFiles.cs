using System.Text;
using System.Text.RegularExpressions;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Writes and reads the text files that describe a DIP's data file. An apostrophe within apostrophes is doubled.</summary>
internal static class DipTextFiles
{
    private const string Variables = "_VARIABEL.txt";
    private const string Descriptions = "_VARIABELBESKRIVELSE.txt";
    private const string Lists = "_KODELISTE.txt";
    private const string UserCodes = "_BRUGERKODE.txt";
    private const string Through = "through";

    /// <summary>The ending of each file's name, and its lines.</summary>
    public static IEnumerable<(string Ending, IEnumerable<string> Lines)> Write(StudyTable table)
    {
        var variables = table.Variables;
        yield return (Variables, variables.Select(variable => $"{variable.Name} {variable.Notation.Text} {ListReference(variable)}"));
        yield return (Descriptions, variables.Select(variable => $"{variable.Name} {Quote(variable.Description)}"));
        yield return (Lists, variables.Select(variable => variable.List).OfType<CodeList>().DistinctBy(list => list.Name)
            .SelectMany(list => list.Codes.Select(code => $"{Quote(code.Code)} {Quote(code.Label)}").Prepend(list.Name)));
        if (variables.Where(variable => variable.UserCodes.Count > 0 || variable.MissingRange is not null).ToList() is [_, ..] withCodes)
            yield return (UserCodes, withCodes.Select(variable => $"{variable.Name} {MissingCodesOf(variable)}"));
    }

    public static string Quote(string text) => $"'{Characters.Clean(text).Replace("'", "''", StringComparison.Ordinal)}'";

    /// <summary>The data sets of a DIP; none if the tree is no DIP.</summary>
    public static List<StudyData> ReadAll(FileTree dip) =>
    [
        .. from folder in dip.FoldersIn(SipLayout.Data)
           let data = dip.Find(folder / $"{folder.Name}.csv")
           where data is not null && dip.Find(folder / (folder.Name + Variables)) is not null
           let table = Read(folder.Name[(folder.Name.IndexOf('_', StringComparison.Ordinal) + 1)..], ending => Lines(dip.Find(folder / (folder.Name + ending))))
           select new StudyData(table, data.Path.Value, () => new DataFileRows(data, table)),
    ];

    private static string ListReference(StudyVariable variable) =>
        variable.List is null ? "" : $"{(variable.Type == DataType.Text ? "$" : "")}{variable.List.Name}.";

    private static string MissingCodesOf(StudyVariable variable)
    {
        var single = string.Join(' ', variable.UserCodes.Select(Quote));
        return variable.MissingRange is var (low, high)
            ? $"'{Numbers.ToText(low)}' '{Through}' '{Numbers.ToText(high)}'{(single.Length > 0 ? ", " : "")}{single}"
            : single;
    }

    private static List<MetadataLine> Lines(PackageFile? file) => file is null
        ? []
        : [.. Encoding.UTF8.GetString(file.ReadAllBytes()).TrimStart('\uFEFF')
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Select(text => new MetadataLine(0, text))];

    private static StudyTable Read(string name, Func<string, List<MetadataLine>> linesOf)
    {
        ILookup<string, string> ByName(string ending) => linesOf(ending).Select(line => line.SplitName()).ToLookup(line => line.Name, line => line.Remainder);
        var (descriptions, userCodes, lists) = (ByName(Descriptions), ByName(UserCodes), ReadLists(linesOf(Lists)));
        return new StudyTable(name, [.. linesOf(Variables).Select(line => line.Words).Select(words =>
        {
            var notation = words.ElementAtOrDefault(1) ?? "";
            var variable = new StudyVariable(words[0], Notation.Parse(notation)
                ?? Notation.Of(notation.StartsWith("ymdhms", StringComparison.Ordinal) ? DataType.Timestamp : DataType.Text))
            {
                Description = descriptions[words[0]].FirstOrDefault() is ['\'', .. var text, '\''] ? Unescape(text) : "",
                List = words is [_, _, var list] ? lists.GetValueOrDefault(list.TrimStart('$').TrimEnd('.')) : null,
            };
            return WithMissingCodes(variable, Quoted(userCodes[words[0]].FirstOrDefault() ?? "")).WithCanonicalCodes();
        })]);
    }

    private static StudyVariable WithMissingCodes(StudyVariable variable, List<string> codes) =>
        variable.Type.IsNumeric() && codes is [var low, Through, var high, ..]
        ? variable with { MissingRange = new MissingRange(Numbers.ToDouble(low), Numbers.ToDouble(high)), UserCodes = codes[3..] }
        : variable with { UserCodes = codes };

    private static Dictionary<string, CodeList> ReadLists(List<MetadataLine> lines)
    {
        var (lists, current) = (new Dictionary<string, CodeList>(), new List<CodeLabel>());
        foreach (var line in lines)
        {
            if (!line.Text.StartsWith('\''))
                lists[line.Text] = new CodeList(line.Text, current = []);
            else if (Quoted(line.Text) is [var code, var label] && line.Text == $"{Quote(code)} {Quote(label)}")
                current.Add(new CodeLabel(code, label));
            // ASTA leaves the apostrophes of a value label single.
            else if (CodeSections.ParseCode(line.Text) is { } plain)
                current.Add(plain);
        }
        return lists;
    }

    private static List<string> Quoted(string line) =>
        [.. Regex.Matches(line, "'((?>[^']+|'')*)'").Select(match => Unescape(match.Groups[1].Value))];

    private static string Unescape(string text) => text.Replace("''", "'", StringComparison.Ordinal);
}
