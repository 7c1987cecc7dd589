namespace Dias.Asta.StatFiles;

/// <summary>The value labels in a SAS catalogue (.sas7bcat). An index lists its formats, and each is a chain of blocks.</summary>
internal sealed class SasCatalog
{
    private const int KeyOffset = 22;

    private readonly StatSource _source;
    private readonly SasHeader _header;
    private readonly Dictionary<string, (List<ValueLabel> Labels, int Ranges)> _formats = new(StringComparer.OrdinalIgnoreCase);
    private long _unread;

    public SasCatalog(StatSource source)
    {
        (_source, _header) = (source, new SasHeader(source, new ByteInput(source)));
        _unread = source.Stream.Length;
        foreach (var (page, offset) in Index())
            ReadFormat(Chain(page, offset));
    }

    private bool IsWide => _header.Word == 8;

    /// <summary>Gives each variable the labels of its format, and warns of formats that should have some.</summary>
    public static List<StatVariable> Label(List<StatVariable> variables, SasCatalog? catalog, StatSource data) => variables.ConvertAll(variable =>
    {
        var name = SasFormat.NameOf(variable.Format);
        if (catalog?._formats.TryGetValue(name, out var format) == true && name.StartsWith('$') == variable.IsText)
        {
            if (format.Ranges > 0)
                data.Warn("stat-labels-absent", $"The format {name} labels whole ranges of values. Only its labels for single values were read.");
            return variable with { LabelSet = name.TrimStart('$'), ValueLabels = format.Labels };
        }
        if (!SasFormat.IsBuiltIn(variable))
            data.Warn("stat-labels-absent", $"No catalogue with the format {name} was found. If it stands for value labels, name its .sas7bcat file with --catalog.");
        return variable;
    });

    private HashSet<(long Page, int Offset)> Index()
    {
        var starts = new HashSet<(long, int)>();
        var mark = 50 + _header.Padding + (IsWide ? 24 : 0);
        for (var number = 0L; number < _header.Pages; number++)
        {
            for (var rest = _header.Page(number); rest.IndexOf("XLSR"u8) is >= 0 and var entry; rest = rest[(entry + 4)..])
            {
                if (entry + mark < rest.Length && rest[entry + mark] == 'O')
                    starts.Add(Link(rest[(entry + _header.Word)..]));
            }
        }
        return starts;
    }

    private (long Page, int Offset) Link(ReadOnlySpan<byte> bytes) => (_header.Integer(bytes), _header.Order.UInt16(bytes[_header.Word..]));

    private byte[] Chain(long page, int offset)
    {
        var whole = new List<byte>();
        while (page > 0 && offset > 0)
        {
            var bytes = _header.Page(page - 1);
            var link = _header.Part(bytes, offset, 4 * _header.Word);
            var block = _header.Part(bytes, offset + link.Length, _header.Order.UInt16(link[(_header.Word + 2)..]));
            if ((_unread -= link.Length + block.Length) < 0)
                throw _source.Damaged("its blocks point to each other in a circle");
            whole.AddRange(block);
            (page, offset) = Link(link);
        }
        return [.. whole];
    }

    private void ReadFormat(ReadOnlySpan<byte> format)
    {
        var start = IsWide ? 138 : 106;
        if (format.Length < start)
            return;
        var flags = _header.Order.UInt16(format[2..]);
        var shift = (flags & 0x08) != 0 ? 4 : 0;
        var counts = format[(34 + _header.Word + shift)..];
        var name = format.Slice(8, 8);
        start += shift * 5;
        if ((flags & (IsWide ? 0x20 : 0x80)) != 0)
        {
            name = _header.Part(format, start, 32);
            start += 32;
        }
        if (_header.Integer(counts[_header.Word..]) is > 0 and var used)
            _formats[_header.Decoder.Padded(name)] =
                ReadLabels(_header.Part(format, start, format.Length - start), _header.Integer(counts), used, isText: name[0] == '$');
    }

    /// <summary>First come the values, in slots of which some may be spare, and each with the number of its label. Then come the labels.</summary>
    private (List<ValueLabel> Labels, int Ranges) ReadLabels(ReadOnlySpan<byte> rest, long slots, long used, bool isText)
    {
        var keys = new List<(int Label, StatValue? Value)>();
        for (var slot = 0L; slot < slots; slot++)
        {
            var entry = Entry(ref rest);
            if (slot < used)
                keys.Add((_header.Order.Int32(_header.Part(entry, 10 + _header.Padding, 4)), isText ? TextKey(entry) : NumberKey(entry)));
        }
        var texts = new List<string>();
        while (texts.Count < keys.Count)
        {
            var text = _header.Part(rest, 10, _header.Order.UInt16(_header.Part(rest, 8, 2)));
            texts.Add(_header.Decoder.Padded(text));
            rest = rest[Math.Min(rest.Length, 10 + text.Length + 1)..];
        }
        if (keys.Exists(key => key.Label < 0 || key.Label >= texts.Count))
            throw _source.Damaged("a value points to a label that does not exist");
        List<ValueLabel> labels =
            [.. keys.Where(key => key.Value is not null).OrderBy(key => key.Label).Select(key => new ValueLabel(key.Value!.Value, texts[key.Label]))];
        return (labels, keys.Count - labels.Count);
    }

    private ReadOnlySpan<byte> Entry(scoped ref ReadOnlySpan<byte> rest)
    {
        var entry = _header.Part(rest, 0, 6 + _header.Order.UInt16(_header.Part(rest, 2, 2)));
        rest = rest[entry.Length..];
        return entry;
    }

    private StatValue TextKey(ReadOnlySpan<byte> entry) => StatValue.Of(_header.Decoder.Padded(_header.Part(entry, KeyOffset, entry.Length - KeyOffset)));

    /// <summary>Null for a range. Its two ends are stored so that they sort as bytes: big-endian, and inverted if negative.</summary>
    private StatValue? NumberKey(ReadOnlySpan<byte> entry)
    {
        var ends = _header.Part(entry, KeyOffset, entry.Length >= KeyOffset + 16 ? 16 : 8);
        if (!ends[..8].SequenceEqual(ends[^8..]))
            return null;
        var sortable = new ByteOrder(IsBigEndian: true).Int64(ends);
        var number = BitConverter.Int64BitsToDouble(sortable < 0 ? sortable & long.MaxValue : ~sortable);
        return double.IsNaN(number) && SasFormat.Special((byte)(sortable >> 40)) is not '\0' and var special ? StatValue.SpecialMissing(special) : StatValue.Of(number);
    }
}
