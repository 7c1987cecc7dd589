namespace Dias.Asta.StatFiles;

/// <summary>
/// A buffered cursor over a seekable stream; several can share one. It believes no length or count that the rest of the file
/// cannot hold, so running past the end is always reported as a cut-off file.
/// </summary>
internal sealed class ByteInput(StatSource source, Stream stream, int bufferSize = 1 << 16)
{
    private byte[] _buffer = new byte[bufferSize];
    private long _bufferOffset;
    private int _next;
    private int _end;

    public ByteInput(StatSource source) : this(source, source.Stream)
    {
    }

    public ByteOrder Order { get; set; }

    /// <summary>Where the file ended too soon, if it does: "in its header".</summary>
    public string Place { get; set; } = "in its header";

    public long Length { get; } = stream.Length;

    public long Remaining => Length - Position;

    public long Position
    {
        get => _bufferOffset + _next;
        set
        {
            if (value < 0)
                throw source.Damaged($"a position {Place} is negative");
            if (value > Length)
                throw source.CutOff(Place);
            if (value >= _bufferOffset && value <= _bufferOffset + _end)
                _next = (int)(value - _bufferOffset);
            else
                (_bufferOffset, _next, _end) = (value, 0, 0);
        }
    }

    /// <summary>The next bytes, valid until the next call.</summary>
    public ReadOnlySpan<byte> Take(long count)
    {
        if ((ulong)count > (ulong)(_end - _next))
            Fill(count);
        var bytes = _buffer.AsSpan(_next, (int)count);
        _next += (int)count;
        return bytes;
    }

    /// <summary>Up to <paramref name="count"/> bytes, without moving on.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        var bytes = Take(Math.Min(count, Remaining));
        _next -= bytes.Length;
        return bytes;
    }

    public void Skip(long count) => Position += Fitting(count, 1);

    public byte Byte() => Take(1)[0];

    public int UInt16() => Order.UInt16(Take(2));

    public int Int32() => Order.Int32(Take(4));

    public long Int64() => Order.Int64(Take(8));

    public double Double() => Order.Double(Take(8));

    /// <summary>Reads a count of things that take at least <paramref name="bytesEach"/>.</summary>
    public int Count(int bytesEach = 1) => (int)Fitting(Int32(), bytesEach);

    public long Fitting(long count, int bytesEach) =>
        count < 0 ? throw source.Damaged($"a length {Place} is negative")
        : count > Remaining / Math.Max(bytesEach, 1) ? throw source.CutOff(Place)
        : count;

    private void Fill(long count)
    {
        if (Fitting(count, 1) > StatSource.LongestRow)
            throw source.Unsupported($"A record {Place} is longer than {StatSource.LongestRow >> 20} MB, which Dias does not read.");
        var kept = _buffer.AsSpan(_next.._end);
        if (count > _buffer.Length)
            _buffer = new byte[count];
        kept.CopyTo(_buffer);
        (_bufferOffset, _next, _end) = (Position, 0, kept.Length);
        stream.Position = _bufferOffset + _end;
        _end += stream.ReadAtLeast(_buffer.AsSpan(_end), (int)count - _end, throwOnEndOfStream: false);
        if (_end < count)
            throw source.CutOff(Place);
    }
}
