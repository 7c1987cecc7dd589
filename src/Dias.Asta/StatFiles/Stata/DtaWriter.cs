using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>Writes a .dta file. Every number is a double, so none is rounded.</summary>
internal sealed class DtaWriter : StatWriter
{
    private static readonly double Missing = BitConverter.Int64BitsToDouble(DtaTypes.DoubleMissingBits);

    private readonly ByteOutput _output;
    private readonly DtaDictionaryWriter _dictionary;
    private readonly int[] _types;

    // Long texts belong after the last row, so they wait in a temporary file.
    private FileStream? _waiting;
    private ByteOutput? _longTexts;

    public DtaWriter(Stream stream, IReadOnlyList<StatVariable> variables, string label, DateTime created) : base(variables)
    {
        _output = new ByteOutput(stream);
        Names = NameRules.Stata.Apply(variables, this);
        _types = [.. variables.Select(DtaDictionaryWriter.TypeOf)];
        _dictionary = new DtaDictionaryWriter(this, _output, Variables);
        _dictionary.WriteStart(label, created);
    }

    private protected override TimeScale ScaleOf(VariableKind kind) => kind == VariableKind.Date ? TimeScale.DaysSince1960 : TimeScale.MillisecondsSince1960;

    private protected override void PutNumber(int column, double number)
    {
        var fits = number < Missing && number > double.NegativeInfinity;
        if (!fits && !double.IsNaN(number))
            Lose("number", column, "Stata holds no infinity and no number above 8.98e307, so they were written as missing.");
        _output.Double(fits ? number : Missing);
    }

    private protected override void PutSpecial(int column, char letter)
    {
        if (letter == '_')
            Lose("special-missing", column, "Stata has no special missing value ._, so it was written as plain missing.");
        _output.Integer(DtaTypes.DoubleMissingBits + (letter == '_' ? 0 : (long)DtaTypes.Steps(letter) << DtaTypes.DoubleMissingShift), 8);
    }

    private protected override void PutText(int column, ReadOnlySpan<byte> text)
    {
        if (text.Contains((byte)0))
        {
            Lose("text", column, "A NUL would end the text in Stata, so it was written as a blank.");
            var blanked = text.ToArray();
            blanked.AsSpan().Replace((byte)0, (byte)' ');
            text = blanked;
        }
        if (_types[column] != DtaTypes.LongText)
            _output.Padded(text, _types[column], '\0');
        else if (text.IsEmpty)
            _output.Fill(8);
        else
            PutLongText(column, text);
    }

    private protected override void PutEnd() => _dictionary.WriteEnd(CopyLongTexts);

    private protected override void Close() => _waiting?.Dispose();

    private void CopyLongTexts()
    {
        const int Piece = 1 << 16;
        if (_waiting is null || _longTexts is null)
            return;
        _longTexts.Flush();
        _waiting.Position = 0;
        for (var left = _waiting.Length; left > 0; left -= Piece)
            _waiting.ReadExactly(_output.Reserve((int)Math.Min(left, Piece)));
    }

    private void PutLongText(int column, ReadOnlySpan<byte> text)
    {
        _output.Integer(column + 1 + ((Rows + 1) << (_dictionary.IsWide ? 24 : 16)), 8);
        _waiting ??= Disk.CreateTemporary();
        _longTexts ??= new ByteOutput(_waiting);
        _longTexts.Bytes("GSO"u8);
        _longTexts.Int32s(column + 1);
        _longTexts.Integer(Rows + 1, 8);
        _longTexts.Integer(DtaTypes.TerminatedText, 1);
        _longTexts.Int32s(text.Length + 1);
        _longTexts.Padded(text, text.Length + 1, '\0');
    }
}
