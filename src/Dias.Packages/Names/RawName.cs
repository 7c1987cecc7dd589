using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Dias.Packages;

/// <summary>
/// File names are bytes, and old ones are not UTF-8. To keep them unchanged in a string, each byte that is not UTF-8
/// stands as the lone surrogate U+DC00 plus the byte, which no real text contains.
/// </summary>
public static class RawName
{
    public static bool IsRawByte(char c) => c is >= '\uDC80' and <= '\uDCFF';

    public static bool HasRawBytes(ReadOnlySpan<char> name)
    {
        for (var i = name.IndexOfAnyInRange('\uDC80', '\uDCFF'); i >= 0 && i < name.Length; i++)
        {
            if (IsRawByte(name[i]) && (i == 0 || !char.IsHighSurrogate(name[i - 1])))
                return true;
        }
        return false;
    }

    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
            return Encoding.UTF8.GetString(bytes);
        var name = new StringBuilder(bytes.Length);
        while (!bytes.IsEmpty)
        {
            var valid = Rune.DecodeFromUtf8(bytes, out var rune, out var length) == OperationStatus.Done;
            name.Append(valid ? rune.ToString() : ((char)(0xDC00 + bytes[0])).ToString());
            bytes = bytes[(valid ? length : 1)..];
        }
        return name.ToString();
    }

    /// <summary>As <see cref="Encode(string)"/>, into room for three bytes a character.</summary>
    /// <returns>How many bytes were written.</returns>
    public static int Encode(ReadOnlySpan<char> name, Span<byte> bytes)
    {
        if (!HasRawBytes(name))
            return Encoding.UTF8.GetBytes(name, bytes);
        var raw = Encode(name.ToString());
        raw.CopyTo(bytes);
        return raw.Length;
    }

    public static byte[] Encode(string name)
    {
        if (!HasRawBytes(name))
            return Encoding.UTF8.GetBytes(name);
        var bytes = new List<byte>(name.Length);
        Span<byte> encoded = stackalloc byte[4];
        for (var rest = name.AsSpan(); !rest.IsEmpty;)
        {
            if (Rune.DecodeFromUtf16(rest, out var rune, out var length) != OperationStatus.Done && IsRawByte(rest[0]))
                bytes.Add((byte)rest[0]);
            else
                bytes.AddRange(encoded[..rune.EncodeToUtf8(encoded)]);
            rest = rest[length..];
        }
        return [.. bytes];
    }
}
