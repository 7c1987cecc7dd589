namespace Dias.Asta.StatFiles;

/// <summary>
/// How a program counts time: in which unit, and from when. A number converts to the calendar value with the fewest decimals of a second,
/// six at most, that gives the number back. Convert back and compare to learn whether anything was rounded.
/// </summary>
public abstract class TimeScale
{
    private static readonly DateTime Year1960 = new(1960, 1, 1);

    private protected TimeScale()
    {
    }

    /// <summary>SPSS's dates, times and timestamps: seconds since 14 October 1582.</summary>
    public static TimeScale SpssSeconds { get; } = new EvenScale(new DateTime(1582, 10, 14), TimeSpan.TicksPerSecond);

    /// <summary>SAS's times and timestamps.</summary>
    public static TimeScale SecondsSince1960 { get; } = new EvenScale(Year1960, TimeSpan.TicksPerSecond);

    /// <summary>SAS's and Stata's dates.</summary>
    public static TimeScale DaysSince1960 { get; } = new EvenScale(Year1960, TimeSpan.TicksPerDay);

    /// <summary>Stata's times and timestamps (%tc).</summary>
    public static TimeScale MillisecondsSince1960 { get; } = new EvenScale(Year1960, TimeSpan.TicksPerMillisecond);

    /// <summary>False for a missing value, and outside the years 1 to 9999. A date can come with a time of day.</summary>
    public abstract bool TryToDateTime(double number, out DateTime value);

    public abstract double FromDateTime(DateTime value);

    /// <summary>For the kind <see cref="VariableKind.Time"/>: the span since the scale's zero.</summary>
    public bool TryToTime(double number, out TimeSpan value)
    {
        var known = TryToDateTime(number, out var moment);
        value = known ? moment - Zero : default;
        return known;
    }

    public virtual double FromTime(TimeSpan value) => FromDateTime(Zero + value);

    public double FromDate(DateOnly value) => FromDateTime(value.ToDateTime(default));

    private protected virtual DateTime Zero => Year1960;

    private sealed class EvenScale(DateTime zero, long ticksPerUnit) : TimeScale
    {
        private protected override DateTime Zero => zero;

        public override bool TryToDateTime(double number, out DateTime value)
        {
            value = default;
            if (!(Math.Abs(number) * ticksPerUnit < DateTime.MaxValue.Ticks))
                return false;
            var whole = Math.Floor(number);
            var exact = ((long)whole * ticksPerUnit) + (long)Math.Round((number - whole) * ticksPerUnit);
            var ticks = exact;
            for (var step = TimeSpan.TicksPerSecond; number != whole && step >= TimeSpan.TicksPerMicrosecond; step /= 10)
            {
                ticks = (exact + (exact < 0 ? -step / 2 : step / 2)) / step * step;
                if (FromTicks(ticks) == number)
                    break;
            }
            ticks += zero.Ticks;
            if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
                return false;
            value = new DateTime(ticks);
            return true;
        }

        public override double FromDateTime(DateTime value) => FromTicks(value.Ticks - zero.Ticks);

        public override double FromTime(TimeSpan value) => FromTicks(value.Ticks);

        // Up to 2^53 the ticks are an exact double, and one division rounds correctly. Beyond, the whole part dwarfs the fraction's error.
        private double FromTicks(long ticks) => Math.Abs(ticks) < 1L << 53
            ? (double)ticks / ticksPerUnit
            : (ticks / ticksPerUnit) + ((double)(ticks % ticksPerUnit) / ticksPerUnit);
    }
}
