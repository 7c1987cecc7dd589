using Dias.Packages;
using static Dias.Asta.StatFiles.ByteOutput;

namespace Dias.Asta.StatFiles;

/// <summary>Writes all of a .sav file that comes before the rows.</summary>
internal sealed class SavDictionaryWriter(StatWriter writer, ByteOutput output, StatVariable[] variables, int[][] segments)
{
    public const int RowCountPosition = 80;
    public const int Bias = 100;

    private const int LongestLabel = 255;
    private const int LongestValueLabelShown = 120;
    private const int DocumentLine = 80;

    private readonly List<string> _notes = [];
    private readonly int[] _firstCells = new int[variables.Length];
    private int _cells;

    public void Write(string label, DateTime created)
    {
        WriteHeader(label, created);
        foreach (var column in Columns(_ => true))
            WriteVariable(column);
        var labels = Columns(_ => true).ConvertAll(ValueLabels);
        foreach (var column in Columns(column => !IsLongText(column) && labels[column].Count > 0))
            WriteValueLabels(column, labels[column]);
        WriteNotes();
        WriteExtension(SavExtension.Machine, 4, record => record.Int32s(20, 0, 0, -1, 1, 1, 2, TextDecoder.Utf8CodePage));
        WriteExtension(SavExtension.Floats, 8, record => Array.ForEach([SavLayout.SystemMissing, double.MaxValue, SavLayout.Lowest], record.Double));
        WriteExtension(SavExtension.LongNames, 1, record =>
            record.Text(string.Join('\t', Columns(_ => true).Select(column => $"{ShortName(_firstCells[column])}={writer.Names[column]}"))));
        WriteExtension(SavExtension.VeryLongTexts, 1, record => Columns(column => segments[column].Length > 1)
            .ForEach(column => record.Text($"{ShortName(_firstCells[column])}={Width(column):D5}\0\t")));
        WriteExtension(SavExtension.Encoding, 1, record => record.Text("UTF-8"));
        WriteExtension(SavExtension.LongTextLabels, 1, record => Columns(IsLongText).ForEach(column => WriteLongLabels(record, column, labels[column])));
        WriteExtension(SavExtension.LongTextMissing, 1, record => Columns(IsLongText).ForEach(column => WriteLongMissing(record, column)));
        output.Int32s((int)SavRecord.End, 0);
    }

    private static string ShortName(int cell) => $"V{cell + 1:X}";

    private List<int> Columns(Func<int, bool> wanted) => [.. Enumerable.Range(0, variables.Length).Where(wanted)];

    private int Width(int column) => SavLayout.WidthOf(segments[column]);

    private bool IsLongText(int column) => Width(column) > SavLayout.Cell;

    private void WriteHeader(string label, DateTime created)
    {
        output.Padded(Utf8($"$FL2@(#) SPSS DATA FILE - {Product.Name} {Product.Version}"), 64, ' ');
        output.Int32s(2, segments.Sum(widths => widths.Sum(SavLayout.Cells)), 1, 0, -1);
        output.Double(Bias);
        output.Text(FormattableString.Invariant($"{created:dd MMM yy}{created:HH:mm:ss}"));
        output.Padded(Label(-1, label, 64), 64, ' ');
        output.Fill(3);
    }

    private ReadOnlySpan<byte> Label(int column, string label, int longest)
    {
        if (Utf8(label).Length > longest)
        {
            writer.Lose("label", column, $"SPSS holds {longest} bytes of the label. The whole label is among the file's documents.");
            _notes.Add(column < 0 ? label : $"{writer.Names[column]}: {label}");
        }
        return Cut(Utf8(label), longest);
    }

    private void WriteVariable(int column)
    {
        _firstCells[column] = _cells;
        var label = Label(column, variables[column].Label, LongestLabel);
        var (range, missing) = IsLongText(column) ? (null, []) : Missing(column);
        foreach (var width in segments[column])
        {
            var format = Format(variables[column], width).Packed;
            output.Int32s((int)SavRecord.Variable, width, label.IsEmpty ? 0 : 1, range is null ? missing.Count : -2 - missing.Count, format, format);
            output.Padded(Utf8(ShortName(_cells)), 8, ' ');
            if (!label.IsEmpty)
            {
                output.Int32s(label.Length);
                output.Padded(label, (label.Length + 3) & ~3, ' ');
            }
            if (range is var (low, high))
                Array.ForEach([Math.Max(low, SavLayout.Lowest), Math.Min(high, double.MaxValue)], output.Double);
            missing.ForEach(value => WriteCell(column, value));
            for (var cell = 1; cell < SavLayout.Cells(width); cell++)
            {
                output.Int32s((int)SavRecord.Variable, -1, 0, 0, 0, 0);
                output.Fill(8, ' ');
            }
            _cells += SavLayout.Cells(width);
            label = [];
        }
    }

