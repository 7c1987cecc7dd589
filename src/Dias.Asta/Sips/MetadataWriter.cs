using System.Text;

namespace Dias.Asta;

/// <summary>Writes a metadata file (figure 9.11), with CRLF, which ASTA needs. The table's names and texts must already be legal.</summary>
internal static class MetadataWriter
{
    public static byte[] Write(StudyTable table)
    {
        static string Names(IEnumerable<string> names) => string.Join(' ', names.Select(SqlNames.ForSip));
        var variables = table.Variables;
        IEnumerable<string>[] sections =
        [
            [table.System],
            [SqlNames.ForSip(table.Name)],
            [table.Description],
            table.Key.Count == 0 ? [] : [Names(table.Key)],
            table.References.Select(reference => $"{SqlNames.ForSip(reference.Table)} '{Names(reference.Foreign)}' '{Names(reference.Own)}'"),
            variables.Select(variable => $"{SqlNames.ForSip(variable.Name)} {variable.Notation.Text}{ListReference(variable)}"),
            variables.Select(variable => $"{SqlNames.ForSip(variable.Name)} '{variable.Description}'"),
            variables.Select(variable => variable.List).OfType<CodeList>().DistinctBy(list => list.Name)
                .SelectMany(list => list.Codes.Select(code => $"'{code.Code}' '{code.Label}'").Prepend(SqlNames.ForSip(list.Name))),
            variables.Where(variable => variable.UserCodes.Count > 0)
                .Select(variable => $"{SqlNames.ForSip(variable.Name)} {string.Join(' ', variable.UserCodes.Select(code => $"'{code}'"))}"),
        ];
        return Encoding.UTF8.GetBytes(string.Concat(MetadataSections.Tags.Zip(sections)
            .SelectMany(section => section.Second.Prepend(section.First).Append("")).Select(line => line + "\r\n")));
    }

    private static string ListReference(StudyVariable variable) =>
        variable.List is null ? "" : $" {(variable.Type == DataType.Text ? "$" : "")}{SqlNames.ForSip(variable.List.Name)}.";
}
