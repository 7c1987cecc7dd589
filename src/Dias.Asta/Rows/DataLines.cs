using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Dias.Packages;

namespace Dias.Asta;

internal enum Quoting : byte
{
    None,
    Enclosed,

    /// <summary>Enclosed, with doubled quotes inside.</summary>
    Doubled,

    /// <summary>It holds a quote, and is not enclosed as 9.G.1.b demands.</summary>
    Broken,
}

/// <summary>The lines and fields of a data file (9.G), as they are written. Lines end in CRLF, LF or CR.</summary>
internal sealed class DataLines(PackageFile file) : IDisposable
{
    private readonly ByteWindow _window = new(file.OpenRead());
    private (int Start, int Length, Quoting Quoting)[] _fields = new (int, int, Quoting)[32];
    private byte[] _unescaped = [];
    private int _length;
    private int _lengthWithEnd;

    /// <summary>Counted from 1.</summary>
    public long Number { get; private set; }

    public ReadOnlySpan<byte> Line => _window.Unread[.._length];

    public int FieldCount { get; private set; }

    public bool HadOtherEndsThanCrLf { get; private set; }

    /// <exception cref="BadPackageException">The line is too long to hold.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        if (Number == 0)
            _window.WithoutByteOrderMark();
        _window.Skip(_lengthWithEnd);
        int end;
        // One byte more than the line end is needed, to tell CR from CRLF.
        while (((end = _window.Unread.IndexOfAny((byte)'\r', (byte)'\n')) < 0 || end == _window.Unread.Length - 1) && _window.Extend())
        {
        }
        var unread = _window.Unread;
        if (end < 0 && _window.IsFull)
            throw new BadPackageException(DataChecks.TextTooLong.At(file.Path.Value, $"The line is longer than {ByteWindow.Largest} bytes.", Number + 1));
        _length = end < 0 ? unread.Length : end;
        _lengthWithEnd = end < 0 ? _length : end + (unread[end..].StartsWith("\r\n"u8) ? 2 : 1);
        if (unread.IsEmpty)
            return false;
        Number++;
        HadOtherEndsThanCrLf |= _lengthWithEnd == _length + 1;
        Split(Line);
        return true;
    }

    public Quoting QuotingOf(int field) => _fields[field].Quoting;

    /// <summary>A field without its enclosing and doubled quotes. It holds until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<byte> Value(int field)
    {
        var (start, length, quoting) = _fields[field];
        var value = _window.Unread.Slice(start, length);
        return quoting == Quoting.Doubled ? Unescape(value) : value;
    }

    public void Dispose() => _window.Dispose();

    /// <summary>Where the quote that ends an enclosed field lies; negative if there is none before a separator or the line's end.</summary>
    private static int ClosingQuote(ReadOnlySpan<byte> line, int from, ref Quoting quoting)
    {
        for (var i = from; i < line.Length; i++)
        {
            if (line[i] != '"')
                continue;
            if (i + 1 == line.Length || line[i + 1] == ';')
                return i;
            if (line[++i] != '"')
                break;
            quoting = Quoting.Doubled;
        }
        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Split(ReadOnlySpan<byte> line)
    {
        var (count, next) = SplitBeforeQuotes(line);
        for (var at = next; at <= line.Length; at++, count++)
        {
            if (count == _fields.Length)
                Array.Resize(ref _fields, count * 2);
            var (start, quoting) = (at, Quoting.Enclosed);
            if (at < line.Length && line[at] == '"' && ClosingQuote(line, at + 1, ref quoting) is >= 0 and var close)
            {
                _fields[count] = (start + 1, close - start - 1, quoting);
                at = close + 1;
                continue;
            }
            at = line[at..].IndexOfAny((byte)';', (byte)'"') is >= 0 and var length ? at + length : line.Length;
            for (quoting = Quoting.None; at < line.Length && line[at] != ';'; at++)
                quoting = Quoting.Broken;
            _fields[count] = (start, at - start, quoting);
        }
        FieldCount = count;
    }

    /// <summary>Takes fields sixteen bytes at a time, until it comes near a quote or the line's end.</summary>
    /// <returns>How many it took, and where the next starts.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Count, int Next) SplitBeforeQuotes(ReadOnlySpan<byte> line)
    {
        const int Step = 16;
        var (count, start) = (0, 0);
        for (var at = 0; at + Step <= line.Length; at += Step)
        {
            var bytes = Vector128.Create(line[at..]);
            if (Vector128.EqualsAny(bytes, Vector128.Create((byte)'"')))
                break;
            if (count + Step > _fields.Length)
                Array.Resize(ref _fields, _fields.Length * 2);
            var separators = Vector128.Equals(bytes, Vector128.Create((byte)';')).ExtractMostSignificantBits();
            for (; separators != 0; separators &= separators - 1)
            {
                var end = at + BitOperations.TrailingZeroCount(separators);
                _fields[count++] = (start, end - start, Quoting.None);
                start = end + 1;
            }
        }
        return (count, start);
    }

    private ReadOnlySpan<byte> Unescape(ReadOnlySpan<byte> value)
    {
        if (_unescaped.Length < value.Length)
            _unescaped = new byte[value.Length * 2];
        var length = 0;
        for (var i = 0; i < value.Length; i += value[i] == '"' ? 2 : 1)
            _unescaped[length++] = value[i];
        return _unescaped.AsSpan(0, length);
    }
}
