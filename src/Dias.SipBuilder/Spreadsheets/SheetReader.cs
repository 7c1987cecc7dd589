using CsvHelper;

namespace Dias.SipBuilder;

/// <summary>A row that is not empty, with its cells trimmed.</summary>
internal sealed record SheetRow(long Line, string[] Cells);

/// <summary>Reads CSV as spreadsheets save it: with any of the usual separators, and perhaps with remarks above the headings.</summary>
internal static class SheetReader
{
    private const string Separators = ",;\t|";
    private const int MostRowsSearched = 50;

    /// <summary>The header and the rows below it, or null if there is no header. The separator is the one that gives the earliest header.</summary>
    /// <exception cref="ProjectException">The encoding is wrong, or a quotation is broken.</exception>
    public static List<SheetRow>? Read(string path, string? encoding, Func<string[], bool> isHeader)
    {
        var text = SavedText.Read(path, encoding).Replace("\0", "", StringComparison.Ordinal).TrimEnd('\x1A');
        SheetRow? HeaderWith(char separator) => Rows(text, separator, broken: null).Take(MostRowsSearched).FirstOrDefault(row => isHeader(row.Cells));
        var (separator, header) = Separators.Select(separator => (separator, header: HeaderWith(separator))).MinBy(found => found.header?.Line ?? long.MaxValue);
        if (header is null)
            return null;
        void Broken(long line)
        {
            if (line >= header.Line)
                throw new ProjectException($"{path}, line {line}: a quotation mark is not closed, or has text after it.");
        }
        return [.. Rows(text, separator, Broken).SkipWhile(row => row.Line < header.Line)];
    }

    private static IEnumerable<SheetRow> Rows(string text, char separator, Action<long>? broken)
    {
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            OnMalformedRecord = record =>
            {
                // A quotation mark inside a cell that does not start with one is only text.
                if (record.Reason != CsvMalformedReason.StrayQuote)
                    broken?.Invoke(record.LineNumber);
            },
        });
        string Cell(int index) => SheetWriter.Unguarded(reader.GetString(index).Trim().ReplaceLineEndings("\n"));
        while (reader.Read())
        {
            var cells = Enumerable.Range(0, reader.FieldCount).Select(Cell).ToArray();
            if (Array.Exists(cells, cell => cell.Length > 0))
                yield return new SheetRow(reader.LineNumber, cells);
        }
    }
}
