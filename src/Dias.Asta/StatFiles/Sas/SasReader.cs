namespace Dias.Asta.StatFiles;

/// <summary>Reads SAS data sets (.sas7bdat), and leaves out the rows that are marked as deleted.</summary>
internal sealed class SasReader : StatReader
{
    private readonly SasHeader _header;
    private readonly SasDictionary _dictionary;
    private byte[]? _expanded;
    private long _page;
    private int _nextOnPage;

    public SasReader(StatSource source, SasCatalog? catalog) : base(source, StatProgram.Sas, "sas7bdat")
    {
        _header = new SasHeader(source, new ByteInput(source));
        _dictionary = new SasDictionary(source, _header);
        Variables = SasCatalog.Label(_dictionary.Variables(), catalog, source);
        Info = Info with
        {
            Version = _header.Release,
            Label = _dictionary.Label,
            Encoding = _header.Decoder.Name,
            Compression = _dictionary.Compression,
            Rows = Variables.Count == 0 ? 0 : _dictionary.StoredRows - _dictionary.DeletedRows,
        };
        if (_dictionary.DeletedRows > 0)
            source.Warn("stat-deleted-rows", $"Rows that SAS marks as deleted are left out: {_dictionary.DeletedRows}.");
    }

    private protected override bool ReadRow()
    {
        for (; _page < _header.Pages; (_page, _nextOnPage) = (_page + 1, 0))
        {
            var page = new SasPage(_header, _header.Page(_page));
            while (_nextOnPage < page.Records + page.PlainRows)
            {
                var row = RowAt(page, _nextOnPage++);
                if (row.IsEmpty)
                    continue;
                if (Row == Info.Rows)
                    throw Source.Damaged($"it holds more than the {Row} rows that it declares");
                SetColumns(row);
                return true;
            }
        }
        return Row == Info.Rows ? false : throw Source.Damaged($"its pages hold {Row} of the {Info.Rows} rows that it declares");
    }

    /// <summary>Counts first the page's records, then its plain rows. Empty for one that is no row, or is deleted.</summary>
    private ReadOnlySpan<byte> RowAt(SasPage page, int index)
    {
        if (index - page.Records is >= 0 and var plain)
            return page.IsDeleted(plain, _dictionary.RowLength) ? [] : page.PlainRow(plain, _dictionary.RowLength);
        var record = page.Record(index, out var state, out var mayBeRow);
        if (record.IsEmpty)
            return [];
        if (state is SasRecordState.MovedPlain or SasRecordState.MovedCompressed)
            Source.Warn("stat-moved-rows", "SAS moved rows that grew when they were changed. They are read where they now lie, so their order can differ from SAS's.");
        if (state is SasRecordState.Plain or SasRecordState.MovedPlain)
            return mayBeRow && record.Length == _dictionary.RowLength && !_dictionary.Holds(_page, index) ? record : [];
        var expander = new SasRowExpander(record, _expanded ??= new byte[_dictionary.RowLength]);
        return (Info.Compression == "rdc" ? expander.Ross() : expander.RunLengths()) ? _expanded : throw Source.Damaged($"row {Row + 1} cannot be unpacked");
    }

    private void SetColumns(ReadOnlySpan<byte> row)
    {
        for (var column = 0; column < Variables.Count; column++)
        {
            var (offset, size, isText) = _dictionary.Cells[column];
            var cell = row.Slice((int)offset, size);
            if (isText)
            {
                SetText(column, TextDecoder.Unpadded(cell), _header.Decoder);
                continue;
            }
            // A short number lacks its least significant bytes. A missing one is a NaN, with its code inverted in the third byte.
            var bits = size == 8 ? _header.Order.Int64(cell) : _header.Order.Unsigned(cell) << (8 * (8 - size));
            var number = BitConverter.Int64BitsToDouble(bits);
            SetNumber(column, number, double.IsNaN(number) ? SasFormat.Special((byte)~(bits >> 40)) : '\0');
        }
    }
}
