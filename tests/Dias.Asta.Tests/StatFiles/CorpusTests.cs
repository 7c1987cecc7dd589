using Dias.Asta.StatFiles;

namespace Dias.Asta.Tests.StatFiles;

public class CorpusTests
{
    private const string PlainDeleted = "parso/all_rand_normal_with_deleted.sas7bdat";
    private const string CompressedDeleted = "parso/comp_deleted.sas7bdat";

    /// <summary>ReadStat 1.1.8 loses the long texts of format 119.</summary>
    private const string Format119 = "pandas-stata/stata14_119.dta";

    [Fact]
    public void Every_data_file_has_its_expected_shape_whatever_it_is_called() => Assert.All(StatCorpus.DataFiles(), expected =>
    {
        using var stream = File.OpenRead(StatCorpus.PathOf(expected.File));
        using var reader = StatFile.Open(stream, "upload.bin");

        var table = StatTable.Read(reader);

        Assert.Equal((expected.Rows, expected.Columns, Path.GetExtension(expected.File)), (table.Rows.Count, table.Columns.Count, $".{reader.Info.Format}"));
    });

    [Fact]
    public void Values_labels_and_missing_codes_agree_with_ReadStat()
    {
        var catalogs = StatCorpus.DataFiles().ToDictionary(file => file.File, file => file.Catalog);

        StatCorpus.Each(catalogs.Keys.Except([PlainDeleted, CompressedDeleted, Format119]), file =>
            StatTable.Read(StatCorpus.PathOf(file), new() { Catalog = catalogs[file] }).AssertSameAs(ReadStat.Read(StatCorpus.PathOf(file), catalogs[file])));
    }

    [Fact]
    public void SPSS_files_agree_with_PSPP() => StatCorpus.Each(
        StatCorpus.DataFiles().Select(file => StatCorpus.PathOf(file.File)).Where(path => Path.GetExtension(path) is ".sav" or ".zsav" or ".por"),
        path =>
        {
            var (ours, theirs) = (StatTable.Read(path), Pspp.Read(path, allowWarnings: true));
            // PSPP gives up on a short name that ends in half a character.
            ours.AssertSameAs(path.EndsWith("hebrews.sav") ? theirs with { Columns = [theirs.Columns[0] with { Name = "ותק_ב" }] } : theirs);
        });

    [Fact]
    public void Format_119_holds_what_ReadStat_finds_in_the_same_data_as_118() =>
        StatTable.Read(StatCorpus.PathOf(Format119)).AssertSameAs(ReadStat.Read(StatCorpus.PathOf("pandas-stata/stata14_118.dta")));

    [Fact]
    public void A_deleted_SAS_row_is_left_out_and_reported()
    {
        using var reader = StatFile.Open(StatCorpus.PathOf(PlainDeleted));
        var withDeleted = ReadStat.Read(StatCorpus.PathOf(PlainDeleted));

        var table = StatTable.Read(reader);

        table.AssertSameAs(withDeleted with { Rows = [.. withDeleted.Rows.Where(row => row[0].Number != 50)] });
        Assert.Equal("stat-deleted-rows", Assert.Single(reader.Warnings).Code);
    }

    [Fact]
    public void Deleted_rows_are_also_left_out_of_a_compressed_file() => Assert.Equal(
        ["1 2 3 4", "5 6 7 8", "55 66 77 88"],
        StatTable.Read(StatCorpus.PathOf(CompressedDeleted)).Rows.Select(row => string.Join(' ', row)));

    [Fact]
    public void A_catalogue_beside_the_file_is_found_and_one_elsewhere_is_asked_for()
    {
        using var beside = StatFile.Open(StatCorpus.PathOf("haven/tagged-na.sas7bdat"));
        using var elsewhere = StatFile.Open(StatCorpus.PathOf("pyreadstat/test_data_linux.sas7bdat"));

        Assert.Equal([new(StatValue.SpecialMissing('a'), "Apple"), new(StatValue.SpecialMissing('z'), "Zebra")], beside.Variables[0].ValueLabels);
        Assert.Empty(beside.Warnings);
        Assert.Equal(2, elsewhere.Warnings.Count(warning => warning.Code == "stat-labels-absent" && warning.Message.Contains("--catalog")));
    }

    [Theory]
    [InlineData("sav")]
    [InlineData("zsav")]
    [InlineData("por")]
    [InlineData("dta")]
    [InlineData("sas7bdat")]
    [InlineData("xpt")]
    public void The_same_study_has_the_same_dates_and_times_in_every_format(string format)
    {
        using var reader = StatFile.Open(StatCorpus.PathOf($"pyreadstat/sample.{format}"));
        var (date, moment, time) = (reader.Variables[2], reader.Variables[3], reader.Variables[6]);

        Assert.True(reader.Read());

        Assert.Equal((VariableKind.Date, VariableKind.Timestamp, VariableKind.Time), (date.Kind, moment.Kind, time.Kind));
        Assert.True(date.Scale!.TryToDateTime(reader.Number(2), out var day));
        Assert.True(moment.Scale!.TryToDateTime(reader.Number(3), out var at));
        Assert.True(time.Scale!.TryToTime(reader.Number(6), out var span));
        Assert.Equal((new DateTime(2018, 5, 6), new DateTime(2018, 5, 6, 10, 10, 10), new TimeSpan(10, 10, 10)), (day, at, span));
    }
}
