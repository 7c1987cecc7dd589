namespace Dias.Asta;

/// <summary>The unread part of a stream that is in memory. It closes the stream.</summary>
internal sealed class ByteWindow(Stream stream, int largest = ByteWindow.Largest) : IDisposable
{
    /// <summary>The longest line or row that is taken from a package.</summary>
    public const int Largest = 64 << 20;

    private byte[] _buffer = new byte[1 << 17];
    private int _start;
    private int _end;

    public ReadOnlySpan<byte> Unread => _buffer.AsSpan(_start, _end - _start);

    public bool IsFull => _end - _start >= largest;

    public void Skip(int count) => _start += count;

    /// <summary>Reads more, which ends the life of spans taken before. False at the end of the stream, or if <see cref="IsFull"/>.</summary>
    public bool Extend()
    {
        if (IsFull)
            return false;
        var target = _end - _start == _buffer.Length ? new byte[_buffer.Length * 2] : _buffer;
        Unread.CopyTo(target);
        (_buffer, _end, _start) = (target, _end - _start, 0);
        var count = stream.ReadAtLeast(_buffer.AsSpan(_end), _buffer.Length - _end, throwOnEndOfStream: false);
        _end += count;
        return count > 0;
    }

    /// <summary>Passes over a UTF-8 byte order mark. Call it first.</summary>
    public ByteWindow WithoutByteOrderMark()
    {
        if (Extend() && Unread.StartsWith("\uFEFF"u8))
            Skip(3);
        return this;
    }

    public void Dispose() => stream.Dispose();
}
