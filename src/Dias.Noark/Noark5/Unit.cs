using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Dias.Noark;

internal enum UnitKind : byte
{
    Archive,
    Series,
    ClassificationSystem,
    Class,
    Folder,
    Registration,
    DocumentDescription,
    DocumentObject,
}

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

/// <summary>A unit of the structure while its element is open.</summary>
internal sealed class Unit(UnitKind kind, string element, int depth, int line, Unit? parent)
{
    private int _childKinds;

    public UnitKind Kind => kind;

    public string Element => element;

    public int Depth => depth;

    public int Line => line;

    public Unit? Parent => parent;

    public string? Id { get; set; }

    /// <summary>Its own id, or that of the nearest unit above that has one.</summary>
    public string? NearestId => Id ?? parent?.NearestId;

    /// <summary>The klasseID of a class.</summary>
    public string? Label { get; set; }

    /// <summary>For a class or classification system: which system it belongs to, counted through the file.</summary>
    public long SystemNumber { get; init; }

    /// <summary>Whether it belongs to the first classification system of its series.</summary>
    public bool IsPrimary { get; init; }

    public bool IsRegistryEntry { get; set; }

    public bool HasEntryType { get; set; }

    public bool HasCreationDate { get; set; }

    /// <summary>A digest of its own metadata, without the units below it. Kept only for those that may be repeated.</summary>
    public XxHash3? Fingerprint { get; } = kind is UnitKind.Class or UnitKind.ClassificationSystem ? new() : null;

    public bool HasChildren => _childKinds != 0;

    public bool Has(UnitKind child) => (_childKinds & (1 << (int)child)) != 0;

    public void Adopt(UnitKind child) => _childKinds |= 1 << (int)child;

    public void Remember(string name, string? text) => Fingerprint?.Append(MemoryMarshal.AsBytes($"{name}\0{text}\0".AsSpan()));
}
