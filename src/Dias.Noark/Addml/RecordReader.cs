using Dias.Packages;

namespace Dias.Noark;

/// <param name="Line">The line that it starts on; in a file without lines, its number.</param>
/// <param name="Length">Its characters.</param>
/// <param name="Values">By <see cref="Field.Index"/>, with null for no value. Null as a whole if the fields cannot be told apart.</param>
internal readonly record struct FlatRecord(RecordDefinition? Definition, long Line, int Length, string?[]? Values);

/// <summary>Reads the records of one flat file, and reports those that do not have the described shape.</summary>
internal sealed class RecordReader(PackageFile file, FileDefinition definition, TestLog log)
{
    private readonly List<string> _fields = [];
    private FileType _type = definition.Type;
    private long _number;

    /// <summary>Whether the file was read to its end.</summary>
    public bool IsWhole { get; private set; }

    public long Characters { get; private set; }

    public long HeaderRows { get; private set; }

    private bool IsFixedWidth => _type.FieldSeparator is null;

    public IEnumerable<FlatRecord> Read(CancellationToken cancellation)
    {
        using var text = SavedFile.Open(file, _type.Encoding, log);
        var splitter = new RecordSplitter(text, _type.Substitutes);
        _type = SavedFile.Adapt(definition, splitter.Peek(SavedFile.Sample), file, log);
        while (!IsAtEnd(splitter))
        {
            cancellation.ThrowIfCancellationRequested();
            _number++;
            var place = new Place(file.Path.Value, _type.RecordSeparator?.Contains('\n') == true ? splitter.Line : _number);
            if ((_type.RecordSeparator is null ? TakeUnseparated(splitter, place) : TakeSeparated(splitter, place)) is not { } length)
                yield break;
            if (!IsBlank(length, place) && !IsHeader(place))
                yield return Interpret(length, place);
        }
        (IsWhole, Characters) = (true, splitter.Characters);
    }

    // Old systems end a file with Ctrl-Z, and editors add a line end to one that has no lines.
    private bool IsAtEnd(RecordSplitter splitter) =>
        splitter.Peek(4) is var rest && (rest is "" or "\x1A" || (_type.RecordSeparator is null && rest is "\n" or "\r\n"));

    private int? TakeSeparated(RecordSplitter splitter, Place place)
    {
        if (splitter.TakeSeparated(_type, _fields, out var length))
            return length;
        log.Error(AddmlTests.Separators, place,
            $"The record has no end: a quote is never closed, or the record separator is not {FileTypes.NameOf(_type.RecordSeparator!)}. The rest was not read.",
            $"Posten slutter ikke: et anførselstegn lukkes aldri, eller postskillet er ikke {FileTypes.NameOf(_type.RecordSeparator!)}. Resten er ikke lest.");
        return null;
    }

    private int? TakeUnseparated(RecordSplitter splitter, Place place)
    {
        var records = definition.Records;
        var length = records[0].Length;
        if (records.Any(record => record.Length != length))
        {
            var longest = records.Max(record => record.Length);
            var ahead = splitter.Peek(longest);
            SetRecord(ahead[..Math.Min(longest, ahead.Length)]);
            if (Select() is not { } selected)
            {
                log.Error(AddmlTests.Separators, place,
                    "The record is of no described type, so its length is unknown. The rest was not read.", "Posten er ikke av noen beskrevet type, så lengden er ukjent. Resten er ikke lest.");
                return null;
            }
            length = selected.Length;
        }
        SetRecord(splitter.Take(length));
        return _fields[0].Length;
    }

    private void SetRecord(ReadOnlySpan<char> text)
    {
        _fields.Clear();
        _fields.Add(text.ToString());
    }

    // With a single field, an empty line is a record without a value.
    private bool IsBlank(int length, Place place)
    {
        if ((IsFixedWidth ? length > 0 : _fields is not [var only] || !string.IsNullOrWhiteSpace(only)) || definition.Records is [{ Fields.Count: 1 }])
            return false;
        log.Warning(AddmlTests.Separators, place, "The line is empty, and is not counted as a record.", "Linjen er tom, og telles ikke som post.");
        return true;
    }

