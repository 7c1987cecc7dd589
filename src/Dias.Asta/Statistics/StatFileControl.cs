using System.Runtime.CompilerServices;
using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>
/// Reads a statistics file back beside the rows that it was written from. Values are compared as the file stores them, and are
/// spelled out only where that leaves a doubt, since spelling takes longer than all else.
/// </summary>
internal sealed class StatFileControl : IDisposable
{
    private readonly StatReader _reader;
    private readonly (int Index, StatSpelling Spelling, ColumnComparer Comparer)[] _columns;
    private readonly TextRow _spelled = new();
    private readonly Action _rowCountsDiffer;
    private bool _endedEarly;

    /// <param name="path">The file.</param>
    /// <param name="table">What it was written for.</param>
    /// <param name="columns">The places of the variables to compare.</param>
    /// <param name="place">What findings call the file.</param>
    /// <param name="findings">Gets the differences.</param>
    public StatFileControl(string path, StudyTable table, IEnumerable<int> columns, string place, FindingList findings)
    {
        var sides = new Sides("the AIP", "the DIP");
        _reader = StatFile.Open(path);
        _columns = [.. columns.Select(index => (Index: index, Variable: table.Variables[index])).Select(column => (
            column.Index,
            new StatSpelling(_reader.Variables[column.Index], column.Variable.Type, _reader.Info.Program),
            new ColumnComparer(column.Variable, column.Variable, allowsRounding: true, new Differences(sides, place, column.Variable.Name, findings))))];
        _rowCountsDiffer = () => findings.Add(Finding.Error("compare-rows", place, $"The file has another number of rows than {table.Name}."));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(TextRow row)
    {
        _endedEarly |= !_reader.Read();
        if (_endedEarly)
            return;
        foreach (var (index, spelling, comparer) in _columns)
        {
            if (IsStoredAs(row[index], index, spelling))
                continue;
            spelling.Add(_spelled.Clear(), _reader, index);
            comparer.Compare(row[index], _spelled[0], _reader.Row);
        }
    }

    /// <returns>How many values were compared.</returns>
    public long Finish()
    {
        if (_endedEarly || _reader.Read())
            _rowCountsDiffer();
        foreach (var column in _columns)
            column.Comparer.Finish();
        return _reader.Row * _columns.Length;
    }

    public void Dispose() => _reader.Dispose();

    /// <summary>False also for what a double may have rounded: a long number, or a fraction of a second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsStoredAs(ReadOnlySpan<byte> value, int index, StatSpelling spelling) => !value.IsEmpty && (spelling.Type, spelling.Source.Scale) switch
    {
        (DataType.Text, _) => Ascii.Equals(value, _reader.Text(index)),
        (DataType.Date, { } scale) => scale.FromDate(TimeSpelling.DateOf(value)) == _reader.Number(index),
        (DataType.Time, { } scale) => scale.FromTime(TimeSpelling.TimeOf(value)) == _reader.Number(index),
        (DataType.Timestamp, { } scale) => !value.Contains((byte)'.') && scale.FromDateTime(TimeSpelling.MomentOf(value)) == _reader.Number(index),
        _ => value.Length <= Numbers.SafeDigits && !Spelling.IsSpecialCode(value) && Numbers.ToDouble(value) == _reader.Number(index),
    };
}
