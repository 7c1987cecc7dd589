using Microsoft.Win32.SafeHandles;

namespace Dias.Packages;

/// <summary>A stretch of an open file. Any number of threads can read it at once.</summary>
internal readonly record struct ByteRange(SafeFileHandle Handle, long Offset, long Length)
{
    public static ByteRange Whole(SafeFileHandle handle) => new(handle, 0, RandomAccess.GetLength(handle));

    public ByteRange Slice(long offset, long length) => new(Handle, Offset + offset, length);

    public int Read(long position, Span<byte> buffer) => position >= Length
        ? 0
        : ReadAhead.Read(Handle, buffer[..(int)Math.Min(buffer.Length, Length - position)], Offset + position);

    public byte[] Head(int count)
    {
        var head = new byte[Math.Min(count, Length)];
        using var stream = new RangeStream(this);
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)];
    }
}

/// <summary>Reads a <see cref="ByteRange"/>, without a buffer of its own.</summary>
internal sealed class RangeStream(ByteRange range, bool ownsHandle = false) : ReadOnlyStream
{
    public ByteRange Range => range;

    public override bool CanSeek => true;

    public override long Length => range.Length;

    public override long Position { get; set => field = value >= 0 ? value : throw new IOException("Cannot seek before the start."); }

    public override int Read(Span<byte> buffer)
    {
        var count = range.Read(Position, buffer);
        Position += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && ownsHandle)
            range.Handle.Dispose();
        base.Dispose(disposing);
    }
}
