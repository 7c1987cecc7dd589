using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Dias.Asta;

/// <summary>The values of one row as UTF-8, in a buffer that is used again for the next row.</summary>
internal sealed class TextRow
{
    private byte[] _bytes = new byte[256];
    private int[] _ends = new int[32];
    private int _used;

    public int Count { get; private set; }

    /// <summary>All values, with nothing between them.</summary>
    public ReadOnlySpan<byte> Bytes => _bytes.AsSpan(0, _used);

    /// <summary>The memory that the row holds on to.</summary>
    public int Capacity => _bytes.Length + _ends.Length * sizeof(int);

    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _bytes.AsSpan(_ends[index], _ends[index + 1] - _ends[index]);
    }

    public string Text(int index) => Encoding.UTF8.GetString(this[index]);

    public TextRow Clear()
    {
        Count = _used = 0;
        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<byte> value)
    {
        value.CopyTo(Reserve(value.Length));
        Commit(value.Length);
    }

    public void Add(string value) => Commit(Encoding.UTF8.GetBytes(value, Reserve(Encoding.UTF8.GetMaxByteCount(value.Length))));

    /// <summary>Room for the next value, which <see cref="Commit"/> then adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<byte> Reserve(int length)
    {
        if (_bytes.Length - _used < length)
            Array.Resize(ref _bytes, Math.Max(_used + length, _used * 2));
        return _bytes.AsSpan(_used);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(int length)
    {
        if (++Count == _ends.Length)
            Array.Resize(ref _ends, Count * 2);
        _ends[Count] = _used += length;
    }

    public void RemoveLast() => _used = _ends[--Count];

    /// <summary>Adds the canonical spelling of a value; a blank one is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Traits AddCanonical(DataType type, ReadOnlySpan<byte> value)
    {
        value = Spelling.Trim(value);
        var length = 0;
        var traits = value.IsEmpty ? Traits.None : Spelling.Respell(type, value, Reserve(value.Length + Spelling.Growth), out length);
        Commit(length);
        return traits;
    }

    public void CopyFrom(TextRow other) => Set(other._ends.AsSpan(1, other.Count), other.Bytes);

    /// <summary>In a form that only <see cref="Load"/> reads, on the same machine: the count, where each value ends, and the bytes.</summary>
    public void Save(ByteWriter writer)
    {
        var count = Count;
        writer.Write(MemoryMarshal.AsBytes(new ReadOnlySpan<int>(in count)));
        writer.Write(MemoryMarshal.AsBytes(_ends.AsSpan(1, count)));
        writer.Write(Bytes);
    }

    /// <returns>How many bytes the saved row took; zero if they are not all there.</returns>
    public int Load(ReadOnlySpan<byte> saved)
    {
        if (MemoryMarshal.Cast<byte, int>(saved) is not [var count, .. var rest] || rest.Length < count)
            return 0;
        var (start, length) = ((count + 1) * sizeof(int), count == 0 ? 0 : rest[count - 1]);
        if (saved.Length - start < length)
            return 0;
        Set(rest[..count], saved.Slice(start, length));
        return start + length;
    }

    public bool HasSameBytes(TextRow other) =>
        _ends.AsSpan(0, Count + 1).SequenceEqual(other._ends.AsSpan(0, other.Count + 1)) && Bytes.SequenceEqual(other.Bytes);

    private void Set(ReadOnlySpan<int> ends, ReadOnlySpan<byte> bytes)
    {
        bytes.CopyTo(Clear().Reserve(bytes.Length));
        if (_ends.Length <= ends.Length)
            _ends = new int[ends.Length + 1];
        ends.CopyTo(_ends.AsSpan(1));
        (Count, _used) = (ends.Length, bytes.Length);
    }
}
