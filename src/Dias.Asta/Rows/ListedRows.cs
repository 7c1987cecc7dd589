namespace Dias.Asta;

/// <summary>Rows that are already in memory, such as a code list's.</summary>
internal sealed class ListedRows(IReadOnlyList<string[]> rows) : IRowSource
{
    private readonly TextRow _row = new();
    private int _next;

    public TextRow? Next()
    {
        if (_next == rows.Count)
            return null;
        _row.Clear();
        foreach (var value in rows[_next++])
            _row.Add(value);
        return _row;
    }

    public void Dispose()
    {
    }
}
