using System.Text;
using Dias.Packages.Exchange;

namespace Dias.Packages.Eark;

public enum EarkPackageType
{
    Sip,
    Dip,
}

/// <summary>
/// Writes E-ARK 2.2.0, with a METS file for each representation and RODA's map of ancestors. One writer serves any
/// number of packages and threads, and reads the schemas once.
/// </summary>
public sealed class EarkWriter(SchemaLibrary library)
{
    private const string OwnSchema = "eark-mets-profile.xsd";

    private static readonly string[] OfficialSchemas = [EarkTerms.MetsSchema, "eark/xlink.xsd", EarkTerms.CsipSchema, EarkTerms.SipSchema];

    private readonly Lazy<(string Name, byte[] Bytes, FileDigest Digest)[]> _schemas = new(() => ReadSchemas(library));

    /// <summary>Reads all content once, to hash it.</summary>
    /// <exception cref="BadPackageException">A file is unreadable, or two would get the same path.</exception>
    public ExchangePackage Write(PackageDraft draft, EarkPackageType type, CancellationToken cancellation = default) => ExchangePackage.Make(draft, package =>
    {
        List<ListedRecord> AddRecords(PackagePath folder, IReadOnlyList<MetadataRecord> records) =>
            [.. package.Add(folder, [.. records.Select(record => record.File)], cancellation).Zip(records, (file, record) => new ListedRecord(file, record))];

        package.AddFolder(PackagePath.Parse("metadata"));
        var documentation = draft.Documentation is { Files.Count: > 0 } given ? given : new FileTree("", [AboutThePackage(draft)]);
        List<ListedGroup> groups =
        [
            new(EarkTerms.Documentation, package.Add(PackagePath.Parse("documentation"), documentation, cancellation)),
            new(EarkTerms.Schemas,
                package.Add(PackagePath.Parse("schemas"), [.. MetsSchemas(draft).Concat(draft.Schemas).DistinctBy(file => file.Path)], cancellation)),
            .. draft.Representations.Select((content, index) => AddRepresentation(package, draft, type, content, index + 1, cancellation)),
        ];
        var plan = new MetsPlan(draft, type, PackagePath.Root, "ID", groups)
        {
            Descriptive = AddRecords(EarkTerms.DescriptiveFolder, draft.Descriptive),
            Preservation = AddRecords(EarkTerms.PreservationFolder, draft.Preservation),
        };
        AddMets(package, plan);
    });

    private static ListedGroup AddRepresentation(ExchangePackage package, PackageDraft draft, EarkPackageType type, FileTree content, int number,
        CancellationToken cancellation)
    {
        var folder = EarkTerms.RepresentationsFolder / PortableName.ForId(content.Name);
        package.AddFolder(folder / "metadata");
        var data = package.Add(folder / "data", content, cancellation);
        var mets = AddMets(package, new MetsPlan(draft, type, folder, $"ID-rep{number}", data.Count > 0 ? [new ListedGroup("Data", data)] : []));
        return new ListedGroup($"{EarkTerms.Representations}/{folder.Name}", [mets], IsRepresentation: true);
    }

    private static PackageFile AddMets(ExchangePackage package, MetsPlan plan) =>
        package.Generate(plan.Folder / EarkTerms.MetsName, plan.Groups.Sum(group => group.Files.Count), stream => EarkMetsWriter.Write(stream, plan));

    /// <summary>CSIP requires documentation, and an empty file group is an error.</summary>
    private static PackageFile AboutThePackage(PackageDraft draft) => PackageFile.FromBytes(PackagePath.Parse("about-this-package.txt"), Encoding.UTF8.GetBytes(
        $"This is an E-ARK information package (CSIP 2.2.0), made by {Product.Name} {Product.Version}.\n"
        + "The content lies in representations/*/data, and its description in metadata/descriptive.\n"
        + "The METS.xml files list every file with its SHA-256 checksum.\n"), draft.Created);

    private IEnumerable<PackageFile> MetsSchemas(PackageDraft draft) => _schemas.Value.Select(schema =>
    {
        var file = PackageFile.FromBytes(PackagePath.Parse(schema.Name), schema.Bytes, draft.Created);
        file.Assume(schema.Digest);
        return file;
    });

    private static (string, byte[], FileDigest)[] ReadSchemas(SchemaLibrary library)
    {
        var schemas = OfficialSchemas.All(library.Has)
            ? OfficialSchemas.Select(name => (Name: Path.GetFileName(name), Bytes: library.Bytes(name)!))
            : [(OwnSchema, OwnSchemas.Bytes(OwnSchema))];
        return [.. schemas.Select(schema => (schema.Name, schema.Bytes, PackageFile.FromBytes(PackagePath.Root, schema.Bytes, default).Digest))];
    }
}
