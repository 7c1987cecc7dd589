using System.Text;

namespace Dias.Asta.StatFiles;

/// <summary>One data set of a SAS transport file, which is made of records of 80 bytes.</summary>
internal sealed class XptMember
{
    private const int Record = 80;

    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly TextDecoder _decoder;

    /// <summary>Leaves <paramref name="input"/> at the next data set, or at the end.</summary>
    public XptMember(StatSource source, ByteInput input, TextDecoder decoder, bool isVersion8)
    {
        (_source, _input, _decoder) = (source, input, decoder);
        input.Place = "in the list of variables";
        var entryLength = Header("MEMB")[26..].StartsWith("0136", StringComparison.Ordinal) ? 136 : 140;
        Header("DSC");
        Name = decoder.Padded(input.Take(Record).Slice(8, isVersion8 ? 32 : 8));
        Label = decoder.Padded(input.Take(Record).Slice(32, 40));
        for (var count = Number(Header("NAM")[..10]); count > 0; count--)
            ReadVariable(input.Take(entryLength), isVersion8);
        SkipPadding();
        if (IsHeader("LABELV"))
            ReadLongLabels(withFormats: IsHeader("LABELV9"));
        var counted = Header("OBS");
        FirstRow = input.Position;
        Rows = CountRows(isVersion8 && long.TryParse(counted[..15], out var declared) ? declared : 0);
    }

    public string Name { get; }

    public string Label { get; }

    public List<StatVariable> Variables { get; } = [];

    /// <summary>The bytes that each variable takes in a row.</summary>
    public List<int> Sizes { get; } = [];

    public long RowLength { get; private set; }

    public long FirstRow { get; }

    public long Rows { get; }

    private bool IsHeader(string kind) =>
        _input.Peek(Record) is { Length: Record } next && next.StartsWith("HEADER RECORD*******"u8) && Ascii.Equals(next.Slice(20, kind.Length), kind);

    /// <summary>The numbers that end a header record.</summary>
    private string Header(string kind)
    {
        var (expected, numbers) = (IsHeader(kind), Encoding.Latin1.GetString(_input.Take(Record)[48..]));
        return expected ? numbers : throw _source.Damaged($"a header record should stand at byte {_input.Position - Record}");
    }

    private long Number(string digits) => long.TryParse(digits, out var number) ? number : throw _source.Damaged("a header record makes no sense");

    private void SkipPadding() => _input.Skip((Record - (_input.Position % Record)) % Record);

    private void ReadVariable(ReadOnlySpan<byte> entry, bool isVersion8)
    {
        var order = _input.Order;
        var (type, size) = (order.Int16(entry), order.Int16(entry[4..]));
        if (!(type == 2 ? size > 0 : type == 1 && size is >= 2 and <= 8))
            throw _source.Damaged($"the record of variable {Variables.Count + 1} makes no sense");
        var name = isVersion8 && _decoder.Padded(entry.Slice(88, 32)) is { Length: > 0 } longName ? longName : _decoder.Padded(entry.Slice(8, 8));
        var variable = SasFormat.Describe(name, type == 2 ? size : 0, _decoder.Padded(entry.Slice(56, 8)), order.UInt16(entry[64..]), entry[67]);
        Variables.Add(variable with { Label = _decoder.Padded(entry.Slice(16, 40)) });
        Sizes.Add(size);
        RowLength += size;
    }

    private void ReadLongLabels(bool withFormats)
    {
        for (var count = Number(Header("LABELV").Trim().Split(' ')[0]); count > 0; count--)
        {
            var column = _input.UInt16() - 1;
            var lengths = Enumerable.Range(0, withFormats ? 4 : 2).Select(_ => _input.UInt16()).ToList();
            var texts = lengths.ConvertAll(length => _decoder.Padded(_input.Take(length)));
            var variable = Variables.ElementAtOrDefault(column) ?? throw _source.Damaged("a long label belongs to a variable that does not exist");
            if (texts is [_, _, { Length: > 0 } format, _])
                variable = SasFormat.Describe(variable.Name, variable.IsText ? variable.Width : 0, format, variable.Width, variable.Decimals);
            Variables[column] = variable with { Label = texts[1] };
        }
        SkipPadding();
    }

    /// <summary>Version 5 does not count its rows. They end at the next data set, less the blanks that fill the last record.</summary>
    private long CountRows(long declared)
    {
        _input.Place = "in the middle of its rows";
        var padding = 0;
        while (_input.Remaining > 0 && !IsHeader("MEMB"))
            padding = Math.Min(Record - 1 - _input.Take(Record).LastIndexOfAnyExcept((byte)' '), Record - 1);
        var length = _input.Position - FirstRow;
        var rows = RowLength == 0 ? 0 : Math.Max(declared, (length - padding + RowLength - 1) / RowLength);
        return RowLength == 0 || rows <= length / RowLength ? rows : throw _source.CutOff(_input.Place);
    }
}
