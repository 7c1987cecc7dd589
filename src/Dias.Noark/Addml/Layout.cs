using System.Text;
using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>A file that the description lists.</summary>
/// <param name="Definition">Null if the description is at fault, which has been reported.</param>
internal sealed record FlatFile(string Name, string FileName, StatedChecksum Checksum, long? StatedRecords, FileDefinition? Definition, Place Place)
{
    /// <summary>The <c>processes</c> and <c>flatFileProcesses</c> that apply to it.</summary>
    public Requests Requests { get; } = new();
}

/// <summary>How a file's bytes become records.</summary>
/// <param name="RecordSeparator">Null if records follow each other directly.</param>
/// <param name="FieldSeparator">Null for fixed width.</param>
/// <param name="Substitutes">Characters that stand for others, as Norwegian letters do in 7-bit files.</param>
internal sealed record FileType(Encoding Encoding, string? RecordSeparator, string? FieldSeparator, string? Quote, IReadOnlyDictionary<char, char> Substitutes);

/// <param name="Selector">The field that tells the record types apart.</param>
internal sealed record FileDefinition(string Name, FileType Type, string? Selector, IReadOnlyList<RecordDefinition> Records);

internal sealed class RecordDefinition(string name, IReadOnlyList<Field> fields, XElement source)
{
    public string Name => name;

    public IReadOnlyList<Field> Fields => fields;

    public XElement Source => source;

    /// <summary>What the selecting field holds in records of this type.</summary>
    public string? SelectorValue { get; init; }

    /// <summary>In characters for fixed width, and otherwise in fields. Repeating groups can change it.</summary>
    public int Length { get; init; }

    /// <summary>Blanks at the end of a record may have been removed.</summary>
    public bool IsTrimmed { get; init; }

    /// <summary>Records may have more fields than are described.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>In the order of their fields.</summary>
    public IReadOnlyList<RepeatingGroup> Groups { get; init; } = [];

    /// <summary>It has repeating groups, and the description does not settle where they lie. So none of its fields can be read.</summary>
    public bool HasUnclearGroups { get; init; }

    public long HeaderRows { get; init; }

    public List<Key> Keys { get; } = [];

    public Field? Find(string? field) => fields.FirstOrDefault(candidate => candidate.Name == field);

    /// <summary>The group that a control of these fields is applied to each occurrence of. Null if none of them repeats.</summary>
    public RepeatingGroup? GroupOf(IEnumerable<Field> some) => Groups.FirstOrDefault(group => some.Any(group.Fields.Contains));

    /// <summary>Whether these fields can be read, and together: those of two groups have no values that belong to each other.</summary>
    public bool CanRead(IReadOnlyList<Field> some) =>
        !HasUnclearGroups && some.All(field => field.IsReadable) && Groups.Count(group => some.Any(group.Fields.Contains)) <= 1;
}

/// <param name="Index">Its place among the record's fields.</param>
/// <param name="Start">Counted from 0. It and the length are in characters for fixed width, and otherwise in fields.</param>
internal sealed record Field(string Name, int Index, FieldType Type, int Start, int Length)
{
    public long? MinLength { get; init; }

    public long? MaxLength { get; init; }

    public bool IsUnique { get; init; }

    public bool IsNotNull { get; init; }

    public IReadOnlySet<string> Codes { get; init; } = new HashSet<string>();

    /// <summary>Set for a packed field that Dias can read.</summary>
    public PackedDecimal? Packing { get; init; }

    public bool IsReadable => Type.PackType is null || Packing is not null;

    public int End => Start + Length;
}

/// <summary>A primary or alternate key, or with <paramref name="Targets"/> a foreign one.</summary>
internal sealed record Key(string Name, IReadOnlyList<Field> Fields, bool IsPrimary, IReadOnlyList<KeyTarget>? Targets = null);

/// <summary>The fields that a foreign key points to.</summary>
internal sealed record KeyTarget(RecordDefinition Record, IReadOnlyList<Field> Fields)
{
    public bool Equals(KeyTarget? other) => Record == other?.Record && Fields.SequenceEqual(other.Fields);

    public override int GetHashCode() => HashCode.Combine(Record, Fields.Count);
}
