using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>The header that SAS data sets and catalogues share. After it come pages of one size.</summary>
internal sealed class SasHeader
{
    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly int _length;

    public SasHeader(StatSource source, ByteInput input)
    {
        (_source, _input) = (source, input);
        var header = input.Take(288);
        (Word, Padding) = (header[32] == '3' ? 8 : 4, header[35] == '3' ? 4 : 0);
        input.Order = Order = new ByteOrder(IsBigEndian: header[37] == 0);
        _length = Order.Int32(header[(196 + Padding)..]);
        PageSize = Order.Int32(header[(200 + Padding)..]);
        Pages = Integer(header[(204 + Padding)..]);
        Release = Encoding.Latin1.GetString(TextDecoder.Unpadded(header.Slice(212 + Padding + Word, 8)));
        Decoder = new TextDecoder(source, TextDecoder.Find(CodePage(header[70])));
        if (_length < header.Length || PageSize is < 512 or > StatSource.LongestRow || Pages < 0)
            throw source.Damaged("its header gives impossible sizes");
        input.Position = _length;
        input.Place = $"before the last of its {Pages} pages";
        input.Fitting(Pages, PageSize);
    }

    public ByteOrder Order { get; }

    /// <summary>The size of offsets and counts: 4 or 8 bytes.</summary>
    public int Word { get; }

    /// <summary>What the writing machine adds to align a double: 0 or 4 bytes.</summary>
    public int Padding { get; }

    public int PageSize { get; }

    public long Pages { get; }

    public string Release { get; }

    public TextDecoder Decoder { get; }

    public long Integer(ReadOnlySpan<byte> bytes) => Word == 8 ? Order.Int64(bytes) : Order.Int32(bytes);

    /// <summary>Counted from 0, and valid until the next page is read.</summary>
    public ReadOnlySpan<byte> Page(long index)
    {
        _input.Position = index >= 0 && index < Pages ? _length + (index * PageSize) : throw _source.Damaged("it points to a page that does not exist");
        return _input.Take(PageSize);
    }

    /// <summary>A part of a page or a record that the file points to.</summary>
    public ReadOnlySpan<byte> Part(ReadOnlySpan<byte> whole, long offset, long length) =>
        offset >= 0 && length >= 0 && offset <= whole.Length && length <= whole.Length - offset
        ? whole.Slice((int)offset, (int)length)
        : throw _source.Damaged("a record reaches beyond its page");

    /// <summary>From SAS's own numbers for encodings. 0 where the file names none, or one that .NET lacks.</summary>
    private static int CodePage(int code) => code switch
    {
        20 => TextDecoder.Utf8CodePage,
        >= 29 and <= 37 => 28591 + code - 29,
        39 or 51 => 874,
        40 => 28605,
        41 or 43 => 437,
        42 or 44 => 850,
        45 => 852,
        46 => 858,
        47 => 862,
        48 => 864,
        49 => 865,
        50 => 866,
        52 => 869,
        58 => 857,
        >= 60 and <= 68 => 1250 + code - 60,
        69 => 10000,
        118 or 123 => 950,
        125 or 126 => 936,
        134 => 51932,
        136 or 138 => 932,
        140 or 141 or 142 => 949,
        205 => 54936,
        242 => 28603,
        _ => 0,
    };
}
