namespace Dias.Asta.StatFiles;

/// <summary>Stata's weeks, months, quarters and half-years since 1960. A period converts to its first day.</summary>
internal sealed class PeriodScale(int perYear) : TimeScale
{
    private const int WeeksPerYear = 52;

    public static PeriodScale Weeks { get; } = new(WeeksPerYear);

    public static PeriodScale Months { get; } = new(12);

    public static PeriodScale Quarters { get; } = new(4);

    public static PeriodScale HalfYears { get; } = new(2);

    public override bool TryToDateTime(double number, out DateTime value)
    {
        value = default;
        var year = 1960 + Math.Floor(number / perYear);
        if (year is not (>= 1 and <= 9999))
            return false;
        var period = (int)Math.Clamp(number - ((year - 1960) * perYear), 0, perYear - 1);
        var newYear = new DateTime((int)year, 1, 1);
        value = perYear == WeeksPerYear ? newYear.AddDays(period * 7) : newYear.AddMonths(period * 12 / perYear);
        return true;
    }

    public override double FromDateTime(DateTime value) =>
        ((value.Year - 1960) * perYear) + (perYear == WeeksPerYear ? Math.Min((value.DayOfYear - 1) / 7, WeeksPerYear - 1) : (value.Month - 1) * perYear / 12);
}

/// <summary>Stata's %tC: milliseconds since 1960, leap seconds included. A leap second converts to the second before it.</summary>
internal sealed class LeapSecondScale : TimeScale
{
    /// <summary>The midnights that came after a leap second, in milliseconds without leap seconds.</summary>
    private static readonly double[] Midnights =
    [
        .. new[] { 1972, 1981, 1982, 1983, 1985, 1992, 1993, 1994, 1997, 2012, 2015 }.Select(year => new DateTime(year, 7, 1))
            .Concat(new[] { 1973, 1974, 1975, 1976, 1977, 1978, 1979, 1980, 1988, 1990, 1991, 1996, 1999, 2006, 2009, 2017 }.Select(year => new DateTime(year, 1, 1)))
            .Select(MillisecondsSince1960.FromDateTime).Order(),
    ];

    public static LeapSecondScale Instance { get; } = new();

    public override bool TryToDateTime(double number, out DateTime value)
    {
        foreach (var midnight in Midnights)
            number -= number >= midnight ? 1000 : 0;
        return MillisecondsSince1960.TryToDateTime(number, out value);
    }

    public override double FromDateTime(DateTime value)
    {
        var plain = MillisecondsSince1960.FromDateTime(value);
        return plain + (1000 * Midnights.Count(midnight => plain >= midnight));
    }
}
