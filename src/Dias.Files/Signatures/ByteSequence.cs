namespace Dias.Files;

internal enum Placement
{
    Start,
    End,
    Anywhere,
}

/// <summary>Bytes that a sequence needs, with from <paramref name="First"/> to <paramref name="Last"/> bytes between them and one end of the file.</summary>
internal sealed record SearchKey(byte[] Bytes, bool FromEnd, long First, long Last)
{
    public long Offsets => Last - First + 1;

    /// <summary>The bytes, each time with what may follow them directly. A match has one of these, and they are rarer than a short anchor.</summary>
    public byte[][] Extended { get; init; } = [Bytes];

    /// <param name="end">That end of the file which the key counts from.</param>
    public bool IsIn(ReadOnlySpan<byte> end)
    {
        var count = (int)(Math.Min(Last + Bytes.Length, end.Length) - First);
        if (count < Bytes.Length)
            return false;
        var stretch = end.Slice(FromEnd ? end.Length - (int)First - count : (int)First, count);
        return count == Bytes.Length ? stretch.SequenceEqual(Bytes) : stretch.IndexOf(Bytes) >= 0;
    }
}

/// <summary>Subsequences in order, counted from the start of the file, or backwards from its end.</summary>
internal sealed class ByteSequence
{
    private const long Unbounded = int.MaxValue;

    private readonly Placement _placement;
    private readonly SubSequence[] _parts;

    public ByteSequence(Placement placement, SubSequence[] parts)
    {
        (_placement, _parts) = (placement, parts);
        Reach = placement == Placement.Anywhere || parts.Length > 1 ? Unbounded : parts[0].Max + parts[0].MostBytes;
    }

    /// <summary>How far from its end of the file a match can extend.</summary>
    public long Reach { get; }

    public SearchKey? Key => _placement == Placement.Anywhere ? null : _parts[0].KeyFrom(_placement == Placement.End);

    public bool Matches(Sample sample)
    {
        if (_placement == Placement.End)
            return Matches(sample.Tail(Reach), _parts.Length);
        // The first part usually settles it, and then a large file need not be read further.
        if (_placement == Placement.Start && _parts.Length > 1 && !Matches(sample.Head(_parts[0].Max + _parts[0].MostBytes), 1))
            return false;
        return Matches(sample.Head(Reach), _parts.Length)
            || (_placement == Placement.Anywhere && sample.Size > FormatIdentifier.Window && Matches(sample.Tail(Reach), _parts.Length));
    }

    private bool Matches(ReadOnlySpan<byte> bytes, int parts)
    {
        var search = new ByteSearch(bytes, _placement == Placement.End);
        var passed = 0;
        for (var i = 0; i < parts && passed >= 0; i++)
            passed = search.Find(_parts[i], passed + _parts[i].Min, i == 0 && _placement != Placement.Anywhere ? _parts[i].Max : Unbounded);
        return passed >= 0;
    }
}

/// <summary>A pattern that lies from <paramref name="Min"/> to <paramref name="Max"/> bytes beyond its inner neighbour.</summary>
internal sealed record Fragment(BytePattern Pattern, long Min, long Max);

/// <summary>The fragments on one side of an anchor, from the anchor outwards. Each step has one or more alternatives.</summary>
internal sealed class Side
{
    public Side(Fragment[][] steps)
    {
        Steps = steps;
        foreach (var step in steps)
        {
            LeastBytes += step.Min(fragment => fragment.Min + fragment.Pattern.Length);
            MostBytes += step.Max(fragment => fragment.Max + fragment.Pattern.Length);
        }
    }

    public static Side Empty { get; } = new([]);

    public Fragment[][] Steps { get; }

    public long LeastBytes { get; }

    public long MostBytes { get; }
}

/// <summary>An anchor with fragments around it. The offsets apply to the whole extent, not to the anchor.</summary>
internal sealed record SubSequence(BytePattern Anchor, Side Left, Side Right, long Min, long Max)
{
    public long MostBytes => Left.MostBytes + Anchor.Length + Right.MostBytes;

    public SearchKey? KeyFrom(bool end)
    {
        var near = end ? Right : Left;
        var inAnchor = end ? Anchor.Length - Anchor.CoreOffset - Anchor.Core.Length : Anchor.CoreOffset;
        if (Anchor.Core.Length == 0)
            return null;
        var key = new SearchKey(Anchor.Core, end, Min + near.LeastBytes + inAnchor, Max + near.MostBytes + inAnchor);
        return Anchor.Length < sizeof(uint) && Anchor.Core.Length == Anchor.Length
            && Right.Steps is [var next, ..] && next.All(fragment => fragment is { Max: 0, Pattern.CoreOffset: 0 })
            ? key with { Extended = [.. next.Select(fragment => (byte[])[.. Anchor.Core, .. fragment.Pattern.Core])] }
            : key;
    }
}
