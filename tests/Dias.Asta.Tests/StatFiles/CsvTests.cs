using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests.StatFiles;

public class CsvTests
{
    private const string Clean = "navn,højde,født\nSøren,1234.5,1980-03-24\nÅse,-0.25,2001-12-01\n";
    private const string CleanTable = "navn:Text højde:Number født:Date | Søren 1234.5 7388 | Åse -0.25 15310";

    [Theory]
    [InlineData(Clean)]
    [InlineData("navn;højde;født\r\nSøren;1.234,5;24.03.1980\r\nÅse;-0,25;01.12.2001")]
    [InlineData("sep=;\rnavn;højde;født\rSøren;1 234,5;24-03-1980\rÅse;−0,25;1-12-2001\r\u001A")]
    [InlineData("navn\thøjde\tfødt\nSøren\t1,234.5\t3/24/1980\nÅse\t-.25\t12/1/2001\n")]
    [InlineData("\"navn\", \"højde\", \"født\"\n\"Søren\", \"1,234.50\", \"March 24, 1980\"\n\"Åse\", -2.5e-1, 1. dec. 2001\n")]
    [InlineData("Højder, målt i 2020;;;\n;;;\nnavn;højde;født;\nSøren;1234,5;24MAR1980;\n\n;;;\nÅse;-0,25;01-Dec-2001;\n;;;\n")]
    [InlineData("A \"title\n\nnavn|højde|født\nSøren|1234.5|1980/03/24\nÅse|-0.25|2001/12/1\n\n\n")]
    public void A_table_is_the_same_however_it_was_saved(string text) => Assert.Equal(CleanTable, Read(text));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void A_table_is_the_same_in_any_common_encoding(string name, bool marked)
    {
        var encoding = TextDecoder.Find(name)!;

        Assert.Equal(CleanTable, Read([.. marked ? encoding.Preamble : [], .. encoding.GetBytes(Clean)]));
    }

    [Theory]
    [InlineData("ibm865")]
    [InlineData("macintosh")]
    public void Another_code_page_is_asked_for(string name)
    {
        var bytes = TextDecoder.Find(name)!.GetBytes(Clean);

        AssertAsks("--encoding", 1, "jde", () => Read(bytes));
        Assert.Equal(CleanTable, Read(bytes, new() { Encoding = name }));
    }

    [Fact]
    public void A_stray_byte_in_UTF8_is_named_with_its_line() =>
        AssertAsks("--encoding", 4, "Bj\uFFFDrn", () => Read([.. Encoding.UTF8.GetBytes(Clean), .. Encoding.Latin1.GetBytes("Bjørn,,\n")]));

    [Fact]
    public void What_can_mean_two_things_is_asked_about_with_its_line_and_value()
    {
        AssertAsks("--decimal-mark", 3, "'1.234'", () => Read("a;b\nx;7\ny;1.234\n"));
        AssertAsks("--date-order", 3, "'01/02/2024'", () => Read("a,b\nx,01/01/2024\ny,01/02/2024\n"));
        AssertAsks("--separator", 1, "a,b;c", () => Read("a,b;c\n1,2;3\n"));
        AssertAsks("--header-line", 1, "'1'", () => Read("1,2.5\n3,4.5\n"));
    }

    [Fact]
    public void An_option_settles_it()
    {
        Assert.Equal("a:Text b:Number | y 1234", Read("a;b\ny;1.234\n", new() { DecimalMark = ',' }));
        Assert.Equal("a:Text b:Date | y 1", Read("a,b\ny,01/02/1960\n", new() { DateOrder = DateOrder.MonthDayYear }));
        Assert.Equal("a,b:Number c:Number | 1.2 3", Read("a,b;c\n1,2;3\n", new() { Separator = ';' }));
        Assert.Equal("v1:Number v2:Number | 1 2.5 | 3 4.5", Read("1,2.5\n3,4.5\n", new() { HeaderLine = 0 }));
        Assert.Equal("a:Text b:Number | 1 2", Read("x,y\na,b\n1,2\n", new() { HeaderLine = 2, TextColumns = ["a"] }));
    }

