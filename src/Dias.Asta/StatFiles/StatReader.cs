using Dias.Packages;

namespace Dias.Asta.StatFiles;

/// <summary>
/// A cursor over the rows of a statistics file, from <see cref="StatFile.Open(string, StatReadOptions?)"/>. It holds one row, and
/// allocates nothing per row unless the indexer is asked for text. To read the rows again, open the file again.
/// </summary>
public abstract class StatReader : IDisposable
{
    private double[] _numbers = [];
    private char[] _specials = [];
    private Range[] _texts = [];
    private char[] _characters = new char[256];
    private int _used;
    private bool _ended;

    private protected StatReader(StatSource source, StatProgram program, string format) => (Source, Info) = (source, new StatFileInfo(program, format));

    public StatFileInfo Info { get; private protected set; }

    public IReadOnlyList<StatVariable> Variables
    {
        get;
        private protected set => (field, _numbers, _specials, _texts) = (value, new double[value.Count], new char[value.Count], new Range[value.Count]);
    } = [];

    /// <summary>What was assumed or left out in reading, once for each cause. The list is complete after the last row.</summary>
    public IReadOnlyList<Finding> Warnings => Source.Warnings;

    /// <summary>How many rows have been read, which is the number of the current one.</summary>
    public long Row { get; private set; }

    private protected StatSource Source { get; }

    public StatValue this[int column] =>
        Variables[column].IsText ? StatValue.Of(Text(column).ToString())
        : _specials[column] != '\0' ? StatValue.SpecialMissing(_specials[column])
        : StatValue.Of(_numbers[column]);

    /// <summary>Moves to the next row. False only at the true end: a cut-off or damaged file throws.</summary>
    /// <exception cref="BadPackageException">The finding names the cause.</exception>
    public bool Read()
    {
        _used = 0;
        _ended = _ended || !ReadRow();
        if (!_ended)
            Row++;
        else if (Row < Info.Rows)
            throw Source.CutOff($"after {Row} of its {Info.Rows} rows");
        return !_ended;
    }

    /// <summary>Of a column that is not text. NaN if the value is plain or special missing.</summary>
    public double Number(int column) => _numbers[column];

    /// <summary>As <see cref="StatValue.Special"/>.</summary>
    public char Special(int column) => _specials[column];

    /// <summary>Of a text column, without the padding that the format adds. Valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<char> Text(int column) => _characters.AsSpan(_texts[column]);

    public void Dispose()
    {
        Close();
        Source.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Sets every column, or gives false at the end.</summary>
    private protected abstract bool ReadRow();

    private protected virtual void Close()
    {
    }

    private protected void SetNumber(int column, double number, char special = '\0') => (_numbers[column], _specials[column]) = (number, special);

    private protected void SetText(int column, ReadOnlySpan<byte> bytes, TextDecoder decoder) => Keep(column, decoder.Decode(bytes, Room(bytes.Length + 1)));

    private protected void SetText(int column, ReadOnlySpan<char> text)
    {
        text.CopyTo(Room(text.Length));
        Keep(column, text.Length);
    }

    private Span<char> Room(int length)
    {
        if (_used + (long)length > StatSource.LongestRow)
            throw Source.Unsupported($"Row {Row + 1} holds more than {StatSource.LongestRow >> 20} MB of text. Keep such texts as documents instead.");
        if (_used + length > _characters.Length)
            Array.Resize(ref _characters, Math.Max(_used + length, _characters.Length * 2));
        return _characters.AsSpan(_used);
    }

    private void Keep(int column, int length)
    {
        _texts[column] = _used..(_used + length);
        _numbers[column] = double.NaN;
        _used += length;
    }
}
