using System.Buffers.Binary;
using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Writes little-endian numbers and UTF-8 to a seekable stream, through a buffer.</summary>
internal sealed class ByteOutput(Stream stream)
{
    private readonly long _start = stream.Position;
    private byte[] _buffer = new byte[1 << 16];
    private int _used;

    public long Position => stream.Position - _start + _used;

    /// <summary>The longest start of <paramref name="text"/> that takes at most <paramref name="bytes"/> and ends between characters.</summary>
    public static ReadOnlySpan<byte> Cut(ReadOnlySpan<byte> text, int bytes)
    {
        if (text.Length <= bytes)
            return text;
        while (bytes > 0 && (text[bytes] & 0xC0) == 0x80)
            bytes--;
        return text[..bytes];
    }

    public static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Room for the next bytes, which the caller fills.</summary>
    public Span<byte> Reserve(int count)
    {
        if (count > _buffer.Length - _used)
            Flush();
        if (count > _buffer.Length)
            _buffer = new byte[count];
        _used += count;
        return _buffer.AsSpan(_used - count, count);
    }

    public void Bytes(ReadOnlySpan<byte> bytes) => bytes.CopyTo(Reserve(bytes.Length));

    public void Text(string text) => Bytes(Utf8(text));

    public void Fill(int count, char filler = '\0') => Reserve(count).Fill((byte)filler);

    public void Padded(ReadOnlySpan<byte> text, int width, char filler)
    {
        Bytes(text);
        Fill(width - text.Length, filler);
    }

    /// <summary>The low <paramref name="size"/> bytes of a number.</summary>
    public void Integer(long value, int size)
    {
        foreach (ref var next in Reserve(size))
            (next, value) = ((byte)value, value >> 8);
    }

    public void Int32s(params ReadOnlySpan<int> values)
    {
        foreach (var value in values)
            Integer(value, 4);
    }

    public void Double(double value) => BinaryPrimitives.WriteDoubleLittleEndian(Reserve(8), value);

    /// <summary>Overwrites a number that was not known when its place was written.</summary>
    public void Patch(long position, long value, int size)
    {
        Flush();
        var end = stream.Position;
        stream.Position = _start + position;
        Integer(value, size);
        Flush();
        stream.Position = end;
    }

    public void Flush()
    {
        stream.Write(_buffer, 0, _used);
        _used = 0;
    }
}
