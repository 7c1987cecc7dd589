using System.Runtime.CompilerServices;

namespace Dias.Asta;

/// <summary>A buffer before a stream, for many small writes. Nothing is written until it is full or <see cref="Flush"/> is called.</summary>
internal sealed class ByteWriter(Stream stream)
{
    private readonly byte[] _buffer = new byte[1 << 18];
    private int _used;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(byte value)
    {
        if (_used == _buffer.Length)
            Flush();
        _buffer[_used++] = value;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.TryCopyTo(_buffer.AsSpan(_used)))
            _used += bytes.Length;
        else
            FlushWith(bytes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(in Literal literal)
    {
        if (literal.TryCopyTo(_buffer.AsSpan(_used)))
            _used += literal.Bytes.Length;
        else
            FlushWith(literal.Bytes);
    }

    public void Flush()
    {
        stream.Write(_buffer, 0, _used);
        _used = 0;
    }

    private void FlushWith(ReadOnlySpan<byte> bytes)
    {
        Flush();
        stream.Write(bytes);
    }
}
