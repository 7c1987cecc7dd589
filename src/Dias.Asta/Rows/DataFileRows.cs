using System.Runtime.CompilerServices;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The canonical rows of a SIP's or DIP's data file.</summary>
/// <param name="file">Its first line is the header.</param>
/// <param name="table">Its variables.</param>
/// <param name="respelled">Told the row and column of each value that changes in form, as it was and as it becomes.</param>
internal sealed class DataFileRows(PackageFile file, StudyTable table, DataFileRows.Respelled? respelled = null) : IRowSource
{
    private readonly DataType[] _types = [.. table.Variables.Select(variable => variable.Type)];
    private readonly DataLines _lines = new(file);
    private readonly TextRow _row = new();

    public delegate void Respelled(long row, int column, ReadOnlySpan<byte> before, ReadOnlySpan<byte> after);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TextRow? Next()
    {
        if ((_lines.Number == 0 && !_lines.Next()) || !_lines.Next())
            return null;
        if (_lines.FieldCount != _types.Length)
            throw new BadPackageException(
                DataChecks.FieldCount.At(file.Path.Value, $"The row has {_lines.FieldCount} fields, not {_types.Length}.", _lines.Number));
        _row.Clear();
        for (var i = 0; i < _types.Length; i++)
        {
            var value = _lines.Value(i);
            _row.AddCanonical(_types[i], value);
            if (respelled is not null && _row[i] is { IsEmpty: false } canonical && !canonical.SequenceEqual(value))
                respelled(_lines.Number - 1, i, value, canonical);
        }
        return _row;
    }

    public void Dispose() => _lines.Dispose();
}
