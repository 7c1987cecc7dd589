using System.Text;
using Dias.Asta.StatFiles;

namespace Dias.Asta.Tests.StatFiles;

public sealed class WriterTests : IDisposable
{
    private readonly TempFolder _temp = new();

    public void Dispose() => _temp.Dispose();

    [Fact]
    public void Every_SPSS_file_is_written_again_with_nothing_changed() => StatCorpus.Each(Corpus(".sav", ".zsav", ".por"), path =>
    {
        var (original, copy) = (StatTable.Read(path), Copy(path, "sav", out _));

        ReadStat.Read(copy).AssertSameAs(original);
        Pspp.Read(copy).AssertSameAs(original);
        StatTable.Read(copy).AssertSameAs(original);
    });

    // The file of all date units is left out: its weeks and months are written as days.
    [Fact]
    public void Every_Stata_file_is_written_again_with_nothing_changed() => StatCorpus.Each(Corpus(".dta").Where(path => !path.EndsWith("stata2_115.dta")), path =>
    {
        var (original, copy) = (StatTable.Read(path), Copy(path, "dta", out var losses));

        Assert.All(losses, loss => Assert.Equal("name", loss.Code));
        var renamed = original.Columns.Select(column => losses.Any(loss => loss.Variable == column.Name) ? column with { Name = column.Name + "_" } : column);
        original = original with { Columns = [.. renamed] };
        ReadStat.Read(copy).AssertSameAs(original);
        StatTable.Read(copy).AssertSameAs(original);
    });

    [Fact]
    public void Dates_and_times_move_to_the_scale_of_the_target()
    {
        var fromSas = Copy(StatCorpus.PathOf("pyreadstat/sample.sas7bdat"), "sav", out _);
        var fromSpss = Copy(StatCorpus.PathOf("pyreadstat/sample.sav"), "dta", out _);

        Assert.All(["mydate", "dtime", "mytime"], name =>
        {
            Assert.Equal(ReadStat.Read(StatCorpus.PathOf("pyreadstat/sample.sav"))[name], ReadStat.Read(fromSas)[name]);
            Assert.Equal(ReadStat.Read(StatCorpus.PathOf("pyreadstat/sample.dta"))[name], ReadStat.Read(fromSpss)[name]);
        });
        Assert.Contains("2018/05/06,06-MAY-2018 10:10:10,10:10:10", Pspp.Run(_temp.Path, "GET FILE='out.sav'.\nLIST mydate dtime mytime."));
    }

    [Theory]
    [InlineData("sav")]
    [InlineData("dta")]
    public void Texts_of_any_length_and_awkward_numbers_come_back_whole(string format)
    {
        int[] widths = [1, 8, 9, 254, 255, 256, 504, 505, 510, 511, 2045, 2046, 20000, 32766];
        double[] numbers = [0, -99, -100, 151, 152, 0.1, 9007199254740991, -1e300, 5e-324, double.NaN];
        StatVariable[] variables = [.. widths.Select(width => new StatVariable($"t{width}", VariableKind.Text) { Width = width }), new("n", VariableKind.Number)];
        var rows = numbers.Select((number, row) => widths.Select(width => StatValue.Of(Text(width * (9 - row) / 9))).Append(StatValue.Of(number)).ToArray()).ToList();
        var expected = new StatTable([.. variables.Select(variable => new StatColumn(variable.Name, "", "", [], []))], rows);

        var path = Write(format, variables, rows, out var losses);

        Assert.Empty(losses);
        StatTable.Read(path).AssertSameAs(expected);
        (format == "sav" ? Pspp.Read(path) : ReadStat.Read(path)).AssertSameAs(expected);
    }

    [Fact]
    public void A_long_text_keeps_its_labels_and_missing_codes_in_SPSS()
    {
        var answer = new StatVariable("svar", VariableKind.Text)
        {
            Width = 3,
            ValueLabels = [new(StatValue.Of("ved ikke, måske"), "Don't know")],
            MissingValues = [StatValue.Of("x"), StatValue.Of("nægtet")],
        };

        var path = Write("sav", [answer], [[StatValue.Of("x")]], out var losses);

        Assert.Empty(losses);
        Assert.All([StatTable.Read(path), ReadStat.Read(path)], table =>
            Assert.Equal("svar '' [ved ikke, måske=Don't know] missing [(x, x), (nægtet, nægtet)]", table.Columns[0].ToString()));
        Assert.Equal(answer.ValueLabels, Pspp.Read(path, allowWarnings: true).Columns[0].ValueLabels);
    }

