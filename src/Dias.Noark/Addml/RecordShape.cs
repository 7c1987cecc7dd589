using System.Globalization;

namespace Dias.Noark;

/// <summary>Where the fields of one record lie, once its repeating groups have been counted.</summary>
internal sealed class RecordShape
{
    private readonly int[] _shifts;

    private RecordShape(RecordDefinition record) => (_shifts, Counts) = (new int[record.Fields.Count], new int[record.Groups.Count]);

    /// <summary>The occurrences of each of <see cref="RecordDefinition.Groups"/>.</summary>
    public int[] Counts { get; }

    /// <summary>What the record's length should be, as <see cref="RecordDefinition.Length"/>.</summary>
    public int Length { get; private set; }

    /// <summary>Null if a count is no number, or more than the record has room for.</summary>
    /// <param name="record">Its type, which has groups.</param>
    /// <param name="found">The length that the record has.</param>
    /// <param name="valueAt">Reads a field that starts at the given place.</param>
    public static RecordShape? Of(RecordDefinition record, int found, Func<Field, int, string?> valueAt)
    {
        var shape = new RecordShape(record);
        var end = record.Fields[^1].End;
        // A stated length beyond the last field is room for the groups, and holds for every record.
        var isPadded = record.Length > end;
        var shift = 0L;
        foreach (var (index, group) in record.Groups.Index())
        {
            var left = Math.Max((isPadded ? record.Length : found) - (group.Start + shift), 0);
            var count = group.Counter is { } counter
                ? Count(valueAt(counter, shape.StartOf(counter)))
                : group.FixedCount ?? group.Room ?? (left + (record.IsTrimmed && !isPadded ? group.Width - 1 : 0)) / group.Width;
            if (count < 0 || count > (group.Room ?? RepeatingGroup.MostOccurrences))
                return null;
            if (group.Room is null)
                shift += (count - 1) * group.Width;
            if (end + shift > RecordSplitter.LongestRecord)
                return null;
            shape.Counts[index] = (int)count;
            shape._shifts.AsSpan(group.Fields[^1].Index + 1).Fill((int)shift);
        }
        shape.Length = isPadded ? record.Length : end + (int)shift;
        return end + shift <= shape.Length ? shape : null;
    }

    /// <summary>For a field of a group, where its first occurrence starts.</summary>
    public int StartOf(Field field) => field.Start + _shifts[field.Index];

    /// <summary>A counter without a value counts none. Negative for one that is no number.</summary>
    private static long Count(string? value) => long.TryParse(value ?? "0", CultureInfo.InvariantCulture, out var count) ? count : -1;
}
