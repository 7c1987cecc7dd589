using System.Buffers.Binary;
using System.IO.Hashing;
using System.Security.Cryptography;

namespace Dias.Packages;

/// <summary>
/// Holds decoded xz data to the checks that its blocks end with. SharpCompress reads past them, so without this a
/// damaged .tar.xz would be preserved as if it were whole.
/// </summary>
internal static class XzCheck
{
    private const int HeaderSize = 12, FooterSize = 12;

    private static readonly ulong[] Crc64Table =
        [.. Enumerable.Range(0, 256).Select(n => Enumerable.Range(0, 8).Aggregate((ulong)n, (crc, _) => (crc >> 1) ^ ((crc & 1) * 0xC96C5795D7870F42)))];

    /// <exception cref="InvalidDataException">The file is damaged.</exception>
    public static void Verify(ByteRange xz, ByteRange decoded)
    {
        // Zeros may pad the stream, in fours.
        var end = xz.Length;
        while (end > HeaderSize + FooterSize && xz.Slice(end - 4, 4).Head(4) is [0, 0, 0, 0])
            end -= 4;
        var footer = xz.Slice(end - FooterSize, FooterSize).Head(FooterSize);
        var indexSize = (BinaryPrimitives.ReadUInt32LittleEndian(footer.AsSpan(4)) + 1L) * 4;
        if (footer is not [.., (byte)'Y', (byte)'Z'] || indexSize > end - HeaderSize - FooterSize)
            throw new InvalidDataException("its footer is missing");
        var (kind, indexStart) = (footer[9], end - FooterSize - indexSize);
        using var index = new BinaryReader(new BufferedStream(new RangeStream(xz.Slice(indexStart + 1, indexSize - 1))));
        var (block, offset) = ((long)HeaderSize, 0L);
        for (var left = index.Read7BitEncodedInt64(); left > 0; left--)
        {
            var (packed, size) = (index.Read7BitEncodedInt64(), index.Read7BitEncodedInt64());
            var check = Compute(kind, decoded.Slice(offset, size));
            (block, offset) = (block + ((packed + 3) & ~3L), offset + size);
            if (!xz.Slice(block - check.Length, check.Length).Head(check.Length).SequenceEqual(check))
                throw new InvalidDataException("a block does not match its checksum");
        }
        if (block != indexStart || offset != decoded.Length)
            throw new InvalidDataException("its index does not cover its blocks, or it holds more than one stream");
    }

    private static byte[] Compute(byte kind, ByteRange data)
    {
        using var stream = new RangeStream(data);
        switch (kind)
        {
            case 0:
                return [];
            case 1:
                var crc32 = new Crc32();
                crc32.Append(stream);
                return crc32.GetCurrentHash();
            case 4:
                return Crc64(stream);
            case 10:
                return SHA256.HashData(stream);
            default:
                throw new InvalidDataException($"its kind of check, {kind}, is unknown");
        }
    }

    private static byte[] Crc64(Stream stream)
    {
        var (crc, buffer) = (ulong.MaxValue, new byte[1 << 16]);
        for (int count; (count = stream.Read(buffer)) > 0;)
        {
            foreach (var b in buffer.AsSpan(0, count))
                crc = Crc64Table[(byte)crc ^ b] ^ (crc >> 8);
        }
        BinaryPrimitives.WriteUInt64LittleEndian(buffer, ~crc);
        return buffer[..8];
    }
}
