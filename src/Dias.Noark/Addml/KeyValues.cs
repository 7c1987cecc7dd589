using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Dias.Noark;

/// <summary>Key values, held as 128-bit hashes so that memory does not depend on how long they are.</summary>
internal sealed class KeyValues
{
    private readonly HashSet<UInt128> _hashes = [];

    /// <summary>The fields' values as one text, or null if any has none.</summary>
    public static string? Of(IReadOnlyList<Field> fields, string?[] values)
    {
        if (fields is [var only])
            return values[only.Index] is { } value ? only.Type.KeyForm(value) : null;
        // No described file holds this character, so different values cannot run together into the same text.
        return fields.Any(field => values[field.Index] is null) ? null : string.Join(FileTypes.Undecodable, fields.Select(field => field.Type.KeyForm(values[field.Index]!)));
    }

    public static string Show(string key) => Words.Quote(key.Replace(FileTypes.Undecodable.ToString(), ", ", StringComparison.Ordinal));

    /// <returns>False if it was there already.</returns>
    public bool Add(string key) => _hashes.Add(Hash(key));

    public bool Contains(string key) => _hashes.Contains(Hash(key));

    private static UInt128 Hash(string key) => XxHash128.HashToUInt128(MemoryMarshal.AsBytes(key.AsSpan()));
}
