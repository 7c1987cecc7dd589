using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Dias.Noark;

/// <summary>
/// A systemID. An extraction has millions and nearly all are UUIDs, so those are held as 16 bytes, and their letter
/// case does not count.
/// </summary>
internal readonly record struct UnitId
{
    private readonly Guid _uuid;
    private readonly string? _text;

    public UnitId(string text)
    {
        var isUuid = text.Length == 36 && Guid.TryParseExact(text, "D", out _uuid) && _uuid != Guid.Empty;
        _text = isUuid && !text.AsSpan().ContainsAnyInRange('A', 'F') ? null : text;
    }

    public bool Equals(UnitId other) => _uuid == other._uuid && (_uuid != Guid.Empty || _text == other._text);

    // Guid's own hash folds its parts together, which makes ids that count upwards collide.
    public override int GetHashCode() => _uuid == Guid.Empty
        ? (_text ?? "").GetHashCode(StringComparison.Ordinal)
        : (int)XxHash3.HashToUInt64(MemoryMarshal.AsBytes(new ReadOnlySpan<Guid>(in _uuid)));

    public override string ToString() => _text ?? (_uuid == Guid.Empty ? "" : _uuid.ToString());
}
