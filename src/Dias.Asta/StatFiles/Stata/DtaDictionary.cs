using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Reads all of a .dta file but its rows. The labels come last, so a file that is cut off fails here, before any row is given out.</summary>
internal sealed class DtaDictionary
{
    private const int AliasType = 65525;

    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly Dictionary<string, List<ValueLabel>> _labelSets = [];
    private int _count;

    public DtaDictionary(StatSource source, ByteInput input)
    {
        (_source, _input) = (source, input);
        Release = ReadRelease();
        Decoder = new TextDecoder(source, Release.IsUnicode ? TextDecoder.Find(TextDecoder.Utf8CodePage) : null);
        ReadHeader();
        input.Place = "in the list of variables";
        Section("map", () => input.Skip(Release.IsTagged ? 14 * 8 : 0));
        Types = Each("variable_types", Release.IsTagged ? 2 : 1, code => Checked(Release.Type((int)input.Order.Unsigned(code))));
        var names = Each("varnames", Release.Name, Decoder.Terminated);
        Section("sortlist", () => input.Skip((_count + 1L) * Release.VariableCount));
        var formats = Each("formats", Release.Format, Decoder.Terminated);
        var sets = Each("value_label_names", Release.Name, Decoder.Terminated);
        var labels = Each("variable_labels", Release.Label, Decoder.Terminated);
        Section("characteristics", ReadCharacteristics);
        Section("data", SkipRows);
        input.Place = "in the long texts and value labels that follow its rows";
        Section("strls", () => LongTexts = Release.IsTagged ? new DtaLongTexts(source, input, Release) : null);
        Section("value_labels", ReadLabelSets);
        Expect("</stata_dta>");
        Variables = [.. names.Select((name, i) => Labelled(StataFormat.Describe(name, Types[i], formats[i]) with { Label = labels[i] }, sets[i]))];
    }

    public DtaRelease Release { get; }

    public TextDecoder Decoder { get; }

    public int[] Types { get; }

    public StatVariable[] Variables { get; }

    public string Label { get; private set; } = "";

    public List<string> Notes { get; } = [];

    public long Rows { get; private set; }

    public long FirstRow { get; private set; }

    public long RowLength { get; private set; }

    public DtaLongTexts? LongTexts { get; private set; }

    private DtaRelease ReadRelease()
    {
        int number;
        if (_input.Peek(1) is [(byte)'<'])
        {
            var start = _input.Take("<stata_dta><header><release>118</release><byteorder>LSF</byteorder>".Length);
            number = int.TryParse(start.Slice(28, 3), out var digits) && digits >= 117 ? digits : throw _source.Damaged("it names no release of Stata's format");
            _input.Order = new ByteOrder(IsBigEndian: start[52] == 'M');
        }
        else
        {
            var start = _input.Take(4);
            (number, _input.Order) = (start[0], new ByteOrder(IsBigEndian: start[1] == 1));
        }
        return new DtaRelease(number) is { IsKnown: true } release ? release
            : throw _source.Unsupported($"The file has Stata's format {number}, which Dias does not know. Save it with saveold.");
    }

    private void ReadHeader()
    {
        Section("K", () => _count = (int)_input.Fitting(Unsigned(Release.VariableCount), Release.Name));
        Section("N", () => Rows = Unsigned(Release.RowCount));
        Section("label", () => Label = Decoder.Terminated(_input.Take(Release.IsTagged ? Unsigned(Release.IsUnicode ? 2 : 1) : Release.Label)));
        Section("timestamp", () => _input.Skip(Release.IsTagged ? _input.Byte() : Release.Timestamp));
        Expect("</header>");
    }

    private long Unsigned(int size) => _input.Order.Unsigned(_input.Take(size));

    private int Checked(int type) =>
        type == AliasType ? throw _source.Unsupported("A variable is an alias for one in another frame, and has no values here. Run frunalias in Stata and save again.")
        : DtaTypes.Size(type) > 0 ? type
        : throw _source.Damaged("a variable has an unknown storage type");

    private void Expect(string tag)
    {
        if (Release.IsTagged && !Ascii.Equals(_input.Take(tag.Length), tag))
            throw _source.Damaged($"{tag} should stand at byte {_input.Position - tag.Length}");
    }

