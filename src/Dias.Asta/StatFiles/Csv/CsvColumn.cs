using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>The ways in which the values of a column can be read.</summary>
[Flags]
internal enum CsvReadings
{
    Text = 0,
    Point = 1,
    Comma = 2,
    DayFirst = 4,
    MonthFirst = 8,
    Time = 16,
    Number = Point | Comma,
    Date = DayFirst | MonthFirst,
}

/// <summary>Learns what a column holds: each value strikes out the readings that it does not allow. What is left of none is text.</summary>
/// <param name="name">The column's name.</param>
/// <param name="possible">The readings that the user's options leave.</param>
internal sealed class CsvColumn(string name, CsvReadings possible)
{
    private long _values;
    private long _misfits;
    private (long Line, string Value)? _firstMisfit;
    private string? _missingWord;
    private int _longest;
    private int _pointDecimals;
    private int _commaDecimals;
    private bool _hasTime;
    private bool _isDotted;

    public string Name => name;

    public bool IsEmpty => _longest == 0;

    /// <summary>Those that fit every value so far, misfits aside.</summary>
    public CsvReadings Readings { get; private set; } = possible;

    /// <summary>The first value that means two things under the readings that are left.</summary>
    public (long Line, string Value)? Doubt { get; private set; }

    public bool IsText => _values == 0 || _misfits > 0;

    public static bool LooksLikeData(string text) =>
        CsvNumber.TryParse(text, '.', out _, out _) || CsvNumber.TryParse(text, ',', out _, out _) || CsvMoment.Parse(text) is not null;

    /// <summary>How R, Stata, SAS, pandas, Excel and databases write a missing value. In a text column these stay as they are.</summary>
    public static bool IsMissingWord(string text) =>
        text is "." or "NA" or "N/A" or "n/a" or "#N/A" or "NaN" or "nan" or "NULL" or "null" or "\\N" or ['.', >= 'a' and <= 'z'];

    public void Observe(string field, long line)
    {
        _longest = Math.Max(_longest, Encoding.UTF8.GetByteCount(field));
        // Once the misfits outweigh the rest, this is plain text and nothing more is to be learnt.
        if (Readings == CsvReadings.Text || _misfits > _values + 10 || field.Trim() is not { Length: > 0 } text)
            return;
        if (IsMissingWord(text))
        {
            _missingWord ??= text;
        }
        else if (Allowed(text, line) is not CsvReadings.Text and var allowed)
        {
            Readings = allowed;
            _values++;
        }
        else
        {
            _firstMisfit ??= (line, text);
            _misfits++;
        }
    }

    /// <summary>Leaves one reading, where <paramref name="preferred"/> decides between two. False if it does not, and they differ.</summary>
    public bool Settle(CsvReadings preferred)
    {
        if (IsText || Readings is not (CsvReadings.Number or CsvReadings.Date))
            return true;
        var chosen = Readings & preferred;
        if (chosen is CsvReadings.Text or CsvReadings.Number or CsvReadings.Date)
        {
            if (Doubt is not null && !_isDotted)
                return false;
            chosen = Readings & (CsvReadings.Point | CsvReadings.DayFirst);
        }
        Readings = chosen;
        return true;
    }

    /// <summary>Of a settled column.</summary>
    public StatVariable Describe(StatSource source)
    {
        if (IsText)
        {
            if (_firstMisfit is var (line, value) && _values > _misfits)
                source.Warn("stat-csv-text", $"{name} holds mostly numbers or dates, but is kept as text because line {line} has '{TextDecoder.Excerpt(value)}'.");
            return new StatVariable(name, VariableKind.Text) { Width = _longest };
        }
        if (_missingWord is not null)
            source.Warn("stat-csv-missing", $"'{_missingWord}' in {name} was read as a missing value. To keep it, give --text {name}.");
        var decimals = Readings == CsvReadings.Comma ? _commaDecimals : _pointDecimals;
        return Readings switch
        {
            CsvReadings.Point or CsvReadings.Comma => new(name, VariableKind.Number) { Width = _longest, Decimals = decimals },
            CsvReadings.Time => new(name, VariableKind.Time) { Decimals = decimals, Scale = TimeScale.SecondsSince1960 },
            _ when _hasTime => new(name, VariableKind.Timestamp) { Decimals = decimals, Scale = TimeScale.SecondsSince1960 },
            _ => new(name, VariableKind.Date) { Scale = TimeScale.DaysSince1960 },
        };
    }

    /// <summary>The readings that are left, and that the value allows.</summary>
    private CsvReadings Allowed(string text, long line)
    {
        if ((Readings & CsvReadings.Number) != 0 && (AsNumber(text, line) & Readings) is not CsvReadings.Text and var number)
            return number;
        if ((Readings & ~CsvReadings.Number) != 0 && CsvMoment.Parse(text) is { } moment)
            return AsMoment(moment, text, line) & Readings;
        return CsvReadings.Text;
    }

    private CsvReadings AsNumber(string text, long line)
    {
        var withPoint = CsvNumber.TryParse(text, '.', out var one, out var pointDecimals);
        if (!text.AsSpan().ContainsAny('.', ',') && pointDecimals == 0)
            return withPoint ? CsvReadings.Number : CsvReadings.Text;
        var withComma = CsvNumber.TryParse(text, ',', out var other, out var commaDecimals);
        (_pointDecimals, _commaDecimals) = (Math.Max(_pointDecimals, pointDecimals), Math.Max(_commaDecimals, commaDecimals));
        if (withPoint && withComma && one != other)
            Doubt ??= (line, text);
        return (withPoint ? CsvReadings.Point : 0) | (withComma ? CsvReadings.Comma : 0);
    }

    private CsvReadings AsMoment(CsvMoment moment, string text, long line)
    {
        (_pointDecimals, _hasTime) = (Math.Max(_pointDecimals, moment.Decimals), _hasTime || moment.Time is not null);
        if (!moment.HasDate)
            return CsvReadings.Time;
        var (dayFirst, monthFirst) = (moment.In(DateOrder.DayMonthYear), moment.In(DateOrder.MonthDayYear));
        if (dayFirst != monthFirst && Doubt is null)
            (Doubt, _isDotted) = ((line, text), moment.IsDotted);
        return (dayFirst is null ? 0 : CsvReadings.DayFirst) | (monthFirst is null ? 0 : CsvReadings.MonthFirst);
    }
}
