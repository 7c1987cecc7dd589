using Dias.Packages;

namespace Dias.Asta.Tests;

public sealed class ComparisonTests : IDisposable
{
    private readonly Study _study = new();

    public void Dispose() => _study.Dispose();

    [Theory]
    [InlineData("sip/FD.18999", "aip/AVID.SA.18999.1", "same")]
    [InlineData("dip/DIP.18999", "aip/AVID.SA.18999.1", "equivalent")]
    [InlineData("sip/FD.18998", "aip/AVID.SA.18998.1", "equivalent")]
    [InlineData("sip/FD.18997", "aip/AVID.SA.18997.1", "different")]
    [InlineData("aip/AVID.SA.18997.1", "dip/DIP.18997", "different")]
    [InlineData("aip/AVID.SA.18001.1", "aip/AVID.SA.18001.1", "same")]
    public void What_ASTA_lost_shows_and_what_it_kept_does_not(string a, string b, string outcome) =>
        Assert.Equal(outcome, StudyComparison.Run(new(Study.Corpus(a), Study.Corpus(b))).Outcome);

    [Theory]
    [InlineData("table1.csv", "78.2", "78.21", "compare-value")]
    [InlineData("table1.csv", "12906;9;90.8;2014/11/08;9;30-MAY-2001 15:31:22;15:57:57;træthed\r\n", "", "compare-rows")]
    [InlineData("table1.csv", "2018/05/11;10", "2018/05/11;9", "compare-value")]
    [InlineData("table1.txt", "'Køn'", "'Alder'", "compare-label")]
    [InlineData("table1.txt", "'Musik'", "'Dans'", "compare-value-label")]
    [InlineData("table1.txt", "hobby '9' '10'", "hobby '1' '9' '10'", "compare-missing")]
    [InlineData("table1.txt", "aarsag", "grund", "compare-variable")]
    [InlineData("table2.csv", ";.a;", ";.b;", "compare-value")]
    [InlineData("table2.csv", ";.a;", ";;", "compare-value")]
    [InlineData("table2.txt", "\r\nForældre\r\n", "\r\nVoksne\r\n", "compare-table")]
    public void One_change_is_a_difference_against_every_later_form(string file, string old, string replacement, string code)
    {
        var (sip, aip) = (_study.Temp.Copy(Study.Corpus("sip/FD.18999")), Study.Corpus("aip/AVID.SA.18999.1"));
        _study.Edit($"FD.18999/Data/{file[..6]}/{file}", old, replacement);

        Assert.All([aip, Study.Corpus("dip/DIP.18999"), _study.ToDip(aip, DipFormat.Sas).Path!], other =>
            Assert.Contains(StudyComparison.Run(new(sip, other)).Findings, finding => finding.Code == code && finding.Level == FindingLevel.Error));
    }

    [Fact]
    public void A_statistics_file_is_compared_with_the_table_that_it_came_from()
    {
        var dip = _study.ToDip(Study.Corpus("aip/AVID.SA.18999.1"), DipFormat.Stata);

        var result = StudyComparison.Run(new(Study.Corpus("sip/FD.18999"), Study.DipFile(dip, ".dta", table: 1)));

        Assert.Equal(("same", 42), (result.Outcome, result.Values));
    }
}
