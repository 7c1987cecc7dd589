using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Where the table lies in a delimited file: what separates its fields, and which line names them.</summary>
/// <param name="Separator">Or <see cref="CsvRecords.NoSeparator"/>.</param>
/// <param name="Line">The line of the header, or of the first row where there is no header.</param>
/// <param name="Header">The fields of that line.</param>
internal sealed record CsvLayout(char Separator, long Line, string[] Header)
{
    private const int SampleSize = 200;
    private const int LongestTitle = 30;

    /// <summary>The share of the file's first records that have as many fields as the header.</summary>
    private double Fit { get; init; }

    private string[] Title { get; init; } = [];

    private bool HasNumbersForNames => Header.Any(name => name.Length > 0) && Header.All(name => name.Length == 0 || CsvColumn.LooksLikeData(name));

    public static CsvLayout Find(StatSource source, Encoding encoding)
    {
        if (source.Options.Separator is { } chosen && !CanSeparate(chosen))
            throw source.Ambiguous("--separator", $"'{chosen}' cannot separate fields. Give --separator a tab or an ASCII character other than a quote.");
        var hint = SeparatorHint(source, encoding);
        var firstLine = source.Options.HeaderLine is > 0 and var line ? line : hint is null ? 1 : 2;
        CsvLayout? With(char separator) => Try(source, encoding, separator, firstLine);

        var layout = (source.Options.Separator ?? hint) is { } given
            ? With(given)
            : Best(source, [.. ",;\t|".Select(With).OfType<CsvLayout>()], With(CsvRecords.NoSeparator));
        if (layout is null)
            throw source.Unknown("It holds no table.");
        if (source.Options.HeaderLine is null && layout.HasNumbersForNames)
            throw source.Ambiguous("--header-line",
                $"Line {layout.Line} has values such as '{layout.Header.First(name => name.Length > 0)}' where the columns' names should be. "
                + $"Give --header-line {layout.Line} if they are names, or --header-line 0 if the file has none.", layout.Line);
        if (layout.Title is [var title, ..])
            source.Warn("stat-csv-skipped",
                $"What stands above the header in line {layout.Line} was left out: '{TextDecoder.Excerpt(title)}'. If that is wrong, give --header-line.");
        return layout;
    }

    private static bool CanSeparate(char character) => character is '\t' or (>= ' ' and <= '~' and not '"');

    /// <summary>Excel reads and some programs write a first line such as <c>sep=;</c>.</summary>
    private static char? SeparatorHint(StatSource source, Encoding encoding)
    {
        using var text = CsvEncoding.Open(source, encoding);
        var start = new char[10];
        var line = new string(start, 0, text.ReadBlock(start)).Split('\r', '\n')[0].Trim('"');
        return line.Length == 5 && line.StartsWith("sep=", StringComparison.OrdinalIgnoreCase) && CanSeparate(line[4]) ? line[4] : null;
    }

    private static CsvLayout? Best(StatSource source, List<CsvLayout> candidates, CsvLayout? oneColumn)
    {
        // Under a header of one name, 1,5 is a number and not two.
        static bool SplitsNumber(CsvLayout layout) => layout.HasNumbersForNames && layout.Header.Length == 2;
        var ranked = candidates
            .Where(layout => layout.Header.Length > 1 && (layout.Title.Length == 0 || (layout.Fit > 0.5 && !SplitsNumber(layout))))
            .OrderByDescending(layout => (layout.Fit, -layout.Title.Length, !layout.HasNumbersForNames))
            .ToList();
        if (ranked is [var first, var second, ..]
            && (first.Fit, first.Title.Length, first.HasNumbersForNames) == (second.Fit, second.Title.Length, second.HasNumbersForNames))
        {
            // A file of tabs often has commas in its names and numbers; the reverse is rare.
            return first.Separator == ',' && second.Header.Length >= first.Header.Length && second.Separator == '\t' ? second
                : throw source.Ambiguous("--separator", $"Both '{first.Separator}' and '{second.Separator}' could separate the fields of line {first.Line}, "
                    + $"'{TextDecoder.Excerpt(string.Join(first.Separator, first.Header))}'. Choose with --separator.", first.Line);
        }
        // Any text can be read as one column, and much prose as two, so here the name must agree.
        var isNamedCsv = Path.GetExtension(source.Name).ToUpperInvariant() is ".CSV" or ".TSV" or ".TAB";
        return ranked is [var best, ..] && (isNamedCsv || best.Fit > 0.5) ? best
            : isNamedCsv ? oneColumn
            : throw source.Unknown("It is text, but no table was found in it. If it is one, give --separator.");
    }

    private static CsvLayout? Try(StatSource source, Encoding encoding, char separator, long firstLine)
    {
        var sample = new List<(long Line, string[] Fields, int Used, bool IsBad)>();
        using (var records = new CsvRecords(source, encoding, separator, firstLine))
        {
            while (sample.Count < SampleSize && records.Read())
            {
                if (records.Used > 0)
                    sample.Add((records.Line, records.Fields, records.Used, records.BadQuoting is not null));
            }
        }
        if (sample.Count == 0)
            return null;
        var width = sample.GroupBy(record => record.Fields.Length).MaxBy(group => (group.Count(), group.Key))!.Max(record => record.Used);
        // A title fills at most half of the table's width.
        var start = source.Options.HeaderLine is not null ? 0
            : Math.Max(sample.FindIndex(0, Math.Min(sample.Count, LongestTitle), record =>
                record.Used >= width || record.Fields.Count(field => field.Length > 0) > Math.Max(width / 2, 1)), 0);
        var header = sample[start];
        var fitting = sample.Skip(start).Count(record => !record.IsBad && record.Fields.Length >= header.Used && record.Used <= header.Fields.Length);
        return new CsvLayout(separator, header.Line, [.. header.Fields.Select(name => name.Trim())])
        {
            Fit = (double)fitting / Math.Max(sample.Count - start + (start > 0 ? 1 : 0), 2),
            Title = [.. sample.Take(start).Select(record => string.Join(' ', record.Fields).Trim())],
        };
    }
}
