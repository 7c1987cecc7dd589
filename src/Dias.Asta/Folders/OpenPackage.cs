using Dias.Packages;

namespace Dias.Asta;

/// <summary>A SIP, AIP or DIP that the user named: a folder, or an archive that holds one.</summary>
internal sealed class OpenPackage : IDisposable
{
    private readonly PackageSource _source;

    private OpenPackage(PackageSource source)
    {
        _source = source;
        var tree = source.Tree;
        Root = tree.Wrapper == SipLayout.Data || tree.Wrapper == AipLayout.Tables ? tree : tree.Subtree(tree.Wrapper);
    }

    /// <summary>The package, without a folder that only wraps it.</summary>
    public FileTree Root { get; }

    /// <exception cref="BadPackageException">The archive is damaged, or something in the folder cannot be read.</exception>
    public static OpenPackage At(string path, CancellationToken cancellation)
    {
        var source = PackageSource.Open(path, new SourceOptions { Cancellation = cancellation });
        if (source.Findings.FirstOrDefault(finding => finding.Level == FindingLevel.Error) is not { } fault)
            return new OpenPackage(source);
        source.Dispose();
        throw new BadPackageException(fault);
    }

    public void Dispose() => _source.Dispose();
}
