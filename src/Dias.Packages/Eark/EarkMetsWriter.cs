using System.Text;
using System.Xml;
using Dias.Packages.Exchange;

namespace Dias.Packages.Eark;

/// <summary>A file group, which for a representation holds only that representation's METS.</summary>
internal sealed record ListedGroup(string Use, IReadOnlyList<PackageFile> Files, bool IsRepresentation = false);

/// <summary>A record, and its file under the path that it has in the package.</summary>
internal sealed record ListedRecord(PackageFile File, MetadataRecord Record);

/// <summary>What one METS file in <paramref name="Folder"/> will say. Its ids start with <paramref name="IdPrefix"/>, which keeps them unique in the package.</summary>
internal sealed record MetsPlan(PackageDraft Draft, EarkPackageType Type, PackagePath Folder, string IdPrefix, IReadOnlyList<ListedGroup> Groups)
{
    public IReadOnlyList<ListedRecord> Descriptive { get; init; } = [];

    public IReadOnlyList<ListedRecord> Preservation { get; init; } = [];
}

/// <summary>Writes one METS file, forward-only.</summary>
internal sealed class EarkMetsWriter(XmlWriter xml, MetsPlan plan)
{
    private readonly string _created = SafeXml.Time(plan.Draft.Created);
    private readonly string _objectId = SafeText.Line(plan.Folder.IsRoot ? plan.Draft.Id : plan.Folder.Name);
    private readonly Description _about = plan.Folder.IsRoot ? plan.Draft.Description.Tidy() : new();
    private int _ids;

    public static void Write(Stream stream, MetsPlan plan)
    {
        using var xml = SafeXml.Write(stream);
        new EarkMetsWriter(xml, plan).WriteDocument();
    }

    /// <summary>All but unreserved letters is encoded, since RODA reads a bare plus as a space.</summary>
    private static string Href(PackagePath path)
    {
        var href = new StringBuilder();
        foreach (var b in RawName.Encode(path.Value))
            _ = char.IsAsciiLetterOrDigit((char)b) || "/-._~"u8.Contains(b) ? href.Append((char)b) : href.Append($"%{b:X2}");
        return href.ToString();
    }

    private void WriteDocument()
    {
        var profile = plan.Type == EarkPackageType.Sip ? EarkTerms.SipProfile(EarkVersion.V220) : EarkTerms.DipProfile;
        Start("mets", ("OBJID", _objectId), ("LABEL", _about.Title), ("TYPE", "Mixed"), ("PROFILE", profile));
        xml.WriteAttributeString("xmlns", "xlink", null, EarkTerms.XLink);
        Csip("CONTENTINFORMATIONTYPE", "MIXED");
        WriteHeader();
        var descriptive = plan.Descriptive.Select(record => WriteRecord("dmdSec", record)).ToList();
        var preservation = WriteAdministrative();
        var groups = WriteFiles();
        WriteMap(descriptive, preservation, groups);
        if (plan.Folder.IsRoot && plan.Draft.Ancestors.Count > 0)
            WriteAncestors();
        End();
        xml.WriteWhitespace("\n");
    }

    private void WriteHeader()
    {
        Start("metsHdr", ("CREATEDATE", _created), ("LASTMODDATE", _created), ("RECORDSTATUS", "NEW"));
        Csip("OAISPACKAGETYPE", plan.Type == EarkPackageType.Sip ? "SIP" : "DIP");
        Start("agent", ("ROLE", "CREATOR"), ("TYPE", "OTHER"), ("OTHERTYPE", "SOFTWARE"));
        Text("name", Product.Name);
        Start("note");
        Csip("NOTETYPE", "SOFTWARE VERSION");
        xml.WriteString(Product.Version);
        End(2);
        if (plan.Folder.IsRoot)
        {
            WriteOrganisation("ARCHIVIST", _about.Creator);
            WriteOrganisation("CREATOR", _about.Submitter ?? _about.Producer ?? _about.Creator ?? EarkLayout.UnknownSubmitter);
            WriteOrganisation("IPOWNER", _about.Owner);
            Text("altRecordID", _about.Agreement, ("TYPE", "SUBMISSIONAGREEMENT"));
            Text("altRecordID", _about.ReferenceCode, ("TYPE", "REFERENCECODE"));
        }
        End();
    }

    private void WriteOrganisation(string role, string? name)
    {
        if (name is null)
            return;
        Start("agent", ("ROLE", role), ("TYPE", "ORGANIZATION"));
        Text("name", name);
        End();
    }

    private List<string> WriteAdministrative()
    {
        if (plan.Preservation.Count == 0)
            return [];
        Start("amdSec", ("ID", NewId()));
        var ids = plan.Preservation.Select(record => WriteRecord("digiprovMD", record)).ToList();
        End();
        return ids;
    }

