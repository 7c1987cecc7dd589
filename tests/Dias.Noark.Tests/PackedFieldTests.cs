using Dias.Packages;
using static Dias.Noark.Tests.SampleRecord;

namespace Dias.Noark.Tests;

public class PackedFieldTests
{
    private const string Sound = "12345C" + "020200229F" + "00020D" + "019991231F";

    private static readonly SampleRecord Payments = new(Field("amount", "packed", 3, rules: "<notNull/>"), Field("paid", "day", 5)) { Format = Unseparated };

    [Theory]
    [InlineData("ISO-8859-1")]
    [InlineData("windows-1252")]
    [InlineData("IBM277")]
    public void Packed_numbers_and_dates_are_read(string charset)
    {
        var outcome = (Payments with { Charset = charset }).Test(Convert.FromHexString(Sound));

        Assert.Equal(TestOutcome.Passed, outcome["A.19"].Outcome);
        Assert.Contains("r.amount: lowest '-20', highest '12345'.", outcome["A.09"].Summary);
        Assert.Contains("r.paid: lowest '19991231', highest '20200229'.", outcome["A.09"].Summary);
    }

    [Fact]
    public void Digits_that_spell_a_line_feed_in_EBCDIC_do_not_end_a_record()
    {
        var outcome = (Payments with { Charset = "IBM277" }).Test(Convert.FromHexString(Sound.Replace("00020D", "25000C")));

        Assert.Equal(TestOutcome.Passed, outcome["AH.03"].Outcome);
        Assert.Contains("highest '25000'", outcome["A.09"].Summary);
    }

    [Theory]
    [InlineData("12345C", "12A45C", "A.19", "'0x12A45C'")]
    [InlineData("12345C", "123456", "A.19", "'0x123456'")]
    [InlineData("0229F", "0230F", "A.19", "'20200230'")]
    [InlineData("12345C", "202020", "A.20", "missing")]
    [InlineData("12345C", "000000", "A.20", "missing")]
    public void A_packed_value_is_held_to_its_rules(string old, string replacement, string code, string shown)
    {
        var outcome = Payments.Test(Convert.FromHexString(Sound.Replace(old, replacement)));

        var fault = Assert.Single(outcome.Faults, finding => finding.Level == FindingLevel.Error);
        Assert.Equal(code, fault.Code);
        Assert.Contains(shown, fault.Message);
    }

    [Theory]
    [InlineData("binary", "ISO-8859-1")]
    [InlineData("COMP-3", "UTF-8")]
    [InlineData("COMP-3", "US-ASCII")]
    public void A_packed_field_that_cannot_be_read_passes_no_control(string packType, string charset)
    {
        var key = $"<keys><key name='pk'><primaryKey/>{References("amount")}</key></keys>";

        var outcome = (Payments with { PackType = packType, Charset = charset, Before = key }).Test("12312345" + "12312345");

        Assert.Empty(outcome.Errors);
        Assert.All(["A.09", "A.15", "A.19", "A.20"], id => Assert.Equal(TestOutcome.NotChecked, outcome[id].Outcome));
    }
}
