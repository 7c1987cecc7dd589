namespace Dias.Asta.StatFiles;

/// <summary>A variable record. Its texts are still bytes, because the encoding is named only in a later record.</summary>
internal sealed record SavVariableRecord(int Cell, int Width, SpssFormat Format, byte[] Name, byte[] Label, bool HasRange, byte[][] Missing)
{
    public List<SavLabelRecord> LabelRecords { get; } = [];
}

internal sealed class SavLabelRecord : List<(byte[] Value, byte[] Label)>;

/// <summary>The header and the dictionary of a .sav file, split into records.</summary>
internal sealed class SavRecords
{
    private readonly StatSource _source;
    private readonly ByteInput _input;
    private readonly Dictionary<int, SavVariableRecord> _byCell = [];
    private int _cellsRead;

    /// <summary>Leaves <paramref name="input"/> at the first row.</summary>
    public SavRecords(StatSource source, ByteInput input)
    {
        (_source, _input) = (source, input);
        input.Skip(64);
        input.Order = new ByteOrder(IsBigEndian: input.Take(4) is [0, 0, 0, not 0]);
        input.Skip(4);
        (Compression, WeightCell, Rows, Bias) = (input.Int32(), input.Int32() - 1, input.Int32(), input.Double());
        input.Skip(17);
        Label = input.Take(64).ToArray();
        input.Skip(3);
        input.Place = "in the list of variables";
        while ((SavRecord)input.Int32() is not SavRecord.End and var type)
            ReadRecord(type);
        input.Skip(4);
        if (Cells == 0 || _cellsRead != Cells)
            throw source.Damaged("its list of variables is incomplete");
    }

    public int Compression { get; }

    public int WeightCell { get; }

    /// <summary>Negative if the writer did not know.</summary>
    public int Rows { get; }

    public double Bias { get; }

    public byte[] Label { get; }

    public int Cells { get; private set; }

    public List<SavVariableRecord> Variables { get; } = [];

    public List<byte[]> Documents { get; } = [];

    public Dictionary<SavExtension, byte[]> Extensions { get; } = [];

    private void ReadRecord(SavRecord type)
    {
        switch (type)
        {
            case SavRecord.Variable:
                ReadVariable();
                break;
            case SavRecord.ValueLabels:
                ReadValueLabels();
                break;
            case SavRecord.Documents:
                for (var lines = _input.Count(80); lines > 0; lines--)
                    Documents.Add(_input.Take(80).ToArray());
                break;
            case SavRecord.Extension:
                ReadExtension();
                break;
            default:
                throw _source.Damaged($"the record at byte {_input.Position - 4} has the unknown type {(int)type}");
        }
    }

    private void ReadVariable()
    {
        var (width, hasLabel, missing, format) = (_input.Int32(), _input.Int32(), _input.Int32(), SpssFormat.Unpack(_input.Int32()));
        var continues = _cellsRead++ < Cells;
        if (width is < -1 or > SavLayout.LongestSegment || (width == -1) != continues || hasLabel is not (0 or 1) || missing is < -3 or -1 or > 3)
            throw _source.Damaged($"the record of variable {Variables.Count + 1} makes no sense");
        _input.Skip(4);
        var name = _input.Take(8).ToArray();
        var label = hasLabel == 1 ? _input.Take(_input.Count()).ToArray() : [];
        _input.Skip(-label.Length & 3);
        var values = Enumerable.Range(0, Math.Abs(missing)).Select(_ => _input.Take(SavLayout.Cell).ToArray()).ToArray();
        if (continues)
            return;
        Variables.Add(_byCell[Cells] = new SavVariableRecord(Cells, width, format, name, label, missing < 0 && width == 0, values));
        Cells += SavLayout.Cells(width);
    }

    private void ReadValueLabels()
    {
        var labels = new SavLabelRecord();
        for (var count = _input.Count(16); count > 0; count--)
        {
            var (value, label) = (_input.Take(SavLayout.Cell).ToArray(), _input.Take(_input.Byte()).ToArray());
            _input.Skip(-(label.Length + 1) & 7);
            labels.Add((value, label));
        }
        if ((SavRecord)_input.Int32() != SavRecord.LabelledVariables)
            throw _source.Damaged("a set of value labels names no variables");
        for (var count = _input.Count(4); count > 0; count--)
        {
            var variable = _byCell.GetValueOrDefault(_input.Int32() - 1) ?? throw _source.Damaged("a set of value labels belongs to a variable that does not exist");
            if (variable.LabelRecords.LastOrDefault() != labels)
                variable.LabelRecords.Add(labels);
        }
    }

    private void ReadExtension()
    {
        var (type, length) = ((SavExtension)_input.Int32(), (long)_input.Count(0) * _input.Int32());
        if (Enum.IsDefined(type))
            Extensions[type] = [.. Extensions.GetValueOrDefault(type, []), .. _input.Take(length)];
        else
            _input.Skip(length);
    }
}
