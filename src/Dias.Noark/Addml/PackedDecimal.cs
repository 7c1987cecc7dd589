namespace Dias.Noark;

/// <summary>
/// Reads packed decimal numbers (COBOL's COMP-3): two digits in each byte, and the sign in the last half byte. A file is
/// read as text, so the bytes are found again from their characters.
/// </summary>
internal sealed class PackedDecimal
{
    private const string DamageMark = "0x";

    private readonly Dictionary<char, byte> _bytes;

    private PackedDecimal(Dictionary<char, byte> bytes) => _bytes = bytes;

    /// <summary>Null for another kind of packing, and for a file type whose characters do not tell their bytes.</summary>
    public static PackedDecimal? For(string packType, FileType file)
    {
        var name = string.Concat(packType.Where(char.IsAsciiLetterOrDigit)).ToUpperInvariant();
        if (name is not ("PACKED" or "PACKEDDECIMAL" or "PAKKET" or "PAKKETDESIMAL" or "COMP3" or "COMPUTATIONAL3"))
            return null;
        if (file.FieldSeparator is not null || !file.Encoding.IsSingleByte || file.Substitutes.Count > 0)
            return null;
        Dictionary<char, byte> bytes = [];
        for (var value = 0; value <= byte.MaxValue; value++)
        {
            if (file.Encoding.GetChars([(byte)value]) is not [not FileTypes.Undecodable and var character] || !bytes.TryAdd(character, (byte)value))
                return null;
        }
        return new PackedDecimal(bytes);
    }

    /// <summary>Whether <see cref="Unpack"/> found no number, and gave the bytes instead.</summary>
    public static bool IsDamaged(string value) => value.StartsWith(DamageMark, StringComparison.Ordinal);

    /// <summary>The digits, or the bytes in hexadecimal if they are no packed number. Empty if they are all blanks or all zero.</summary>
    public string Unpack(string raw, FieldType type)
    {
        if (!raw.AsSpan().ContainsAnyExcept(' ') || !raw.AsSpan().ContainsAnyExcept('\0'))
            return "";
        var halves = Convert.ToHexString([.. raw.Select(character => _bytes.GetValueOrDefault(character, byte.MaxValue))]);
        var (digits, sign) = (halves[..^1], halves[^1]);
        if (char.IsAsciiDigit(sign) || !digits.All(char.IsAsciiDigit))
            return DamageMark + halves;
        if (type.Kind is DataKind.Integer or DataKind.Decimal)
            digits = digits.TrimStart('0').PadLeft(1, '0');
        // A date has an even number of digits, so a zero fills its first half byte.
        else if (type.Kind == DataKind.Date && digits.Length != type.Format?.Length && digits[0] == '0')
            digits = digits[1..];
        return sign is 'B' or 'D' && digits != "0" ? "-" + digits : digits;
    }
}
