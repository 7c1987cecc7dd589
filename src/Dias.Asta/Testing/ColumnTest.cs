using System.Runtime.CompilerServices;
using static Dias.Asta.DataChecks;

namespace Dias.Asta;

/// <summary>Tests the values of one variable, row after row. What only ASTA refuses is reported once for the variable.</summary>
internal sealed class ColumnTest(StudyVariable variable, bool isKeyOrReference, FaultLog log)
{
    private const Traits ReportedEachTime = Traits.Invalid | Traits.LeadingZero | Traits.NegativeZero;

    // Each use of a check makes it anew, which is too slow for hints that can come with every value.
    private static readonly Check UnlistedCheck = Unlisted, PaddedCheck = Padded, LeadingZeroCheck = LeadingZero, LooksMissingCheck = LooksMissing;

    private readonly DataType _type = variable.Type;
    private readonly ValueMap<bool>? _isUserCode = variable.List is null || variable.Type.IsTemporal()
        ? null
        : new(variable.Codes.Select(code => (code.Code, variable.UserCodes.Contains(code.Code))));

    private byte[] _scratch = new byte[64];
    private Traits _seen;
    private bool _wasQuoted;

    public string Name => variable.Name;

    public bool HasSpecialCode => (_seen & Traits.SpecialCode) != 0;

    public bool HasUserCode { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Test(ReadOnlySpan<byte> value, Quoting quoting, long line)
    {
        if (Spelling.Trim(value).IsEmpty && (quoting == Quoting.None || value.IsEmpty || _type != DataType.Text))
            return;
        var traits = Traits.None;
        if (_type == DataType.Text)
            TestText(value, quoting, line);
        else if (((traits = TestTyped(value, quoting, line)) & Traits.Invalid) != 0)
            return;
        if (_isUserCode is not null && _isUserCode.TryGet(value, out var isUserCode))
            HasUserCode |= isUserCode;
        else if (_isUserCode is not null || traits == Traits.SpecialCode)
            Hint(UnlistedCheck, value, "is in no code list of the variable", line);
    }

    private void TestText(ReadOnlySpan<byte> value, Quoting quoting, long line)
    {
        if (quoting == Quoting.Broken)
            Report(Quotes, value, "holds a quote that is not escaped", line);
        else if ((value[0] == ' ' || value[^1] == ' ') && isKeyOrReference)
            Report(PaddedKey, value, "starts or ends with a space", line);
        else if (value[0] == ' ' || value[^1] == ' ')
            Hint(PaddedCheck, value, "starts or ends with a space", line);
        else if (quoting == Quoting.None && value.Length <= 6 && IsWordForMissing(value))
            Hint(LooksMissingCheck, value, "looks like a missing value", line);
    }

    private static bool IsWordForMissing(ReadOnlySpan<byte> value) => value[0] is (byte)'.' or (byte)'N' or (byte)'n' or (byte)'<'
        && (value.SequenceEqual("."u8) || value.SequenceEqual("NaN"u8) || value.SequenceEqual("NA"u8)
            || value.SequenceEqual("n.a."u8) || value.SequenceEqual("<none>"u8) || value.SequenceEqual("NULL"u8));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Traits TestTyped(ReadOnlySpan<byte> value, Quoting quoting, long line)
    {
        if (_scratch.Length < value.Length + Spelling.Growth)
            _scratch = new byte[value.Length + Spelling.Growth];
        var traits = Spelling.Respell(_type, value, _scratch, out _);
        if ((traits & ReportedEachTime) != 0)
            ReportFault(traits, value, line);
        if ((traits & Traits.Invalid) != 0)
            return traits;
        if ((traits & ~_seen) != 0)
            ReportRefusals(traits & ~_seen, value, line);
        if (quoting != Quoting.None && !_wasQuoted)
        {
            _wasQuoted = true;
            AstaRefuses(TypeCheck(), value, "is in quotes", line);
        }
        return traits;
    }

    private void ReportFault(Traits traits, ReadOnlySpan<byte> value, long line)
    {
        if (traits.HasFlag(Traits.WrongShape))
            Report(TypeCheck(), value, $"is no {_type.ToText()}{(Spelling.Trim(value).Length < value.Length ? ", with blanks around it" : "")}", line);
        else if (traits.HasFlag(Traits.Impossible))
            Report(TypeCheck().Case(1), value, $"is a {_type.ToText()} that does not exist", line);
        else if (traits.HasFlag(Traits.MarkAlone))
            Report(TypeCheck().Case(1), value, "has no digit", line);
        else if (traits.HasFlag(Traits.NegativeZero))
            Report(OrderChecks.NegativeZero, value, "is zero with a minus sign", line);
        else
            Hint(LeadingZeroCheck, value, "begins with a zero, which the AIP drops", line);
    }

    private void ReportRefusals(Traits fresh, ReadOnlySpan<byte> value, long line)
    {
        var earlier = _seen;
        _seen |= fresh;
        bool Mixes(Traits shapes) => (fresh & shapes) != 0 && (earlier & shapes) != 0;
        var allowsFractions = variable.Notation.Text.Contains('.', StringComparison.Ordinal);
        (bool Applies, Check Check, string Reason)[] refusals =
        [
            (fresh.HasFlag(Traits.Beyond32Bits), IntegerRange, "does not fit in 32 bits"),
            (fresh.HasFlag(Traits.Beyond96Bits), DecimalRange, "is beyond 7.9e28"),
            (fresh.HasFlag(Traits.ManyDigits), DataChecks.Decimal, "has more than 29 digits on one side of the mark"),
            (fresh.HasFlag(Traits.EarlyYear), TypeCheck(), "lies before the year 100"),
            (fresh.HasFlag(Traits.Fraction) && !allowsFractions, Timestamp, $"has a fraction of a second, under the notation {variable.Notation.Text}"),
            (fresh.HasFlag(Traits.MonthName) && allowsFractions, Timestamp, $"names its month, under the notation {variable.Notation.Text}"),
            (fresh.HasFlag(Traits.SkippedHour), Timestamp.Case(1), "lies in the hour that Danish summer time skips"),
            (Mixes(Traits.PointMark | Traits.CommaMark), MixedMarks, "has another decimal mark than earlier rows"),
            (Mixes(Traits.Dashes | Traits.Slashes), MixedDates, "has another shape than earlier rows"),
            (Mixes(Traits.LetterT | Traits.Space | Traits.MonthName), MixedTimestamps, "has another shape than earlier rows"),
        ];
        foreach (var (_, check, reason) in refusals.Where(refusal => refusal.Applies))
            AstaRefuses(check, value, reason, line);
    }

    private Check TypeCheck() => _type switch
    {
        DataType.Integer => Integer,
        DataType.Decimal => DataChecks.Decimal,
        DataType.Date => Date,
        DataType.Time => Time,
        _ => Timestamp,
    };

    private void Hint(Check check, ReadOnlySpan<byte> value, string reason, long line)
    {
        if (!log.PassesOver(check.Id))
            Report(check, value, reason, line);
    }

    private void Report(Check check, ReadOnlySpan<byte> value, string reason, long line) => log.Report(check, Found(value, reason), line);

    private void AstaRefuses(Check check, ReadOnlySpan<byte> value, string reason, long line) => log.AstaRefuses(check, Found(value, reason), line);

    private string Found(ReadOnlySpan<byte> value, string reason) => $"The value {Characters.Show(value)} of {variable.Name} {reason}.";
}
