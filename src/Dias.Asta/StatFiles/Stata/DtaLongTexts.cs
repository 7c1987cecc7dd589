namespace Dias.Asta.StatFiles;

/// <summary>
/// The strL values of a .dta file. They lie after the rows, under the row and variable that first held them, and later rows can point
/// to any of them. So their places are kept, 16 bytes for each, and the texts stay in the file.
/// </summary>
internal sealed class DtaLongTexts
{
    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly int _variableSize;
    private readonly long[] _keys;
    private readonly long[] _positions;

    public DtaLongTexts(StatSource source, ByteInput input, DtaRelease release)
    {
        (_source, _variableSize) = (source, release.LongTextVariable);
        _input = new ByteInput(source, source.Stream, 4096) { Order = input.Order, Place = input.Place };
        List<long> keys = [], positions = [];
        while (input.Peek(3).SequenceEqual("GSO"u8))
        {
            input.Skip(3);
            keys.Add(Key(input.Int32(), input.Order.Unsigned(input.Take(release.RowCount))));
            positions.Add(input.Position);
            input.Skip(1);
            input.Skip(input.Count());
        }
        (_keys, _positions) = ([.. keys], [.. positions]);
        Array.Sort(_keys, _positions);
    }

    /// <summary>The bytes that a row's cell points to, valid until the next call.</summary>
    public ReadOnlySpan<byte> Find(ReadOnlySpan<byte> cell, out bool isBinary)
    {
        isBinary = false;
        var key = Key(_input.Order.Unsigned(cell[.._variableSize]), _input.Order.Unsigned(cell[_variableSize..8]));
        if (key == 0)
            return [];
        var index = Array.BinarySearch(_keys, key);
        _input.Position = index >= 0 ? _positions[index] : throw _source.Damaged("a row points to a long text that is not there");
        isBinary = _input.Byte() != DtaTypes.TerminatedText;
        var bytes = _input.Take(_input.Count());
        return isBinary ? bytes : TextDecoder.BeforeNul(bytes);
    }

    private static long Key(long variable, long row) => (row << 24) | variable;
}
