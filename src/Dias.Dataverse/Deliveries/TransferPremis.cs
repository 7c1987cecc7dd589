using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Writes what happened to each file up to the delivery, in PREMIS 3: derivation, unpacking and the fixity check.</summary>
internal sealed class TransferPremis(HarvestRecord record, Agent dataverse)
{
    private static readonly XNamespace Premis = "http://www.loc.gov/premis/v3";
    private static readonly XNamespace Xsi = "http://www.w3.org/2001/XMLSchema-instance";
    private static readonly Agent Harvester = new("preservation system", $"{Product.Name}-{Product.Version}", Product.Name, "software");

    /// <summary>The id of the event that made each derivative.</summary>
    private readonly Dictionary<Member, Guid> _derivations = record.Files.Where(file => file.Original is not null)
        .SelectMany(file => file.Members).Where(member => member.Use == FileUse.Derivative).ToDictionary(member => member, _ => Guid.NewGuid());

    public XElement ToXml() => Element("premis",
        new XAttribute(XNamespace.Xmlns + "premis", Premis),
        new XAttribute(XNamespace.Xmlns + "xsi", Xsi),
        new XAttribute("version", "3.0"),
        Element("object", new XAttribute(Xsi + "type", "premis:intellectualEntity"), Identifier("objectIdentifier", "persistent identifier", record.PersistentId)),
        record.Files.SelectMany(file => file.Members.Select(member => FileObject(member, file))),
        record.Files.SelectMany(Events),
        AgentElement(dataverse),
        AgentElement(Harvester));

    private static XElement Element(string name, params object?[] content) => new(Premis + name, content);

    private static XElement Text(string name, object text) => new(Premis + name, SafeText.Line($"{text}"));

    private static XElement Identifier(string name, string type, object value, XElement? role = null) =>
        Element(name, Text(name + "Type", type), Text(name + "Value", value), role);

    private static XElement AgentElement(Agent agent) => Element("agent",
        Identifier("agentIdentifier", agent.AgentIdentifierType, agent.AgentIdentifierValue),
        Text("agentName", agent.AgentName),
        Text("agentType", agent.AgentType));

    private static XElement Fixity(string type, object value, Agent by) =>
        Element("fixity", Text("messageDigestAlgorithm", type), Text("messageDigest", value), Text("messageDigestOriginator", by.AgentName));

    private static XElement Link(Member member, string role) => Identifier("linkingObjectIdentifier", "UUID", member.Uuid, Text("linkingObjectRole", role));

    private static XElement Event(Guid id, string type, DateTime time, string detail, (string Word, string? Note) outcome, Agent agent,
        IEnumerable<XElement> objects) => Element("event",
        Identifier("eventIdentifier", "UUID", id),
        Text("eventType", type),
        Text("eventDateTime", SafeXml.Time(time)),
        Element("eventDetailInformation", Text("eventDetail", detail)),
        Element("eventOutcomeInformation",
            Text("eventOutcome", outcome.Word),
            outcome.Note is null ? null : Element("eventOutcomeDetail", Text("eventOutcomeDetailNote", outcome.Note))),
        Identifier("linkingAgentIdentifier", agent.AgentIdentifierType, agent.AgentIdentifierValue),
        objects);

    private XElement FileObject(Member member, HarvestedFile file) => Element("object",
        new XAttribute(Xsi + "type", "premis:file"),
        Identifier("objectIdentifier", "UUID", member.Uuid),
        Identifier("objectIdentifier", "path", member.Href),
        Element("objectCharacteristics",
            Fixity("SHA-256", member.Sha256, Harvester),
            member == file.Original && file.Checksum is { } stated ? Fixity(stated.Type, stated.Value, dataverse) : null,
            Text("size", member.Size),
            Element("format", Element("formatDesignation", Text("formatName", (member == file.Original ? file.MimeType : null) ?? "unknown")))),
        Text("originalName", file.LabelOf(member.Name)),
        member == file.Original ? file.Members.Where(_derivations.ContainsKey).Select(derivative => Relationship("is source of", derivative, derivative)) : null,
        _derivations.ContainsKey(member) ? Relationship("has source", file.Original!, member) : null);

    private XElement Relationship(string subType, Member other, Member derivative) => Element("relationship",
        Text("relationshipType", "derivation"),
        Text("relationshipSubType", subType),
        Identifier("relatedObjectIdentifier", "UUID", other.Uuid),
        Identifier("relatedEventIdentifier", "UUID", _derivations[derivative]));

    private IEnumerable<XElement> Events(HarvestedFile file)
    {
        foreach (var derivative in file.Members.Where(_derivations.ContainsKey))
        {
            var detail = $"Dataverse derived {derivative.Name} from {file.Original!.Name}. It does not say when; the time is that of the download.";
            yield return Event(_derivations[derivative], "derivation", file.Fetched, detail, ("success", null), dataverse,
                [Link(file.Original, "source"), Link(derivative, "outcome")]);
        }
        if (file.Members.Where(member => member.FromBundle).Select(member => Link(member, "outcome")).ToList() is [_, ..] unpacked)
            yield return Event(Guid.NewGuid(), "unpacking", file.Fetched, $"Unpacked from Dataverse's bundle for {file.FullLabel}.", ("success", null),
                Harvester, unpacked);
        if (file.Checksum is { } checksum && (file.Original is not null || file.FailedFixity))
        {
            var outcome = file.FailedFixity
                ? ("Fail", $"Dataverse's checksum, {checksum}, did not match. The bytes were not kept.")
                : ("Pass", $"Dataverse's checksum, {checksum}, matched.");
            var detail = $"The upload behind {file.FullLabel} was held to Dataverse's checksum.";
            yield return Event(Guid.NewGuid(), "fixity check", file.Fetched, detail, outcome, Harvester,
                file.Original is { } original ? [Link(original, "source")] : []);
        }
    }
}
