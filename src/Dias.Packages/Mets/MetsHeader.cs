using System.Xml.Linq;

namespace Dias.Packages.Mets;

/// <summary>The root's attributes and the <c>metsHdr</c> of a DIAS METS or info file, in either dialect.</summary>
internal sealed record MetsHeader(string? ObjectId, string? Type, string? Label, XElement? Element)
{
    /// <summary>The schema demands six named agents. Where nobody has said who one is, it gets this name and note.</summary>
    public const string UnknownName = "Unknown", UnknownNote = "Not stated in the delivery.";

    /// <summary>The id without its <c>UUID:</c>.</summary>
    public string? Id => ObjectId?.StartsWith("UUID:", StringComparison.OrdinalIgnoreCase) == true ? ObjectId[5..] : ObjectId;

    public string? Packer => Agent("CREATOR", "OTHER");

    public string? Record(string type) => Children("altRecordID").FirstOrDefault(id => (string?)id.Attribute("TYPE") == type)?.Value;

    public string? Organisation(string role) => Agent(role, "ORGANIZATION") ?? Agent(role, "INDIVIDUAL");

    public Description ToDescription() => new Description
    {
        Title = Label,
        Creator = Organisation("ARCHIVIST"),
        Submitter = Organisation("SUBMITTER"),
        Producer = Organisation("PRODUCER"),
        Owner = Organisation("IPOWNER"),
        SourceSystem = Agent("ARCHIVIST", "OTHER"),
        StartDate = Record("STARTDATE"),
        EndDate = Record("ENDDATE"),
        Summary = Record("DELIVERYSPECIFICATION"),
        ReferenceCode = Record("REFERENCECODE"),
        Agreement = Record("SUBMISSIONAGREEMENT"),
        SourceId = Record("SOURCEID"),
        ParentId = Record("PARENTID"),
    }.Tidy();

    private IEnumerable<XElement> Children(string name) => Element?.Elements(Element.Name.Namespace + name) ?? [];

    private string? Agent(string role, string type) => Children("agent")
        .Where(agent => ((string?)agent.Attribute("OTHERROLE") ?? (string?)agent.Attribute("ROLE")) == role && (string?)agent.Attribute("TYPE") == type)
        .Where(agent => !agent.Elements(agent.Name.Namespace + "note").Any(note => note.Value == UnknownNote))
        .Select(agent => agent.Element(agent.Name.Namespace + "name")?.Value)
        .FirstOrDefault(name => !string.IsNullOrWhiteSpace(name));
}
