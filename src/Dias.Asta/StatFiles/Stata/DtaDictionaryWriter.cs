using static Dias.Asta.StatFiles.ByteOutput;

namespace Dias.Asta.StatFiles;

/// <summary>Writes the sections of a .dta file in format 118, or 119 for more variables than that takes, and keeps its map of them.</summary>
internal sealed class DtaDictionaryWriter(StatWriter writer, ByteOutput output, StatVariable[] variables)
{
    private const int NameField = 129;
    private const int LongestLabel = 80;
    private const int LongestValueLabel = 32000;
    private const int LongestNote = 67783;
    private const int MapEntries = 14;

    private readonly List<long> _map = [0];
    private readonly List<(int Column, string Text)> _notes = [];
    private readonly List<(string Name, List<(int Code, string Label)> Labels)> _labelSets = [];
    private readonly HashSet<string> _setNames = [];
    private long _rowCountPosition;

    public bool IsWide => variables.Length > short.MaxValue;

    public static int TypeOf(StatVariable variable) =>
        !variable.IsText ? DtaTypes.Double : variable.Width > DtaTypes.LongestFixedText ? DtaTypes.LongText : Math.Max(variable.Width, 1);

    public void WriteStart(string label, DateTime created)
    {
        WriteHeader(label, created);
        Section("map", () => output.Fill(MapEntries * 8));
        EachColumn("variable_types", column => output.Integer(TypeOf(variables[column]), 2));
        EachColumn("varnames", column => output.Padded(Utf8(writer.Names[column]), NameField, '\0'));
        Section("sortlist", () => output.Fill((variables.Length + 1) * (IsWide ? 4 : 2)));
        EachColumn("formats", column => output.Padded(Utf8(Format(variables[column])), 57, '\0'));
        EachColumn("value_label_names", column => output.Padded(Utf8(AddLabelSet(column)), NameField, '\0'));
        EachColumn("variable_labels", column => output.Padded(Label(column, variables[column].Label), 321, '\0'));
        for (var column = 0; column < variables.Length; column++)
            NoteMissingCodes(column);
        Section("characteristics", WriteNotes);
        Open("data");
    }

    public void WriteEnd(Action writeLongTexts)
    {
        output.Text("</data>");
        Section("strls", writeLongTexts);
        Section("value_labels", () => _labelSets.ForEach(set => WriteLabelSet(set.Name, set.Labels)));
        Open("/stata_dta");
        _map.Add(output.Position);
        output.Patch(_rowCountPosition, writer.Rows, 8);
        for (var entry = 0; entry < MapEntries; entry++)
            output.Patch(_map[1] + "<map>".Length + (entry * 8), _map[entry], 8);
    }

    private static string Format(StatVariable variable)
    {
        var decimals = Math.Clamp(variable.Decimals, 0, 40);
        var fraction = decimals == 0 ? "" : "." + new string('s', Math.Min(decimals, 3));
        return variable.Kind switch
        {
            VariableKind.Text => $"%{(TypeOf(variable) == DtaTypes.LongText ? 9 : TypeOf(variable))}s",
            VariableKind.Date => "%tdCCYY-NN-DD",
            VariableKind.Time => $"%tcHH:MM:SS{fraction}",
            VariableKind.Timestamp => $"%tcCCYY-NN-DD!THH:MM:SS{fraction}",
            _ when variable.Width <= 0 && decimals == 0 => "%10.0g",
            _ => $"%{Math.Clamp(variable.Width, decimals == 0 ? 1 : decimals + 2, 244)}.{decimals}f",
        };
    }

    private void WriteHeader(string label, DateTime created)
    {
        output.Text($"<stata_dta><header><release>{(IsWide ? 119 : 118)}</release><byteorder>LSF</byteorder><K>");
        output.Integer(variables.Length, IsWide ? 4 : 2);
        output.Text("</K><N>");
        _rowCountPosition = output.Position;
        output.Fill(8);
        output.Text("</N><label>");
        var kept = Label(-1, label);
        output.Integer(kept.Length, 2);
        output.Bytes(kept);
        output.Text(FormattableString.Invariant($"</label><timestamp>\u0011{created:dd MMM yyyy HH:mm}</timestamp></header>"));
    }

    private void Open(string tag)
    {
        _map.Add(output.Position);
        output.Text($"<{tag}>");
    }

    private void Section(string tag, Action write)
    {
        Open(tag);
        write();
        output.Text($"</{tag}>");
    }

