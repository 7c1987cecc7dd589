using System.Runtime.CompilerServices;
using System.Text;

namespace Dias.Asta;

/// <summary>What was seen in a value while it was respelled.</summary>
[Flags]
internal enum Traits
{
    None = 0,
    WrongShape = 1 << 0,
    Impossible = 1 << 1,
    MarkAlone = 1 << 2,
    SpecialCode = 1 << 3,
    LeadingZero = 1 << 4,
    NegativeZero = 1 << 5,
    Beyond32Bits = 1 << 6,
    Beyond96Bits = 1 << 7,
    ManyDigits = 1 << 8,
    PointMark = 1 << 9,
    CommaMark = 1 << 10,
    Dashes = 1 << 11,
    Slashes = 1 << 12,
    LetterT = 1 << 13,
    Space = 1 << 14,
    MonthName = 1 << 15,
    Fraction = 1 << 16,
    EarlyYear = 1 << 17,
    SkippedHour = 1 << 18,
    Invalid = WrongShape | Impossible | MarkAlone,
}

/// <summary>
/// Reads values as figures 9.6 to 9.10 allow them, and gives the one spelling that an AIP uses, here called canonical.
/// Numbers are handled as digits, so none is ever rounded. A missing value is empty.
/// </summary>
internal static class Spelling
{
    /// <summary>A canonical value is at most this much longer than the value as it was written.</summary>
    public const int Growth = 2;

    private const int AstaDigits = 29;

    /// <summary><c>A</c> to <c>Z</c> as in SAS, or <c>.a</c> to <c>.z</c> as in Stata.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsSpecialCode(ReadOnlySpan<byte> value) => value is [>= (byte)'A' and <= (byte)'Z'] or [(byte)'.', >= (byte)'a' and <= (byte)'z'];

    public static bool IsSpecialCode(string value) => value is [>= 'A' and <= 'Z'] or ['.', >= 'a' and <= 'z'];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> value) =>
        value.IsEmpty || (value[0] > ' ' && value[^1] > ' ') ? value : value.Trim(" \t"u8);

    /// <summary>A value that the type does not allow is only trimmed.</summary>
    public static string Canonical(DataType type, string value) => Encoding.UTF8.GetString(Respell(type, value, out _));

    public static bool Allows(DataType type, string value) => Respell(type, value, out var traits).Length == 0 || (traits & Traits.Invalid) == 0;

    /// <summary>A canonical number without the zeros that end its fraction, so that equal numbers have equal bytes.</summary>
    public static ReadOnlySpan<byte> WithoutTrailingZeros(ReadOnlySpan<byte> number) =>
        number is [.., (byte)'0'] && number.Contains((byte)'.') ? number.TrimEnd((byte)'0').TrimEnd((byte)'.') : number;

    /// <summary>Writes the canonical spelling of a value that is not blank. What the type does not allow is copied as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Traits Respell(DataType type, ReadOnlySpan<byte> value, Span<byte> target, out int length)
    {
        length = value.Length;
        return type.IsNumeric() && TryCopyPlain(value, type == DataType.Decimal, target, out var traits) ? traits : RespellAny(type, value, target, out length);
    }

    /// <summary>Most numbers are short, have no sign and are canonical already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryCopyPlain(ReadOnlySpan<byte> value, bool isDecimal, Span<byte> target, out Traits traits)
    {
        traits = Traits.None;
        if (value.Length is 0 or >= 10 || (value.Length > 1 && value[0] == '0' && value[1] != '.'))
            return false;
        for (var i = 0; i < value.Length; i++)
        {
            if ((uint)((target[i] = value[i]) - '0') <= 9)
                continue;
            if (value[i] != '.' || !isDecimal || traits != Traits.None || i == 0 || i == value.Length - 1)
                return false;
            traits = Traits.PointMark;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Traits RespellAny(DataType type, ReadOnlySpan<byte> value, Span<byte> target, out int length)
    {
        length = 0;
        var traits = type switch
        {
            DataType.Text => Traits.None,
            DataType.Integer or DataType.Decimal => Number(value, type == DataType.Decimal, target, ref length),
            DataType.Date => TimeSpelling.Date(value, target, ref length),
            DataType.Time => TimeSpelling.Time(value, target, ref length),
            _ => TimeSpelling.Timestamp(value, target, ref length),
        };
        if (length == 0)
        {
            value.CopyTo(target);
            length = value.Length;
        }
        return traits;
    }

    private static ReadOnlySpan<byte> Respell(DataType type, string value, out Traits traits)
    {
        var bytes = Trim(Encoding.UTF8.GetBytes(value));
        var target = new byte[bytes.Length + Growth];
        traits = Respell(type, bytes, target, out var length);
        return target.AsSpan(0, length);
    }

    private static Traits Number(ReadOnlySpan<byte> value, bool isDecimal, Span<byte> target, ref int length)
    {
        var start = value is [(byte)'-' or (byte)'+', ..] ? 1 : 0;
        var mark = EndOfDigits(value, start);
        var traits = Traits.None;
        if (mark < value.Length)
        {
            if (IsSpecialCode(value))
                return Traits.SpecialCode;
            if (!isDecimal || value[mark] is not ((byte)'.' or (byte)',') || EndOfDigits(value, mark + 1) < value.Length)
                return Traits.WrongShape;
            if (mark + 1 == value.Length)
                return mark == start ? Traits.MarkAlone : Traits.WrongShape;
            traits = value[mark] == '.' ? Traits.PointMark : Traits.CommaMark;
        }
        else if (mark == start)
        {
            return Traits.WrongShape;
        }
        var first = start;
        while (first < mark - 1 && value[first] == '0')
            first++;
        if (first > 0 && start == 0 && !isDecimal)
            traits |= Traits.LeadingZero;
        var negative = value[0] == '-';
        if (negative && !value.ContainsAnyInRange((byte)'1', (byte)'9'))
            (negative, traits) = (false, isDecimal ? traits | Traits.NegativeZero : traits);
        if (value.Length >= 10)
            traits |= Magnitude(value[first..mark], Math.Max(mark - start, value.Length - mark - 1), negative, isDecimal);

        var written = 0;
        if (negative)
            target[written++] = (byte)'-';
        if (first == mark)
            target[written++] = (byte)'0';
        value[first..].CopyTo(target[written..]);
        if (mark < value.Length)
            target[written + mark - first] = (byte)'.';
        length = written + value.Length - first;
        return traits;
    }

    private static int EndOfDigits(ReadOnlySpan<byte> value, int index)
    {
        while (index < value.Length && (uint)(value[index] - '0') <= 9)
            index++;
        return index;
    }

    /// <summary>The bounds that ASTA sets, and the order does not.</summary>
    private static Traits Magnitude(ReadOnlySpan<byte> whole, int mostDigits, bool negative, bool isDecimal)
    {
        static bool Exceeds(ReadOnlySpan<byte> digits, ReadOnlySpan<byte> limit) =>
            digits.Length > limit.Length || (digits.Length == limit.Length && digits.SequenceCompareTo(limit) > 0);
        if (!isDecimal)
            return mostDigits > 10 || Exceeds(whole, negative ? "2147483648"u8 : "2147483647"u8) ? Traits.Beyond32Bits : Traits.None;
        return Exceeds(whole, "79228162514264337593543950335"u8) ? Traits.Beyond96Bits : mostDigits > AstaDigits ? Traits.ManyDigits : Traits.None;
    }
}
