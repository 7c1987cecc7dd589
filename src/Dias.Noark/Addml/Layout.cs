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

    /// <summary>In characters, for fixed width.</summary>
    public int Length { get; init; }

    /// <summary>Blanks at the end of a record may have been removed.</summary>
    public bool IsTrimmed { get; init; }

    /// <summary>Records may have more fields than are described.</summary>
    public bool IsIncomplete { get; init; }

    /// <summary>Its fields move from record to record, which Dias cannot follow.</summary>
    public bool HasRepeatingGroups { get; init; }

    public long HeaderRows { get; init; }

    public List<Key> Keys { get; } = [];

    public Field? Find(string? field) => fields.FirstOrDefault(candidate => candidate.Name == field);
}

/// <param name="Index">Its place among the record's fields.</param>
/// <param name="Start">Counted from 0, for fixed width.</param>
internal sealed record Field(string Name, int Index, FieldType Type, int Start, int Length)
{
    public long? MinLength { get; init; }

    public long? MaxLength { get; init; }

    public bool IsUnique { get; init; }

    public bool IsNotNull { get; init; }

    public IReadOnlySet<string> Codes { get; init; } = new HashSet<string>();
}

/// <summary>A primary or alternate key, or with <paramref name="Targets"/> a foreign one.</summary>
internal sealed record Key(string Name, IReadOnlyList<Field> Fields, bool IsPrimary, IReadOnlyList<KeyTarget>? Targets = null);

/// <summary>The fields that a foreign key points to.</summary>
internal sealed record KeyTarget(RecordDefinition Record, IReadOnlyList<Field> Fields)
{
    public bool Equals(KeyTarget? other) => Record == other?.Record && Fields.SequenceEqual(other.Fields);

    public override int GetHashCode() => HashCode.Combine(Record, Fields.Count);
}

/// <summary>The tests that a description asks for on one file. What is asked of a file or record type holds for all below it.</summary>
internal sealed class Requests
{
    private readonly HashSet<(Test Test, RecordDefinition? Record, Field? Field)> _asked = [];

    public void Add(Test test, RecordDefinition? record, Field? field) => _asked.Add((test, record, field));

    public IEnumerable<Test> Tests => _asked.Select(asked => asked.Test).Distinct();

    public bool Has(Test test) => _asked.Any(asked => asked.Test == test);

    public bool Has(Test test, RecordDefinition record) => _asked.Any(asked => asked.Test == test && (asked.Record ?? record) == record);

    public bool Has(Test test, RecordDefinition record, Field field) => Names(test, record, field) || _asked.Contains((test, record, null)) || _asked.Contains((test, null, null));

    /// <summary>Whether it is asked of this very field.</summary>
    public bool Names(Test test, RecordDefinition record, Field field) => _asked.Contains((test, record, field));
}
