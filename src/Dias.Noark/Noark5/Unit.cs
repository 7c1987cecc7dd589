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
