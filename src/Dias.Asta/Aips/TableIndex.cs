using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Reads and writes <c>tableIndex.xml</c>.</summary>
internal static class TableIndex
{
    /// <exception cref="BadPackageException">A table has no usable folder, columns or number of rows.</exception>
    public static List<AipTable> Read(XElement index) => [.. index.Child("tables").Children("table").Select(ReadTable)];

    public static XElement Write(IEnumerable<AipTable> tables) => IndexXml.Root("siardDiark", AipLayout.TableIndex,
        IndexXml.Of("version", "1.0"),
        IndexXml.Of("dbName", "ikke_relevant"),
        IndexXml.Of("databaseProduct", $"{Product.Name} {Product.Version}"),
        IndexXml.Of("tables", tables.Select(WriteTable)));

    private static AipTable ReadTable(XElement table)
    {
        static string NameIn(XElement? parent, string child = "name") => SqlNames.Unquote(parent.TextOf(child));
        var (name, folder) = (NameIn(table), table.TextOf("folder"));
        var columns = table.Child("columns").Children("column").OrderBy(column => SipLayout.NumberIn(column.TextOf("columnID"), "c")).ToList();
        if (folder.Length == 0 || !folder.All(char.IsAsciiLetterOrDigit))
            throw Unusable($"The folder of {name} is {Characters.Show(folder)}.");
        if (columns.Count == 0 || columns.Where((column, index) => column.TextOf("columnID") != $"c{index + 1}").Any())
            throw Unusable($"The columns of {name} are not c1, c2 and so on.");
        if (!long.TryParse(table.TextOf("rows"), out var rows))
            throw Unusable($"The number of rows of {name} is {Characters.Show(table.TextOf("rows"))}.");
        var read = columns.ConvertAll(column => new AipColumn(
            NameIn(column), column.TextOf("type"), column.TextOf("typeOriginal"), column.TextOf("nullable") is "true" or "1", column.TextOf("description")));
        return new AipTable(name, folder, table.TextOf("description"), read, rows)
        {
            KeyName = NameIn(table.Child("primaryKey")),
            Key = [.. table.Child("primaryKey").Children("column").Select(column => SqlNames.Unquote(column.Value.Trim()))],
            ForeignKeys = [.. table.Child("foreignKeys").Children("foreignKey").Select(key => new AipForeignKey(NameIn(key), new StudyReference(
                NameIn(key, "referencedTable"),
                [.. key.Children("reference").Select(pair => NameIn(pair, "referenced"))],
                [.. key.Children("reference").Select(pair => NameIn(pair, "column"))])))],
        };
    }

    private static XElement WriteTable(AipTable table) => IndexXml.Of("table",
        Name("name", table.Name),
        IndexXml.Of("folder", table.Folder),
        IndexXml.Of("description", table.Description),
        IndexXml.Of("columns", table.Columns.Select((column, index) => IndexXml.Of("column",
            Name("name", column.Name),
            IndexXml.Of("columnID", $"c{index + 1}"),
            IndexXml.Of("type", column.SqlType),
            IndexXml.Of("typeOriginal", column.OriginalType),
            IndexXml.Of("nullable", column.Nullable),
            IndexXml.Of("description", column.Description)))),
        IndexXml.Of("primaryKey", Name("name", table.KeyName), table.Key.Select(column => Name("column", column))),
        table.ForeignKeys.Count == 0 ? null : IndexXml.Of("foreignKeys", table.ForeignKeys.Select(key => IndexXml.Of("foreignKey",
            Name("name", key.Name),
            Name("referencedTable", key.Reference.Table),
            key.Reference.Own.Zip(key.Reference.Foreign, (own, foreign) => IndexXml.Of("reference", Name("column", own), Name("referenced", foreign)))))),
        IndexXml.Of("rows", table.Rows));

    private static XElement Name(string element, string name) => IndexXml.Of(element, SqlNames.ForAip(name));

    private static BadPackageException Unusable(string found) =>
        new(Finding.Error(AipFaults.IndexInvalid, AipLayout.TableIndex.Value, $"{found} Correct the index."));
}
