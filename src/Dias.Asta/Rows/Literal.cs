using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text;

namespace Dias.Asta;

/// <summary>Bytes that are matched or written for every value, such as a tag. Up to sixteen of them take one instruction.</summary>
internal readonly struct Literal
{
    private readonly Vector128<byte> _vector;
    private readonly uint _mask;

    public Literal(string text)
    {
        Bytes = Encoding.UTF8.GetBytes(text);
        _vector = Vector128.Create([.. Bytes, .. new byte[Vector128<byte>.Count]]);
        _mask = Bytes.Length <= Vector128<byte>.Count ? (1u << Bytes.Length) - 1 : 0;
    }

    public byte[] Bytes { get; }

    /// <summary>Moves past these bytes if the text has them at that place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Take(ReadOnlySpan<byte> text, ref int at)
    {
        var rest = text[at..];
        var matches = _mask != 0 && rest.Length >= Vector128<byte>.Count
            ? (Vector128.Equals(Vector128.Create(rest), _vector).ExtractMostSignificantBits() & _mask) == _mask
            : rest.StartsWith(Bytes);
        if (matches)
            at += Bytes.Length;
        return matches;
    }

    /// <summary>It may also change bytes that follow in the target.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryCopyTo(Span<byte> target) => (_mask != 0 && _vector.TryCopyTo(target)) || Bytes.AsSpan().TryCopyTo(target);
}