    private void Section(string tag, Action read)
    {
        Expect($"<{tag}>");
        read();
        Expect($"</{tag}>");
    }

    private T[] Each<T>(string tag, int size, Func<ReadOnlySpan<byte>, T> read)
    {
        T[] values = [];
        Section(tag, () => values = [.. Enumerable.Range(0, _count).Select(_ => read(_input.Take(size)))]);
        return values;
    }

    private void ReadCharacteristics()
    {
        while (Release.IsTagged && _input.Peek(4).SequenceEqual("<ch>"u8))
            Section("ch", () => KeepIfNote(_input.Take(Unsigned(4))));
        for (var more = !Release.IsTagged && Release.CharacteristicLength > 0; more;)
        {
            more = _input.Byte() != 0;
            KeepIfNote(_input.Take(Unsigned(Release.CharacteristicLength)));
        }
    }

    private void KeepIfNote(ReadOnlySpan<byte> characteristic)
    {
        if (characteristic.Length <= 2 * Release.Name || !characteristic[Release.Name..].StartsWith("note"u8)
            || characteristic[Release.Name + 4] is < (byte)'1' or > (byte)'9')
            return;
        var (owner, note) = (Decoder.Terminated(characteristic[..Release.Name]), Decoder.Terminated(characteristic[(2 * Release.Name)..]));
        Notes.Add(owner == "_dta" ? note : $"{owner}: {note}");
    }

    private void SkipRows()
    {
        (FirstRow, RowLength) = (_input.Position, Types.Sum(type => (long)DtaTypes.Size(type)));
        _input.Place = $"before the last of its {Rows} rows";
        _input.Skip(_input.Fitting(Rows, (int)Math.Min(RowLength, int.MaxValue)) * RowLength);
    }

    private void ReadLabelSets()
    {
        while (Release.IsTagged ? _input.Peek(5).SequenceEqual("<lbl>"u8) : _input.Peek(Release.Name + 4).ContainsAnyExcept((byte)0))
            Section("lbl", Release.Number < 108 ? ReadShortLabels : ReadLabels);
    }

    private void ReadShortLabels()
    {
        var (count, name) = (_input.UInt16(), Decoder.Terminated(_input.Take(Release.Name + 1)[..^1]));
        var codes = Enumerable.Range(0, count).Select(_ => (short)_input.UInt16()).ToList();
        _labelSets[name] = codes.ConvertAll(code => new ValueLabel(StatValue.Of(code), Decoder.Terminated(_input.Take(8))));
    }

    private void ReadLabels()
    {
        _input.Skip(4);
        var name = Decoder.Terminated(_input.Take(Release.Name + 3)[..^3]);
        var (count, textLength) = (_input.Count(8), _input.Count());
        var table = _input.Take((count * 8L) + textLength);
        var labels = _labelSets[name] = new List<ValueLabel>(count);
        var texts = new Dictionary<int, string>();
        var decoded = 0L;
        for (var i = 0; i < count; i++)
        {
            var offset = _input.Order.Int32(table[(i * 4)..]);
            var code = _input.Order.Int32(table[((count + i) * 4)..]);
            if (offset >= 0 && offset < textLength && !texts.ContainsKey(offset))
            {
                texts[offset] = Decoder.Terminated(table[((count * 8) + offset)..]);
                decoded += texts[offset].Length;
            }
            // Labels that overlap could make a small file fill the memory.
            if (!texts.TryGetValue(offset, out var label) || decoded > textLength)
                throw _source.Damaged($"the value labels {name} make no sense");
            var value = Release.HasSpecialMissing && code >= DtaTypes.LongMissing ? DtaTypes.Missing(code - DtaTypes.LongMissing) : StatValue.Of(code);
            labels.Add(new ValueLabel(value, label));
        }
    }

    private StatVariable Labelled(StatVariable variable, string set)
    {
        if (set.Length == 0 || variable.IsText)
            return variable;
        if (_labelSets.TryGetValue(set, out var labels))
            return variable with { LabelSet = set, ValueLabels = labels };
        _source.Warn("stat-labels-absent", $"The value labels {set} are used, but the file does not hold them.");
        return variable;
    }
}