    private bool IsHeader(Place place)
    {
        var first = definition.Records[0];
        if (HeaderRows >= first.HeaderRows)
        {
            if (_number > 1 || IsFixedWidth || !_fields.Select(name => name.Trim()).SequenceEqual(first.Fields.Select(field => field.Name), StringComparer.OrdinalIgnoreCase))
                return false;
            log.Warning(AddmlTests.Separators, place,
                "The first line holds the fields' names, and was taken as a header. Declare it with <headerLevel>.",
                "Første linje inneholder feltnavnene, og er tolket som overskrift. Oppgi den med <headerLevel>.");
        }
        HeaderRows++;
        return true;
    }

    private FlatRecord Interpret(int length, Place place)
    {
        if (_fields.Exists(field => field.Contains(FileTypes.Undecodable)))
            log.Error(AddmlTests.Charset, place,
                $"The record has bytes that are not {_type.Encoding.WebName}. Ask the sender which character set the file has.",
                $"Posten har byte som ikke er {_type.Encoding.WebName}. Spør avsenderen hvilket tegnsett filen har.");
        var record = Select();
        if (record is null)
            log.Error(AddmlTests.Separators, place,
                $"The record is of no described type: its {definition.Selector} has none of the listed values.", $"Posten er ikke av noen beskrevet type: {definition.Selector} har ingen av de oppgitte verdiene.");
        return new FlatRecord(record, place.Line!.Value, length, record is { HasRepeatingGroups: false } && HasItsFields(record, place) ? Values(record) : null);
    }

    private bool HasItsFields(RecordDefinition record, Place place)
    {
        if (IsFixedWidth || _fields.Count == record.Fields.Count || (_fields.Count > record.Fields.Count ? record.IsIncomplete : record.IsTrimmed))
            return true;
        if (_fields.Count == record.Fields.Count + 1 && _fields[^1].Length == 0)
        {
            log.Warning(AddmlTests.Separators, place, "The record has a separator after its last field.", "Posten har et skilletegn etter siste felt.");
            return true;
        }
        var separator = FileTypes.NameOf(_type.FieldSeparator!);
        log.Add(AddmlTests.Separators, FindingLevel.Error, place, new Words(
            $"The record has {_fields.Count} fields between {separator}, but {Words.Quote(record.Name)} has {record.Fields.Count}.",
            $"Posten har {_fields.Count} felt mellom {separator}, men {Words.Quote(record.Name)} har {record.Fields.Count}.") + LikelyCause());
        return false;
    }

    private Words LikelyCause()
    {
        if (_fields.Exists(field => field.AsSpan().ContainsAny('\r', '\n')))
            return new("It holds a line break, so the file may mix line ends.", "Den inneholder et linjeskift, så filen kan ha blandede linjeskift.");
        return _fields is [var whole] && whole.IndexOfAny([';', '\t', '|', ',']) is >= 0 and var at && FileTypes.NameOf(whole[at..(at + 1)]) is var other
            ? new($"It may be separated by {other} instead.", $"Den kan være skilt med {other} i stedet.")
            : new("Check the separators and quotes.", "Kontroller skilletegn og anførselstegn.");
    }

    private RecordDefinition? Select() => definition.Selector is null
        ? definition.Records[0]
        : definition.Records.FirstOrDefault(record => record.Find(definition.Selector) is not { } field || Raw(field).Trim() == record.SelectorValue);

    private string?[] Values(RecordDefinition record)
    {
        var values = new string?[record.Fields.Count];
        foreach (var field in record.Fields)
            values[field.Index] = field.Type.ValueOf(Raw(field), IsFixedWidth);
        return values;
    }

    private string Raw(Field field)
    {
        if (!IsFixedWidth)
            return field.Index < _fields.Count ? _fields[field.Index] : "";
        var text = _fields[0];
        return field.Start < text.Length ? text.Substring(field.Start, Math.Min(field.Length, text.Length - field.Start)) : "";
    }
}
