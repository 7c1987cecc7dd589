using System.Xml;
using Dias.Packages.Mets;
using Dias.Packages.Premis;

namespace Dias.Packages;

/// <summary>What was written into a tar, and where.</summary>
/// <param name="ContentOffsets">For each file of the content, in its order.</param>
/// <param name="Metadata">The other files, METS among them. They can no longer be read.</param>
public sealed record WrittenPackage(long[] ContentOffsets, IReadOnlyList<(PackageFile File, long Offset)> Metadata);

/// <summary>
/// Writes a package as a tar with one root folder, in strict DIAS-METS. Each file is read once, and hashed as it passes
/// unless that has been done. PREMIS and METS come last, since they hold the checksums.
/// </summary>
public sealed class DiasPackageWriter(SchemaLibrary schemas, string? scratchFolder = null)
{
    /// <summary>Up to this many files, METS and PREMIS are made in memory instead of in scratch files.</summary>
    private const int MostFilesInMemory = 2_000;

    private static readonly IReadOnlyList<PremisFormat> Xml = [new("text/xml")], Html = [new("text/html")];

    private readonly Lazy<PackageFile[]> _schemaFiles = new(() => [.. SchemaFiles(schemas)]);

    /// <summary>For the test of <see cref="FileEntries"/>.</summary>
    internal bool UsesGeneralWritersOnly { get; init; }

    /// <summary>Leaves <paramref name="output"/> open, and does not buffer it: <see cref="HashingStream"/> does, and gives the tar's checksum.</summary>
    /// <exception cref="BadPackageException">A file is damaged or has changed.</exception>
    public WrittenPackage Write(DiasPackage package, Stream output, CancellationToken cancellation = default)
    {
        var (root, created) = (PackagePath.Parse(package.Identity.Id.ToString()), package.Identity.Created);
        var metadata = new FileTree("", Described(package), [DiasLayout.Content, DiasLayout.Descriptive, DiasLayout.Administrative]);
        var tar = new TarBuilder(output);
        foreach (var folder in metadata.Folders.Prepend(PackagePath.Root).Concat(package.Content.Folders.Select(folder => DiasLayout.Content / folder)))
            tar.AddFolder(root / folder, created);
        var written = metadata.Files.Select(file => (File: file, Offset: tar.AddFile(root / file.Path, file, cancellation))).ToList();
        var contentRoot = root / DiasLayout.Content;
        var offsets = package.Content.Files.Select(file => tar.AddFile(contentRoot / file.Path, file, cancellation)).ToArray();

        void AddDocument(PackagePath path, Action<XmlWriter, FileEntries> write)
        {
            using Stream scratch = offsets.Length > MostFilesInMemory ? Disk.CreateTemporary(scratchFolder) : new MemoryStream();
            using (var xml = SafeXml.Write(scratch))
                write(xml, new FileEntries(package, UsesGeneralWritersOnly ? null : new MarkupBuffer(xml, scratch)));
            scratch.WriteByte((byte)'\n');
            var file = scratch is FileStream large ? PackageFile.FromOpenFile(path, large, created) : PackageFile.FromBytes(path, ((MemoryStream)scratch).ToArray(), created);
            written.Add((file, tar.AddFile(root / path, file, cancellation)));
        }
        AddDocument(DiasLayout.Premis, (xml, entries) => WritePremis(new PremisWriter(xml), entries, package, metadata));
        AddDocument(DiasLayout.Mets, (xml, entries) => WriteMets(new MetsWriter(xml, Namespaces.DiasMets), entries, package, [.. written.Select(entry => entry.File)]));
        tar.Finish();
        return new WrittenPackage(offsets, written);
    }

    /// <summary>DIAS-PREMIS for a package in another format: its events, and an object for each file that was renamed.</summary>
    public static byte[] Provenance(Guid id, Guid aic, IReadOnlyList<PremisEvent> events, IReadOnlyDictionary<PackagePath, string> originalNames, FileTree content)
    {
        using var bytes = new MemoryStream();
        using (var xml = SafeXml.Write(bytes))
        {
            var premis = new PremisWriter(xml);
            premis.Representation(id, aic);
            foreach (var file in content.Files.Where(file => originalNames.ContainsKey(file.Path)))
                premis.File(LinkedObject.File(id, DiasLayout.Content / file.Path).Id, new Fixity(file.Size, file.Sha256), PremisFormat.Unknown, originalNames[file.Path]);
            premis.Events(events);
            premis.Finish();
        }
        return bytes.ToArray();
    }

    private static IEnumerable<PackageFile> SchemaFiles(SchemaLibrary schemas)
    {
        static PackageFile Own(string name) => PackageFile.FromBytes(DiasLayout.Schemas / name, OwnSchemas.Bytes(name), DateTime.UnixEpoch);
        foreach (var (official, path, own) in DiasLayout.SchemaPlaces)
        {
            if (schemas.Bytes(official) is { } bytes)
                yield return PackageFile.FromBytes(path, bytes, DateTime.UnixEpoch);
            else if (own is not null)
                yield return Own(own);
        }
        if (!schemas.Has(OfficialSchemas.StrictMets))
            yield return Own(OwnSchemas.XLink);
    }

