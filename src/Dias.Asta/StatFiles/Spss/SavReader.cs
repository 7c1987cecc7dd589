using System.Buffers.Binary;

namespace Dias.Asta.StatFiles;

/// <summary>Reads SPSS system files: .sav, plain or compressed, and .zsav.</summary>
internal sealed class SavReader : StatReader
{
    private readonly SavDictionary _dictionary;
    private readonly ZsavStream? _unpacked;
    private readonly ByteInput _input;
    private readonly double _bias;
    private readonly int[] _textWidths;
    private readonly byte[] _row;
    private readonly byte[] _codes = new byte[SavLayout.Cell];
    private int _nextCode = SavLayout.Cell;

    public SavReader(StatSource source) : base(source, StatProgram.Spss, "sav")
    {
        _input = new ByteInput(source);
        var records = new SavRecords(source, _input);
        _dictionary = new SavDictionary(source, records, _input.Order);
        Variables = _dictionary.Variables;
        (_bias, _row) = (records.Bias, new byte[records.Cells * SavLayout.Cell]);
        _textWidths = [.. Variables.Select(variable => variable.IsText ? variable.Width : 0)];
        Info = Info with
        {
            Format = records.Compression == 2 ? "zsav" : "sav",
            Compression = records.Compression switch { 0 => null, 1 => "bytecode", 2 => "zlib", _ => throw source.Damaged("it names an unknown compression") },
            Label = _dictionary.Decoder.Padded(records.Label).Trim(),
            Encoding = _dictionary.Decoder.Name,
            Rows = _dictionary.Rows,
            Notes = [.. records.Documents.Select(line => _dictionary.Decoder.Padded(line))],
            Weight = _dictionary.Cells.IndexOf(records.WeightCell) is >= 0 and var weight ? Variables[weight].Name : null,
        };
        if (records.Compression == 2)
            _input = new ByteInput(source, _unpacked = new ZsavStream(source, _input)) { Order = _input.Order };
        _input.Place = Info.Rows is { } rows ? $"before the last of its {rows} rows" : "in the middle of a row";
    }

    private protected override bool ReadRow()
    {
        if (Row == Info.Rows)
        {
            if (_input.Peek(_row.Length).ContainsAnyExcept(SavCode.Padding, SavCode.End) && (Info.Compression is not null || _input.Remaining >= _row.Length))
                Source.Warn("stat-data-after-end", $"More data follows the {Row} rows that the file declares, and was not read.");
            return false;
        }
        if (!(Info.Compression is null ? CopyRow() : ExpandRow()))
            return false;
        for (var column = 0; column < _textWidths.Length; column++)
        {
            var cells = _row.AsSpan(_dictionary.Cells[column] * SavLayout.Cell);
            if (_textWidths[column] > 0)
                SetText(column, TextDecoder.Unpadded(Joined(cells, _textWidths[column])), _dictionary.Decoder);
            else
                SetNumber(column, _input.Order.Double(cells) is var number && number != _dictionary.SystemMissing ? number : double.NaN);
        }
        return true;
    }

    private protected override void Close() => _unpacked?.Dispose();

    /// <summary>Closes the gap of one byte after each segment, in place.</summary>
    private static Span<byte> Joined(Span<byte> cells, int width)
    {
        for (int to = SavLayout.LongestSegment, from = to + 1; to < width; to += SavLayout.LongestSegment, from += SavLayout.LongestSegment + 1)
            cells.Slice(from, Math.Min(SavLayout.LongestSegment, width - to)).CopyTo(cells[to..]);
        return cells[..width];
    }

    private bool CopyRow()
    {
        if (_input.Remaining == 0)
            return false;
        _input.Take(_row.Length).CopyTo(_row);
        return true;
    }

    private bool ExpandRow()
    {
        for (var offset = 0; offset < _row.Length; offset += SavLayout.Cell)
        {
            var cell = _row.AsSpan(offset, SavLayout.Cell);
            switch (NextCode())
            {
                case SavCode.End:
                    return offset == 0 ? false : throw Source.CutOff(_input.Place);
                case SavCode.Literal:
                    _input.Take(SavLayout.Cell).CopyTo(cell);
                    break;
                case SavCode.Blanks:
                    cell.Fill((byte)' ');
                    break;
                case var code:
                    var bits = BitConverter.DoubleToInt64Bits(code == SavCode.Missing ? _dictionary.SystemMissing : code - _bias);
                    BinaryPrimitives.WriteInt64LittleEndian(cell, _input.Order.IsBigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits);
                    break;
            }
        }
        return true;
    }

    private byte NextCode()
    {
        while (true)
        {
            if (_nextCode == _codes.Length)
            {
                if (_input.Remaining == 0)
                    return SavCode.End;
                _input.Take(_codes.Length).CopyTo(_codes);
                _nextCode = 0;
            }
            if (_codes[_nextCode++] is not SavCode.Padding and var code)
                return code;
        }
    }
}
