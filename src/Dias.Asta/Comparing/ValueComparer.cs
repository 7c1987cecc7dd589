using System.Runtime.CompilerServices;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Compares the rows that it is given with those of another table, in order.</summary>
internal sealed class ValueComparer : IDisposable
{
    private readonly (int A, int B, ColumnComparer Comparer)[] _columns;
    private readonly RowsAhead _other;
    private readonly Action<long, long> _rowCountsDiffer;
    private readonly bool _equalRowsNeedNoLook;
    private long _rows, _otherRows;

    /// <param name="a">The table whose rows are given.</param>
    /// <param name="b">The other, which is read from here on.</param>
    /// <param name="pairs">The places of the variables to compare.</param>
    /// <param name="sides">What messages call them.</param>
    /// <param name="findings">Gets the differences.</param>
    /// <param name="cancellation">Stops the reading.</param>
    public ValueComparer(StudyData a, StudyData b, IEnumerable<(int A, int B)> pairs, Sides sides, FindingList findings, CancellationToken cancellation)
    {
        var allowsRounding = a.HoldsDoubles || b.HoldsDoubles;
        ColumnComparer ComparerOf(StudyVariable x, StudyVariable y) => new(x, y, allowsRounding, new Differences(sides, b.Place, x.Name, findings));
        _columns = [.. pairs.Select(pair => (pair.A, pair.B, ComparerOf(a.Table.Variables[pair.A], b.Table.Variables[pair.B])))];
        _equalRowsNeedNoLook = _columns.All(column => column.A == column.B && !column.Comparer.NeedsEveryValue);
        _rowCountsDiffer = (own, other) =>
            findings.Add(Finding.Error("compare-rows", b.Place, $"{a.Table.Name} has {own} rows in {sides.A}, and {other} in {sides.B}."));
        _other = new RowsAhead(b.OpenRows, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(TextRow row)
    {
        _rows++;
        if (_other.Next() is not { } other)
            return;
        _otherRows++;
        if (_equalRowsNeedNoLook && row.HasSameBytes(other))
            return;
        foreach (var (a, b, comparer) in _columns)
        {
            if (comparer.NeedsEveryValue || !row[a].SequenceEqual(other[b]))
                comparer.Compare(row[a], other[b], _rows);
        }
    }

    /// <returns>How many values were compared.</returns>
    public long Finish()
    {
        var compared = _otherRows * _columns.Length;
        while (_other.Next() is not null)
            _otherRows++;
        if (_rows != _otherRows)
            _rowCountsDiffer(_rows, _otherRows);
        foreach (var column in _columns)
            column.Comparer.Finish();
        return compared;
    }

    public void Dispose() => _other.Dispose();
}
