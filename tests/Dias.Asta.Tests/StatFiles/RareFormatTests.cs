using System.Text;
using Dias.Asta.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests.StatFiles;

/// <summary>Forms that the corpus lacks, made by other programs where one can, and otherwise byte by byte.</summary>
public sealed class RareFormatTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Theory]
    [InlineData("a.sav", "SAVE OUTFILE='a.sav'.")]
    [InlineData("a.zsav", "SAVE OUTFILE='a.zsav' /ZCOMPRESSED.")]
    [InlineData("a.por", "EXPORT OUTFILE='a.por' /DIGITS=20.")]
    public void What_PSPP_saves_is_read(string file, string save)
    {
        Pspp.Run(_temp.Path, $"""
            DATA LIST LIST NOTABLE /N (F8.2) T (A100).
            BEGIN DATA
            -1234.5 '{"a",-90}b'
            27000 ''
            0.001 'c'
            END DATA.
            MISSING VALUES N (LO THRU -1, 9).
            VALUE LABELS N 9 'Nine'.
            {save}
            """);
        // Mail and editors drop the blanks at the end of a line.
        if (file == "a.por")
            File.WriteAllLines(_temp[file], File.ReadAllLines(_temp[file], Encoding.Latin1).Select(line => line.TrimEnd(' ')), Encoding.Latin1);

        var table = StatTable.Read(_temp[file]);

        Assert.Equal("N '' [9=Nine] missing [(-Infinity, -1), (9, 9)]", table.Columns[0].ToString());
        Assert.Equal([$"-1234.5 {"a",-90}b", "27000 ", "0.001 c"], table.Rows.Select(row => string.Join(' ', row)));
    }

    [Fact]
    public void The_missing_codes_of_a_long_text_are_read_also_as_PSPP_writes_them()
    {
        Pspp.Run(_temp.Path, "DATA LIST LIST NOTABLE /t (A16).\nBEGIN DATA\nx\nEND DATA.\nMISSING VALUES t ('x', 'yy').\nSAVE OUTFILE='a.sav'.");

        Assert.Equal("t '' [] missing [(x, x), (yy, yy)]", StatTable.Read(_temp["a.sav"]).Columns[0].ToString());
    }

    [Fact]
    public void A_zsav_file_of_several_blocks_is_read_to_its_end()
    {
        Pspp.Run(_temp.Path, "INPUT PROGRAM.\nLOOP #i = 1 TO 250000.\nCOMPUTE a = #i + 0.5.\nCOMPUTE b = -a.\nEND CASE.\n"
            + "END LOOP.\nEND FILE.\nEND INPUT PROGRAM.\nSAVE OUTFILE='a.zsav' /ZCOMPRESSED.");
        using var reader = StatFile.Open(_temp["a.zsav"]);

        while (reader.Read())
            Assert.True(reader.Number(0) == reader.Row + 0.5 && reader.Number(1) == -reader.Number(0));

        Assert.Equal(250000, reader.Row);
    }

    [Fact]
    public void A_big_endian_sav_file_without_a_count_or_an_encoding_is_read()
    {
        var path = Write("a.sav", "$FL2".PadRight(64), 2, 2, 1, 0, -1, 100.0, "01 Jan 9512:00:00".PadRight(84),
            2, 0, 0, 1, 0x050802, 0x050802, "n       ", 7.0,
            2, 4, 0, 0, 0x010400, 0x010400, "t       ",
            999, 0, "\u00FD\u00FD\u006B\u00FE\u00FF\u00FE\u00FC\0", 1.5, "abc     ");

        var table = StatTable.Read(path);

        Assert.Equal(["1.5 abc", "7 ", ". "], table.Rows.Select(row => string.Join(' ', row)));
        table.AssertSameAs(Pspp.Read(path, allowWarnings: true));
    }

    [Theory]
    [InlineData(105, 32, 9, "\u0062\u0082", "\0\0\0")]
    [InlineData(108, 81, 9, "\u0062\u0082", "\0\0\0")]
    [InlineData(110, 81, 33, "\u0062\u0082", "\0\0\0\0\0")]
    [InlineData(111, 81, 33, "\u00FB\u0003", "\0\0\0\0\0")]
    public void An_early_Stata_file_has_one_missing_value_and_no_Unicode(int release, int label, int name, string types, string noExpansion)
    {
        static string Field(string text, int size) => text.PadRight(size, '\0');
        var path = Write("a.dta", $"{(char)release}\u0001\u0001\0\0\u0002", 2, Field("", label + 18), types, Field("n", name), Field("t", name), Field("", 6),
            Field("%8.0g", 12), Field("%3s", 12), Field("", 2 * name), Field("Højde", label), Field("", label), noExpansion, "\u007Eæø\0\u007Fabc");

        var table = StatTable.Read(path);

        Assert.Equal(["126 æø", ". abc"], table.Rows.Select(row => string.Join(' ', row)));
        table.AssertSameAs(ReadStat.Read(path));
    }

    [Fact]
    public void A_transport_file_with_several_data_sets_asks_which()
    {
        var one = File.ReadAllBytes(StatCorpus.PathOf("pyreadstat/sample.xpt"));
        var other = one[240..];
        "OTHER   "u8.CopyTo(other.AsSpan(168));
        var path = _temp.Write("two.xpt", [.. one, .. other]);

        Assert.Contains("OTHER. Choose one with --member", Assert.Throws<BadPackageException>(() => StatFile.Open(path)).Message);
        StatTable.Read(path, new() { Member = "other" }).AssertSameAs(ReadStat.Read(StatCorpus.PathOf("pyreadstat/sample.xpt")));
    }

    [Fact]
    public void A_code_page_that_a_file_does_not_name_is_reported_and_can_be_chosen()
    {
        var path = StatCorpus.PathOf("pandas-stata/stata1_encoding.dta");
        using var guessed = StatFile.Open(path);

        Assert.Equal("Düsseldorf", StatTable.Read(guessed).Rows[0][0].Text);
        Assert.Equal("stat-encoding-assumed", Assert.Single(guessed.Warnings).Code);
        Assert.Equal("Dьsseldorf", StatTable.Read(path, new() { Encoding = "cp1251" }).Rows[0][0].Text);
    }

    /// <summary>Numbers big-endian, and each character as one byte.</summary>
    private string Write(string name, params object[] fields) => _temp.Write(name, [.. fields.SelectMany(field => field switch
    {
        int whole => Enumerable.Reverse(BitConverter.GetBytes(whole)),
        double number => Enumerable.Reverse(BitConverter.GetBytes(number)),
        _ => Encoding.Latin1.GetBytes((string)field),
    })]);
}
