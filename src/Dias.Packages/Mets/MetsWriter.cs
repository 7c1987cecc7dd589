using System.Xml;
using System.Xml.Linq;

namespace Dias.Packages.Mets;

/// <summary>The parts that all METS written by Dias share: a package's, an info file and an AIC. It writes forward-only.</summary>
internal sealed class MetsWriter(XmlWriter xml, XNamespace dialect)
{
    public const string Profile = "http://xml.ra.se/METS/RA_METS_eARD.xml";

    private readonly string _namespace = dialect.NamespaceName;

    /// <summary>
    /// The strict schema allows eleven MIME types and none for "anything else". Like Arkade, Dias writes
    /// <c>text/plain</c> for those; PREMIS has the true format.
    /// </summary>
    public static string MimeType(PackagePath path) => path.Extension switch
    {
        "xml" or "xsd" => "application/xml",
        "pdf" => "image/pdf",
        "jpg" or "jpeg" => "image/jpg",
        "tif" or "tiff" => "image/tiff",
        "mp3" => "audio/mp3",
        "mpg" or "mpeg" => "video/mpg",
        "tar" => "application/x-tar",
        _ => "text/plain",
    };

    /// <summary>The description as <c>altRecordID</c> values that both dialects allow.</summary>
    public static IEnumerable<(string Type, string? Value)> Records(Description description) =>
    [
        ("DELIVERYSPECIFICATION", description.Summary), ("SUBMISSIONAGREEMENT", description.Agreement), ("REFERENCECODE", description.ReferenceCode),
        ("STARTDATE", description.StartDate), ("ENDDATE", description.EndDate),
    ];

    /// <summary>As <see cref="Records"/>, with what only the strict dialect has room for.</summary>
    public static IEnumerable<(string Type, string? Value)> StrictRecords(Description description) =>
        [.. Records(description), ("SOURCEID", description.SourceId), ("PARENTID", description.ParentId)];

    /// <summary>Opens an element. Attributes without a value are left out.</summary>
    public MetsWriter Start(string name, params ReadOnlySpan<(string Name, string? Value)> attributes)
    {
        xml.WriteStartElement(name, _namespace);
        foreach (var (attribute, value) in attributes)
        {
            if (value is not null)
                xml.WriteAttributeString(attribute, value);
        }
        return this;
    }

    public void End(int elements = 1)
    {
        for (var i = 0; i < elements; i++)
            xml.WriteEndElement();
    }

    /// <summary>Opens the root and writes the header with the six agents.</summary>
    public void StartDocument(PackageIdentity package, string fileName, IEnumerable<(string Type, string? Value)> records, DateTime? modified = null)
    {
        var description = package.Description;
        Start("mets");
        xml.WriteAttributeString("xmlns", _namespace);
        xml.WriteAttributeString("xmlns", "xlink", null, Namespaces.XLink.NamespaceName);
        xml.WriteAttributeString("OBJID", $"UUID:{package.Id}");
        if (description.Title is not null)
            xml.WriteAttributeString("LABEL", description.Title);
        xml.WriteAttributeString("TYPE", package.Type.ToText());
        xml.WriteAttributeString("PROFILE", Profile);
        Start("metsHdr", ("CREATEDATE", SafeXml.Time(package.Created)), ("LASTMODDATE", modified is { } time ? SafeXml.Time(time) : null));
        Organisation("ARCHIVIST", null, description.Creator);
        Organisation("OTHER", "SUBMITTER", description.Submitter);
        Organisation("OTHER", "PRODUCER", description.Producer);
        Organisation("IPOWNER", null, description.Owner);
        Software("CREATOR", Product.Name, Product.Version, "notescontent:Version");
        Organisation("PRESERVATION", null, package.Depot);
        if (description.SourceSystem is not null)
            Software("ARCHIVIST", description.SourceSystem);
        foreach (var (type, value) in records.Where(record => record.Value is not null))
            Start("altRecordID", ("TYPE", type)).Text(value!);
        Start("metsDocumentID").Text(fileName);
        End();
    }

    public void File(string id, PackagePath path, Fixity fixity, DateTime created, string use, string? group = null)
    {
        Start("file", ("ID", id), ("GROUPID", group));
        Facts(path, fixity, created);
        xml.WriteAttributeString("USE", use);
        Start("FLocat").Location(path);
        End(2);
    }

    /// <summary>A metadata section that points to a file. A null <paramref name="type"/> is <c>OTHER</c>.</summary>
    public void Reference(string section, string id, PackageFile file, string? type)
    {
        Start(section, ("ID", id)).Start("mdRef").Location(file.Path);
        Type(type);
        Facts(file.Path, new Fixity(file.Size, file.Sha256), file.Modified);
        End(2);
    }

    /// <summary>A metadata section that holds what <paramref name="write"/> writes.</summary>
    public void Wrap(string section, string id, string type, Action<XmlWriter> write)
    {
        Start(section, ("ID", id)).Start("mdWrap", ("MIMETYPE", "text/xml"));
        Type(type);
        Start("xmlData");
        write(xml);
        End(3);
    }

    public void Pointer(string fileId) => Start("fptr", ("FILEID", fileId)).End();

    private void Text(string text)
    {
        xml.WriteString(text);
        End();
    }

    private void Organisation(string role, string? otherRole, string? name)
    {
        Start("agent", ("ROLE", role), ("OTHERROLE", otherRole), ("TYPE", "ORGANIZATION")).Start("name").Text(name ?? MetsHeader.UnknownName);
        if (name is null)
            Start("note").Text(MetsHeader.UnknownNote);
        End();
    }

    private void Software(string role, string name, params string[] notes)
    {
        Start("agent", ("ROLE", role), ("TYPE", "OTHER"), ("OTHERTYPE", "SOFTWARE")).Start("name").Text(name);
        foreach (var note in notes)
            Start("note").Text(note);
        End();
    }

    private void Type(string? type)
    {
        var listed = type is "MARC" or "MODS" or "EAD" or "DC" or "DDI" or "TEIHDR" or "PREMIS";
        xml.WriteAttributeString("MDTYPE", listed ? type : "OTHER");
        if (type is "ADDML" or "EAC-CPF" or "METS")
            xml.WriteAttributeString("OTHERMDTYPE", type);
    }

    private void Facts(PackagePath path, Fixity fixity, DateTime created)
    {
        xml.WriteAttributeString("MIMETYPE", MimeType(path));
        xml.WriteAttributeString("SIZE", XmlConvert.ToString(fixity.Size));
        xml.WriteAttributeString("CREATED", SafeXml.Time(created));
        xml.WriteAttributeString("CHECKSUM", fixity.Checksum.ToString());
        xml.WriteAttributeString("CHECKSUMTYPE", "SHA-256");
    }

    private void Location(PackagePath path)
    {
        xml.WriteAttributeString("LOCTYPE", "URL");
        xml.WriteAttributeString("xlink", "type", Namespaces.XLink.NamespaceName, "simple");
        xml.WriteAttributeString("xlink", "href", Namespaces.XLink.NamespaceName, "file:" + path.ToHref());
    }
}
