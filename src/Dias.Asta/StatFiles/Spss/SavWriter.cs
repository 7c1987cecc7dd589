using System.Buffers.Binary;

namespace Dias.Asta.StatFiles;

/// <summary>Writes a compressed .sav file: groups of eight codes, each followed by the cells that no code can stand for.</summary>
internal sealed class SavWriter : StatWriter
{
    private readonly ByteOutput _output;
    private readonly int[][] _segments;
    private readonly byte[] _group = new byte[SavLayout.Cell * 9];
    private int _codes;
    private int _length = SavLayout.Cell;

    public SavWriter(Stream stream, IReadOnlyList<StatVariable> variables, string label, DateTime created) : base(variables)
    {
        _output = new ByteOutput(stream);
        Names = NameRules.Spss.Apply(variables, this);
        _segments = [.. variables.Select(variable => SavLayout.SegmentWidths(variable.IsText ? TextWidth(variable) : 0))];
        new SavDictionaryWriter(this, _output, Variables, _segments).Write(label, created);
    }

    private protected override TimeScale ScaleOf(VariableKind kind) => TimeScale.SpssSeconds;

    private protected override void PutNumber(int column, double number)
    {
        if (number is > -SavDictionaryWriter.Bias and < SavCode.End - SavDictionaryWriter.Bias && double.IsInteger(number)
            && (number != 0 || double.IsPositive(number)))
            Code((byte)(number + SavDictionaryWriter.Bias));
        else if (double.IsNaN(number))
            Code(SavCode.Missing);
        else
            PutLiteral(column, number);
    }

    private protected override void PutSpecial(int column, char letter)
    {
        Lose("special-missing", column, "SPSS has no special missing values, so they were written as system-missing.");
        Code(SavCode.Missing);
    }

    private protected override void PutText(int column, ReadOnlySpan<byte> text)
    {
        if (text.Length > SavLayout.LongestText)
            Lose("text", column, $"SPSS holds {SavLayout.LongestText} bytes of a text; the rest was cut off.");
        else if (text is [.., (byte)' ' or 0])
            Lose("text", column, "SPSS cannot tell blanks at the end of a text from its own padding.");
        text = ByteOutput.Cut(text, SavLayout.LongestText);
        foreach (var width in _segments[column])
        {
            var segment = text[..Math.Min(text.Length, width)];
            text = text[segment.Length..];
            for (var offset = 0; offset < width; offset += SavLayout.Cell)
                PutCell(segment[Math.Min(offset, segment.Length)..Math.Min(offset + SavLayout.Cell, segment.Length)]);
        }
    }

    private protected override void PutEnd()
    {
        while (_codes > 0)
            Code(SavCode.Padding);
        _output.Patch(SavDictionaryWriter.RowCountPosition, Rows <= int.MaxValue ? Rows : -1, 4);
    }

    /// <summary>Wide enough also for the codes that have a label or are missing, although no row need hold them.</summary>
    private static int TextWidth(StatVariable variable) => Math.Clamp(
        variable.ValueLabels.Select(label => label.Value).Concat(variable.MissingValues).Select(value => ByteOutput.Utf8(value.Text ?? "").Length)
            .Append(variable.Width).Max(),
        1,
        SavLayout.LongestText);

    private void PutLiteral(int column, double number)
    {
        if (number == SavLayout.SystemMissing)
            Lose("number", column, "The lowest possible number means system-missing in SPSS.");
        BinaryPrimitives.WriteDoubleLittleEndian(_group.AsSpan(_length), number);
        _length += SavLayout.Cell;
        Code(SavCode.Literal);
    }

    private void PutCell(ReadOnlySpan<byte> text)
    {
        if (!text.IsEmpty)
        {
            var cell = _group.AsSpan(_length, SavLayout.Cell);
            "        "u8.CopyTo(cell);
            text.CopyTo(cell);
            _length += SavLayout.Cell;
        }
        Code(text.IsEmpty ? SavCode.Blanks : SavCode.Literal);
    }

    private void Code(byte code)
    {
        _group[_codes++] = code;
        if (_codes < SavLayout.Cell)
            return;
        _output.Bytes(_group.AsSpan(0, _length));
        (_codes, _length) = (0, SavLayout.Cell);
    }
}
