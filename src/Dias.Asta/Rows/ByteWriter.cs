namespace Dias.Asta;

/// <summary>A buffer before a stream, for many small writes. Nothing is written until it is full or <see cref="Flush"/> is called.</summary>
internal sealed class ByteWriter(Stream stream)
{
    private readonly byte[] _buffer = new byte[1 << 18];
    private int _used;

    public void Write(byte value)
    {
        if (_used == _buffer.Length)
            Flush();
        _buffer[_used++] = value;
    }

    public void Write(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > _buffer.Length - _used)
        {
            Flush();
            if (bytes.Length > _buffer.Length)
            {
                stream.Write(bytes);
                return;
            }
        }
        bytes.CopyTo(_buffer.AsSpan(_used));
        _used += bytes.Length;
    }

    public void Flush()
    {
        stream.Write(_buffer, 0, _used);
        _used = 0;
    }
}
