using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Reads CSV and its kin. A first pass over the whole file finds each column's kind, so that no later row can contradict it.</summary>
internal sealed class DelimitedReader : StatReader
{
    private readonly Encoding _encoding;
    private readonly CsvLayout _layout;
    private readonly List<CsvColumn> _columns;
    private readonly CsvRecords _records;

    public DelimitedReader(StatSource source) : base(source, StatProgram.Csv, "csv")
    {
        _encoding = CsvEncoding.Find(source);
        _layout = CsvLayout.Find(source, _encoding);
        _columns = NameColumns();
        var rows = Survey();
        // Spreadsheets save empty columns to the right of a table.
        while (_columns[^1].IsEmpty && _layout.Header[_columns.Count - 1].Length == 0)
            _columns.RemoveAt(_columns.Count - 1);
        Settle();
        Variables = _columns.ConvertAll(column => column.Describe(source));
        Info = Info with { Encoding = _encoding.WebName, Rows = rows };
        _records = OpenRows();
    }

    private bool HasHeader => Source.Options.HeaderLine != 0;

    private protected override bool ReadRow()
    {
        do
        {
            if (!_records.Read())
                return false;
        }
        while (_records.Used == 0);
        for (var column = 0; column < _columns.Count; column++)
        {
            var field = column < _records.Fields.Length ? _records.Fields[column] : "";
            if (_columns[column].IsText)
                SetText(column, field);
            else if (field.Trim() is var text && (text.Length == 0 || CsvColumn.IsMissingWord(text)))
                SetNumber(column, double.NaN, text is ['.', var letter] ? letter : '\0');
            else
                SetNumber(column, Parse(column, text) ?? throw Source.Damaged("it changed while it was read"));
        }
        return true;
    }

    private protected override void Close() => _records.Dispose();

    private double? Parse(int column, string text) => _columns[column].Readings switch
    {
        CsvReadings.Point or CsvReadings.Comma =>
            CsvNumber.TryParse(text, _columns[column].Readings == CsvReadings.Point ? '.' : ',', out var number, out _) ? number : null,
        CsvReadings.Time => CsvMoment.Parse(text)?.Time is { } time ? TimeScale.SecondsSince1960.FromTime(time) : null,
        var order => CsvMoment.Parse(text)?.In(order == CsvReadings.DayFirst ? DateOrder.DayMonthYear : DateOrder.MonthDayYear) is { } moment
            ? Variables[column].Scale?.FromDateTime(moment)
            : null,
    };

    private CsvRecords OpenRows()
    {
        var records = new CsvRecords(Source, _encoding, _layout.Separator, _layout.Line);
        if (HasHeader && records.Read())
            CheckQuoting(records);
        return records;
    }

    private List<CsvColumn> NameColumns()
    {
        var options = Source.Options;
        var possible = CsvReadings.Time
            | options.DecimalMark switch { '.' => CsvReadings.Point, ',' => CsvReadings.Comma, _ => CsvReadings.Number }
            | options.DateOrder switch { DateOrder.DayMonthYear => CsvReadings.DayFirst, DateOrder.MonthDayYear => CsvReadings.MonthFirst, _ => CsvReadings.Date };
        var (columns, taken) = (new List<CsvColumn>(), new HashSet<string>());
        foreach (var given in _layout.Header)
        {
            var name = HasHeader && given.Length > 0 ? given : $"v{columns.Count + 1}";
            while (!taken.Add(name))
                name += $"_{columns.Count + 1}";
            if (HasHeader && given.Length > 0 && name != given)
                Source.Warn("stat-csv-name", $"Two columns are called {given}, so column {columns.Count + 1} became {name}.");
            columns.Add(new CsvColumn(name, options.TextColumns.Contains(name) ? CsvReadings.Text : possible));
        }
        foreach (var unknown in options.TextColumns.Except(taken))
            Source.Warn("stat-csv-name", $"--text names {unknown}, but the file has no such column.");
        return columns;
    }

    private long Survey()
    {
        using var records = OpenRows();
        var named = Array.FindLastIndex(_layout.Header, name => name.Length > 0) + 1;
        long rows = 0, firstShort = 0, firstEmpty = 0, firstGap = 0;
        while (records.Read())
        {
            CheckQuoting(records);
            if (records.Used == 0)
            {
                if (firstEmpty == 0 && records.Fields.Length >= named)
                    firstEmpty = records.Line;
                continue;
            }
            CheckLength(records);
            rows++;
            // Empty rows are worth a warning only if data follows them.
            firstGap = firstEmpty;
            if (firstShort == 0 && records.Fields.Length < named)
                firstShort = records.Line;
            for (var column = 0; column < Math.Min(records.Fields.Length, _columns.Count); column++)
                _columns[column].Observe(records.Fields[column], records.Line);
        }
        if (records.Used > 0 && records.Fields.Length < named && !EndsInLineBreak())
            throw Source.CutOff($"in the middle of line {records.Line}");
        if (firstShort > 0)
            Source.Warn("stat-csv-short-row", $"Rows with fewer fields than the header were filled with missing values, first in line {firstShort}.");
        if (firstGap > 0)
            Source.Warn("stat-csv-skipped", $"Rows in which every field is empty were left out, first in line {firstGap}.");
        return rows;
    }

    private void CheckQuoting(CsvRecords records)
    {
        if (records.BadQuoting is { } record)
            throw Source.Fault("stat-csv-row", $"In line {records.Line}, a quote does not close at its value's end: {TextDecoder.Excerpt(record)}. "
                + "Double the quotes inside a value, or copy the file again if it is cut off.", records.Line);
    }

    private void CheckLength(CsvRecords records)
    {
        if (records.Used > _columns.Count)
            throw Source.Fault("stat-csv-row",
                $"Line {records.Line} has {records.Used} fields, the last being '{TextDecoder.Excerpt(records.Fields[records.Used - 1])}', but line {_layout.Line} "
                + $"has {_columns.Count}. Put quotes around values that hold the separator, or give --separator or --header-line.", records.Line);
    }

    private bool EndsInLineBreak()
    {
        var input = new ByteInput(Source, Source.Stream, 8) { Position = Math.Max(Source.Stream.Length - 4, 0) };
        return input.Peek(4).TrimEnd((byte)0) is [.., (byte)'\n' or (byte)'\r'];
    }

    /// <summary>A column that allows two readings follows the columns that allow one, if those agree.</summary>
    private void Settle()
    {
        var proven = _columns.Where(column => !column.IsText && column.Readings is not (CsvReadings.Number or CsvReadings.Date))
            .Aggregate(CsvReadings.Text, (all, column) => all | column.Readings);
        foreach (var column in _columns)
        {
            // Between commas, 1.234 is a decimal number: nobody sets thousands apart there.
            var isPlain = _layout.Separator == ',' && (proven & CsvReadings.Number) == 0 && column.Doubt?.Value.Contains('.') == true;
            if (column.Settle(isPlain ? proven | CsvReadings.Point : proven) || column.Doubt is not var (line, value))
                continue;
            throw column.Readings == CsvReadings.Number
                ? Source.Ambiguous("--decimal-mark",
                    $"In line {line}, '{value}' in {column.Name} can have decimals or thousands. Give --decimal-mark point or --decimal-mark comma.", line)
                : Source.Ambiguous("--date-order",
                    $"In line {line}, '{value}' in {column.Name} can start with the day or the month. Give --date-order dmy or --date-order mdy.", line);
        }
    }
}
