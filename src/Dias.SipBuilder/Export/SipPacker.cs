using Dias.Packages;
using Dias.Packages.BagIt;
using Dias.Packages.Eark;
using Dias.Packages.Exchange;

namespace Dias.SipBuilder;

/// <summary>Packs and validates SIPs of one format, from any number of threads.</summary>
internal abstract class SipPacker(IPackageFormat format, SchemaLibrary schemas)
{
    public virtual PackagePath DocumentationFolder { get; } = PackagePath.Parse("documentation");

    protected IPackageFormat Format => format;

    public static SipPacker For(SipProject project, SchemaLibrary schemas) => project.Export.Format switch
    {
        SipFormat.Eark => new EarkPacker(project.Export, schemas),
        SipFormat.Bagit => new BagPacker(project.Export, schemas),
        _ => new DiasPacker(project, schemas),
    };

    public abstract string FileName(SipNode node);

    public abstract PackagePath ContentFolder(PackageDraft draft, FileTree representation);

    /// <summary>The files that a package is made of, the package itself last.</summary>
    public virtual IEnumerable<string> PartsOf(string package) => [package];

    /// <summary>Writes each part under its name plus <see cref="Durable.PartialSuffix"/>, and gives the findings of strict validation.</summary>
    public abstract IEnumerable<Finding> Write(AssembledSip sip, string package, CancellationToken cancellation);

    /// <summary>Reads a package from disk, and validates it.</summary>
    public FindingList Validate(string package, CancellationToken cancellation)
    {
        var context = Context(cancellation);
        using var source = PackageSource.Open(package, new SourceOptions { Cancellation = cancellation });
        PackageCheck.Run(new Inspector([format], []), source, context, format.Kind);
        return context.Findings;
    }

    protected static FileStream CreatePartial(string path) => new(path + Durable.PartialSuffix, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 1 << 14);

    /// <summary>One representation is the content itself, and several get a folder each.</summary>
    protected static PackagePath FolderAmong(PackageDraft draft, FileTree representation) =>
        draft.Representations.Count == 1 ? PackagePath.Root : PackagePath.Parse(PortableName.ForId(representation.Name));

    protected CheckContext Context(CancellationToken cancellation) => new(schemas) { Cancellation = cancellation };
}
