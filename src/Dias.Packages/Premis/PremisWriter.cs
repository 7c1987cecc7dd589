using System.Xml;

namespace Dias.Packages.Premis;

/// <summary>Writes DIAS-PREMIS forward-only. Call it in the schema's order: objects, events, rights.</summary>
internal sealed class PremisWriter
{
    public const string IdType = "NO/RA", PersonIdType = "user name", SoftwareIdType = "software";
    public const string ToolRole = "converter";

    private static readonly string Namespace = Namespaces.DiasPremis.NamespaceName;
    private static readonly string Software = $"{Product.Name} {Product.Version}";

    private readonly XmlWriter _xml;

    public PremisWriter(XmlWriter xml)
    {
        _xml = xml;
        Start("premis");
        xml.WriteAttributeString("xmlns", Namespace);
        // Unused here, but .NET cannot validate the document unless it is declared.
        xml.WriteAttributeString("xmlns", "xlink", null, Namespaces.XLink.NamespaceName);
        xml.WriteAttributeString("xmlns", "xsi", null, Namespaces.Xsi.NamespaceName);
        xml.WriteAttributeString("version", "2.0");
    }

    /// <summary>The package as a whole.</summary>
    public void Representation(Guid id, Guid? partOf)
    {
        StartObject("representation", id.ToString());
        Start("preservationLevel").Value("preservationLevelValue", "full").End();
        if (partOf is { } whole)
        {
            Start("relationship").Value("relationshipType", "structural").Value("relationshipSubType", "is part of");
            Start("relatedObjectIdentification").Value("relatedObjectIdentifierType", IdType).Value("relatedObjectIdentifierValue", whole.ToString()).End().End();
        }
        End();
    }

    public void File(
        string id, Fixity fixity, IReadOnlyList<PremisFormat> formats, string? originalName = null, DateTime? created = null, IEnumerable<(string, string)>? properties = null)
    {
        StartObject("file", id);
        foreach (var (type, value) in properties ?? [])
            Start("significantProperties").Value("significantPropertiesType", type).Value("significantPropertiesValue", value).End();
        Start("objectCharacteristics").Value("compositionLevel", "0");
        Start("fixity").Value("messageDigestAlgorithm", "SHA-256").Value("messageDigest", fixity.Checksum.ToString()).End();
        Value("size", XmlConvert.ToString(fixity.Size));
        foreach (var format in formats)
        {
            Start("format").Start("formatDesignation").Value("formatName", format.Name).Value("formatVersion", format.Version).End();
            if (format.Puid is not null)
                Start("formatRegistry").Value("formatRegistryName", "PRONOM").Value("formatRegistryKey", format.Puid).End();
            End();
        }
        if (created is { } time)
            Start("creatingApplication").Value("dateCreatedByApplication", SafeXml.Time(time)).End();
        End().Value("originalName", originalName).End();
    }

    /// <summary>The events, and then the agents that they name.</summary>
    public void Events(IReadOnlyList<PremisEvent> events)
    {
        foreach (var item in events)
        {
            Start("event").Identifier("eventIdentifier", IdType, item.Id.ToString()).End();
            Value("eventType", item.Type.ToString()).Value("eventDateTime", SafeXml.Time(item.Time)).Value("eventDetail", SafeText.Paragraphs(item.Detail));
            Start("eventOutcomeInformation").Value("eventOutcome", "success").End();
            Identifier("linkingAgentIdentifier", PersonIdType, item.Agent).Value("linkingAgentRole", "implementer").End();
            Identifier("linkingAgentIdentifier", SoftwareIdType, Software).Value("linkingAgentRole", "executing program").End();
            if (item.Tool is not null)
                Identifier("linkingAgentIdentifier", SoftwareIdType, item.Tool).Value("linkingAgentRole", ToolRole).End();
            Links(item.Objects).End();
        }
        foreach (var person in events.Select(item => item.Agent).Distinct())
            Agent(PersonIdType, person, "person");
        foreach (var program in events.Select(item => item.Tool).OfType<string>().Prepend(Software).Distinct())
            Agent(SoftwareIdType, program, "software");
    }

    /// <summary>The purposes that the depot may take the package out for, and each restriction with the files that it covers.</summary>
    public void Rights(Guid package, Rights rights, DateTime from, Func<Restriction, IEnumerable<LinkedObject>> covered)
    {
        Start("rights").Start("rightsStatement").Identifier("rightsStatementIdentifier", IdType, $"{package}/rights/custody").End();
        Value("rightsBasis", rights.Custody == Custody.Transfer ? "formalTransfer" : "license");
        foreach (var purpose in Enum.GetValues<Purpose>())
        {
            Start("rightsGranted").Value("act", purpose.ToString().ToLowerInvariant()).Value("restriction", rights.Allows(purpose) ? "allowed" : "not allowed: deposit");
            Start("termOfGrant").Value("startDate", SafeXml.Time(from)).End().End();
        }
        Links([new LinkedObject(package.ToString())]).End();
        foreach (var (number, restriction) in rights.Restrictions.Index())
        {
            Start("rightsStatement").Identifier("rightsStatementIdentifier", IdType, $"{package}/rights/{number + 1}").End().Value("rightsBasis", "accessType");
            Start("statuteInformation").Value("statuteJurisdiction", "not stated").Value("statuteCitation", restriction.LegalBasis)
                .Value("statuteNote", $"Category: {restriction.Category}")
                .Value("statuteNote", restriction.Years is { } years ? $"Duration: {years} years" : "Duration: until further notice")
                .Value("statuteNote", restriction.Paths.Count == 0 ? "Extent: whole" : "Extent: part").End();
            Links(covered(restriction)).End();
        }
        End();
    }

    public void Finish() => End();

    private void StartObject(string type, string id)
    {
        Start("object");
        _xml.WriteAttributeString("xsi", "type", Namespaces.Xsi.NamespaceName, type);
        Start("objectIdentifier").Value("objectIdentifierType", IdType).Value("objectIdentifierValue", id).End();
    }

    private void Agent(string idType, string name, string type) =>
        Start("agent").Identifier("agentIdentifier", idType, name).End().Value("agentName", name).Value("agentType", type).End();

    private PremisWriter Links(IEnumerable<LinkedObject> objects)
    {
        foreach (var linked in objects)
            Identifier("linkingObjectIdentifier", IdType, linked.Id).Value("linkingObjectRole", linked.Role).End();
        return this;
    }

    /// <summary>Leaves the element open, for a role.</summary>
    private PremisWriter Identifier(string name, string type, string value) => Start(name).Value(name + "Type", type).Value(name + "Value", value);

    private PremisWriter Start(string name)
    {
        _xml.WriteStartElement(name, Namespace);
        return this;
    }

    private PremisWriter Value(string name, string? value)
    {
        if (value is not null)
            _xml.WriteElementString(name, Namespace, value);
        return this;
    }

    private PremisWriter End()
    {
        _xml.WriteEndElement();
        return this;
    }
}
