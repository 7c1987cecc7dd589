using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>Follows the references in one <c>flatFiles</c> element, which the schema does not check, and reports those that lead nowhere.</summary>
internal sealed class LayoutReader(AddmlDocument document, XElement source, TestLog log)
{
    private readonly Dictionary<string, FileType?> _fileTypes = [];
    private readonly Dictionary<string, FieldType> _fieldTypes = [];
    private readonly Dictionary<string, FileDefinition?> _definitions = [];

    public List<FlatFile> Read()
    {
        foreach (var type in source.All("structureTypes", "flatFileTypes", "flatFileType"))
            Define(_fileTypes, type, FileTypes.Read(type, document.At(type), log));
        foreach (var type in source.All("structureTypes", "fieldTypes", "fieldType"))
            Define(_fieldTypes, type, ReadFieldType(type));
        foreach (var definition in source.All("flatFileDefinitions", "flatFileDefinition"))
            Define(_definitions, definition, ReadDefinition(definition));
        var keys = new KeyReader(document, _definitions, log);
        foreach (var record in _definitions.Values.SelectMany(definition => definition?.Records ?? []))
            keys.Read(record);
        List<FlatFile> files = [.. source.All("flatFile").Select(ReadFile)];
        new ProcessReader(document, log).Read(source, files);
        return files;
    }

    private void Define<T>(Dictionary<string, T> known, XElement element, T value)
    {
        if (!known.TryAdd(element.Attr(), value))
            log.Warning(AddmlTests.Consistency, document.At(element),
                $"More than one <{element.Name.LocalName}> is named {Words.Quote(element.Attr())}. The first is used.",
                $"Mer enn én <{element.Name.LocalName}> heter {Words.Quote(element.Attr())}. Den første er brukt.");
    }

    private T? Follow<T>(Dictionary<string, T> known, XElement from, string attribute, string target)
    {
        if (!known.TryGetValue(from.Attr(attribute), out var found))
            log.Error(AddmlTests.Consistency, document.At(from),
                $"The <{from.Name.LocalName}> {Words.Quote(from.Attr())} refers to the <{target}> {Words.Quote(from.Attr(attribute))}, which is not defined.",
                $"<{from.Name.LocalName}> {Words.Quote(from.Attr())} refererer til <{target}> {Words.Quote(from.Attr(attribute))}, som ikke er definert.");
        return found;
    }

    private FlatFile ReadFile(XElement file) => new(
        file.Attr(),
        file.PropertyValue("fileName") ?? file.PropertyValue("file", "name") ?? file.Attr(),
        file.Checksum() is { IsAbsent: false } checksum ? checksum : file.Property("file").Checksum(),
        file.Property("numberOfOccurrences").Number("value"),
        Follow(_definitions, file, "definitionReference", "flatFileDefinition"),
        document.At(file));

    private static FieldType ReadFieldType(XElement type) => new(type.Text("dataType") ?? "string", type.Text("fieldFormat"))
    {
        Pad = type.Text("padChar") is [var pad] ? pad : null,
        IsRightAligned = "right".Equals(type.Text("alignment"), StringComparison.OrdinalIgnoreCase),
        PackType = type.Text("packType"),
        NullValues = type.All("nullValues", "nullValue").Select(value => value.Value.Trim()).ToHashSet(),
    };

    private FileDefinition? ReadDefinition(XElement element)
    {
        // An external table is described so that keys can point to it, and is delivered elsewhere.
        if (element.One("external") is not null && element.Attr("typeReference").Length == 0)
            return null;
        var type = Follow(_fileTypes, element, "typeReference", "flatFileType");
        var selector = element.Text("recordDefinitionFieldIdentifier");
        List<RecordDefinition> records = [.. element.All("recordDefinitions", "recordDefinition").Select(record => ReadRecord(record, type, selector))];
        if (type is null)
            return null;
        if (Obstacle(type, selector, records) is not { } obstacle)
            return new FileDefinition(element.Attr(), type, records.Count > 1 || records[0].SelectorValue is not null ? selector : null, records);
        log.Add(AddmlTests.Consistency, FindingLevel.Error, document.At(element),
            new Words($"Files of {Words.Quote(element.Attr())} cannot be read.", $"Filer av {Words.Quote(element.Attr())} kan ikke leses.") + obstacle);
        return null;
    }

