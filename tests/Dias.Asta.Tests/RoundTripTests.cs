using Dias.Asta.StatFiles;
using Dias.Asta.Tests.StatFiles;
using Dias.Packages;

namespace Dias.Asta.Tests;

/// <summary>Every file of the corpus goes to the archive and back, and ReadStat reads what comes out.</summary>
public sealed class RoundTripTests
{
    [Fact]
    public void Nothing_differs_but_what_the_reports_declare()
    {
        var files = StatCorpus.DataFiles().Where(file => file.Rows > 0).ToDictionary(file => file.File, file => new StatReadOptions { Catalog = file.Catalog });
        var indices = new List<string>();
        using var kept = new TempFolder();
        StatCorpus.Each(files.Keys, file =>
        {
            using var study = new Study();
            var (path, reading) = (StatCorpus.PathOf(file), files[file]);
            var sip = study.ToSip(new DataSetRequest(path) { Reading = reading });
            Assert.Equal(SipStatus.Passed, Nemesis.Test(sip.Path!, Study.WithSchemas).Status);
            var aip = study.ToAip(sip.Path!);
            indices.AddRange(Directory.GetFiles(kept.Copy(Path.Join(aip, "Indices"), $"{indices.Count}")));
            var (spss, stata) = (study.ToDip(aip, DipFormat.Spss), study.ToDip(aip, DipFormat.Stata));

            foreach (var sav in StyxTests.BothSavFiles(spss))
                AssertSame(path, reading, sav, [.. sip.Findings, .. spss.Findings], _ => TimeScale.SpssSeconds);
            AssertSame(path, reading, ReadStat.Read(Study.DipFile(stata, ".dta")), [.. sip.Findings, .. stata.Findings],
                format => format.StartsWith("%td") ? TimeScale.DaysSince1960 : TimeScale.MillisecondsSince1960);
            Assert.All([sip.Path!, aip, spss.Path!, stata.Path!, Study.DipFile(spss, ".sav")], made =>
                Assert.DoesNotContain(StudyComparison.Run(new(path, made) { Reading = reading }).Findings, finding => finding.Level == FindingLevel.Error));
        });
        foreach (var same in indices.GroupBy(Path.GetFileNameWithoutExtension))
            Xmllint.AssertValid($"denmark/{same.Key}.xsd", same);
    }

    /// <summary>The source is read by Dias, whose reading the corpus tests hold to ReadStat's and PSPP's.</summary>
    private static void AssertSame(string path, StatReadOptions reading, StatTable result, List<Finding> declared, Func<string, TimeScale> scaleOf)
    {
        using var reader = StatFile.Open(path, reading);
        var source = StatTable.Read(reader);
        Assert.Equal((source.Rows.Count, source.Columns.Count), (result.Rows.Count, result.Columns.Count));
        foreach (var (i, variable) in reader.Variables.Index())
        {
            var column = result.Columns[i];
            bool Declares(params string[] kinds) => declared.Exists(finding =>
                kinds.Contains(finding.Code[4..]) && new[] { variable.Name, column.Name }.Any(name => finding.Message.StartsWith($"{name}: ")));
            bool IsMissing(StatValue value) =>
                value.IsSpecial || column.Missing.Any(range => value == range.Low || (value.Number >= range.Low.Number && value.Number <= range.High.Number));

            Assert.True(column.Name == variable.Name || Declares("name"), $"{variable.Name} is called {column.Name}.");
            Assert.True(column.Label == variable.Label || (variable.Label == "" && column.Label == column.Name)
                || Declares("label", "name"), $"{variable.Name} has the label {column.Label}.");
            foreach (var label in variable.ValueLabels.Where(label => !column.ValueLabels.Contains(label)))
                Assert.True(Declares("value-label") || (Declares("missing")
                    && column.ValueLabels.Any(moved => moved.Label == label.Label && IsMissing(moved.Value))), $"{variable.Name} lacks {label}.");
            foreach (var (before, after) in source.Rows.Zip(result.Rows, (a, b) => (a[i], b[i])))
            {
                var wasMissing = before.IsSpecial || variable.IsUserMissing(before);
                var same = variable.Scale is { } scale && before.IsNumber && after.IsNumber && !Declares("type")
                    ? Moment(scale, variable.Kind, before) == Moment(scaleOf(column.Format), variable.Kind, after)
                    : before == after;
                Assert.True(same || (wasMissing ? IsMissing(after) && Declares("missing") : Declares("cleaned", "type", "rounded")),
                    $"{variable.Name}: '{before}' became '{after}'.");
                Assert.True(wasMissing == IsMissing(after) || Declares("type")
                    || (variable.IsText && Declares("missing-codes")), $"{variable.Name}: '{after}' changed in being missing.");
            }
        }
    }

    private static long Moment(TimeScale scale, VariableKind kind, StatValue value) =>
        kind == VariableKind.Time && scale.TryToTime(value.Number, out var time) ? time.Ticks : scale.TryToDateTime(value.Number, out var moment)
            ? moment.Ticks
            : throw new InvalidDataException($"{value} is no date.");
}
