namespace Dias.Asta;

internal sealed record AipColumn(string Name, string SqlType, string OriginalType, bool Nullable, string Description)
{
    /// <summary>What the SQL type holds. Booleans and unknown types are text, and an interval is a time.</summary>
    public DataType Type => SqlType.ToUpperInvariant().Split('(', ' ')[0] switch
    {
        "INTEGER" or "INT" or "SMALLINT" or "BIGINT" => DataType.Integer,
        "NUMERIC" or "DECIMAL" or "DEC" or "FLOAT" or "REAL" or "DOUBLE" => DataType.Decimal,
        "DATE" => DataType.Date,
        "TIME" or "INTERVAL" => DataType.Time,
        "TIMESTAMP" => DataType.Timestamp,
        _ => DataType.Text,
    };
}

internal sealed record AipForeignKey(string Name, StudyReference Reference);

/// <summary>A table as <c>tableIndex.xml</c> has it. Names are without quotes, and a column's place gives its id.</summary>
internal sealed record AipTable(string Name, string Folder, string Description, IReadOnlyList<AipColumn> Columns, long Rows)
{
    private readonly ILookup<string, int> _places = Columns.Index().ToLookup(pair => pair.Item.Name, pair => pair.Index, StringComparer.OrdinalIgnoreCase);

    public string KeyName { get; init; } = "";

    public IReadOnlyList<string> Key { get; init; } = [];

    public IReadOnlyList<AipForeignKey> ForeignKeys { get; init; } = [];

    /// <summary>Whether the last column is the key that is added to a table without one.</summary>
    public bool HasAddedKey =>
        Columns is [_, .., { OriginalType: "" } last] && last.Name.StartsWith(AipLayout.AddedKey, StringComparison.Ordinal) && Key.SequenceEqual([last.Name]);

    /// <summary>Negative if there is none. SQL's names may differ in case.</summary>
    public int IndexOf(string column) => _places[column].OrderBy(place => Columns[place].Name != column).FirstOrDefault(-1);
}
