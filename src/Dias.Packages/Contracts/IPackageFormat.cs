namespace Dias.Packages;

/// <summary>A way of wrapping content for delivery, such as DIAS, BagIt or E-ARK.</summary>
public interface IPackageFormat
{
    /// <summary>The value of <c>--as</c>, and of <c>kind</c> in JSON.</summary>
    string Kind { get; }

    /// <summary>
    /// A quick look, which never throws for bad content and should also know a damaged package. It is asked about the
    /// source's root, and then about the folder that wraps all else.
    /// </summary>
    bool Recognises(FileTree root);

    /// <summary>
    /// Reports every fault in one pass. <see cref="PackageFile.Sha256"/> is known for all files by now. It may be
    /// given a tree that it does not recognise, when the user names the kind.
    /// </summary>
    PackageLayout Check(FileTree root, CheckContext context);
}

/// <summary>Where a package keeps its content, and what it says about it.</summary>
/// <param name="ContentFolder">Becomes <c>content/</c> in the AIP. All that lies outside it is kept as the submission's metadata.</param>
public sealed record PackageLayout(PackagePath ContentFolder)
{
    public Description Description { get; init; } = new();

    /// <summary>Descriptive records, by their paths from the package's root. The AIP's METS gets a dmdSec for each.</summary>
    public IReadOnlyList<MetadataFile> DescriptiveMetadata { get; init; } = [];
}

/// <param name="Path">Where the file lies.</param>
/// <param name="Type">Its METS type, such as <c>EAD</c>, <c>DC</c>, <c>DDI</c> or <c>ADDML</c>; null for any other.</param>
public sealed record MetadataFile(PackagePath Path, string? Type);
