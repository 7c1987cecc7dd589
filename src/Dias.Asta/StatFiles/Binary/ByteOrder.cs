using static System.Buffers.Binary.BinaryPrimitives;

namespace Dias.Asta.StatFiles;

/// <summary>Reads numbers from the start of a span, in a file's byte order.</summary>
internal readonly record struct ByteOrder(bool IsBigEndian)
{
    public short Int16(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadInt16BigEndian(bytes) : ReadInt16LittleEndian(bytes);

    public int UInt16(ReadOnlySpan<byte> bytes) => (ushort)Int16(bytes);

    public int Int32(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadInt32BigEndian(bytes) : ReadInt32LittleEndian(bytes);

    public long Int64(ReadOnlySpan<byte> bytes) => IsBigEndian ? ReadInt64BigEndian(bytes) : ReadInt64LittleEndian(bytes);

    public double Double(ReadOnlySpan<byte> bytes) => BitConverter.Int64BitsToDouble(Int64(bytes));

    /// <summary>The whole span, of up to eight bytes, as one number without a sign bit of its own.</summary>
    public long Unsigned(ReadOnlySpan<byte> bytes)
    {
        var value = 0L;
        for (var i = 0; i < bytes.Length; i++)
            value = (value << 8) | bytes[IsBigEndian ? i : bytes.Length - 1 - i];
        return value;
    }
}
