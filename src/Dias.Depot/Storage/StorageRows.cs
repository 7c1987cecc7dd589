namespace Dias.Depot;

internal sealed class TargetRow
{
    public string Name { get; set; } = "";

    /// <summary>A folder. A relative one lies in the depot's folder, and moves with it.</summary>
    public string Location { get; set; } = "";
}

/// <summary>Something that storage should hold: a tar, an info file, a revision of an AIC or its checksum file.</summary>
internal sealed class StoredObjectRow
{
    public string Key { get; set; } = "";
    public Guid? Aic { get; set; }
    public long Size { get; set; }
    public string Sha256 { get; set; } = "";
}

internal sealed class CopyRow
{
    public string Key { get; set; } = "";
    public string Target { get; set; } = "";

    /// <summary>When it was last read back whole and right.</summary>
    public DateTime Verified { get; set; }
}

/// <summary>A key that storage may hold but should not: it is being written and not yet committed, or is to be deleted.</summary>
internal sealed class LooseKeyRow
{
    public string Key { get; set; } = "";

    /// <summary>The lock that is held while the key is being written.</summary>
    public string Owner { get; set; } = "";
}
