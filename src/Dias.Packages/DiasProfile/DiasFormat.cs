using System.Xml;
using System.Xml.Linq;
using Dias.Packages.Mets;

namespace Dias.Packages;

/// <summary>DIAS packages as the report defines them, and as Arkade, ESSArch and the DIAS Package Creator write them.</summary>
public sealed class DiasFormat : IPackageFormat
{
    public string Kind => "dias";

    public bool Recognises(FileTree root) => FindMets(root) is not null || (root.HasFolder(DiasLayout.Content) && root.Find(DiasLayout.Premis) is not null);

    public PackageLayout Check(FileTree root, CheckContext context)
    {
        var findings = context.Findings;
        var described = new Description();
        if (FindMets(root) is not { } mets)
            findings.Add(Finding.Error("mets-missing", DiasLayout.Mets.Value,
                "The package has no METS file, so its files cannot be verified. Ask the sender for a whole package."));
        else if (CheckMets(root, mets, context) is { } header)
            described = header.ToDescription().Or(new Description { SourceId = header.Id }).Tidy();
        var descriptive = new DiasMetadataCheck(context).Run(root);
        var ead = descriptive.Where(file => file.Type == "EAD").Select(file => SafeXml.Load(root.Find(file.Path)!, new FindingList())?.Root).FirstOrDefault();
        return new PackageLayout(DiasLayout.Content)
        {
            Description = described.Or(ead is null ? null : EadDocument.Describe(ead)),
            DescriptiveMetadata = descriptive,
        };
    }

    /// <summary>The report's name always counts. Other names count where the folders or the namespace show DIAS.</summary>
    private static PackageFile? FindMets(FileTree root)
    {
        if (root.Find(DiasLayout.Mets) is { } named)
            return named;
        if (!root.HasFolder(DiasLayout.Content))
            return null;
        var hasFolders = root.HasFolder(DiasLayout.Administrative) || root.HasFolder(DiasLayout.Descriptive);
        return root.Find("mets.xml") is { } plain && (hasFolders || IsMets(SafeXml.RootOf(plain)))
            ? plain
            : root.FilesIn(PackagePath.Root).Where(file => file.Path.Extension == "xml").Take(20)
                .FirstOrDefault(file => SafeXml.RootOf(file) is var name && (name == Namespaces.DiasMets + "mets" || (hasFolders && IsMets(name))));
    }

    private static bool IsMets(XName? root) => root == Namespaces.DiasMets + "mets" || root == Namespaces.LocMets + "mets";

    private static MetsHeader? CheckMets(FileTree root, PackageFile mets, CheckContext context)
    {
        var (findings, path, name) = (context.Findings, mets.Path.Value, SafeXml.RootOf(mets));
        if (name is not null && !IsMets(name))
        {
            findings.Add(Finding.Error("mets-unknown", path, $"The root is {name}, which is not METS in a DIAS dialect, so the files cannot be verified."));
            return null;
        }
        var strict = name?.Namespace != Namespaces.LocMets;
        var schema = new DocumentSchema(context, "mets-schema", path, strict ? OfficialSchemas.StrictMets : OfficialSchemas.LocMets, strict ? OwnSchemas.Mets : null);
        var manifest = new ManifestCheck(root, mets.Path, findings);
        try
        {
            using var xml = SafeXml.Read(mets.OpenRead(), schema.Set, schema.Note);
            var reader = new MetsReader(xml);
            foreach (var entry in reader.Entries())
            {
                context.Cancellation.ThrowIfCancellationRequested();
                manifest.Add(entry, reader.Header.Type);
            }
            findings.Add(Finding.Info("mets-dialect", path,
                $"{reader.Header.Type} {reader.Header.Id} in the {(strict ? "strict" : "loc")} dialect ({name?.Namespace}), " +
                    $"packed by {reader.Header.Packer ?? "a program that is not named"}."));
            if (reader.MixedGroupLine is { } line)
                findings.Add(Finding.Warning("mets-mixed-filegrp", path,
                    "A fileGrp holds both file and fileGrp children, which the METS schema forbids. Arkade writes this; all its files were checked.") with
                { Line = line });
            schema.Report(isKnown: violation =>
                reader.MixedGroupLine is not null && violation.Node is "fileGrp" or "file" && violation.Message.StartsWith("The element 'fileGrp'", StringComparison.Ordinal));
            manifest.Finish();
            return reader.Header;
        }
        catch (XmlException e)
        {
            findings.Add(SafeXml.Explain(e, path));
            findings.Add(Finding.NotChecked("files-not-checked", path, "The files could not all be verified, since METS cannot be read to its end."));
            return null;
        }
    }
}
