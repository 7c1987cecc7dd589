using System.Xml;
using System.Xml.Linq;
using Dias.Packages.Mets;

namespace Dias.Packages;

/// <summary>The file that travels apart from a tar and carries its checksum: METS, or one of two older forms.</summary>
public sealed class InfoFile
{
    private InfoFile(Description description, string? packageId, IReadOnlyList<MetsEntry> entries, bool isOldForm) =>
        (Description, PackageId, Entries, IsOldForm) = (description, packageId, entries, isOldForm);

    public Description Description { get; }

    internal string? PackageId { get; }

    internal IReadOnlyList<MetsEntry> Entries { get; }

    internal bool IsOldForm { get; }

    /// <summary>The info file for the tar <c>ID.tar</c>. It is valid against <c>submissionDescription.xsd</c>.</summary>
    public static byte[] Write(PackageIdentity package, Fixity tar)
    {
        using var bytes = new MemoryStream();
        using (var xml = SafeXml.Write(bytes))
        {
            var mets = new MetsWriter(xml, Namespaces.LocMets);
            // The schema wants at least one record, and has no type for an AIC or a generation but these.
            mets.StartDocument(package, $"{package.Id}.xml",
                [.. MetsWriter.Records(package.Description), ("DATASUBMISSIONSESSION", package.Aic?.ToString()), ("PACKAGENUMBER", $"{package.Generation ?? 1}")]);
            mets.Start("fileSec").Start("fileGrp", ("ID", "files"), ("USE", "FILES"));
            mets.File("tar", PackagePath.Parse($"{package.Id}.tar"), tar, package.Created, "Datafile");
            mets.End(2);
            mets.Start("structMap").Start("div", ("LABEL", "Package")).Pointer("tar");
            mets.End(3);
        }
        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <summary>Whether the file starts as an info file does.</summary>
    internal static bool Recognises(PackageFile file) => SafeXml.RootOf(file) is { } root && (IsMets(root) || root == Namespaces.OldInfo + "info");

    /// <summary>Null, with a finding, if the file is malformed or no info file.</summary>
    internal static InfoFile? Read(PackageFile file, FindingList findings)
    {
        if (SafeXml.Load(file, findings)?.Root is not { } root)
            return null;
        if (root.Name == Namespaces.OldInfo + "info")
            return ReadOldForm(root);
        if (!IsMets(root.Name))
        {
            findings.Add(Finding.Error("info-unknown", file.Path.Value, $"The root is {root.Name}, so this is no DIAS info file."));
            return null;
        }
        using var xml = SafeXml.Read(file.OpenRead());
        var reader = new MetsReader(xml);
        var entries = reader.Entries().ToList();
        return new InfoFile(reader.Header.ToDescription(), reader.Header.Id, entries, isOldForm: false);
    }

    /// <summary>A fault here is a departure for the METS form. The old forms are in use in variants that fit no schema.</summary>
    internal void Validate(PackageFile file, CheckContext context)
    {
        var schema = new DocumentSchema(context, "info-schema", file.Path.Value, IsOldForm ? OfficialSchemas.OldInfo : OfficialSchemas.Info, own: null);
        SchemaCheck.Run(file, schema.Set, schema.Note);
        schema.Report(asWarnings: IsOldForm);
    }

    private static bool IsMets(XName root) => root == Namespaces.LocMets + "mets" || root == Namespaces.DiasMets + "mets";

    private static InfoFile ReadOldForm(XElement root)
    {
        static XElement? First(XElement parent, string name) => parent.Descendants().FirstOrDefault(element => element.Name.LocalName == name);
        string? Named(string name) => (string?)First(root, name)?.Attribute("navn");
        var entries = root.Descendants().Where(element => element.Name.LocalName == "sjekksum").Select(sum => new MetsEntry(
            (string?)sum.Parent!.Attribute("filnavn") ?? sum.ElementsBeforeSelf().LastOrDefault(element => element.Name.LocalName == "filnavn")?.Value.Trim() ?? "",
            null,
            sum.Value.Trim(),
            (sum.ElementsAfterSelf().FirstOrDefault(element => element.Name.LocalName == "algoritme") ?? First(sum.Parent, "algoritme"))?.Value,
            ((IXmlLineInfo)sum).LineNumber));
        var description = new Description
        {
            Creator = Named("arkivskaper"),
            Submitter = Named("avleverendeMyndighet"),
            Producer = Named("produsent"),
            SourceSystem = First(root, "systemNavn")?.Value,
        };
        return new InfoFile(description.Tidy(), (string?)root.Attribute("pakkeID"), [.. entries], isOldForm: true);
    }
}
