using System.Runtime.CompilerServices;

namespace Dias.Asta;

/// <summary>Dates, times and timestamps for <see cref="Spelling"/>. Each method sets the length only for a value that it accepts.</summary>
internal static class TimeSpelling
{
    public const int MostFractionDigits = 6;

    /// <summary>Three letters for each month.</summary>
    public static ReadOnlySpan<byte> Months => "JanFebMarAprMayJunJulAugSepOctNovDec"u8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Traits Date(ReadOnlySpan<byte> value, Span<byte> target, ref int length)
    {
        if (value.Length != 10 || value[4] != value[7] || value[4] is not ((byte)'-' or (byte)'/'))
            return Traits.WrongShape;
        var traits = Day(value) | (value[4] == '-' ? Traits.Dashes : Traits.Slashes);
        if ((traits & Traits.Invalid) != 0)
            return traits;
        value.CopyTo(target);
        target[4] = target[7] = (byte)'-';
        length = 10;
        return traits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Traits Time(ReadOnlySpan<byte> value, Span<byte> target, ref int length)
    {
        if (value.Length is not (7 or 8))
            return Traits.WrongShape;
        target[0] = (byte)'0';
        value.CopyTo(target[(8 - value.Length)..]);
        var traits = Clock(target[..8]);
        length = traits == Traits.None ? 8 : 0;
        return traits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Traits Timestamp(ReadOnlySpan<byte> value, Span<byte> target, ref int length)
    {
        var traits = value is [_, _, (byte)'-', _, _, _, (byte)'-', _, _, _, _, (byte)' ', ..] ? FromMonthName(value, target) : FromNumbers(value, target);
        if ((traits & Traits.Invalid) == 0)
            traits |= Day(target) | Clock(target[11..19]);
        if ((traits & Traits.Invalid) != 0)
            return traits;
        target[10] = (byte)'T';
        length = (traits & Traits.MonthName) != 0 ? 19 : value.Length;
        return IsSkippedInDenmark(target) ? traits | Traits.SkippedHour : traits;
    }

    /// <summary>The day of a canonical date or timestamp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static DateOnly DateOf(ReadOnlySpan<byte> canonical) => new(Two(canonical, 0) * 100 + Two(canonical, 2), Two(canonical, 5), Two(canonical, 8));

    /// <summary>A canonical time, or the time of day that ends a canonical timestamp.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TimeSpan TimeOf(ReadOnlySpan<byte> clock)
    {
        var ticks = (Two(clock, 0) * 3600L + Two(clock, 3) * 60 + Two(clock, 6)) * TimeSpan.TicksPerSecond;
        for (var (i, unit) = (9, TimeSpan.TicksPerSecond / 10); i < clock.Length; i++, unit /= 10)
            ticks += (clock[i] - '0') * unit;
        return new TimeSpan(ticks);
    }

    public static DateTime MomentOf(ReadOnlySpan<byte> timestamp) => DateOf(timestamp).ToDateTime(default) + TimeOf(timestamp[11..]);

    /// <summary>Two digits as a number; negative if they are not digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Two(ReadOnlySpan<byte> value, int at)
    {
        var (tens, ones) = ((uint)(value[at] - '0'), (uint)(value[at + 1] - '0'));
        return tens <= 9 && ones <= 9 ? (int)(tens * 10 + ones) : -1;
    }

    private static Traits FromNumbers(ReadOnlySpan<byte> value, Span<byte> target)
    {
        if (value.Length < 19 || value[4] != '-' || value[7] != '-' || value[10] is not ((byte)'T' or (byte)' '))
            return Traits.WrongShape;
        var traits = value[10] == 'T' ? Traits.LetterT : Traits.Space;
        if (value.Length > 19)
        {
            if (value[19] != '.' || value.Length - 20 is < 1 or > MostFractionDigits || value[20..].ContainsAnyExceptInRange((byte)'0', (byte)'9'))
                return Traits.WrongShape;
            traits |= Traits.Fraction;
        }
        value.CopyTo(target);
        return traits;
    }

    private static Traits FromMonthName(ReadOnlySpan<byte> value, Span<byte> target)
    {
        var month = 1;
        while (month <= 12 && !System.Text.Ascii.EqualsIgnoreCase(value[3..6], Months.Slice(month * 3 - 3, 3)))
            month++;
        if (value.Length != 20 || month > 12)
            return Traits.WrongShape;
        value[7..11].CopyTo(target);
        (target[4], target[5], target[6], target[7]) = ((byte)'-', (byte)('0' + month / 10), (byte)('0' + month % 10), (byte)'-');
        value[..2].CopyTo(target[8..]);
        value[12..].CopyTo(target[11..]);
        return Traits.MonthName;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Traits Day(ReadOnlySpan<byte> value)
    {
        var (century, years, month, day) = (Two(value, 0), Two(value, 2), Two(value, 5), Two(value, 8));
        if ((century | years | month | day) < 0)
            return Traits.WrongShape;
        var year = century * 100 + years;
        if (year == 0 || month is < 1 or > 12 || day < 1 || (day > 28 && day > DateTime.DaysInMonth(year, month)))
            return Traits.Impossible;
        return century == 0 ? Traits.EarlyYear : Traits.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Traits Clock(ReadOnlySpan<byte> value)
    {
        var (hour, minute, second) = (Two(value, 0), Two(value, 3), Two(value, 6));
        return (hour | minute | second) < 0 || value[2] != ':' || value[5] != ':' ? Traits.WrongShape
            : hour > 23 || minute > 59 || second > 59 ? Traits.Impossible
            : Traits.None;
    }

    /// <summary>Since 1981, Danish clocks jump from 02:00 to 03:00 on the last Sunday of March.</summary>
    private static bool IsSkippedInDenmark(ReadOnlySpan<byte> stamp) =>
        Two(stamp, 11) == 2 && DateOf(stamp) is { Year: >= 1981, Month: 3, Day: >= 25, DayOfWeek: DayOfWeek.Sunday };
}