    private IEnumerable<PackageFile> Described(DiasPackage package)
    {
        var (id, _, created, description, depot) = package.Identity;
        id = package.Identity.Aic ?? id;
        return
        [
            .. package.Metadata,
            .. _schemaFiles.Value,
            PackageFile.FromBytes(DiasLayout.Ead, SafeXml.ToBytes(EadDocument.Write(id, description, depot, package.Rights, package.Supplied.Ead)), created),
            PackageFile.FromBytes(DiasLayout.EacCpf, SafeXml.ToBytes(EacCpfDocument.Write(id, description, depot, created, package.Supplied.EacCpf)), created),
        ];
    }

    private static void WritePremis(PremisWriter premis, FileEntries entries, DiasPackage package, FileTree metadata)
    {
        var id = package.Identity.Id;
        premis.Representation(id, package.Identity.Aic);
        entries.WriteObjects(premis);
        foreach (var file in metadata.Files)
        {
            var formats = file.Path.Extension switch { "xml" or "xsd" => Xml, "html" => Html, _ => PremisFormat.Unknown };
            premis.File(LinkedObject.File(id, file.Path).Id, new Fixity(file.Size, file.Sha256), formats);
        }
        premis.Events(package.Events);
        if (package.Rights is { } rights)
            premis.Rights(id, rights, package.Identity.Created, restriction => Covered(restriction, package));
        premis.Finish();
    }

    private static IEnumerable<LinkedObject> Covered(Restriction restriction, DiasPackage package) => restriction.Paths.Count == 0
        ? [new LinkedObject(package.Identity.Id.ToString())]
        : restriction.Paths.Select(PackagePath.Parse)
            // An AIU has no content, and a DIP may lack the files: the path is then named as it stands.
            .SelectMany(path => package.Content.Below(path).Select(file => file.Path).DefaultIfEmpty(path))
            .Select(path => LinkedObject.File(package.Identity.Id, DiasLayout.Content / path));

    private static void WriteMets(MetsWriter mets, FileEntries entries, DiasPackage package, List<PackageFile> metadata)
    {
        var identity = package.Identity;
        mets.StartDocument(identity, DiasLayout.Mets.Value,
            [.. MetsWriter.StrictRecords(identity.Description), ("AIC", identity.Aic?.ToString()), ("GENERATION", identity.Generation?.ToString())]);
        WriteMetadataSections(mets, package, metadata);
        mets.Start("fileSec");
        entries.WriteGroups(mets);
        mets.End();
        mets.Start("structMap").Start("div", ("LABEL", "contentInformation"));
        foreach (var (label, explains) in new[] { ("contentDataObject", false), ("representationInformation", true) })
        {
            mets.Start("div", ("LABEL", label));
            entries.WritePointers(mets, explains);
            mets.End();
        }
        mets.End(3);
    }

    private static void WriteMetadataSections(MetsWriter mets, DiasPackage package, List<PackageFile> metadata)
    {
        var stated = package.DescriptiveMetadata.Select(file => (file.Path, Section: "dmdSec", file.Type))
            .Concat(package.TechnicalMetadata.Select(file => (file.Path, Section: "techMD", file.Type)))
            .Concat([(DiasLayout.Ead, "dmdSec", "EAD"), (DiasLayout.EacCpf, "dmdSec", "EAC-CPF"), (DiasLayout.Premis, "digiprovMD", "PREMIS")])
            .DistinctBy(file => file.Item1).ToDictionary(file => file.Item1, file => (Section: file.Item2, Type: file.Item3));
        (string Section, string? Type) PlaceOf(PackagePath path) => stated.TryGetValue(path, out var place) ? place
            : (path.Extension == "xsd" ? "techMD" : path.IsBelow(DiasLayout.Descriptive) ? "dmdSec" : path.IsBelow(DiasLayout.Submission) ? "sourceMD" : "digiprovMD", null);
        var inContent = package.DescriptiveMetadata.Select(file => file.Path).Distinct().Where(path => path.IsBelow(DiasLayout.Content))
            .Select(path => package.Content.Find(path.RelativeTo(DiasLayout.Content))?.At(path)).OfType<PackageFile>();
        var sections = metadata.Concat(inContent).ToLookup(file => PlaceOf(file.Path).Section);
        foreach (var section in (string[])["dmdSec", "techMD", "sourceMD", "digiprovMD"])
        {
            if (section == "techMD")
                mets.Start("amdSec", ("ID", "amdSec"));
            foreach (var (index, file) in sections[section].Index())
                mets.Reference(section, $"{section}{index + 1}", file, PlaceOf(file.Path).Type);
        }
        mets.End();
    }
}
