namespace Dias.Files;

/// <summary>
/// Finds subsequences in some bytes. Places are counted in the direction of the search, so searching backwards from the
/// end of a file is the mirror image of searching forwards.
/// </summary>
internal ref struct ByteSearch(ReadOnlySpan<byte> bytes, bool backwards)
{
    // A file full of anchors that each have a wide gap to search would take quadratic time. Real files stay far below this.
    private const long MostWork = 1L << 28;
    private const int WorkPerFind = 64;

    private readonly ReadOnlySpan<byte> _bytes = bytes;
    private long _work;
    private List<int>? _edges, _nextEdges;

    /// <summary>Where the earliest match ends whose extent starts from <paramref name="min"/> to <paramref name="max"/>; negative if there is none.</summary>
    public int Find(SubSequence part, long min, long max)
    {
        var (before, after) = backwards ? (part.Right, part.Left) : (part.Left, part.Right);
        for (var from = min + before.LeastBytes; Next(part.Anchor, from, max + before.MostBytes) is >= 0 and var anchor; from = anchor + 1)
        {
            if (Extend(before, anchor, onwards: false, min, max) >= 0
                && Extend(after, anchor + part.Anchor.Length, onwards: true, 0, long.MaxValue) is >= 0 and var end)
                return end;
        }
        return -1;
    }

    /// <summary>The first place from <paramref name="min"/> to <paramref name="max"/> that the side's outer edge can have; negative if there is none.</summary>
    private int Extend(Side side, int edge, bool onwards, long min, long max)
    {
        if (side.Steps.Length == 0)
            return edge >= min && edge <= max ? edge : -1;
        // A fragment may fit at several distances of which only one lets the next fit, so all reachable edges are kept.
        var (edges, next) = (_edges ??= [], _nextEdges ??= []);
        edges.Clear();
        edges.Add(edge);
        for (var i = 0; i < side.Steps.Length && edges.Count > 0; i++, (edges, next) = (next, edges))
        {
            next.Clear();
            foreach (var fragment in side.Steps[i])
                AddEdges(fragment, edges, onwards, next);
            next.Sort();
        }
        foreach (var outer in edges)
        {
            if (outer >= min && outer <= max)
                return outer;
        }
        return -1;
    }

    private void AddEdges(Fragment fragment, List<int> inner, bool onwards, List<int> outer)
    {
        var length = fragment.Pattern.Length;
        var from = 0L;
        foreach (var edge in inner)
        {
            var (first, last) = onwards ? (edge + fragment.Min, edge + fragment.Max) : (edge - fragment.Max - length, edge - fragment.Min - length);
            for (from = Math.Max(from, first); Next(fragment.Pattern, from, last) is >= 0 and var found; from = found + 1)
                outer.Add(onwards ? found + length : found);
            from = Math.Max(from, last + 1);
        }
    }

    /// <summary>The first place in a range at which the pattern starts; negative if there is none.</summary>
    private int Next(BytePattern pattern, long first, long last)
    {
        last = Math.Min(last, _bytes.Length - pattern.Length);
        if (first > last || _work > MostWork)
            return -1;
        var (start, count) = ((int)first, (int)(last - first) + pattern.Length);
        var range = _bytes.Slice(backwards ? _bytes.Length - start - count : start, count);
        var index = backwards ? pattern.LastIndexIn(range) : pattern.IndexIn(range);
        var distance = index < 0 ? count : backwards ? count - pattern.Length - index : index;
        _work += WorkPerFind + distance;
        return index < 0 ? -1 : start + distance;
    }
}
