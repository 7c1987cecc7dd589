using System.Text;

namespace Dias.Asta;

/// <summary>Compares the values of one variable, and counts each kind of difference.</summary>
internal sealed class ColumnComparer(StudyVariable a, StudyVariable b, bool allowsRounding, Differences differences)
{
    private const int MostShown = 10;

    /// <summary>SPSS counts seconds since 1582 in a double, which has no room for every microsecond.</summary>
    private static readonly TimeSpan TimeRounding = TimeSpan.FromMicroseconds(50);

    private readonly bool _areNumbers = a.Type.IsNumeric() && b.Type.IsNumeric();
    private readonly bool _areTimestamps = a.Type == DataType.Timestamp && b.Type == DataType.Timestamp;
    private readonly Dictionary<string, string> _recoded = [];
    private (long Count, string First) _rounded, _cleaned;
    private long _different;
    private bool _missingDiffers;

    /// <summary>With a range on one side only, equal values can differ in being missing.</summary>
    public bool NeedsEveryValue { get; } = a.MissingRange != b.MissingRange;

    public void Compare(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y, long row)
    {
        if (!AreEqual(x, y))
            Explain(Encoding.UTF8.GetString(x), Encoding.UTF8.GetString(y), row);
        else if (NeedsEveryValue && !_missingDiffers)
            CompareMissing(Encoding.UTF8.GetString(x), row);
    }

    public void Finish()
    {
        if (_different > MostShown)
            differences.Real("value", $"{_different} values differ in all.");
        if (_recoded.Count > 0)
            differences.ByRule("recoded",
                $"Missing codes are spelled differently: {string.Join(", ", _recoded.Select(pair => $"{pair.Key} is {pair.Value}"))} in {differences.Sides.B}.");
        if (_rounded.Count > 0)
            differences.ByRule("rounded", $"{_rounded.Count} values have more digits than a statistics file holds. {_rounded.First}");
        if (_cleaned.Count > 0)
            differences.ByRule("cleaned", $"{_cleaned.Count} values differ in line breaks, blanks at the ends or forbidden characters. {_cleaned.First}");
    }

    private bool AreEqual(ReadOnlySpan<byte> x, ReadOnlySpan<byte> y) =>
        x.SequenceEqual(y) || ((_areNumbers || _areTimestamps) && Spelling.WithoutTrailingZeros(x).SequenceEqual(Spelling.WithoutTrailingZeros(y)));

    private void CompareMissing(string value, long row)
    {
        var isMissingInA = a.IsMissingCode(value);
        if (isMissingInA == b.IsMissingCode(value))
            return;
        _missingDiffers = true;
        var side = isMissingInA ? differences.Sides.A : differences.Sides.B;
        differences.Real("missing", $"In row {row}, {Characters.Show(value)} is missing only in {side}.");
    }

    private void Explain(string x, string y, long row)
    {
        string Where() => $"Row {row} has {differences.Both(x, y)}.";
        if (_areNumbers && IsRecoded(x, y))
            return;
        if (allowsRounding && IsRounded(x, y))
            _rounded = (_rounded.Count + 1, _rounded.First ?? Where());
        else if (Characters.Clean(x) == Characters.Clean(y))
            _cleaned = (_cleaned.Count + 1, _cleaned.First ?? Where());
        else if (_different++ < MostShown)
            differences.Real("value", Where());
    }

    /// <summary>One missing code stands for another, in every row, where the other side could not have kept it.</summary>
    private bool IsRecoded(string x, string y)
    {
        if (_recoded.TryGetValue(x, out var known))
            return Numbers.Same(known, y);
        if (!a.IsMissingCode(x) || !b.IsMissingCode(y) || _recoded.Any(pair => Numbers.Same(pair.Value, y) && !Numbers.Same(pair.Key, x)))
            return false;
        var plausible = (Spelling.IsSpecialCode(x), Spelling.IsSpecialCode(y)) switch
        {
            (true, true) => char.ToUpperInvariant(x[^1]) == char.ToUpperInvariant(y[^1]),
            (false, false) => !b.IsMissingCode(x) || !a.IsMissingCode(y),
            (true, false) => !a.IsMissingCode(y),
            (false, true) => !b.IsMissingCode(x),
        };
        return plausible && LabelComparer.Agree(LabelComparer.Find(a, x), LabelComparer.Find(b, y)) && _recoded.TryAdd(x, y);
    }

    private bool IsRounded(string x, string y) =>
        _areNumbers ? Numbers.ToDouble(x) == Numbers.ToDouble(y)
        : _areTimestamps && DateTime.TryParse(x, out var first) && DateTime.TryParse(y, out var second) && (first - second).Duration() <= TimeRounding;
}
