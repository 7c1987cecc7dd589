using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Neighbouring fields that occur several times in a record. With neither a counter nor a fixed count, they fill what is left of it.</summary>
internal sealed class RepeatingGroup(IReadOnlyList<Field> fields)
{
    /// <summary>A larger count is taken for damage.</summary>
    public const int MostOccurrences = 100_000;

    public IReadOnlyList<Field> Fields => fields;

    /// <summary>Of the first occurrence, as <see cref="Field.Start"/>.</summary>
    public int Start => fields[0].Start;

    /// <summary>Of one occurrence.</summary>
    public int Width => fields[^1].End - Start;

    /// <summary>An earlier field that holds the number of occurrences.</summary>
    public Field? Counter { get; private init; }

    public long? FixedCount { get; private init; }

    /// <summary>How many occurrences the next field's position leaves room for. Null if the fields that follow move instead.</summary>
    public int? Room { get; private set; }

    public bool IsOpen => Counter is null && FixedCount is null;

    /// <summary>The groups of a record definition, in order. Null if it does not settle where they, or the fields after them, lie.</summary>
    /// <param name="record">The <c>recordDefinition</c>.</param>
    /// <param name="all">Its fields.</param>
    /// <param name="selector">The field that tells record types apart, which must not move.</param>
    /// <param name="hasKnownEnd">Whether a separator or a stated length tells where a record ends.</param>
    public static List<RepeatingGroup>? ReadAll(XElement record, List<Field> all, string? selector, bool hasKnownEnd)
    {
        var read = record.All("repeatingGroups", "repeatingGroup").Select(element => Read(element, all)).ToList();
        if (read.Count == 0)
            return [];
        var areInOrder = all.TrueForAll(field => field.Length > 0) && all.Zip(all.Skip(1)).All(pair => pair.First.End <= pair.Second.Start);
        if (read.Contains(null) || !areInOrder)
            return null;
        var groups = read.OfType<RepeatingGroup>().OrderBy(group => group.Start).ToList();
        var repeated = groups.SelectMany(group => group.Fields).ToList();
        if (repeated.Distinct().Count() < repeated.Count || all.Exists(field => field.Name == selector && field.Start >= groups[0].Start))
            return null;
        foreach (var group in groups)
        {
            var next = all.ElementAtOrDefault(group.Fields[^1].Index + 1);
            if (next is not null && (next.Start - group.Start) / group.Width is > 1 and var room)
                group.Room = room;
            var isEndless = group is { IsOpen: true, Room: null } && (next is not null || !hasKnownEnd);
            if (isEndless || group.FixedCount > group.Room || (group.Counter is { } counter && repeated.Contains(counter)))
                return null;
        }
        return groups;
    }

    private static RepeatingGroup? Read(XElement element, List<Field> all)
    {
        var names = element.All("fieldDefinitionReferences", "fieldDefinitionReference").Select(reference => reference.Attr()).ToHashSet();
        var fields = all.FindAll(field => names.Contains(field.Name));
        if (fields.Count == 0 || fields.Count != names.Count || fields[^1].Index - fields[0].Index >= fields.Count)
            return null;
        if (element.One("repeatingGroupOccurrenceField") is { } reference)
        {
            var counter = all.Find(field => field.Name == reference.Attr("definitionReference"));
            return counter is { IsReadable: true } && counter.Index < fields[0].Index ? new RepeatingGroup(fields) { Counter = counter } : null;
        }
        if (element.One("fixedOccurrences") is null)
            return new RepeatingGroup(fields);
        return element.Number("fixedOccurrences") is >= 1 and <= MostOccurrences and var count ? new RepeatingGroup(fields) { FixedCount = count } : null;
    }
}
