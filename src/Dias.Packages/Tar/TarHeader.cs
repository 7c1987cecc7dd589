using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Dias.Packages;

/// <summary>
/// The fields of a tar header block. Dias reads and writes tar itself because <c>System.Formats.Tar</c> replaces the
/// bytes of a name that is not UTF-8, and a depot must keep them.
/// </summary>
internal static class TarHeader
{
    public const int Size = 512;

    public static readonly Range Name = 0..100, Mode = 100..108, Owner = 108..116, Group = 116..124, FileSize = 124..136,
        Modified = 136..148, Sum = 148..156, Magic = 257..265, Prefix = 345..500;

    public const int Type = 156;

    public static ReadOnlySpan<byte> PosixMagic => "ustar\u000000"u8;

    /// <summary>True also for a header with one damaged byte, so that it is reported as a damaged tar.</summary>
    public static bool IsLikely(ReadOnlySpan<byte> head) =>
        (head.Length >= 263 && head[257..262].SequenceEqual("ustar"u8) && head[262] is 0 or (byte)' ' && head.Contains((byte)0))
        || (head.Length >= Size && head[0] != 0 && (HasRightSum(head[..Size]) || HasOctalFields(head)));

    public static bool HasRightSum(ReadOnlySpan<byte> header) =>
        Number(header[Sum]) is { } stated && (stated == SumOf(header) || stated == SignedSumOf(header));

    /// <summary>The sum of the bytes, with the checksum field counted as spaces.</summary>
    public static int SumOf(ReadOnlySpan<byte> header)
    {
        var lanes = Vector128<ushort>.Zero;
        foreach (var block in MemoryMarshal.Cast<byte, Vector128<byte>>(header[..Size]))
            lanes += Vector128.WidenLower(block) + Vector128.WidenUpper(block);
        var sum = (8 * ' ') + (int)Vector128.Sum(Vector128.WidenLower(lanes) + Vector128.WidenUpper(lanes));
        foreach (var b in header[Sum])
            sum -= b;
        return sum;
    }

    /// <summary>Octal, or GNU's base 256. Null if it is neither, or does not fit.</summary>
    public static long? Number(ReadOnlySpan<byte> field)
    {
        if (field[0] is 0x80 or 0xFF)
        {
            Int128 binary = field[0] == 0xFF ? -1 : 0;
            foreach (var b in field[1..])
                binary = (binary << 8) | b;
            return binary >= long.MinValue && binary <= long.MaxValue ? (long)binary : null;
        }
        long value = 0;
        foreach (var digit in Text(field.TrimStart("\0 "u8)).TrimEnd((byte)' '))
        {
            if (digit is < (byte)'0' or > (byte)'7')
                return null;
            value = (value * 8) + digit - '0';
        }
        return value;
    }

    /// <summary>A field up to its first NUL.</summary>
    public static ReadOnlySpan<byte> Text(ReadOnlySpan<byte> field) => field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field;

    public static int Padding(long size) => (int)(-size & (Size - 1));

    // Some old programs summed signed bytes.
    private static int SignedSumOf(ReadOnlySpan<byte> header)
    {
        var sum = SumOf(header);
        foreach (var b in header)
            sum -= b >= 128 ? 256 : 0;
        return sum;
    }

    private static bool HasOctalFields(ReadOnlySpan<byte> head) =>
        head[100..156].Trim("01234567 \0"u8).IsEmpty && Number(head[Sum]) > 0 && head[100..156].Contains((byte)0);
}
