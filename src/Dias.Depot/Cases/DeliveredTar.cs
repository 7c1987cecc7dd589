using Dias.Packages;

namespace Dias.Depot;

/// <summary>Opens the tar that holds a delivery, in the controlled area or as AIP-0, the way that the delivery itself would open.</summary>
internal static class DeliveredTar
{
    /// <param name="step">Closes what is opened.</param>
    /// <param name="tar">The tar.</param>
    /// <param name="form">What it wraps.</param>
    /// <param name="name">The name that it was delivered under.</param>
    /// <param name="digest">That of the delivered file, if it is known.</param>
    /// <param name="password">For a wrapped archive.</param>
    public static PackageSource Open(Step step, PackageFile tar, DeliveryForm form, PackagePath name, FileDigest? digest = null, string? password = null)
    {
        var options = step.SourceOptions with { Password = password };
        var file = tar.At(name);
        if (form == DeliveryForm.Folder)
            return step.Own(PackageSource.OpenPackedFolder(file, name.Value, options));
        if (form == DeliveryForm.File)
            file = Whole(step.Own(PackageSource.Open(file, options))).Files[0];
        if (digest is { } known)
            file.Assume(known);
        return step.Own(PackageSource.Open(file, options));
    }

    /// <summary>The tree of a tar that Dias wrote or has accepted, which must still be readable.</summary>
    public static FileTree Whole(PackageSource source) =>
        source.Findings.FirstOrDefault(finding => finding.IsFatal) is { } fatal ? throw new BadPackageException(fatal) : source.Tree;

    public static FileTree OpenTree(Step step, string path) => Whole(step.Own(PackageSource.Open(path, step.SourceOptions)));

    public static FileTree OpenTree(Step step, PackageFile tar) => Whole(step.Own(PackageSource.Open(tar, step.SourceOptions)));
}
