using Dias.Packages;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>The tree is validated before it is packed. Packing holds every byte to the checksums that were validated.</summary>
internal abstract class ZipPacker(IPackageFormat format, ExportSettings settings, SchemaLibrary schemas) : SipPacker(format, schemas)
{
    private const int LongestId = 64;

    private readonly ZipWriter _zip = new();

    /// <summary>The id keeps names apart whose titles are alike.</summary>
    public override string FileName(SipNode node)
    {
        var id = PortableName.ForId(node.Id);
        if (RawName.Encode(id).Length > LongestId || id.Any(char.IsUpper))
            id = $"{PortableName.ForTitle(id)} - {Checksum.Of(RawName.Encode(id)).ToString()[..12]}";
        return $"{PortableName.ForTitle(settings.Prefix is { } prefix ? $"{prefix} - {node.Title}" : node.Title)} - {id}.zip";
    }

    public override IEnumerable<Finding> Write(AssembledSip sip, string package, CancellationToken cancellation)
    {
        using var made = Make(sip.Draft, cancellation);
        var context = Context(cancellation);
        Format.Check(made.Tree, context);
        using var output = CreatePartial(package);
        _zip.Write(output, PackagePath.Parse(RootName(made.Tree, package)), made.Tree, sip.Draft.Created, cancellation);
        return context.Findings;
    }

    protected abstract ExchangePackage Make(PackageDraft draft, CancellationToken cancellation);

    protected virtual string RootName(FileTree tree, string package) => tree.Name;
}

internal sealed class EarkPacker(ExportSettings settings, SchemaLibrary schemas) : ZipPacker(new EarkFormat(), settings, schemas)
{
    private readonly EarkWriter _writer = new(schemas);

    public override PackagePath ContentFolder(PackageDraft draft, FileTree representation) =>
        PackagePath.Parse($"representations/{PortableName.ForId(representation.Name)}/data");

    protected override ExchangePackage Make(PackageDraft draft, CancellationToken cancellation) => _writer.Write(draft, EarkPackageType.Sip, cancellation);
}

internal sealed class BagPacker(ExportSettings settings, SchemaLibrary schemas) : ZipPacker(new BagItFormat(), settings, schemas)
{
    public override PackagePath ContentFolder(PackageDraft draft, FileTree representation) => PackagePath.Parse("data") / FolderAmong(draft, representation);

    protected override ExchangePackage Make(PackageDraft draft, CancellationToken cancellation) => BagWriter.Write(draft, cancellation);

    /// <summary>A serialised bag unpacks to a folder that is named as the archive.</summary>
    protected override string RootName(FileTree tree, string package) => Path.GetFileNameWithoutExtension(package);
}
