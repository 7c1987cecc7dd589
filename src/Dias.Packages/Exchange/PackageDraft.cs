namespace Dias.Packages.Exchange;

/// <summary>What goes into a bag or an E-ARK package.</summary>
/// <param name="Id">The package's identifier, which also names its root folder.</param>
/// <param name="Representations">The content, each tree under its own <see cref="FileTree.Name"/>. A unit that only groups others has none.</param>
public sealed record PackageDraft(string Id, IReadOnlyList<FileTree> Representations)
{
    /// <summary>The usual name of a package's only representation.</summary>
    public const string FirstRepresentation = "rep1";

    /// <summary>A package whose content is one representation.</summary>
    public PackageDraft(string id, FileTree content)
        : this(id, [new FileTree(FirstRepresentation, content.Files, content.Folders)])
    {
    }

    public Description Description { get; init; } = new();

    /// <summary>The ids of the units above this one, nearest first. By default only <see cref="Description.ParentId"/>.</summary>
    public IReadOnlyList<string> Ancestors { get => field ?? (Description.ParentId is { } parent ? [parent] : []); init; }

    /// <summary>Descriptive records, such as EAD and Dublin Core.</summary>
    public IReadOnlyList<MetadataRecord> Descriptive { get; init; } = [];

    /// <summary>Records of provenance, such as PREMIS.</summary>
    public IReadOnlyList<MetadataRecord> Preservation { get; init; } = [];

    public FileTree? Documentation { get; init; }

    /// <summary>The schemas of the records. A writer adds those of its own documents.</summary>
    public IReadOnlyList<PackageFile> Schemas { get; init; } = [];

    /// <summary>In UTC.</summary>
    public DateTime Created { get; init; } = DateTime.UtcNow;

    /// <summary>For the file lists of large packages. Null means the system's temporary folder.</summary>
    public string? ScratchFolder { get; init; }
}
