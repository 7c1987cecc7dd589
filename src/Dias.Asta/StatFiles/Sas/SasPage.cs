namespace Dias.Asta.StatFiles;

/// <summary>What a page's pointer says of the record that it points to.</summary>
internal enum SasRecordState : byte
{
    Plain = 0,
    MovedPlain = 2,
    Compressed = 4,
    MovedCompressed = 6,
}

/// <summary>A page of a .sas7bdat file: a header, pointers to records at its end, and perhaps plain rows between the two.</summary>
internal readonly ref struct SasPage(SasHeader header, ReadOnlySpan<byte> bytes)
{
    private const int HasDeletedRows = 0x80;
    private const int OnlyRows = 0x100;
    private const int RecordsAndRows = 0x200;
    private const int Bookkeeping = 0x8000;

    private readonly ReadOnlySpan<byte> _bytes = bytes;

    public int Records => (Type & (OnlyRows | Bookkeeping)) != 0 ? 0 : header.Order.UInt16(_bytes[((4 * header.Word) + 4)..]);

    /// <summary>Deleted rows are counted too.</summary>
    public int PlainRows =>
        (Type & Bookkeeping) != 0 || (Type & (OnlyRows | RecordsAndRows)) == 0 ? 0 : header.Order.UInt16(_bytes[((4 * header.Word) + 2)..]) - Records;

    private int Type => header.Order.UInt16(_bytes[(4 * header.Word)..]);

    /// <summary>Rows start at a multiple of eight, except in some files of Stat/Transfer, which calls itself release 9.0000M0.</summary>
    private int FirstRow
    {
        get
        {
            var end = Pointer(Records);
            var isPadded = end % 8 == 4 && (header.Release != "9.0000M0" || TextDecoder.Unpadded(header.Part(_bytes, end, 4)).IsEmpty);
            return isPadded ? end + 4 : end;
        }
    }

    /// <summary>Empty for a record that is deleted, cut short or only a reference to where its row was moved.</summary>
    public ReadOnlySpan<byte> Record(int index, out SasRecordState state, out bool mayBeRow)
    {
        var pointer = header.Part(_bytes, Pointer(index), 3 * header.Word);
        (state, mayBeRow) = ((SasRecordState)pointer[2 * header.Word], pointer[(2 * header.Word) + 1] == 1);
        return Enum.IsDefined(state) && header.Integer(pointer[header.Word..]) is not 0 and var length ? header.Part(_bytes, header.Integer(pointer), length) : [];
    }

    public ReadOnlySpan<byte> PlainRow(int index, long rowLength) => header.Part(_bytes, FirstRow + (index * rowLength), rowLength);

    /// <summary>A bit for each row lies after the rows and the page's free space.</summary>
    public bool IsDeleted(int index, long rowLength)
    {
        if ((Type & HasDeletedRows) == 0)
            return false;
        var freeSpace = header.Integer(_bytes[(3 * header.Word)..]);
        var bits = FirstRow + (PlainRows * rowLength) + freeSpace;
        return (header.Part(_bytes, bits + (index / 8), 1)[0] & (0x80 >> (index % 8))) != 0;
    }

    private int Pointer(int index) => (4 * header.Word) + 8 + (index * 3 * header.Word);
}