    private void EachColumn(string tag, Action<int> write) => Section(tag, () => Enumerable.Range(0, variables.Length).ToList().ForEach(write));

    private byte[] Label(int column, string label)
    {
        var kept = string.Concat(label.EnumerateRunes().Take(LongestLabel));
        if (kept.Length < label.Length)
        {
            writer.Lose("label", column, $"Stata holds {LongestLabel} characters of the label. The whole label is in a note.");
            _notes.Add((column, label));
        }
        return Utf8(kept);
    }

    private void NoteMissingCodes(int column)
    {
        var codes = variables[column].MissingValues.Select(value =>
            value.IsNumber ? StatValue.Of(writer.Rescaled(column, value.Number)).ToString() : value.ToString()).ToList();
        if (variables[column].MissingRange is var (low, high))
            codes.Add($"{StatValue.Of(writer.Rescaled(column, low))} through {StatValue.Of(writer.Rescaled(column, high))}");
        if (codes.Count == 0)
            return;
        writer.Lose("missing-codes", column, "Stata cannot declare ordinary values missing. They stay as they are, and a note lists them.");
        _notes.Add((column, $"Missing codes: {string.Join(", ", codes)}"));
    }

    /// <summary>Gives the name of the column's set, or an empty one. Variables that shared a set go on sharing it.</summary>
    private string AddLabelSet(int column)
    {
        var labels = new List<(int Code, string Label)>();
        foreach (var (value, label) in variables[column].ValueLabels.DistinctBy(label => label.Value))
        {
            if (Code(column, value) is { } code)
            {
                labels.Add((code, label));
                if (Utf8(label).Length > LongestValueLabel)
                    writer.Lose("value-label", column, $"Stata holds {LongestValueLabel} bytes of a value label; the rest was cut off.");
                continue;
            }
            writer.Lose("value-label", column, "Stata labels only whole numbers of 32 bits and .a to .z. The other labels are in notes.");
            _notes.Add((column, $"{value}: {label}"));
        }
        if (labels.Count == 0)
            return "";
        labels.Sort((a, b) => a.Code.CompareTo(b.Code));
        var name = variables[column].LabelSet ?? writer.Names[column];
        if (!_setNames.Contains(name) || !_labelSets.Exists(set => set.Name == name && set.Labels.SequenceEqual(labels)))
            _labelSets.Add((name = NameRules.Stata.Unique(name, _setNames), labels));
        return name;
    }

    private int? Code(int column, StatValue value) =>
        variables[column].IsText ? null
        : char.IsAsciiLetter(value.Special) ? DtaTypes.LongMissing + DtaTypes.Steps(value.Special)
        : writer.Rescaled(column, value.Number) is > int.MinValue and < DtaTypes.LongMissing and var number && double.IsInteger(number) ? (int)number
        : null;

    private void WriteLabelSet(string name, List<(int Code, string Label)> labels)
    {
        var texts = labels.ConvertAll(label => Cut(Utf8(label.Label), LongestValueLabel).ToArray());
        var textLength = texts.Sum(text => text.Length + 1);
        output.Text("<lbl>");
        output.Int32s(8 + (labels.Count * 8) + textLength);
        output.Padded(Utf8(name), NameField + 3, '\0');
        output.Int32s(labels.Count, textLength);
        for (int index = 0, offset = 0; index < texts.Count; offset += texts[index++].Length + 1)
            output.Int32s(offset);
        labels.ForEach(label => output.Int32s(label.Code));
        texts.ForEach(text => output.Padded(text, text.Length + 1, '\0'));
        output.Text("</lbl>");
    }

    /// <summary>Stata keeps notes as the characteristics note1, note2 and so on, with their number in note0.</summary>
    private void WriteNotes()
    {
        foreach (var notes in _notes.GroupBy(note => note.Column < 0 ? "_dta" : writer.Names[note.Column], note => note.Text))
        {
            foreach (var (number, note) in notes.Prepend($"{notes.Count()}").Index())
            {
                var text = Cut(Utf8(note), LongestNote);
                output.Text("<ch>");
                output.Int32s((2 * NameField) + text.Length + 1);
                output.Padded(Utf8(notes.Key), NameField, '\0');
                output.Padded(Utf8($"note{number}"), NameField, '\0');
                output.Bytes(text);
                output.Text("\0</ch>");
            }
        }
    }
}
