using System.Buffers.Binary;
using System.Numerics;

namespace Dias.Packages.BagIt;

/// <summary>SHA-224 as FIPS 180-4 defines it. Bags use it now and then, and .NET does not have it.</summary>
internal static class Sha224
{
    private const int BlockSize = 64;

    /// <summary>The first 32 bits of the fractions of the cube roots of the first 64 primes.</summary>
    private static readonly uint[] RoundConstants =
    [
        .. Enumerable.Range(2, 310).Where(n => Enumerable.Range(2, n - 2).All(divisor => n % divisor != 0)).Select(prime => (uint)(Math.Cbrt(prime) % 1 * (1L << 32))),
    ];

    public static byte[] Of(Stream content)
    {
        uint[] state = [0xC1059ED8, 0x367CD507, 0x3070DD17, 0xF70E5939, 0xFFC00B31, 0x68581511, 0x64F98FA7, 0xBEFA4FA4];
        var buffer = new byte[1 << 14];
        long length = 0;
        int count;
        while ((count = content.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false)) == buffer.Length)
        {
            Absorb(state, buffer);
            length += count;
        }
        // The rest, a one bit, zeros, and the length in bits at the end of a block.
        var last = new byte[(count + sizeof(long) + BlockSize) / BlockSize * BlockSize];
        buffer.AsSpan(0, count).CopyTo(last);
        last[count] = 0x80;
        BinaryPrimitives.WriteInt64BigEndian(last.AsSpan(^sizeof(long)..), (length + count) * 8);
        Absorb(state, last);
        var digest = new byte[28];
        for (var i = 0; i < 7; i++)
            BinaryPrimitives.WriteUInt32BigEndian(digest.AsSpan(4 * i), state[i]);
        return digest;
    }

    private static void Absorb(uint[] state, ReadOnlySpan<byte> blocks)
    {
        static uint Rotated(uint word, int first, int second) => BitOperations.RotateRight(word, first) ^ BitOperations.RotateRight(word, second);
        Span<uint> w = stackalloc uint[64];
        for (; !blocks.IsEmpty; blocks = blocks[BlockSize..])
        {
            var (a, b, c, d, e, f, g, h) = (state[0], state[1], state[2], state[3], state[4], state[5], state[6], state[7]);
            for (var t = 0; t < 64; t++)
            {
                w[t] = t < 16 ? BinaryPrimitives.ReadUInt32BigEndian(blocks[(4 * t)..])
                    : (Rotated(w[t - 2], 17, 19) ^ (w[t - 2] >> 10)) + w[t - 7] + (Rotated(w[t - 15], 7, 18) ^ (w[t - 15] >> 3)) + w[t - 16];
                var t1 = h + (Rotated(e, 6, 11) ^ BitOperations.RotateRight(e, 25)) + ((e & f) ^ (~e & g)) + RoundConstants[t] + w[t];
                var t2 = (Rotated(a, 2, 13) ^ BitOperations.RotateRight(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
                (a, b, c, d, e, f, g, h) = (t1 + t2, a, b, c, d + t1, e, f, g);
            }
            ReadOnlySpan<uint> added = [a, b, c, d, e, f, g, h];
            for (var i = 0; i < state.Length; i++)
                state[i] += added[i];
        }
    }
}
