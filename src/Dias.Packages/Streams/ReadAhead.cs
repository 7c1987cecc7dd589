using Microsoft.Win32.SafeHandles;

namespace Dias.Packages;

/// <summary>
/// Serves a thread's small reads from one larger read, as long as they move forward through the same open file. In a tar
/// of small files, the calls to the system would otherwise cost more than the hashing.
/// </summary>
internal sealed class ReadAhead
{
    private const int WindowSize = 64 << 10, SmallRead = WindowSize / 4;

    [ThreadStatic]
    private static ReadAhead? t_own;

    private readonly byte[] _window = new byte[WindowSize];
    private SafeFileHandle? _file;
    private long _start, _lastEnd;
    private int _length, _streak;

    public static int Read(SafeFileHandle file, Span<byte> buffer, long offset) =>
        buffer.Length > SmallRead ? RandomAccess.Read(file, buffer, offset) : (t_own ??= new ReadAhead()).ReadSmall(file, buffer, offset);

    private int ReadSmall(SafeFileHandle file, Span<byte> buffer, long offset)
    {
        if (file != _file)
            (_file, _length, _streak) = (file, 0, 0);
        _streak = offset >= _lastEnd && offset - _lastEnd <= SmallRead ? Math.Min(_streak + 1, 100) : 0;
        _lastEnd = offset + buffer.Length;
        if (offset < _start || _lastEnd > _start + _length)
        {
            if (_streak < 3)
                return RandomAccess.Read(file, buffer, offset);
            // Empty first, so that a read that fails leaves nothing stale.
            (_start, _length) = (offset, 0);
            _length = RandomAccess.Read(file, _window, offset);
        }
        var found = _window.AsSpan((int)(offset - _start), (int)Math.Min(buffer.Length, _start + _length - offset));
        found.CopyTo(buffer);
        return found.Length;
    }
}
