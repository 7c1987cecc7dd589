using Dias.Packages;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>Writes <c>UUID.tar</c> and its info file <c>UUID.xml</c>, and validates the tar by reading it back.</summary>
internal sealed class DiasPacker(SipProject project, SchemaLibrary schemas) : SipPacker(new DiasFormat(), schemas)
{
    private readonly DiasPackageWriter _writer = new(schemas);

    public override PackagePath DocumentationFolder => DiasLayout.Administrative / "documentation";

    public override string FileName(SipNode node) => $"{UuidOf(node)}.tar";

    public override PackagePath ContentFolder(PackageDraft draft, FileTree representation) => DiasLayout.Content / FolderAmong(draft, representation);

    public override IEnumerable<string> PartsOf(string package) => [InfoFileOf(package), package];

    public override IEnumerable<Finding> Write(AssembledSip sip, string package, CancellationToken cancellation)
    {
        var contents = Contents(sip, cancellation);
        using (var tar = CreatePartial(package))
        using (var hashing = new HashingStream(tar, cancellation))
        using (var info = CreatePartial(InfoFileOf(package)))
        {
            _writer.Write(contents, hashing, cancellation);
            info.Write(InfoFile.Write(contents.Identity, hashing.Finish()));
        }
        return Validate(package + Durable.PartialSuffix, cancellation);
    }

    private static string InfoFileOf(string package) => Path.ChangeExtension(package, ".xml");

    /// <summary>A record of the producer's may have the name of one that the DIAS writer makes.</summary>
    private static PackagePath PlaceOf(PackagePath name) =>
        DiasLayout.IsGenerated(DiasLayout.Descriptive / name) ? DiasLayout.Descriptive / $"supplied-{name.Value}" : DiasLayout.Descriptive / name;

    private Guid UuidOf(SipNode node) =>
        node.Id.StartsWith(SipNode.IdPrefix, StringComparison.Ordinal) && Guid.TryParse(node.Id.AsSpan(SipNode.IdPrefix.Length), out var uuid)
            && node.Id == SipNode.IdPrefix + uuid
            ? uuid
            : project.UuidFor(node.Id);

    private bool IsFromBuiltInEad(NodeMetadata metadata) => metadata.Template is { } id && project.Template(id) == MetadataTemplate.Ead2002;

    private DiasPackage Contents(AssembledSip sip, CancellationToken cancellation)
    {
        var draft = sip.Draft;
        // Hashing first means that a file which changes while it is packed is noticed.
        foreach (var tree in draft.Representations.Append(draft.Documentation!))
            Cores.ForEach(tree.Files, file => file.Hash(cancellation), cancellation);
        var content = new FileTree(
            "",
            draft.Representations.SelectMany(tree => tree.Files.Select(file => file.At(FolderAmong(draft, tree) / file.Path))),
            draft.Representations.SelectMany(tree => tree.Folders.Append(PackagePath.Root).Select(folder => FolderAmong(draft, tree) / folder)));
        // What the built-in EAD 2002 template made becomes the package's own ead.xml.
        var ead = draft.Descriptive.Where((_, index) => IsFromBuiltInEad(sip.Node.Metadata[index])).FirstOrDefault();
        var others = draft.Descriptive.Where(record => record != ead).ToList();
        return new DiasPackage(new PackageIdentity(UuidOf(sip.Node), PackageType.Sip, draft.Created, draft.Description), content)
        {
            Supplied = new SuppliedDescription(ead is null ? null : XmlText.Decode(ead.File.ReadAllBytes())),
            DescriptiveMetadata = others.ConvertAll(record => new MetadataFile(PlaceOf(record.File.Path), record.Type)),
            Metadata =
            [
                .. others.Select(record => record.File.At(PlaceOf(record.File.Path))),
                .. draft.Schemas.Where(file => !DiasLayout.IsGenerated(DiasLayout.Descriptive / file.Path)).Select(file => file.At(DiasLayout.Descriptive / file.Path)),
                .. draft.Documentation!.Files.Select(file => file.At(DocumentationFolder / file.Path)),
            ],
        };
    }
}
