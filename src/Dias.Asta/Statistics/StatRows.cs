using Dias.Asta.StatFiles;

namespace Dias.Asta;

/// <summary>The canonical rows of a statistics file. It disposes of the reader.</summary>
internal sealed class StatRows(StatReader reader, IReadOnlyList<StatSpelling> columns) : IRowSource
{
    private readonly StatSpelling[] _columns = [.. columns];
    private readonly TextRow _row = new();

    public TextRow? Next()
    {
        if (!reader.Read())
            return null;
        _row.Clear();
        for (var i = 0; i < _columns.Length; i++)
            _columns[i].Add(_row, reader, i);
        return _row;
    }

    public void Dispose() => reader.Dispose();
}
