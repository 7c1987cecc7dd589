using Dias.Packages;

namespace Dias.Noark;

/// <summary>Reads the records of one flat file, and reports those that do not have the described shape.</summary>
internal sealed class RecordReader(PackageFile file, FileDefinition definition, TestLog log)
{
    private static readonly Words BadCount = new(
        "A repeating group's count is no number, or more than the record has room for.",
        "Antallet for en repeterende gruppe er ikke et tall, eller større enn posten har plass til.");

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
        if (records.Any(record => record.Length != length || record.Groups.Count > 0))
        {
            LookAhead(splitter, records.Max(record => record.Length));
            if (Select() is not { } selected)
            {
                log.Error(AddmlTests.Separators, place,
                    "The record is of no described type, so its length is unknown. The rest was not read.",
                    "Posten er ikke av noen beskrevet type, så lengden er ukjent. Resten er ikke lest.");
                return null;
            }
            if (LengthAhead(splitter, selected) is not { } due)
            {
                log.Add(AddmlTests.Separators, FindingLevel.Error, place, BadCount + new Words("The rest was not read.", "Resten er ikke lest."));
                return null;
            }
            length = due;
        }
        SetRecord(splitter.Take(length));
        return _fields[0].Length;
    }

    private int? LengthAhead(RecordSplitter splitter, RecordDefinition record)
    {
        string? ValueAhead(Field field, int start)
        {
            LookAhead(splitter, start + field.Length);
            return Value(field, start);
        }
        return record.Groups.Count == 0 ? record.Length : RecordShape.Of(record, record.Length, ValueAhead)?.Length;
    }

    private void LookAhead(RecordSplitter splitter, int count)
    {
        var ahead = splitter.Peek(count);
        SetRecord(ahead[..Math.Min(count, ahead.Length)]);
    }

    private void SetRecord(ReadOnlySpan<char> text)
    {
        _fields.Clear();
        _fields.Add(text.ToString());
    }

    // With a single field, an empty line is a record without a value.
    private bool IsBlank(int length, Place place)
    {
        var isBlank = IsFixedWidth ? length == 0 : _fields is [var only] && string.IsNullOrWhiteSpace(only);
        if (!isBlank || definition.Records is [{ Fields.Count: 1 }])
            return false;
        log.Warning(AddmlTests.Separators, place, "The line is empty, and is not counted as a record.", "Linjen er tom, og telles ikke som post.");
        return true;
    }

    private bool IsHeader(Place place)
    {
        var first = definition.Records[0];
        if (HeaderRows >= first.HeaderRows)
        {
            if (_number > 1 || IsFixedWidth || !HoldsNamesOf(first))
                return false;
            log.Warning(AddmlTests.Separators, place,
                "The first line holds the fields' names, and was taken as a header. Declare it with <headerLevel>.",
                "Første linje inneholder feltnavnene, og er tolket som overskrift. Oppgi den med <headerLevel>.");
        }
        HeaderRows++;
        return true;
    }

    private bool HoldsNamesOf(RecordDefinition record) =>
        _fields.Select(name => name.Trim()).SequenceEqual(record.Fields.Select(field => field.Name), StringComparer.OrdinalIgnoreCase);

    private FlatRecord Interpret(int length, Place place)
    {
        if (_fields.Exists(field => field.Contains(FileTypes.Undecodable)))
            log.Error(AddmlTests.Charset, place,
                $"The record has bytes that are not {_type.Encoding.WebName}. Ask the sender which character set the file has.",
                $"Posten har byte som ikke er {_type.Encoding.WebName}. Spør avsenderen hvilket tegnsett filen har.");
        var record = Select();
        if (record is null)
            log.Error(AddmlTests.Separators, place,
                $"The record is of no described type: its {definition.Selector} has none of the listed values.",
                $"Posten er ikke av noen beskrevet type: {definition.Selector} har ingen av de oppgitte verdiene.");
        var read = new FlatRecord(record, place.Line!.Value, length);
        if (record is not { HasUnclearGroups: false })
            return read;
        if (record.Groups.Count > 0)
            return WithGroups(read, record, place);
        return read with { DueLength = record.Length, Values = HasItsFields(record, record.Length, place) ? Values(record, null) : null };
    }

    private FlatRecord WithGroups(FlatRecord read, RecordDefinition record, Place place)
    {
        if (RecordShape.Of(record, IsFixedWidth ? read.Length : _fields.Count, Value) is not { } shape)
        {
            log.Add(AddmlTests.Separators, FindingLevel.Error, place, BadCount);
            return read;
        }
        if (!HasItsFields(record, shape.Length, place))
            return read;
        var values = Values(record, shape);
        return read with { DueLength = shape.Length, Values = values, Occurrences = Occurrences(record, shape, values) };
    }

    private IEnumerable<RepeatingGroup> Occurrences(RecordDefinition record, RecordShape shape, string?[] values)
    {
        foreach (var (group, count) in record.Groups.Zip(shape.Counts))
        {
            for (var occurrence = 0; occurrence < count; occurrence++)
            {
                foreach (var field in group.Fields)
                    values[field.Index] = Value(field, shape.StartOf(field) + (occurrence * group.Width));
                // Where nothing gives a count, an occurrence without values is unused room.
                if (!group.IsOpen || group.Fields.Any(field => values[field.Index] is not null))
                    yield return group;
            }
        }
    }

    private bool HasItsFields(RecordDefinition record, int due, Place place)
    {
        if (IsFixedWidth || _fields.Count == due || (_fields.Count > due ? record.IsIncomplete : record.IsTrimmed))
            return true;
        if (_fields.Count == due + 1 && _fields[^1].Length == 0)
        {
            log.Warning(AddmlTests.Separators, place, "The record has a separator after its last field.", "Posten har et skilletegn etter siste felt.");
            return true;
        }
        var separator = FileTypes.NameOf(_type.FieldSeparator!);
        log.Add(AddmlTests.Separators, FindingLevel.Error, place, new Words(
            $"The record has {_fields.Count} fields between {separator}, but {Words.Quote(record.Name)} has {due}.",
            $"Posten har {_fields.Count} felt mellom {separator}, men {Words.Quote(record.Name)} har {due}.") + LikelyCause());
        return false;
    }

    private Words LikelyCause()
    {
        if (_fields.Exists(field => field.AsSpan().ContainsAny('\r', '\n')))
            return new("It holds a line break, so the file may mix line ends.", "Den inneholder et linjeskift, så filen kan ha blandede linjeskift.");
        if (_fields is not [var whole] || whole.IndexOfAny([';', '\t', '|', ',']) is not (>= 0 and var at))
            return new("Check the separators and quotes.", "Kontroller skilletegn og anførselstegn.");
        var other = FileTypes.NameOf(whole[at..(at + 1)]);
        return new($"It may be separated by {other} instead.", $"Den kan være skilt med {other} i stedet.");
    }

    private RecordDefinition? Select() => definition.Selector is null
        ? definition.Records[0]
        : definition.Records.FirstOrDefault(record =>
            record.Find(definition.Selector) is not { } field || Text(field, field.Start).Trim() == record.SelectorValue);

    private string?[] Values(RecordDefinition record, RecordShape? shape)
    {
        var values = new string?[record.Fields.Count];
        foreach (var field in record.Fields)
            values[field.Index] = Value(field, shape?.StartOf(field) ?? field.Start);
        return values;
    }

    private string? Value(Field field, int start) => field.Type.ValueOf(Text(field, start), IsFixedWidth);

    private string Text(Field field, int start)
    {
        if (!IsFixedWidth)
            return start < _fields.Count ? _fields[start] : "";
        var record = _fields[0];
        var raw = start < record.Length ? record.Substring(start, Math.Min(field.Length, record.Length - start)) : "";
        return field.Packing?.Unpack(raw, field.Type) ?? raw;
    }
}