    private string WriteRecord(string section, ListedRecord listed)
    {
        var id = NewId();
        var (_, type, version) = listed.Record;
        var known = Array.Find(EarkTerms.MetadataTypes, term => term.Equals(type, StringComparison.OrdinalIgnoreCase));
        Start(section, ("ID", id), ("CREATED", _created), ("STATUS", "CURRENT"));
        Start("mdRef", ("ID", NewId()), ("MDTYPE", known ?? "OTHER"), ("OTHERMDTYPE", known is null ? type : null), ("MDTYPEVERSION", version));
        WriteFixity(listed.File);
        WriteLocation(listed.File);
        End(2);
        return id;
    }

    private List<string> WriteFiles()
    {
        if (plan.Groups.Count == 0)
            return [];
        Start("fileSec", ("ID", NewId()));
        var ids = plan.Groups.Select(WriteGroup).ToList();
        End();
        return ids;
    }

    private string WriteGroup(ListedGroup group)
    {
        var id = NewId();
        Start("fileGrp", ("ID", id), ("USE", group.Use));
        if (group.IsRepresentation)
            Csip("CONTENTINFORMATIONTYPE", "MIXED");
        foreach (var file in group.Files)
        {
            Start("file", ("ID", NewId()));
            WriteFixity(file);
            Start("FLocat");
            WriteLocation(file);
            End(2);
        }
        End();
        return id;
    }

    private void WriteMap(List<string> descriptive, List<string> preservation, List<string> groupIds)
    {
        static string? Joined(List<string> ids) => ids.Count == 0 ? null : string.Join(' ', ids);
        Start("structMap", ("ID", NewId()), ("TYPE", "PHYSICAL"), ("LABEL", "CSIP"));
        Start("div", ("ID", NewId()), ("LABEL", _objectId));
        Start("div", ("ID", NewId()), ("LABEL", EarkTerms.Metadata), ("DMDID", Joined(descriptive)), ("ADMID", Joined(preservation)));
        End();
        foreach (var (group, id) in plan.Groups.Zip(groupIds))
        {
            Start("div", ("ID", NewId()), ("LABEL", group.Use));
            if (group.IsRepresentation)
            {
                Start("mptr");
                WriteLocation(group.Files[0]);
                xml.WriteAttributeString("title", EarkTerms.XLink, id);
            }
            else
            {
                Start("fptr", ("FILEID", id));
            }
            End(2);
        }
        End(2);
    }

    private void WriteAncestors()
    {
        Start("structMap", ("ID", NewId()), ("LABEL", EarkTerms.AncestorsMap));
        Start("div", ("ID", NewId()), ("LABEL", "RODA"));
        Start("div", ("ID", NewId()), ("LABEL", "Ancestors"));
        foreach (var ancestor in plan.Draft.Ancestors)
        {
            // RODA takes the id as it stands, so only what would make it no URI is encoded.
            Start("mptr");
            WriteLink("HANDLE", EarkLayout.EncodeAncestor(ancestor));
            End();
        }
        End(3);
    }

    private void WriteFixity(PackageFile file) => Attributes(
        ("MIMETYPE", IanaTypes.OfName(file.Path)), ("SIZE", XmlConvert.ToString(file.Size)), ("CREATED", SafeXml.Time(file.Modified)),
        ("CHECKSUM", file.Sha256.ToString()), ("CHECKSUMTYPE", "SHA-256"));

    private void WriteLocation(PackageFile file) => WriteLink("URL", Href(file.Path.RelativeTo(plan.Folder)));

    private void WriteLink(string kind, string href)
    {
        xml.WriteAttributeString("LOCTYPE", kind);
        xml.WriteAttributeString("type", EarkTerms.XLink, "simple");
        xml.WriteAttributeString("href", EarkTerms.XLink, href);
    }

    private string NewId() => $"{plan.IdPrefix}-{++_ids}";

    private void Csip(string name, string value) => xml.WriteAttributeString("csip", name, EarkTerms.Csip, value);

    private void Text(string name, string? text, params ReadOnlySpan<(string, string?)> attributes)
    {
        if (text is null)
            return;
        Start(name, attributes);
        xml.WriteString(text);
        End();
    }

    private void Start(string name, params ReadOnlySpan<(string, string?)> attributes)
    {
        xml.WriteStartElement(name, EarkTerms.Mets);
        Attributes(attributes);
    }

    private void Attributes(params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        foreach (var (name, value) in attributes)
        {
            if (value is not null)
                xml.WriteAttributeString(name, SafeText.Paragraphs(value));
        }
    }

    private void End(int levels = 1)
    {
        for (var i = 0; i < levels; i++)
            xml.WriteEndElement();
    }
}