    private static Words? Obstacle(FileType type, string? selector, List<RecordDefinition> records)
    {
        if (records.Count == 0)
            return new("It has no record definition.", "Den har ingen postdefinisjon.");
        if (records.Count > 1 && records.Exists(record => record.Find(selector) is null || record.SelectorValue is null))
            return new(
                "With several record types, each needs a <recordDefinitionFieldValue> and the field that <recordDefinitionFieldIdentifier> names.",
                "Med flere posttyper må hver ha <recordDefinitionFieldValue> og feltet som <recordDefinitionFieldIdentifier> oppgir.");
        if (type.FieldSeparator is not null)
            return null;
        var misplaced = records.SelectMany(record => record.Fields.Where(field => field.Start < 0 || field.Length < 1 || field.End > record.Length));
        if (misplaced.FirstOrDefault() is { } first)
            return new(
                $"The field {Words.Quote(first.Name)} has no length, or lies outside its record.",
                $"Feltet {Words.Quote(first.Name)} har ingen lengde, eller ligger utenfor posten.");
        return records.Exists(record => record.Length is < 1 or >= RecordSplitter.LongestRecord)
            ? new Words("A record length is missing or beyond reason.", "En postlengde mangler eller er urimelig stor.")
            : null;
    }

    private RecordDefinition ReadRecord(XElement element, FileType? file, string? selector)
    {
        List<Field> fields = [];
        foreach (var field in element.All("fieldDefinitions", "fieldDefinition"))
            fields.Add(ReadField(field, file, fields.Count, fields is [.., var last] ? last.End : 0));
        var type = source.All("structureTypes", "recordTypes", "recordType").FirstOrDefault(type => type.Attr() == element.Attr("typeReference"));
        if (type is null && element.Attr("typeReference") is { Length: > 0 } missing)
            log.Warning(AddmlTests.Consistency, document.At(element),
                $"The <recordType> {Words.Quote(missing)} is not defined.", $"<recordType> {Words.Quote(missing)} er ikke definert.");
        var end = fields.Select(field => field.End).DefaultIfEmpty().Max();
        var length = file?.FieldSeparator is null ? Position(element, "fixedLength") ?? end : end;
        var groups = RepeatingGroup.ReadAll(element, fields, selector, hasKnownEnd: file?.RecordSeparator is not null || length > end);
        return new RecordDefinition(element.Attr(), fields, element)
        {
            SelectorValue = element.Text("recordDefinitionFieldValue"),
            Length = length,
            IsTrimmed = type.One("trimmed") is not null,
            IsIncomplete = element.One("incomplete") is not null,
            Groups = groups ?? [],
            HasUnclearGroups = groups is null,
            HeaderRows = element.Number("headerLevel") ?? 0,
        };
    }

    private Field ReadField(XElement element, FileType? file, int index, int nextFree)
    {
        var start = Position(element, "startPos") - 1 ?? Math.Min(nextFree, RecordSplitter.LongestRecord);
        var length = Position(element, "fixedLength") ?? Position(element, "endPos") - start ?? 0;
        if (file?.FieldSeparator is not null)
            (start, length) = (index, 1);
        var type = Follow(_fieldTypes, element, "typeReference", "fieldType") ?? new FieldType("string");
        return new Field(element.Attr(), index, type, start, length)
        {
            Packing = type.PackType is null || file is null ? null : PackedDecimal.For(type.PackType, file),
            MinLength = element.Number("minLength"),
            MaxLength = element.Number("maxLength"),
            IsUnique = element.One("unique") is not null,
            IsNotNull = element.One("notNull") is not null,
            Codes = element.All("codes", "code").Select(code => code.Attr("codeValue")).ToHashSet(),
        };
    }

    private static int? Position(XElement element, string name) => element.Number(name) is { } number ? (int)Math.Min(number, RecordSplitter.LongestRecord) : null;
}
