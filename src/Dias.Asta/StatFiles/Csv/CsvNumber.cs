using System.Globalization;

namespace Dias.Asta.StatFiles;

/// <summary>Numbers as people write them: with either decimal mark, and perhaps with thousands set apart.</summary>
internal static class CsvNumber
{
    private const int LongestNumber = 64;

    /// <summary>False also for what a double would change: a leading zero, or more digits than it holds.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, char mark, out double number, out int decimals)
    {
        (number, decimals) = (0, 0);
        if (text.Length is 0 or > LongestNumber)
            return false;
        // Most values in a survey are small codes.
        if (text is [_] or [not '0', ..] && int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var code))
        {
            number = code;
            return true;
        }
        var isNegative = text[0] is '-' or '\u2212';
        text = text[(isNegative || text[0] == '+' ? 1 : 0)..];
        var exponent = text.IndexOfAny('e', 'E') is >= 0 and var e ? text[e..] : [];
        var whole = text[..^exponent.Length];
        var fraction = whole.IndexOf(mark) is >= 0 and var point ? whole[point..] : [];
        whole = whole[..^fraction.Length];

        Span<char> plain = stackalloc char[LongestNumber];
        var length = Ungrouped(whole, mark, plain);
        if (length < 0 || whole is ['0', _, ..] || (!fraction.IsEmpty && fraction[1..].ContainsAnyExceptInRange('0', '9')))
            return false;
        fraction.Replace(plain[length..], mark, '.');
        exponent.CopyTo(plain[(length + fraction.Length)..]);
        if (!double.TryParse(plain[..(length + fraction.Length + exponent.Length)], NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture, out number)
            || !double.IsFinite(number) || (exponent.IsEmpty && !IsHeld(plain[..(length + fraction.Length)], number, fraction.IsEmpty)))
            return false;
        var power = exponent.Length > 1 && short.TryParse(exponent[1..], CultureInfo.InvariantCulture, out var parsed) ? parsed : 0;
        (number, decimals) = (isNegative ? -number : number, Math.Clamp(Math.Max(fraction.Length - 1, 0) - power, 0, 16));
        return true;
    }

    // Programs print a double with up to 17 digits, and such a one reads back as itself.
    private static bool IsHeld(ReadOnlySpan<char> digits, double number, bool isWhole) => isWhole ? number < 1L << 53 : digits.Trim("0.").Length <= 18;

    /// <summary>Copies the digits and gives their number, or -1 unless they stand alone or in proper groups of three.</summary>
    private static int Ungrouped(ReadOnlySpan<char> whole, char mark, Span<char> digits)
    {
        var first = whole.IndexOfAnyExceptInRange('0', '9');
        if (first >= 0 && (first is 0 or > 3 || (whole.Length - first) % 4 != 0 || whole[first] == mark || !".,' \u00A0\u202F\u2009\u2019".Contains(whole[first])))
            return -1;
        var length = 0;
        for (var i = 0; i < whole.Length; i++)
        {
            var isGap = first >= 0 && i >= first && (i - first) % 4 == 0;
            if (isGap ? whole[i] != whole[first] : !char.IsAsciiDigit(whole[i]))
                return -1;
            if (!isGap)
                digits[length++] = whole[i];
        }
        return length;
    }
}
