using System.Runtime.InteropServices;

namespace Dias.Noark;

/// <summary>How often each value occurs. Past <see cref="MostValues"/> different ones the rest are counted together, which bounds memory.</summary>
internal sealed class Tally
{
    public const int MostValues = 1000;
    private const string Others = "…";

    private readonly Dictionary<string, long> _counts = [];

    public int Kinds => _counts.Count;

    public long Total => _counts.Values.Sum();

    public void Add(string value, long times = 1)
    {
        var key = Words.Cut(value);
        if (_counts.Count >= MostValues && !_counts.ContainsKey(key))
            key = Others;
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, key, out _) += times;
    }

    public IReadOnlyList<(string Name, long Value)> Rows() =>
        [.. _counts.OrderBy(count => count.Key, StringComparer.Ordinal).Select(count => (count.Key, count.Value))];
}
