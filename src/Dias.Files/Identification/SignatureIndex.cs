using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Dias.Files;

/// <summary>
/// Narrows thousands of signatures to the few worth trying. Each is filed under bytes that a matching file must have:
/// one byte at a known offset, or four bytes somewhere near the start, which one pass finds for all signatures at once.
/// </summary>
internal sealed class SignatureIndex
{
    // Bytes that may lie at up to this many offsets are filed under each of them.
    private const int MostOffsets = 17;
    private const int NearStart = 1 << 17;

    private readonly (Signature Signature, FormatEntry Format)[] _all;
    private readonly Column[] _fromStart, _fromEnd;
    private readonly Dictionary<uint, List<int>> _floating = [];
    private readonly bool[] _floatingHashes = new bool[1 << 16];
    private readonly List<int> _unfiled = [];
    private int _floatingReach;

    public SignatureIndex((Signature Signature, FormatEntry Format)[] all)
    {
        _all = all;
        Dictionary<int, Column> fromStart = [], fromEnd = [];
        for (var i = 0; i < all.Length; i++)
        {
            var key = all[i].Signature.Sequences.Select(sequence => sequence.Key).OfType<SearchKey>().Where(key => key.Last < NearStart).MinBy(Cost);
            if (key is { Offsets: <= MostOffsets })
                FileByOffset(i, key, key.FromEnd ? fromEnd : fromStart);
            else if (key is not null && CanFloat(key))
                FileAsFloating(i, key);
            else
                _unfiled.Add(i);
        }
        (_fromStart, _fromEnd) = ([.. fromStart.Values], [.. fromEnd.Values]);
    }

    /// <summary>The formats that own a matching signature; null if there is none.</summary>
    public List<FormatEntry>? Match(Sample sample)
    {
        var candidates = _all.Length <= 1 << 14 ? stackalloc bool[_all.Length] : new bool[_all.Length];
        var head = sample.Head(NearStart);
        MarkFloating(head[..Math.Min(head.Length, _floatingReach)], candidates);
        MarkByOffset(head, _fromStart, fromEnd: false, candidates);
        MarkByOffset(sample.Tail(NearStart), _fromEnd, fromEnd: true, candidates);
        Mark(_unfiled, candidates);
        List<FormatEntry>? hits = null;
        for (var i = 0; candidates[i..].IndexOf(true) is >= 0 and var skipped; i++)
        {
            var (signature, format) = _all[i += skipped];
            if (signature.Matches(sample))
                (hits ??= []).Add(format);
        }
        return hits;
    }

    private static bool CanFloat(SearchKey key) => !key.FromEnd && key.Bytes.Length >= sizeof(uint) && key.Last + key.Bytes.Length <= NearStart;

    // The start of a file says more about it than its end, where padding and line feeds are common.
    private static long Cost(SearchKey key) => key.Offsets <= MostOffsets ? key.Offsets + (key.FromEnd ? MostOffsets : 0) : CanFloat(key) ? 100 : 1000;

    private static int Hash(uint bytes) => (int)((bytes * 2654435761u) >> 16);

    private static void Mark(List<int>? signatures, Span<bool> candidates)
    {
        foreach (var i in CollectionsMarshal.AsSpan(signatures))
            candidates[i] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkByOffset(ReadOnlySpan<byte> bytes, Column[] columns, bool fromEnd, Span<bool> candidates)
    {
        foreach (var (offset, byValue) in columns)
        {
            if (offset < bytes.Length)
                Mark(byValue[bytes[fromEnd ? bytes.Length - 1 - offset : offset]], candidates);
        }
    }

    private static void FileByOffset(int signature, SearchKey key, Dictionary<int, Column> columns)
    {
        // Zeros are in nearly every file, so another byte is chosen where there is one.
        var chosen = Math.Max(key.Bytes.AsSpan().IndexOfAnyExcept((byte)0), 0);
        for (var place = (int)key.First; place <= key.Last; place++)
        {
            var offset = place + (key.FromEnd ? key.Bytes.Length - 1 - chosen : chosen);
            if (!columns.TryGetValue(offset, out var column))
                columns[offset] = column = new Column(offset, new List<int>?[256]);
            (column.ByValue[key.Bytes[chosen]] ??= []).Add(signature);
        }
    }

    private void FileAsFloating(int signature, SearchKey key)
    {
        var mostVaried = Enumerable.Range(0, key.Bytes.Length - 3).MaxBy(i => key.Bytes[i..(i + 4)].Distinct().Count());
        var bytes = BinaryPrimitives.ReadUInt32BigEndian(key.Bytes.AsSpan(mostVaried));
        (CollectionsMarshal.GetValueRefOrAddDefault(_floating, bytes, out _) ??= []).Add(signature);
        _floatingHashes[Hash(bytes)] = true;
        _floatingReach = Math.Max(_floatingReach, (int)key.Last + key.Bytes.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkFloating(ReadOnlySpan<byte> head, Span<bool> candidates)
    {
        var hashes = _floatingHashes;
        var lastFour = 0u;
        foreach (var next in head)
        {
            lastFour = (lastFour << 8) | next;
            if (hashes[Hash(lastFour)])
                MarkFloating(lastFour, candidates);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MarkFloating(uint bytes, Span<bool> candidates) => Mark(_floating.TryGetValue(bytes, out var signatures) ? signatures : null, candidates);

    /// <summary>The signatures that need each value of the byte at one offset.</summary>
    private sealed record Column(int Offset, List<int>?[] ByValue);
}
