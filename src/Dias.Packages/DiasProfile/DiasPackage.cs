namespace Dias.Packages;

/// <summary>All that goes into a SIP, AIP, AIU or DIP. METS, PREMIS, EAD, EAC-CPF and their schemas are made from it.</summary>
/// <param name="Identity">The header.</param>
/// <param name="Content">Goes below <c>content/</c>. Empty for an AIU.</param>
public sealed record DiasPackage(PackageIdentity Identity, FileTree Content)
{
    /// <summary>Further files, under their paths from the package's root. None may be one that <see cref="DiasLayout.IsGenerated"/>.</summary>
    public IReadOnlyList<PackageFile> Metadata { get; init; } = [];

    /// <summary>The files, by their paths from the package's root, that describe the material, besides all in <c>descriptive_metadata/</c>. Each gets a dmdSec.</summary>
    public IReadOnlyList<MetadataFile> DescriptiveMetadata { get; init; } = [];

    /// <summary>Those of <see cref="Metadata"/> that are technical, such as ADDML. Each gets a techMD.</summary>
    public IReadOnlyList<MetadataFile> TechnicalMetadata { get; init; } = [];

    public SuppliedDescription Supplied { get; init; } = new();

    /// <summary>Null to say nothing of rights, as in a SIP.</summary>
    public Rights? Rights { get; init; }

    public IReadOnlyList<PremisEvent> Events { get; init; } = [];

    /// <summary>Asked with a path in <see cref="Content"/>.</summary>
    public Func<PackagePath, bool> IsRepresentationInformation { get; init; } = new ContentProfile().IsRepresentationInformation;

    /// <summary>The formats of the file at an index of <see cref="Content"/>; never none.</summary>
    public Func<int, IReadOnlyList<PremisFormat>> FormatsOf { get; init; } = _ => PremisFormat.Unknown;

    /// <summary>For files in <see cref="Content"/> that are originals of others or made from others, which they are.</summary>
    public IReadOnlyDictionary<PackagePath, FileGroup> Groups { get; init; } = new Dictionary<PackagePath, FileGroup>();

    /// <summary>For files in <see cref="Content"/> that were renamed, the path that they had.</summary>
    public IReadOnlyDictionary<PackagePath, string> OriginalNames { get; init; } = new Dictionary<PackagePath, string>();
}

/// <param name="Use">The METS file group, such as <c>original</c>, <c>derivative</c> or <c>preservation</c>.</param>
/// <param name="Id">The same for an original and all that was made of it.</param>
public sealed record FileGroup(string Use, string Id);
