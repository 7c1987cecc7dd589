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
    private const int Hashes = 1 << 16;
    private const uint LastThree = 0xFFFFFF;

    private readonly (Signature Signature, FormatEntry Format)[] _all;
    private readonly SearchKey?[] _keys;
    private readonly Column[] _fromStart, _fromEnd;
    private readonly Dictionary<uint, List<int>> _floating = [];
    private readonly bool[] _floatingHashes = new bool[Hashes];
    private readonly List<int> _unfiled = [];
    private int _floatingReach;

    public SignatureIndex((Signature Signature, FormatEntry Format)[] all)
    {
        (_all, _keys) = (all, new SearchKey?[all.Length]);
        Dictionary<int, Column> fromStart = [], fromEnd = [];
        for (var i = 0; i < all.Length; i++)
        {
            var keys = all[i].Signature.Sequences.Select(sequence => sequence.Key).OfType<SearchKey>();
            var key = _keys[i] = keys.Where(key => key.Last + key.Bytes.Length <= NearStart).MinBy(Cost);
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
        var tail = sample.Tail(NearStart);
        MarkByOffset(tail, _fromEnd, fromEnd: true, candidates);
        Mark(_unfiled, candidates);
        DropWithoutKey(head, tail, candidates);
        List<FormatEntry>? hits = null;
        for (var i = 0; candidates[i..].IndexOf(true) is >= 0 and var skipped; i++)
        {
            var (signature, format) = _all[i += skipped];
            if (signature.Matches(sample))
                (hits ??= []).Add(format);
        }
        return hits;
    }

    private static bool CanFloat(SearchKey key) =>
        !key.FromEnd && key.Extended.All(bytes => bytes.Length >= sizeof(uint) && key.Last + bytes.Length <= NearStart);

    // The start of a file says more about it than its end, where padding and line feeds are common.
    private static long Cost(SearchKey key) => key.Offsets <= MostOffsets ? key.Offsets + (key.FromEnd ? MostOffsets : 0) : CanFloat(key) ? 100 : 1000;

    private static ushort Hash(uint bytes) => (ushort)((bytes * 2654435761u) >> 16);

    /// <summary>The last three of four bytes. The file's first byte is in no triple, but four bytes there still end with one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint TripleAt(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32BigEndian(bytes.Slice(at, sizeof(uint))) & LastThree;

    // Most of the time goes here. Without a call in the loop, its values stay in registers; one reading serves three steps.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int NextFiledTriple(ReadOnlySpan<byte> head, int at, ReadOnlySpan<bool> hashes)
    {
        hashes = hashes[..Hashes];
        for (; at <= head.Length - sizeof(ulong); at += 6)
        {
            var eight = BinaryPrimitives.ReadUInt64BigEndian(head.Slice(at, sizeof(ulong)));
            if (hashes[Hash((uint)(eight >> 32) & LastThree)] | hashes[Hash((uint)(eight >> 16) & LastThree)] | hashes[Hash((uint)eight & LastThree)])
                break;
        }
        for (; at <= head.Length - sizeof(uint); at += 2)
        {
            if (hashes[Hash(TripleAt(head, at))])
                return at;
        }
        return -1;
    }

    private static void Mark(List<int>? signatures, Span<bool> candidates)
    {
        foreach (var i in CollectionsMarshal.AsSpan(signatures))
            candidates[i] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MarkByOffset(ReadOnlySpan<byte> bytes, Column[] columns, bool fromEnd, Span<bool> candidates)
    {
        foreach (var (offset, values, byValue) in columns)
        {
            if (offset < bytes.Length && bytes[fromEnd ? bytes.Length - 1 - offset : offset] is var value && values.Contains(value))
                Mark(byValue[value], candidates);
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
                columns[offset] = column = new Column(offset, new BitSet(256), new List<int>?[256]);
            column.Values.Add(key.Bytes[chosen]);
            (column.ByValue[key.Bytes[chosen]] ??= []).Add(signature);
        }
    }

    // The pass takes two bytes at a step and looks at the last three, so four bytes are filed under both their triples.
    private void FileAsFloating(int signature, SearchKey key)
    {
        foreach (var bytes in key.Extended)
        {
            var mostVaried = Enumerable.Range(0, bytes.Length - 3).MaxBy(i => bytes[i..(i + 4)].Distinct().Count());
            var four = BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(mostVaried));
            foreach (var triple in (ReadOnlySpan<uint>)[four >> 8, four & LastThree])
            {
                (CollectionsMarshal.GetValueRefOrAddDefault(_floating, triple, out _) ??= []).Add(signature);
                _floatingHashes[Hash(triple)] = true;
            }
            _floatingReach = Math.Max(_floatingReach, (int)key.Last + bytes.Length);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropWithoutKey(ReadOnlySpan<byte> head, ReadOnlySpan<byte> tail, Span<bool> candidates)
    {
        for (var i = 0; candidates[i..].IndexOf(true) is >= 0 and var skipped; i++)
        {
            if (_keys[i += skipped] is { } key)
                candidates[i] = key.IsIn(key.FromEnd ? tail : head);
        }
    }

    private void MarkFloating(ReadOnlySpan<byte> head, Span<bool> candidates)
    {
        var marked = uint.MaxValue;
        for (var at = 0; (at = NextFiledTriple(head, at, _floatingHashes)) >= 0; at += 2)
        {
            // In a run of one byte the same triple comes again and again.
            if (TripleAt(head, at) is var triple && triple != marked && _floating.TryGetValue(marked = triple, out var signatures))
                Mark(signatures, candidates);
        }
    }

    /// <summary>The signatures that need each value of the byte at one offset.</summary>
    private readonly record struct Column(int Offset, BitSet Values, List<int>?[] ByValue);

    /// <summary>Small enough to stay in the processor's first cache, so that a file which matches nothing touches little else.</summary>
    private readonly struct BitSet(int size)
    {
        private readonly uint[] _words = new uint[size / 32];

        public void Add(int member) => _words[member >> 5] |= 1u << member;

        public bool Contains(int member) => (_words[member >> 5] & (1u << member)) != 0;
    }
}
