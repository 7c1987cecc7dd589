using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Text;

namespace Dias.Asta;

/// <summary>Looks up UTF-8 values without making strings of them.</summary>
internal sealed class ValueMap<T>
{
    private readonly Dictionary<byte[], T>.AlternateLookup<ReadOnlySpan<byte>> _lookup =
        new Dictionary<byte[], T>(Utf8Comparer.Instance).GetAlternateLookup<ReadOnlySpan<byte>>();

    /// <summary>Most codes are one digit, and need no hashing.</summary>
    private readonly (bool Found, T? Value)[] _digits;

    /// <summary>Of equal keys the first counts.</summary>
    public ValueMap(IEnumerable<(string Key, T Value)> entries)
    {
        foreach (var (key, value) in entries)
            _lookup.Dictionary.TryAdd(Encoding.UTF8.GetBytes(key), value);
        _digits = [.. "0123456789".Select(digit => (_lookup.TryGetValue([(byte)digit], out var value), value))];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryGet(ReadOnlySpan<byte> key, out T? value)
    {
        if (key is not [>= (byte)'0' and <= (byte)'9'])
            return _lookup.TryGetValue(key, out value);
        (var found, value) = _digits[key[0] - '0'];
        return found;
    }
}

internal sealed class Utf8Comparer : IEqualityComparer<byte[]>, IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public static Utf8Comparer Instance { get; } = new();

    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<byte> alternate) => (int)XxHash3.HashToUInt64(alternate);

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}