    [Theory]
    [InlineData("a;b\n1.234;0,5\n", "a:Number b:Number | 1234 0.5")]
    [InlineData("a,b\n1.234,x\n", "a:Number b:Text | 1.234 x")]
    [InlineData("a,b\n02/01/1960,13/01/1960\n", "a:Date b:Date | 1 12")]
    [InlineData("x\n1,5\n2,25\n", "x:Number | 1.5 | 2.25")]
    [InlineData("x\nfoo\nbar, baz\nqux\n", "x:Text | foo | bar, baz | qux")]
    [InlineData("id,big,zone\n007,12345678901234567890,2020-01-01T10:00:00+01:00\n", "id:Text big:Text zone:Text | 007 12345678901234567890 2020-01-01T10:00:00+01:00")]
    [InlineData("n,t\nNA,NA\n.a,x\n1,\n", "n:Number t:Text | . NA | .a x | 1 ")]
    [InlineData("t,m\n1:02 PM,1960-01-02\n00:00:01.5,1960-01-01T00:01:00\n", "t:Time m:Timestamp | 46920 86400 | 1.5 60")]
    [InlineData("a,b\n5\" disk,x\ny,\" two\nlines, \"\"quoted\"\"\"\n", "a:Text b:Text | 5\" disk x | y  two\nlines, \"quoted\"")]
    [InlineData(",a,a\n0,1,2\n1,3\n", "v1:Number a:Number a_3:Number | 0 1 2 | 1 3 .")]
    [InlineData("a,b\n", "a:Text b:Text")]
    public void Values_keep_their_meaning(string text, string expected) => Assert.Equal(expected, Read(text));

    [Theory]
    [InlineData("a,b\n1,2\n3,4,5\n6,7\n", "stat-csv-row", "Line 3")]
    [InlineData("a,b\n1,2\n3,\"never closed\n4,5\n", "stat-csv-row", "line 3")]
    [InlineData("a,b,c\n1,2,3\n4,5", "stat-cut-off", "line 3")]
    public void A_broken_row_is_named(string text, string code, string place)
    {
        var finding = Assert.Throws<BadPackageException>(() => Read(text)).Finding;

        Assert.Equal(code, finding.Code);
        Assert.Contains(place, finding.Message);
    }

    [Fact]
    public void Whatever_is_assumed_or_left_out_is_reported()
    {
        using var reader = StatFile.Open(new MemoryStream(Encoding.Latin1.GetBytes("Måling\na;b;c\n1;NA;1\n;;\n2;3\nto;4;2\n")), "t.csv");

        Assert.Equal(
            ["stat-encoding-assumed", "stat-csv-skipped", "stat-csv-short-row", "stat-csv-skipped", "stat-csv-text", "stat-csv-missing"],
            reader.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void Any_jumble_of_fields_gives_rows_or_a_finding()
    {
        string[] pieces =
            [",", ",", ";", "\t", "\n", "\n", "\r", "\"", " ", "1", "23", ".", "-", "e", "/", ":", "2020", "a", "ø", "NA", "sep=", "\u001A", "\u001F", "\u00A0"];
        for (var seed = 0; seed < 3000; seed++)
        {
            var random = new Random(seed);
            var text = string.Concat(random.GetItems(pieces, random.Next(1, 30)));

            var failure = Record.Exception(() => Read(text, new() { HeaderLine = seed % 4 == 0 ? seed % 3 : null }));

            Assert.True(failure is null or BadPackageException { Finding.Code: not "stat-damaged" }, $"Seed {seed}: {failure}");
        }
    }

    private static void AssertAsks(string option, long line, string value, Func<string> read)
    {
        var finding = Assert.Throws<BadPackageException>(read).Finding;

        Assert.Equal(("stat-ambiguous", option, line), (finding.Code, finding.Details?["option"], finding.Line));
        Assert.All([option, value, $"ine {line}"], part => Assert.Contains(part, finding.Message));
    }

    private static string Read(string text, StatReadOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), options);

    private static string Read(byte[] bytes, StatReadOptions? options = null)
    {
        using var reader = StatFile.Open(new MemoryStream(bytes), "t.csv", options);
        var header = string.Join(' ', reader.Variables.Select(variable => $"{variable.Name}:{variable.Kind}"));
        return string.Join(" | ", StatTable.Read(reader).Rows.Select(row => string.Join(' ', row)).Prepend(header));
    }
}
