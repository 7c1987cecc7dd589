namespace Dias.Asta.StatFiles;

/// <summary>Reads SAS transport files of version 5 and 8.</summary>
internal sealed class XptReader : StatReader
{
    private readonly ByteInput _input;
    private readonly TextDecoder _decoder;
    private readonly XptMember _member;

    public XptReader(StatSource source, SasCatalog? catalog) : base(source, StatProgram.Sas, "xpt")
    {
        _input = new ByteInput(source) { Order = new ByteOrder(IsBigEndian: true) };
        _decoder = new TextDecoder(source, null);
        var isVersion8 = _input.Take(240)[20..].StartsWith("LIBV8"u8);
        var members = new List<XptMember>();
        do
            members.Add(new XptMember(source, _input, _decoder, isVersion8));
        while (_input.Remaining > 0);
        _member = Choose(members);
        Variables = SasCatalog.Label(_member.Variables, catalog, source);
        Info = Info with { Version = isVersion8 ? "8" : "5", Label = _member.Label, Encoding = _decoder.Name, Rows = _member.Rows };
        _input.Position = _member.FirstRow;
    }

    private protected override bool ReadRow()
    {
        if (Row == _member.Rows)
            return false;
        var row = _input.Take(_member.RowLength);
        for (var column = 0; column < Variables.Count; column++)
        {
            var cell = row[.._member.Sizes[column]];
            row = row[cell.Length..];
            if (Variables[column].IsText)
                SetText(column, TextDecoder.Unpadded(cell), _decoder);
            else
                SetIbmNumber(column, cell);
        }
        return true;
    }

    private XptMember Choose(List<XptMember> members)
    {
        if (members.Find(member => member.Name.Equals(Source.Options.Member, StringComparison.OrdinalIgnoreCase)) is { } named)
            return named;
        if (members is [var only])
            return only;
        var names = string.Join(", ", members.Select(member => member.Name));
        throw Source.Ambiguous("--member", $"The file holds the data sets {names}. Choose one with --member.");
    }

    /// <summary>A sign, a power of 16 in excess of 64, and a fraction of up to seven bytes. With no fraction, the first byte can spell a missing value.</summary>
    private void SetIbmNumber(int column, ReadOnlySpan<byte> cell)
    {
        var fraction = _input.Order.Unsigned(cell[1..]);
        if (fraction == 0 && (char)cell[0] is '.' or '_' or (>= 'A' and <= 'Z'))
            SetNumber(column, double.NaN, SasFormat.Special(cell[0]));
        else
            SetNumber(column, Math.ScaleB(cell[0] < 0x80 ? fraction : -fraction, (4 * ((cell[0] & 0x7F) - 64)) - (8 * (cell.Length - 1))));
    }
}
