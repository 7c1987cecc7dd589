using Dias.Packages;

namespace Dias.SipBuilder;

public enum SipFormat
{
    /// <summary>E-ARK SIP 2.2.0, as a zip.</summary>
    Eark,

    /// <summary>BagIt 1.0, as a zip.</summary>
    Bagit,

    /// <summary>A tar, with its info file beside it.</summary>
    Dias,
}

public sealed record ExportSettings
{
    public SipFormat Format { get; init; }

    /// <summary>Where the packages go. It may not lie in a source.</summary>
    public string? Folder { get; init; }

    /// <summary>Whether the nodes of the scheme become packages too, with a description and no content.</summary>
    public bool IncludesNodes { get; init; } = true;

    /// <summary>Goes before the title in the name of each zip.</summary>
    public string? Prefix { get; init; }

    /// <summary>A CSV file that lists every file of every package, with its source and checksum.</summary>
    public string? Inventory { get; init; }
}

public enum ExportStatus
{
    Made,

    /// <summary>An earlier export made it from the same sources, and it is still valid.</summary>
    Kept,

    /// <summary>A dry run found nothing in its way.</summary>
    Planned,
    Failed,
}

/// <summary>What became of one SIP or node.</summary>
/// <param name="Node">The SIP or node.</param>
/// <param name="Path">Where its package lies, or would have lain.</param>
/// <param name="Status">The outcome.</param>
/// <param name="Findings">Errors, if it failed, and warnings.</param>
public sealed record ExportResult(SipNode Node, string Path, ExportStatus Status, IReadOnlyList<Finding> Findings)
{
    /// <summary>How many files of content it has.</summary>
    public int Files { get; init; }

    public long Bytes { get; init; }

    internal IReadOnlyList<string[]> InventoryRows { get; init; } = [];
}

/// <summary>One more result, and how far the export has come with it.</summary>
public sealed record ExportProgress(ExportResult Result, int Done, int Total);