    [Theory]
    [InlineData("sav", "v1st_try with_ Age age_2", "name label missing-codes value-label special-missing")]
    [InlineData("dta", "v1st_try with_ Age age", "name value-label label missing-codes special-missing")]
    public void What_the_format_cannot_hold_is_reported(string format, string names, string codes)
    {
        var label = string.Concat(Enumerable.Repeat("Spørgsmål_", 30));
        StatVariable[] variables =
        [
            new("1st try", VariableKind.Number) { Label = label },
            new("with", VariableKind.Number) { MissingValues = [.. new[] { 90, 92, 94, 96 }.Select(code => StatValue.Of(code))] },
            new("Age", VariableKind.Number) { ValueLabels = [new(StatValue.Of(0.5), "Half"), new(StatValue.SpecialMissing('a'), "Refused")] },
            new("age", VariableKind.Number),
        ];

        var path = Write(format, variables, [[StatValue.SpecialMissing('_'), StatValue.Of(96), StatValue.Missing, StatValue.Of(1)]], out var losses);

        using var reader = StatFile.Open(path);
        Assert.Equal(codes.Split(' '), losses.Select(loss => loss.Code).Distinct());
        Assert.Equal(names.Split(' '), ReadStat.Read(path).Columns.Select(column => column.Name));
        Assert.Contains(label, string.Concat(reader.Info.Notes));
        Assert.Equal(". 96 . 1", string.Join(' ', ReadStat.Read(path).Rows[0]));
    }

    [Fact]
    public void A_text_that_is_longer_than_declared_is_refused_and_not_cut()
    {
        using var writer = StatFile.CreateSav(new MemoryStream(), [new("t", VariableKind.Text) { Width = 3 }]);

        Assert.Throws<ArgumentException>(() => writer.WriteText("æøå"));
    }

    [Fact]
    public void More_variables_than_format_118_takes_make_a_file_of_format_119()
    {
        StatVariable[] variables = [.. Enumerable.Range(1, 32768).Select(number => new StatVariable($"v{number}", VariableKind.Number))];

        var path = Write("dta", variables, [[.. variables.Select((_, column) => StatValue.Of(column))]], out _);

        using var reader = StatFile.Open(path);
        Assert.Equal(("119", 32767), (reader.Info.Version, ReadStat.Read(path).Rows[0][^1].Number));
    }

    /// <summary>Of exactly that many bytes, with characters that straddle SPSS's cells and segments.</summary>
    private static string Text(int bytes)
    {
        var text = string.Concat(Enumerable.Range(0, bytes / 7).Select(i => $"æ€{i % 100:00}"));
        return text + new string('x', bytes - Encoding.UTF8.GetByteCount(text));
    }

    private static IEnumerable<string> Corpus(params string[] extensions) =>
        StatCorpus.DataFiles().Select(file => StatCorpus.PathOf(file.File)).Where(path => extensions.Contains(Path.GetExtension(path)));

    private string Copy(string source, string format, out IReadOnlyList<StatLoss> losses)
    {
        using var reader = StatFile.Open(source);
        var rows = StatTable.Read(reader).Rows;
        var variables = reader.Variables.Select((variable, column) =>
            variable.IsText ? variable with { Width = rows.Max(row => Encoding.UTF8.GetByteCount(row[column].ToString())) } : variable);
        return Write(format, [.. variables], rows, out losses);
    }

    private string Write(string format, StatVariable[] variables, IEnumerable<StatValue[]> rows, out IReadOnlyList<StatLoss> losses)
    {
        using var file = File.Create(_temp[$"out.{format}"]);
        using var writer = format == "sav" ? StatFile.CreateSav(file, variables) : StatFile.CreateDta(file, variables);
        foreach (var row in rows)
        {
            Array.ForEach(row, writer.Write);
            writer.EndRow();
        }
        writer.Finish();
        losses = writer.Losses;
        return file.Name;
    }
}
