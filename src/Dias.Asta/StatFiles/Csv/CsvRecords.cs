using System.Text;
using CsvHelper;

namespace Dias.Asta.StatFiles;

/// <summary>One pass over the records of a delimited file.</summary>
internal sealed class CsvRecords : IDisposable
{
    /// <summary>Stands for the separator in a file with one column.</summary>
    public const char NoSeparator = '\u001F';

    private const int LongestRecord = 16 << 20;

    private readonly StatSource _source;
    private readonly CsvReader _reader;

    /// <param name="source">The file.</param>
    /// <param name="encoding">Its encoding.</param>
    /// <param name="separator">What stands between fields.</param>
    /// <param name="firstLine">The lines before it are passed over unparsed, because a title may hold any quotes.</param>
    public CsvRecords(StatSource source, Encoding encoding, char separator, long firstLine)
    {
        var text = CsvEncoding.Open(source, encoding);
        for (FirstLine = 1; FirstLine < firstLine && text.ReadLine() is not null;)
            FirstLine++;
        _source = source;
        _reader = CsvReader.Create(text, new CsvReaderOptions
        {
            Separator = separator,
            HasHeader = false,
            SkipEmptyLines = false,
            TrackLineNumbers = true,
            TrimWhitespace = true,
            MaxRecordSize = LongestRecord,
            // A quote inside an unquoted field, as in 5" disk, is only a character, unless it hides a fault that swallowed the next lines.
            OnMalformedRecord = bad =>
                BadQuoting = bad.Reason != CsvMalformedReason.StrayQuote || bad.RawRecord.AsSpan().ContainsAny('\r', '\n') ? bad.RawRecord : null,
        });
    }

    /// <summary>Where the current record starts.</summary>
    public long Line { get; private set; }

    public string[] Fields { get; private set; } = [];

    /// <summary>The number of fields up to the last that holds something.</summary>
    public int Used { get; private set; }

    /// <summary>The record's text, if one of its fields opens a quote and does not close it at its end.</summary>
    public string? BadQuoting { get; private set; }

    private long FirstLine { get; }

    public bool Read()
    {
        BadQuoting = null;
        try
        {
            if (!_reader.Read())
                return false;
        }
        catch (CsvFormatException e)
        {
            throw _source.Fault("stat-csv-row",
                $"The record after line {Line} is longer than {LongestRecord >> 20} MB. Look there for a quote that is never closed.", Line, e);
        }
        (Line, Fields) = (FirstLine - 1 + _reader.LineNumber, new string[_reader.Current.FieldCount]);
        for (var i = 0; i < Fields.Length; i++)
            Fields[i] = _reader.Current.GetString(i);
        // DOS ends a file with Ctrl-Z.
        if (Fields is ["\u001A"])
            Fields = [];
        Used = Array.FindLastIndex(Fields, field => !string.IsNullOrWhiteSpace(field)) + 1;
        return true;
    }

    public void Dispose() => _reader.Dispose();
}
