namespace Dias.Noark;

/// <summary>One record of a flat file. It holds until the next is read.</summary>
/// <param name="Definition">Null if it is of no described type.</param>
/// <param name="Line">The line that it starts on; in a file without lines, its number.</param>
/// <param name="Length">Its characters.</param>
internal readonly record struct FlatRecord(RecordDefinition? Definition, long Line, int Length)
{
    /// <summary>What its length should be, as <see cref="RecordDefinition.Length"/>. Null if that is unknown.</summary>
    public int? DueLength { get; init; }

    /// <summary>By <see cref="Field.Index"/>, with null for no value. Null as a whole if the fields cannot be told apart.</summary>
    public string?[]? Values { get; init; }

    /// <summary>Each step puts one occurrence of a repeating group into <see cref="Values"/>, and gives that group.</summary>
    public IEnumerable<RepeatingGroup> Occurrences { get; init; } = [];
}
