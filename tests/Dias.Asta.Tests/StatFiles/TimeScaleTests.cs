using Dias.Asta.StatFiles;

namespace Dias.Asta.Tests.StatFiles;

public class TimeScaleTests
{
    [Fact]
    public void Any_millisecond_of_any_year_comes_back_from_every_even_scale()
    {
        var random = new Random(1);
        for (var i = 0; i < 5000; i++)
        {
            var moment = new DateTime(random.NextInt64(DateTime.MaxValue.Ticks / TimeSpan.TicksPerMillisecond) * TimeSpan.TicksPerMillisecond);
            foreach (var scale in new[] { TimeScale.SpssSeconds, TimeScale.SecondsSince1960, TimeScale.MillisecondsSince1960, LeapSecondScale.Instance })
                Assert.Equal((true, moment), (scale.TryToDateTime(scale.FromDateTime(moment), out var back), back));
        }
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    [InlineData(-715510)]
    [InlineData(2936550)]
    public void A_number_outside_the_calendar_is_no_date(double days) => Assert.False(TimeScale.DaysSince1960.TryToDateTime(days, out _));

    [Fact]
    public void A_time_can_be_negative_or_longer_than_a_day()
    {
        Assert.Equal((true, TimeSpan.FromMilliseconds(-100)), (TimeScale.SpssSeconds.TryToTime(-0.1, out var before), before));
        Assert.Equal((true, TimeSpan.FromHours(30)), (TimeScale.MillisecondsSince1960.TryToTime(108e6, out var longer), longer));
    }

    [Fact]
    public void Each_of_Statas_units_gives_the_first_day_of_its_period()
    {
        using var reader = StatFile.Open(StatCorpus.PathOf("pandas-stata/stata2_115.dta"));
        Assert.True(reader.Read());

        var moments = reader.Variables.Select((variable, column) =>
            variable.Scale?.TryToDateTime(reader.Number(column), out var moment) == true ? $"{moment:s}" : $"{reader[column]}");

        Assert.Equal(
            ["2006-11-19T23:13:20", "2006-11-19T22:56:40", "2010-01-20T00:00:00", "2010-01-08T00:00:00", "2010-01-01T00:00:00", "1974-07-01T00:00:00",
                "2010-01-01T00:00:00", "2010"],
            moments);
    }
}
