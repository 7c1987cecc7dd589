namespace Dias.Packages;

/// <summary>The integrity check of a package: every file is read and hashed, and the format holds the package to its rules.</summary>
/// <param name="Package">What it was recognised as.</param>
/// <param name="Layout">Null if the source is too damaged for the format to be checked.</param>
public sealed record PackageCheck(RecognisedPackage Package, PackageLayout? Layout)
{
    public static PackageCheck Run(Inspector inspector, PackageSource source, CheckContext context, string? kind = null)
    {
        var findings = context.Findings;
        findings.AddRange(source.Findings);
        if (source.IsIncomplete)
            return new PackageCheck(inspector.RecognisePackage(source.Tree, kind), null);
        var unreadable = new FindingList();
        source.Tree.HashAll(unreadable, context.Cancellation);
        findings.AddRange(unreadable);
        var package = inspector.RecognisePackage(source.Tree, kind);
        if (source.Tree.Files.Count == 0 && !source.Findings.HasFatal)
            findings.Add(Finding.Fatal("archive-empty", source.Name, "There are no files in it. Ask the sender for a new copy."));
        if (unreadable.HasErrors)
            return new PackageCheck(package, null);
        try
        {
            return new PackageCheck(package, package.Format?.Check(package.Root, context) ?? new PackageLayout(PackagePath.Root));
        }
        catch (BadPackageException e)
        {
            findings.Add(e.Finding with { IsFatal = true });
            return new PackageCheck(package, null);
        }
    }
}
