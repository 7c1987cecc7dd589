using System.Xml.Linq;

namespace Dias.Asta;

/// <summary>What <c>researchIndex.xml</c> says of a main table.</summary>
/// <param name="Folder">The table's folder.</param>
/// <param name="Source">The program that the data come from.</param>
/// <param name="MissingValues">The special codes and user codes of each column that has any, by its id.</param>
internal sealed record ResearchTable(string Folder, string Source, ILookup<string, string> MissingValues)
{
    public bool HasSpecialCodes { get; init; }
}

internal static class ResearchIndex
{
    public static List<ResearchTable> Read(XElement index) => [.. index.Child("mainTables").Children("table").Select(table => new ResearchTable(
        table.TextOf("tableID"),
        table.TextOf("source"),
        table.Child("columns").Children("column")
            .SelectMany(column => column.Child("missingValues").Children("value").Select(value => (Id: column.TextOf("columnID"), value.Value)))
            .ToLookup(pair => pair.Id, pair => pair.Value)))];

    public static XElement Write(IEnumerable<ResearchTable> tables) => IndexXml.Root("researchIndex", AipLayout.ResearchIndex,
        IndexXml.Of("mainTables", tables.Select(table => IndexXml.Of("table",
            IndexXml.Of("tableID", table.Folder),
            IndexXml.Of("source", table.Source),
            IndexXml.Of("specialNumeric", table.HasSpecialCodes),
            table.MissingValues.Count == 0 ? null : IndexXml.Of("columns", table.MissingValues.Select(column => IndexXml.Of("column",
                IndexXml.Of("columnID", column.Key),
                IndexXml.Of("missingValues", column.Select(value => IndexXml.Of("value", value))))))))));
}
