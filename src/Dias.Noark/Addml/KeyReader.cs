using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Reads the keys of record definitions, once all that they can point to is known.</summary>
/// <param name="definitions">Null for those that are external or cannot be read.</param>
internal sealed class KeyReader(AddmlDocument document, IReadOnlyDictionary<string, FileDefinition?> definitions, TestLog log)
{
    public void Read(RecordDefinition record)
    {
        foreach (var key in record.Source.All("keys", "key"))
        {
            if (Fields(key, record) is not { } fields)
                continue;
            if (key.One("foreignKey", "flatFileDefinitionReference") is not { } reference)
                record.Keys.Add(new Key(key.Attr(), fields, key.One("primaryKey") is not null));
            else if (Targets(key, reference, fields.Count) is { } targets)
                record.Keys.Add(new Key(key.Attr(), fields, IsPrimary: false, targets));
        }
    }

    private List<Field>? Fields(XElement owner, RecordDefinition record)
    {
        var references = owner.All("fieldDefinitionReferences", "fieldDefinitionReference").ToList();
        var unknown = references.FindAll(reference => record.Find(reference.Attr()) is null);
        foreach (var reference in unknown)
        {
            if (record.Source.Descendants().Any(part => part.Name.LocalName == "fieldDefinition" && part.Attr() == reference.Attr()))
                log.NotChecked(AddmlTests.Consistency, document.At(reference),
                    "A key on a part of a field is not checked.",
                    "En nøkkel på en del av et felt blir ikke kontrollert.");
            else
                ReportUndefined(reference);
        }
        return unknown.Count == 0 && references.Count > 0 ? [.. references.Select(reference => record.Find(reference.Attr())!)] : null;
    }

    // A foreign key may leave out the record type or the fields, and then means the primary key.
    private List<KeyTarget>? Targets(XElement key, XElement reference, int fieldCount)
    {
        if (!definitions.TryGetValue(reference.Attr(), out var definition))
            return ReportUndefined(reference);
        if (definition is null)
            return [];
        var named = reference.All("recordDefinitionReferences", "recordDefinitionReference").ToList();
        if (named.Find(element => definition.Records.All(record => record.Name != element.Attr())) is { } unknown)
            return ReportUndefined(unknown);
        List<KeyTarget> targets = [];
        foreach (var record in definition.Records.Where(record => named.Count == 0 || named.Exists(element => element.Attr() == record.Name)))
        {
            var owner = named.Find(element => element.Attr() == record.Name && element.One("fieldDefinitionReferences") is not null)
                ?? record.Source.All("keys", "key").FirstOrDefault(own => own.One("primaryKey") is not null);
            var fields = owner is null ? [] : Fields(owner, record);
            if (fields is null)
                return null;
            targets.Add(new KeyTarget(record, fields));
        }
        if (targets.TrueForAll(target => target.Fields.Count == fieldCount))
            return targets;
        log.Error(AddmlTests.Consistency, document.At(key),
            $"The foreign key {Words.Quote(key.Attr())} has {fieldCount} fields, and what it points to has another number.",
            $"Fremmednøkkelen {Words.Quote(key.Attr())} har {fieldCount} felt, og det den peker på, har et annet antall.");
        return null;
    }

    private List<KeyTarget>? ReportUndefined(XElement reference)
    {
        log.Error(AddmlTests.Consistency, document.At(reference),
            $"A key has a <{reference.Name.LocalName}> to {Words.Quote(reference.Attr())}, which is not defined.",
            $"En nøkkel har en <{reference.Name.LocalName}> til {Words.Quote(reference.Attr())}, som ikke er definert.");
        return null;
    }
}
