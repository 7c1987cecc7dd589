using System.Text.Unicode;

namespace Dias.Asta.StatFiles;

/// <summary>Reads Stata's .dta files, from format 102 to 121.</summary>
internal sealed class DtaReader : StatReader
{
    private const int FloatMissingBits = 0x7F00_0000;
    private const int FloatMissingShift = 11;

    /// <summary>2^333, which was the missing double up to format 105.</summary>
    private const long EarlyDoubleMissingBits = 0x54C0_0000_0000_0000;

    private readonly ByteInput _input;
    private readonly DtaDictionary _dictionary;

    public DtaReader(StatSource source) : base(source, StatProgram.Stata, "dta")
    {
        _input = new ByteInput(source);
        _dictionary = new DtaDictionary(source, _input);
        Variables = _dictionary.Variables;
        Info = Info with
        {
            Version = $"{_dictionary.Release.Number}",
            Label = _dictionary.Label,
            Encoding = _dictionary.Decoder.Name,
            Rows = _dictionary.Rows,
            Notes = _dictionary.Notes,
        };
        _input.Position = _dictionary.FirstRow;
    }

    private protected override bool ReadRow()
    {
        if (Row == _dictionary.Rows)
            return false;
        var row = _input.Take(_dictionary.RowLength);
        for (var column = 0; column < _dictionary.Types.Length; column++)
        {
            var size = DtaTypes.Size(_dictionary.Types[column]);
            Set(column, row[..size]);
            row = row[size..];
        }
        return true;
    }

    private void Set(int column, ReadOnlySpan<byte> cell)
    {
        switch (_dictionary.Types[column])
        {
            case DtaTypes.Byte:
                SetWhole(column, (sbyte)cell[0], sbyte.MaxValue);
                break;
            case DtaTypes.Int:
                SetWhole(column, _input.Order.Int16(cell), short.MaxValue);
                break;
            case DtaTypes.Long:
                SetWhole(column, _input.Order.Int32(cell), int.MaxValue);
                break;
            case DtaTypes.Float:
                long single = _input.Order.Int32(cell);
                SetUnlessMissing(column, BitConverter.Int32BitsToSingle((int)single), (single - FloatMissingBits) >> FloatMissingShift);
                break;
            case DtaTypes.Double:
                var bits = _input.Order.Int64(cell);
                bits = bits == EarlyDoubleMissingBits && _dictionary.Release.Number <= 105 ? DtaTypes.DoubleMissingBits : bits;
                SetUnlessMissing(column, BitConverter.Int64BitsToDouble(bits), bits < 0 ? -1 : (bits - DtaTypes.DoubleMissingBits) >> DtaTypes.DoubleMissingShift);
                break;
            case DtaTypes.LongText:
                SetLongText(column, cell);
                break;
            default:
                SetText(column, TextDecoder.BeforeNul(cell), _dictionary.Decoder);
                break;
        }
    }

    private void SetWhole(int column, long value, int highest) => SetUnlessMissing(column, value, value - highest + (_dictionary.Release.HasSpecialMissing ? 26 : 0));

    private void SetUnlessMissing(int column, double value, long stepsAboveMissing)
    {
        if (stepsAboveMissing < 0)
            SetNumber(column, value);
        else
            SetNumber(column, double.NaN, DtaTypes.Missing(stepsAboveMissing).Special);
    }

    private void SetLongText(int column, ReadOnlySpan<byte> cell)
    {
        var bytes = _dictionary.LongTexts!.Find(cell, out var isBinary);
        if (isBinary && (bytes.Contains((byte)0) || !Utf8.IsValid(bytes)))
        {
            Source.Warn("stat-binary-text", $"{Variables[column].Name} holds binary values. They are given as hexadecimal digits.");
            SetText(column, Convert.ToHexString(bytes));
        }
        else
        {
            SetText(column, bytes, _dictionary.Decoder);
        }
    }
}
