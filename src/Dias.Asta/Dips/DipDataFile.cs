using System.Runtime.CompilerServices;
using System.Text;

namespace Dias.Asta;

/// <summary>Writes a DIP's data file: decimal commas, no line breaks in values, and timestamps as the target program reads them.</summary>
internal sealed class DipDataFile(Stream stream, StudyTable table, DipFormat format)
{
    /// <summary>SPSS's notation for <c>dd-Mon-yyyy hh:mm:ss</c>.</summary>
    public const string MonthNotation = "datetime20";

    /// <summary>ASTA's layout quotes longer decimals.</summary>
    private const int LongestBareDecimal = 17;

    private readonly DataFileWriter _out = new(stream, table.Variables.Select(variable => variable.Name));
    private readonly (DataType Type, bool NamesMonth)[] _columns =
        [.. table.Variables.Select(variable => (variable.Type, variable.Notation.Text == MonthNotation))];
    private readonly TextRow _scratch = new();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(TextRow row)
    {
        for (var i = 0; i < _columns.Length; i++)
        {
            var value = row[i];
            switch (_columns[i].Type)
            {
                case DataType.Text:
                    _out.Text(value.ContainsAny((byte)'\r', (byte)'\n') ? OnOneLine(row.Text(i)) : value);
                    break;
                case DataType.Decimal when !value.IsEmpty && !Spelling.IsSpecialCode(value):
                    WriteDecimal(value);
                    break;
                case DataType.Timestamp when !value.IsEmpty && format == DipFormat.Spss:
                    WriteSpssTimestamp(value, _columns[i].NamesMonth);
                    break;
                default:
                    _out.Plain(value);
                    break;
            }
        }
        _out.EndRow(row);
    }

    public void Finish() => _out.Flush();

    private static byte[] OnOneLine(string text) =>
        Encoding.UTF8.GetBytes(text.Replace("\r\n", " ", StringComparison.Ordinal).Replace('\r', ' ').Replace('\n', ' '));

    private void WriteDecimal(ReadOnlySpan<byte> value)
    {
        var quoted = _scratch.Reserve(value.Length + 2)[..(value.Length + 2)];
        value.Replace(quoted[1..], (byte)'.', (byte)',');
        quoted[0] = quoted[^1] = (byte)'"';
        _out.Plain(value.Length > LongestBareDecimal ? quoted : quoted[1..^1]);
    }

    private void WriteSpssTimestamp(ReadOnlySpan<byte> value, bool namesMonth)
    {
        var text = _scratch.Reserve(value.Length + 1);
        if (namesMonth)
        {
            value[8..10].CopyTo(text);
            TimeSpelling.Months.Slice(TimeSpelling.Two(value, 5) * 3 - 3, 3).CopyTo(text[3..]);
            value[..4].CopyTo(text[7..]);
            value[11..].CopyTo(text[12..]);
            (text[2], text[6], text[11]) = ((byte)'-', (byte)'-', (byte)' ');
        }
        else
        {
            value.Replace(text, (byte)'T', (byte)' ');
        }
        _out.Plain(text[..(value.Length + (namesMonth ? 1 : 0))]);
    }
}
