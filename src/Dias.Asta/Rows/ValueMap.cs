using System.Diagnostics.CodeAnalysis;
using System.IO.Hashing;
using System.Text;

namespace Dias.Asta;

/// <summary>Looks up UTF-8 values without making strings of them.</summary>
internal sealed class ValueMap<T>
{
    private readonly Dictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _lookup =
        new Dictionary<byte[], T>(Utf8Comparer.Instance).GetAlternateLookup<ReadOnlySpan<byte>>();

    /// <summary>Of equal keys the first counts.</summary>
    public ValueMap(IEnumerable<(string Key, T Value)> entries)
    {
        foreach (var (key, value) in entries)
            _lookup.Dictionary.TryAdd(Encoding.UTF8.GetBytes(key), value);
    }

    public bool Contains(ReadOnlySpan<byte> key) => _lookup.ContainsKey(key);

    public bool TryGet(ReadOnlySpan<byte> key, [MaybeNullWhen(false)] out T value) => _lookup.TryGetValue(key, out value);
}

internal sealed class Utf8Comparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public static Utf8Comparer Instance { get; } = new();

    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

    // Most codes are one character.
    public int GetHashCode(ReadOnlySpan<byte> alternate) => alternate.Length == 1 ? alternate[0] : (int)XxHash3.HashToUInt64(alternate);

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}