    private static SpssFormat Format(StatVariable variable, int textWidth)
    {
        var decimals = Math.Clamp(variable.Decimals, 0, 16);
        var fraction = decimals == 0 ? 0 : decimals + 1;
        return variable.Kind switch
        {
            VariableKind.Text => new(SpssFormat.Text, textWidth, 0),
            VariableKind.Date => new(SpssFormat.SortableDate, 10, 0),
            VariableKind.Time => new(SpssFormat.Time, 8 + fraction, decimals),
            VariableKind.Timestamp => new(SpssFormat.DateTime, 20 + fraction, decimals),
            _ => new(SpssFormat.Fixed, Math.Clamp(variable.Width > 0 ? variable.Width : 8 + fraction, fraction + 1, 40), decimals),
        };
    }

    private (MissingRange? Range, List<StatValue> Values) Missing(int column)
    {
        var variable = variables[column];
        MissingRange? range = variable is { IsText: false, MissingRange: var (low, high) } ? new(writer.Rescaled(column, low), writer.Rescaled(column, high)) : null;
        var kept = variable.MissingValues.Where(value => Holds(column, value, SavLayout.Cell)).Distinct().Take(range is null ? 3 : 1).ToList();
        foreach (var value in variable.MissingValues.Except(kept))
            writer.Lose("missing-codes", column, $"SPSS holds three missing codes of up to 8 bytes, or a range and one code, so {value} is an ordinary value.");
        return (range, kept);
    }

    private bool Holds(int column, StatValue value, int longest) =>
        variables[column].IsText ? value.Text is { } text && Utf8(text).Length <= Math.Min(longest, Width(column)) : value.IsNumber;

    private void WriteCell(int column, StatValue value)
    {
        if (value.Text is { } text)
            output.Padded(Utf8(text), SavLayout.Cell, ' ');
        else
            output.Double(writer.Rescaled(column, value.Number));
    }

    private List<(StatValue Value, byte[] Label)> ValueLabels(int column)
    {
        var labels = new List<(StatValue, byte[])>();
        foreach (var (value, label) in variables[column].ValueLabels.DistinctBy(label => label.Value))
        {
            if (!Holds(column, value, SavLayout.LongestText))
            {
                writer.Lose("value-label", column, "SPSS cannot label a missing value or one that the variable cannot hold. The label is among the file's documents.");
                _notes.Add($"{writer.Names[column]} {value}: {label}");
                continue;
            }
            if (Utf8(label).Length > LongestValueLabelShown)
            {
                writer.Lose("value-label", column,
                    $"SPSS shows {LongestValueLabelShown} bytes of a value label, and its files hold {LongestLabel}. The whole label is among the file's documents.");
                _notes.Add($"{writer.Names[column]} {value}: {label}");
            }
            labels.Add((value, Cut(Utf8(label), LongestLabel).ToArray()));
        }
        return labels;
    }

    private void WriteValueLabels(int column, List<(StatValue Value, byte[] Label)> labels)
    {
        output.Int32s((int)SavRecord.ValueLabels, labels.Count);
        foreach (var (value, label) in labels)
        {
            WriteCell(column, value);
            output.Integer(label.Length, 1);
            output.Padded(label, label.Length | 7, ' ');
        }
        output.Int32s((int)SavRecord.LabelledVariables, 1, _firstCells[column] + 1);
    }

    private void WriteLongLabels(ByteOutput record, int column, List<(StatValue Value, byte[] Label)> labels)
    {
        if (labels.Count == 0)
            return;
        WriteCounted(record, Utf8(writer.Names[column]));
        record.Int32s(Width(column), labels.Count);
        foreach (var (value, label) in labels)
        {
            record.Int32s(Width(column));
            record.Padded(Utf8(value.ToString()), Width(column), ' ');
            WriteCounted(record, label);
        }
    }

    private void WriteLongMissing(ByteOutput record, int column)
    {
        if (Missing(column).Values is not [_, ..] values)
            return;
        WriteCounted(record, Utf8(writer.Names[column]));
        record.Integer(values.Count, 1);
        // The length is given once, as in SPSS's own files. PSPP 1.6 wants it before each value, but ReadStat refuses such a file whole.
        record.Int32s(SavLayout.Cell);
        values.ForEach(value => record.Padded(Utf8(value.ToString()), SavLayout.Cell, ' '));
    }

    private static void WriteCounted(ByteOutput record, byte[] bytes)
    {
        record.Int32s(bytes.Length);
        record.Bytes(bytes);
    }

    private void WriteNotes()
    {
        var lines = new List<byte[]>();
        foreach (var note in _notes)
        {
            for (var rest = Utf8(note.ReplaceLineEndings(" ")).AsSpan(); !rest.IsEmpty; rest = rest[lines[^1].Length..])
                lines.Add(Cut(rest, DocumentLine).ToArray());
        }
        if (lines.Count > 0)
            output.Int32s((int)SavRecord.Documents, lines.Count);
        lines.ForEach(line => output.Padded(line, DocumentLine, ' '));
    }

    private void WriteExtension(SavExtension type, int itemSize, Action<ByteOutput> write)
    {
        using var bytes = new MemoryStream();
        var record = new ByteOutput(bytes);
        write(record);
        record.Flush();
        if (bytes.Length == 0)
            return;
        output.Int32s((int)SavRecord.Extension, (int)type, itemSize, (int)bytes.Length / itemSize);
        output.Bytes(bytes.ToArray());
    }
}
