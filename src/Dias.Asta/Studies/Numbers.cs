using System.Globalization;
using System.Runtime.CompilerServices;

namespace Dias.Asta;

/// <summary>Between canonical numbers and the doubles of statistics files.</summary>
internal static class Numbers
{
    /// <summary>Any number of this many digits survives a double.</summary>
    public const int SafeDigits = 15;

    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    /// <summary>The nearest double; NaN for what is no number.</summary>
    public static double ToDouble(string number) => double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : double.NaN;

    /// <summary>The nearest double to a canonical number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ToDouble(ReadOnlySpan<byte> number)
    {
        if (number.Length > SafeDigits)
            return double.Parse(number, CultureInfo.InvariantCulture);
        // Both operands are exact, so the one division rounds correctly.
        var (digits, decimals) = (0L, 0);
        for (var i = 0; i < number.Length; i++)
        {
            if (number[i] == '.')
                decimals = number.Length - i - 1;
            else if (number[i] != '-')
                digits = digits * 10 + (number[i] - '0');
        }
        return (number[0] == '-' ? -digits : digits) / PowersOfTen[decimals];
    }

    /// <summary>Adds the fewest plain digits that give a finite double back.</summary>
    public static void Add(TextRow row, double number)
    {
        var target = row.Reserve(32);
        if (TryShort(number, target, out var length)
            || (number.TryFormat(target, out length, "R", CultureInfo.InvariantCulture) && !target[..length].Contains((byte)'E')))
            row.Commit(length);
        else
            row.Add(ToText(number));
    }

    /// <summary>The fewest plain digits that give a double back.</summary>
    public static string ToText(double number) => WithoutExponent(number.ToString("R", CultureInfo.InvariantCulture));

    /// <summary>A number such as <c>-1.5E-7</c> in plain digits. Anything else stays as it is.</summary>
    public static string WithoutExponent(string number)
    {
        if (number.Split('E', 'e') is not [var mantissa, var power]
            || !int.TryParse(power, CultureInfo.InvariantCulture, out var exponent) || exponent is < -999 or > 999)
            return number;
        var parts = mantissa.TrimStart('+', '-').Split('.');
        var digits = string.Concat(parts);
        if (parts.Length > 2 || digits.Length == 0 || !digits.All(char.IsAsciiDigit))
            return number;
        var mark = parts[0].Length + exponent;
        var plain = mark <= 0 ? $"0.{new string('0', -mark)}{digits}"
            : mark >= digits.Length ? digits.PadRight(mark, '0')
            : digits.Insert(mark, ".");
        return mantissa.StartsWith('-') ? "-" + plain : plain;
    }

    /// <summary>A canonical number without the zeros that end its fraction.</summary>
    public static string Shortest(string number) => number.Contains('.', StringComparison.Ordinal) ? number.TrimEnd('0').TrimEnd('.') : number;

    public static bool Same(string a, string b) => Shortest(a) == Shortest(b);

    /// <summary>Most measured values have few decimals, and for those this is several times faster than the general search for digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryShort(double number, Span<byte> target, out int length)
    {
        const int Decimals = 4;
        length = 0;
        if (Math.Abs(number) >= 1e10)
            return false;
        if (number == (long)number)
            return ((long)number).TryFormat(target, out length, default, CultureInfo.InvariantCulture);
        var scaled = Math.Round(number * PowersOfTen[Decimals]);
        if (Math.Abs(number) < 1 || scaled / PowersOfTen[Decimals] != number
            || !((long)scaled).TryFormat(target, out length, default, CultureInfo.InvariantCulture))
            return false;
        target.Slice(length - Decimals, Decimals).CopyTo(target[(length - Decimals + 1)..]);
        target[length - Decimals] = (byte)'.';
        length = target[..(length + 1)].TrimEnd((byte)'0').Length;
        return true;
    }
}
