using System.Globalization;
using System.Numerics;

namespace Dias.Asta.StatFiles;

/// <summary>The fields of a portable file: numbers in base 30 and counted texts, in lines of 80 characters whose trailing blanks may be gone.</summary>
internal sealed class PorInput(StatSource source, ByteInput input)
{
    private const int LineLength = 80;
    private const int Base = 30;

    /// <summary>The powers that a double holds exactly.</summary>
    private static readonly double[] Powers = [.. Enumerable.Range(0, 14).Select(exponent => (double)BigInteger.Pow(Base, exponent))];

    private readonly byte[] _text = new byte[SavLayout.LongestText];
    private int _column;
    private int _blanksOwed;
    private int _ahead = -1;

    public char Peek() => (char)(_ahead = _ahead >= 0 ? _ahead : Fetch());

    public char Next()
    {
        var next = Peek();
        _ahead = -1;
        return next;
    }

    public bool Accept(char wanted) => Peek() == wanted && Next() == wanted;

    public void SkipBlanks()
    {
        while (Peek() == ' ')
            Next();
    }

    public int Integer(int highest = int.MaxValue) => Number() is >= 0 and var number && number <= highest ? (int)number : throw Senseless();

    /// <summary>Valid until the next call.</summary>
    public ReadOnlySpan<byte> Text()
    {
        var text = _text.AsSpan(0, Integer(_text.Length));
        foreach (ref var next in text)
            next = (byte)Next();
        return text;
    }

    /// <summary>The nearest double; NaN for the missing value.</summary>
    public double Number()
    {
        SkipBlanks();
        if (Accept('*'))
        {
            Next();
            return double.NaN;
        }
        var sign = Accept('-') ? -1 : 1;
        UInt128 digits = 0;
        var exponent = Digits(ref digits).Dropped;
        if (Accept('.'))
            exponent -= Digits(ref digits).Kept;
        if (Peek() is '+' or '-')
        {
            var (direction, power) = (Next() == '-' ? -1 : 1, UInt128.Zero);
            Digits(ref power);
            exponent += direction * (long)UInt128.Min(power, 1000);
        }
        return Accept('/') ? sign * Scaled(digits, (int)Math.Clamp(exponent, -300, 300)) : throw Senseless();
    }

    public Exception Senseless() => source.Damaged($"the field before byte {input.Position} makes no sense");

    private static double Scaled(UInt128 digits, int exponent)
    {
        if (digits < 1UL << 53 && Math.Abs(exponent) < Powers.Length)
            return exponent < 0 ? (ulong)digits / Powers[-exponent] : (ulong)digits * Powers[exponent];
        // Through enough decimal digits, so that the value is rounded only once.
        var decimals = exponent < 0 ? 40 - (2 * exponent) : 0;
        var whole = digits * BigInteger.Pow(10, decimals) * BigInteger.Pow(Base, Math.Max(exponent, 0)) / BigInteger.Pow(Base, Math.Max(-exponent, 0));
        return Math.Min(double.Parse($"{whole}e-{decimals}", CultureInfo.InvariantCulture), double.MaxValue);
    }

    /// <summary>Adds digits to <paramref name="value"/> for as long as they can matter.</summary>
    private (long Kept, long Dropped) Digits(ref UInt128 value)
    {
        long kept = 0, dropped = 0;
        while (Peek() is (>= '0' and <= '9') or (>= 'A' and <= 'T'))
        {
            var digit = Next();
            if (value >> 100 == 0)
                (value, kept) = ((value * Base) + (uint)(digit <= '9' ? digit - '0' : digit - 'A' + 10), kept + 1);
            else
                dropped++;
        }
        return (kept, dropped);
    }

    private int Fetch()
    {
        while (_blanksOwed == 0)
        {
            var next = input.Byte();
            if (next == '\n')
            {
                (_blanksOwed, _column) = (Math.Max(LineLength - _column, 0), 0);
            }
            else if (next != '\r')
            {
                _column = Math.Min(_column + 1, LineLength);
                return next;
            }
        }
        _blanksOwed--;
        return ' ';
    }
}
