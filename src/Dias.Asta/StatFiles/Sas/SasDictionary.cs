namespace Dias.Asta.StatFiles;

/// <summary>
/// The records that describe a .sas7bdat file's columns. They come first, but SAS puts the texts of later changes at the end,
/// so pages are read until all that the records point to has been found.
/// </summary>
internal sealed class SasDictionary
{
    private readonly StatSource _source;
    private readonly SasHeader _header;
    private readonly HashSet<(long Page, int Index)> _records = [];
    private readonly List<byte[]> _texts = [];
    private readonly List<TextPointer> _names = [];
    private readonly List<(TextPointer Name, int Width, int Decimals, TextPointer Label)> _formats = [];
    private TextPointer _label;
    private long _columns = -1;

    public SasDictionary(StatSource source, SasHeader header)
    {
        (_source, _header) = (source, header);
        for (var page = 0L; page < header.Pages && !IsComplete; page++)
            ReadPage(page);
        if (RowLength < 0)
            throw source.Fault("stat-damaged", "The file describes no columns: it is encrypted or damaged. Save it again in SAS, without ENCRYPT= or a password.");
        if (_names.Count < _columns || Cells.Count != _columns || RowLength > StatSource.LongestRow || Cells.Sum(cell => (long)cell.Size) > RowLength
            || !Cells.TrueForAll(Fits))
            throw source.Damaged("its list of variables makes no sense");
        if (DeletedRows < 0 || DeletedRows > StoredRows)
            throw source.Damaged("its count of rows makes no sense");
    }

    private enum Signature : uint
    {
        RowSize = 0xF7F7F7F7,
        ColumnCount = 0xF6F6F6F6,
        Counts = 0xFFFFFC00,
        Format = 0xFFFFFBFE,
        Cells = 0xFFFFFFFC,
        Text = 0xFFFFFFFD,
        ColumnList = 0xFFFFFFFE,
        Names = 0xFFFFFFFF,
    }

    public long RowLength { get; private set; } = -1;

    /// <summary>The deleted ones included.</summary>
    public long StoredRows { get; private set; }

    public long DeletedRows { get; private set; }

    public List<(long Offset, int Size, bool IsText)> Cells { get; } = [];

    public string Label => _label.Block < _texts.Count && _label.Offset + _label.Length <= _texts[_label.Block].Length ? Text(_label) : "";

    /// <summary>The first block of text starts by naming the method.</summary>
    public string? Compression => _texts is [{ Length: >= 20 } first, ..] && first.AsSpan(12).StartsWith("SASYZCR"u8)
        ? (first[19] == '2' ? "rdc" : "rle")
        : null;

    private bool IsComplete => RowLength >= 0 && _columns >= 0 && _names.Count >= _columns && Cells.Count >= _columns && _formats.Count >= _columns
        && _names.TrueForAll(IsFound) && _formats.TrueForAll(format => IsFound(format.Name) && IsFound(format.Label));

    /// <summary>Rows that would not shrink lie among these records, and nothing marks them.</summary>
    public bool Holds(long page, int index) => _records.Contains((page, index));

    public List<StatVariable> Variables() => [.. Cells.Select((cell, column) =>
    {
        var format = _formats.ElementAtOrDefault(column);
        var variable = SasFormat.Describe(Text(_names[column]), cell.IsText ? cell.Size : 0, Text(format.Name), format.Width, format.Decimals);
        return variable with { Label = Text(format.Label) };
    })];

    private bool Fits((long Offset, int Size, bool IsText) cell) =>
        cell.Offset >= 0 && cell.Size > 0 && cell.Offset <= RowLength - cell.Size && (cell.IsText || cell.Size <= 8);

    private bool IsFound(TextPointer pointer) => pointer.Length == 0 || pointer.Block < _texts.Count;

    private string Text(TextPointer pointer) => pointer.Length == 0 ? ""
        : IsFound(pointer) && pointer.Length <= 1024 ? _header.Decoder.Padded(_header.Part(_texts[pointer.Block], pointer.Offset, pointer.Length))
        : throw _source.Damaged("the name or label of a variable is absent");

    private TextPointer Pointer(ReadOnlySpan<byte> bytes) => new(_header.Order.UInt16(bytes), _header.Order.UInt16(bytes[2..]), _header.Order.UInt16(bytes[4..]));

    private void ReadPage(long number)
    {
        var page = new SasPage(_header, _header.Page(number));
        for (int index = 0, used = 0; index < page.Records; index++)
        {
            var record = page.Record(index, out var state, out var mayBeRow);
            if ((used += record.Length) > _header.PageSize)
                throw _source.Damaged($"the records of page {number + 1} overlap");
            if (state != SasRecordState.Plain || record.Length < _header.Word
                || (mayBeRow && record.Length == RowLength && IsComplete && SignatureOf(record) != Signature.ColumnList))
                continue;
            if (SignatureOf(record) is var signature && Enum.IsDefined(signature) && _records.Add((number, index)))
                ReadRecord(signature, record);
        }
    }

    // In a big-endian file with long words, most signatures lie in the word's second half.
    private Signature SignatureOf(ReadOnlySpan<byte> record) =>
        (Signature)_header.Order.Int32(_header is { Word: 8, Order.IsBigEndian: true } && _header.Order.Int32(record) is 0 or -1 ? record[4..] : record);

    private void ReadRecord(Signature signature, ReadOnlySpan<byte> record)
    {
        var (word, order) = (_header.Word, _header.Order);
        switch (signature)
        {
            case Signature.RowSize:
                var sizes = _header.Part(record, 5 * word, 3 * word);
                (RowLength, StoredRows, DeletedRows) = (_header.Integer(sizes), _header.Integer(sizes[word..]), _header.Integer(sizes[(2 * word)..]));
                _label = record.Length >= 250 ? Pointer(record[^130..]) : default;
                break;
            case Signature.ColumnCount:
                _columns = _header.Integer(_header.Part(record, word, word));
                break;
            case Signature.Text:
                _texts.Add(record[word..].ToArray());
                break;
            case Signature.Names:
                for (var entries = Entries(record); entries.Length >= 8; entries = entries[8..])
                    _names.Add(Pointer(entries));
                break;
            case Signature.Cells:
                for (var entries = Entries(record); entries.Length >= word + 8; entries = entries[(word + 8)..])
                    Cells.Add((_header.Integer(entries), order.Int32(entries[word..]), entries[word + 6] != 1));
                break;
            case Signature.Format:
                var format = _header.Part(record, 3 * word, 34);
                _formats.Add((Pointer(format[22..]), order.UInt16(format), order.UInt16(format[2..]) % 100, Pointer(format[28..])));
                break;
        }
    }

    private ReadOnlySpan<byte> Entries(ReadOnlySpan<byte> record) => _header.Part(record, _header.Word + 8, record.Length - (2 * _header.Word) - 12);

    private readonly record struct TextPointer(int Block, int Offset, int Length);
}
