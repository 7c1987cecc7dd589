using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>Makes variables of a .sav file's records: it decodes their texts, joins segments, and adds what the extension records hold.</summary>
internal sealed class SavDictionary
{
    private readonly StatSource _source;
    private readonly SavRecords _records;
    private readonly ByteOrder _order;
    private readonly Dictionary<(SavLabelRecord, bool), ValueLabel[]> _labels = [];

    public SavDictionary(StatSource source, SavRecords records, ByteOrder order)
    {
        (_source, _records, _order) = (source, records, order);
        if (Extension(SavExtension.Machine) is { Length: >= 32 } machine && order.Int32(machine.AsSpan(16)) is 2 or 3)
            throw source.Unsupported("The file holds the numbers of an IBM mainframe or a VAX. Save it as a portable file (.por).");
        SystemMissing = Extension(SavExtension.Floats) is { Length: >= 8 } floats ? order.Double(floats) : SavLayout.SystemMissing;
        Decoder = new TextDecoder(source, DeclaredEncoding());
        JoinSegments();
        Amend(SavExtension.LongTextLabels, WithLongLabels);
        Amend(SavExtension.LongTextMissing, WithLongMissing);
    }

    public TextDecoder Decoder { get; }

    public double SystemMissing { get; }

    public List<StatVariable> Variables { get; } = [];

    /// <summary>The first cell of each variable.</summary>
    public List<int> Cells { get; } = [];

    public long? Rows => _records.Rows >= 0 ? _records.Rows
        : Extension(SavExtension.RowCount) is { Length: 16 } count && _order.Int64(count.AsSpan(8)) is >= 0 and var rows ? rows
        : null;

    private byte[] Extension(SavExtension type) => _records.Extensions.GetValueOrDefault(type, []);

    private Encoding? DeclaredEncoding()
    {
        var named = TextDecoder.Find(Encoding.Latin1.GetString(TextDecoder.Unpadded(Extension(SavExtension.Encoding))));
        var codePage = Extension(SavExtension.Machine) is { Length: >= 32 } machine ? _order.Int32(machine.AsSpan(28)) : 0;
        // Old versions write 2 or 3 for "ASCII", whatever the text is.
        var encoding = named ?? (codePage > 4 ? TextDecoder.Find(codePage) : null);
        return encoding?.CodePage == Encoding.ASCII.CodePage ? null : encoding;
    }

    private void JoinSegments()
    {
        var (longNames, longWidths) = (Pairs(SavExtension.LongNames), Pairs(SavExtension.VeryLongTexts));
        for (var next = 0; next < _records.Variables.Count;)
        {
            var record = _records.Variables[next];
            var key = Key(record.Name);
            var width = record.Width;
            if (width == SavLayout.LongestSegment && longWidths.TryGetValue(key, out var digits) && int.TryParse(TextDecoder.Unpadded(digits), out var longWidth))
                width = Math.Clamp(longWidth, width, ushort.MaxValue);
            var variable = Describe(record, Decoder.Padded(longNames.GetValueOrDefault(key, record.Name)), width);
            foreach (var segment in SavLayout.SegmentWidths(width))
            {
                if (next == _records.Variables.Count || SavLayout.Cells(_records.Variables[next++].Width) != SavLayout.Cells(segment))
                    throw _source.Damaged($"a part of the long text variable {variable.Name} is absent");
            }
            Variables.Add(variable);
            Cells.Add(record.Cell);
        }
    }

    private StatVariable Describe(SavVariableRecord record, string name, int width) => record.Format.Describe(name, width) with
    {
        Label = Decoder.Padded(record.Label),
        ValueLabels = record.LabelRecords is [var only] ? Labels(only, width > 0) : [.. record.LabelRecords.SelectMany(labels => Labels(labels, width > 0))],
        MissingValues = [.. record.Missing.Skip(record.HasRange ? 2 : 0).Select(value => Value(value, width > 0))],
        MissingRange = record.HasRange ? new MissingRange(RangeEnd(record.Missing[0]), RangeEnd(record.Missing[1])) : null,
    };

    private ValueLabel[] Labels(SavLabelRecord record, bool isText)
    {
        if (!_labels.TryGetValue((record, isText), out var labels))
            _labels[(record, isText)] = labels = [.. record.Select(label => new ValueLabel(Value(label.Value, isText), Decoder.Padded(label.Label)))];
        return labels;
    }

    private StatValue Value(byte[] bytes, bool isText) =>
        isText ? StatValue.Of(Decoder.Padded(bytes)) : _order.Double(bytes) is var number && number != SystemMissing ? StatValue.Of(number) : StatValue.Missing;

    private double RangeEnd(byte[] bytes) => _order.Double(bytes) switch
    {
        double.MaxValue => double.PositiveInfinity,
        var number => number <= SavLayout.Lowest ? double.NegativeInfinity : number,
    };

    // A short name may end in half a character, so it is compared as bytes.
    private static string Key(ReadOnlySpan<byte> name) =>
        string.Concat(Encoding.Latin1.GetString(TextDecoder.Unpadded(name)).Select(c => char.IsAsciiLetterLower(c) ? char.ToUpperInvariant(c) : c));

    /// <summary>A record of the form SHORTNAME=value, with tabs between.</summary>
    private Dictionary<string, byte[]> Pairs(SavExtension type)
    {
        var pairs = new Dictionary<string, byte[]>();
        ReadOnlySpan<byte> record = Extension(type);
        foreach (var range in record.Split((byte)'\t'))
        {
            if (record[range].IndexOf((byte)'=') is > 0 and var equals)
                pairs[Key(record[range][..equals])] = record[range][(equals + 1)..].ToArray();
        }
        return pairs;
    }

    /// <summary>Reads a record in which each entry starts with a variable's name.</summary>
    private void Amend(SavExtension type, Func<StatVariable, ByteInput, StatVariable> amend)
    {
        using var record = new MemoryStream(Extension(type));
        var input = new ByteInput(_source, record, 256) { Order = _order, Place = "in the labels or missing values of a long text" };
        while (input.Remaining > 0)
        {
            var name = Decoder.Padded(input.Take(input.Count()));
            var index = Variables.FindIndex(variable => variable.IsText && variable.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
            var amended = amend(index < 0 ? new StatVariable(name, VariableKind.Text) : Variables[index], input);
            if (index < 0)
                _source.Warn("stat-labels-absent", $"The file has labels or missing values for '{name}', which is not one of its text variables.");
            else
                Variables[index] = amended;
        }
    }

    private StatVariable WithLongLabels(StatVariable variable, ByteInput input)
    {
        input.Skip(4);
        var labels = new ValueLabel[input.Count(8)];
        for (var i = 0; i < labels.Length; i++)
            labels[i] = new ValueLabel(StatValue.Of(Decoder.Padded(input.Take(input.Count()))), Decoder.Padded(input.Take(input.Count())));
        return variable with { ValueLabels = labels };
    }

    private StatVariable WithLongMissing(StatVariable variable, ByteInput input)
    {
        var values = new StatValue[input.Byte()];
        var length = input.Count();
        for (var i = 0; i < values.Length; i++)
        {
            // SPSS gives the length once; PSPP before version 2 repeats it for each value.
            if (i > 0 && input.Remaining >= 4 && _order.Int32(input.Peek(4)) == length)
                input.Skip(4);
            values[i] = StatValue.Of(Decoder.Padded(input.Take(length)));
        }
        return variable with { MissingValues = values };
    }
}
