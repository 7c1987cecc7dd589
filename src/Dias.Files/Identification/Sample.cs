using System.Buffers;

namespace Dias.Files;

/// <summary>The two ends of a file, read only as far as signatures ask. A span is valid until more of the same end is asked for.</summary>
internal sealed class Sample(long size, Func<Stream> open) : IDisposable
{
    // Covers what the index looks at, so that most files are read once.
    private const int Least = 160 << 10;

    private ArraySegment<byte> _head = [], _tail = [];

    public long Size => size;

    /// <summary>The start of the file: at least the wanted bytes, as far as the file and the window go.</summary>
    public ReadOnlySpan<byte> Head(long wanted)
    {
        if (_head.Count < Limit(wanted))
            Load(ref _head, 0, Limit(Math.Max(wanted, Least)));
        return _head;
    }

    /// <summary>As <see cref="Head"/>, for the end of the file.</summary>
    public ReadOnlySpan<byte> Tail(long wanted)
    {
        if (size <= Least || _head.Count == size)
            return Head(size);
        if (_tail.Count < Limit(wanted))
        {
            var count = Limit(Math.Max(wanted, Least));
            Load(ref _tail, size - count, count);
        }
        return _tail;
    }

    public void Dispose()
    {
        Release(ref _head);
        Release(ref _tail);
    }

    private static void Release(ref ArraySegment<byte> bytes)
    {
        if (bytes.Array is { Length: > 0 } rented)
            ArrayPool<byte>.Shared.Return(rented);
        bytes = [];
    }

    private int Limit(long wanted) => (int)Math.Min(Math.Min(wanted, size), FormatIdentifier.Window);

    private void Load(ref ArraySegment<byte> bytes, long offset, int count)
    {
        Release(ref bytes);
        bytes = new ArraySegment<byte>(ArrayPool<byte>.Shared.Rent(count), 0, count);
        using var stream = open();
        if (stream.CanSeek)
            (stream.Position, offset) = (offset, 0);
        for (int skipped; offset > 0 && (skipped = stream.Read(bytes.AsSpan(0, (int)Math.Min(offset, count)))) > 0;)
            offset -= skipped;
        bytes = bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }
}
