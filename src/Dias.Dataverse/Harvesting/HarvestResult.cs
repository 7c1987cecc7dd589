using Dias.Packages;

namespace Dias.Dataverse;

public enum HarvestStatus
{
    /// <summary>A delivery was written, with every file.</summary>
    Complete,

    /// <summary>Files are missing, and the findings name them. A delivery was written unless the last one lacks the same files.</summary>
    Incomplete,

    /// <summary>The version was harvested whole before.</summary>
    Unchanged,

    /// <summary>There is only a draft.</summary>
    Unpublished,

    /// <summary>The dataset, or the version that was harvested, has been withdrawn.</summary>
    Deaccessioned,

    /// <summary>The dataset could not be read. The next harvest tries again.</summary>
    Failed,
}

/// <param name="PersistentId">Without a version, such as <c>doi:10.5072/FK2/6PPJ6Y</c>. It is the delivery's <see cref="Description.SourceId"/>.</param>
/// <param name="Status">What came of it.</param>
/// <param name="Findings">Errors for files that could not be had and for a dataset that failed.</param>
public sealed record HarvestResult(string PersistentId, HarvestStatus Status, IReadOnlyList<Finding> Findings)
{
    /// <summary>Such as <c>2.1</c>.</summary>
    public string? Version { get; init; }

    public string? Title { get; init; }

    /// <summary>The delivery that this harvest wrote, if it wrote one. The caller may move it.</summary>
    public string? Folder { get; init; }
}
