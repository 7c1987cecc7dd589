using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Writes the transfer METS. Its references start at the delivery's root.</summary>
internal sealed class TransferMets(HarvestRecord record, FileTree metadata)
{
    public static readonly XNamespace Mets = "http://www.loc.gov/METS/";
    public static readonly XNamespace XLink = "http://www.w3.org/1999/xlink";

    private readonly Member _datasetJson = AsMember(metadata.Find(Delivery.DatasetJson)!);

    private IEnumerable<(Member Member, HarvestedFile? File)> Members =>
        record.Files.SelectMany(file => file.Members.Select(member => (member, (HarvestedFile?)file))).Append((_datasetJson, null));

    public XElement ToXml(string title, XElement codebook) => new(Mets + "mets",
        new XAttribute(XNamespace.Xmlns + "mets", Mets),
        new XAttribute(XNamespace.Xmlns + "xlink", XLink),
        new XAttribute("OBJID", SafeText.Line(record.PersistentId)),
        new XAttribute("LABEL", SafeText.Line(title)),
        new XElement(Mets + "metsHdr", new XAttribute("CREATEDATE", SafeXml.Time(record.Harvested))),
        Section("dmdSec", "dmdSec_ddi", new XElement(Mets + "mdWrap", new XAttribute("MDTYPE", "DDI"), new XElement(Mets + "xmlData", codebook))),
        Section("dmdSec", "dmdSec_dataset", Reference(_datasetJson, "OTHER")),
        Members.Where(pair => pair.Member.IsDdi).Select(pair => Section("dmdSec", DmdId(pair.Member), Reference(pair.Member, "DDI"))),
        new XElement(Mets + "amdSec",
            Section("sourceMD", "sourceMD_ddi", Reference(Delivery.Ddi, "DDI")),
            Section("digiprovMD", "digiprovMD_premis", Reference(Delivery.Premis, "PREMIS")),
            Section("digiprovMD", "digiprovMD_agents", Reference(Delivery.AgentsJson, "OTHER")),
            Section("digiprovMD", "digiprovMD_harvest", Reference(Delivery.HarvestJson, "OTHER"))),
        new XElement(Mets + "fileSec", Members.GroupBy(pair => pair.Member.Use).OrderBy(group => group.Key).Select(group =>
            new XElement(Mets + "fileGrp", new XAttribute("USE", group.Key.ToString().ToLowerInvariant()), group.Select(pair => File(pair.Member, pair.File))))),
        StructMap("physical", title, withPointers: true),
        StructMap("logical", title, withPointers: false));

    private static Member AsMember(PackageFile file) => new(Guid.NewGuid(), file.Path.Name, file.Path.ToHref(), FileUse.Metadata, file.Size, file.Sha256);

    private static string DmdId(Member ddi) => $"dmdSec_{ddi.Uuid}";

    private static XElement Section(string name, string id, XElement content) => new(Mets + name, new XAttribute("ID", id), content);

    private static XAttribute[] Location(Member member) => [new(XLink + "href", member.Href), new("LOCTYPE", "OTHER"), new("OTHERLOCTYPE", "SYSTEM")];

    private static XAttribute[] Fixity(Member member, StatedChecksum? stated = null) =>
        [new("SIZE", member.Size), new("CHECKSUM", stated?.Value ?? member.Sha256.ToString()), new("CHECKSUMTYPE", stated?.Type ?? "SHA-256")];

    private static XElement Reference(Member member, string type) =>
        new(Mets + "mdRef", new XAttribute("LABEL", SafeText.Line(member.Path.Name)), Location(member), new XAttribute("MDTYPE", type), Fixity(member));

    private static XElement File(Member member, HarvestedFile? file) => new(Mets + "file",
        new XAttribute("ID", $"file-{member.Uuid}"),
        new XAttribute("GROUPID", $"Group-{(file?.Original ?? file?.Members[0] ?? member).Uuid}"),
        file?.Id is { } id ? new XAttribute("OWNERID", id) : null,
        Fixity(member, member.Use == FileUse.Original ? file?.Checksum : null),
        new XElement(Mets + "FLocat", Location(member)));

    private static XElement Division(string type, string label) => new(Mets + "div", new XAttribute("TYPE", type), new XAttribute("LABEL", SafeText.Line(label)));

    private XElement Reference(PackagePath path, string type) => Reference(AsMember(metadata.Find(path)!), type);

    private XElement StructMap(string type, string title, bool withPointers)
    {
        var root = Division("Directory", title);
        root.SetAttributeValue("DMDID", "dmdSec_ddi dmdSec_dataset");
        var folders = new Dictionary<PackagePath, XElement> { [PackagePath.Root] = root, [Delivery.Content] = root };
        XElement Folder(PackagePath path)
        {
            if (folders.TryGetValue(path, out var known))
                return known;
            folders[path] = Division("Directory", path.Name);
            Folder(path.Parent).Add(folders[path]);
            return folders[path];
        }
        foreach (var (member, file) in Members)
        {
            var item = Division("Item", member.Path.Name);
            if (member.IsTable && file?.Members.FirstOrDefault(other => other.IsDdi) is { } ddi)
                item.SetAttributeValue("DMDID", DmdId(ddi));
            if (withPointers)
                item.Add(new XElement(Mets + "fptr", new XAttribute("FILEID", $"file-{member.Uuid}")));
            Folder(member.Path.Parent).Add(item);
        }
        return new XElement(Mets + "structMap", new XAttribute("TYPE", type), root);
    }
}
