using System.Xml.Linq;
using Dias.Packages.Mets;

namespace Dias.Packages;

/// <summary>The description of the records' creator, in EAC-CPF 2010. Dias owns the name; all else that was supplied is kept.</summary>
public static class EacCpfDocument
{
    private static readonly XNamespace C = Namespaces.EacCpf;

    public static XElement Write(Guid id, Description description, string? depot, DateTime created, string? supplied = null)
    {
        if (supplied is null)
            return Blank(id, description.Creator, depot, created);
        var record = XElement.Parse(supplied, LoadOptions.PreserveWhitespace);
        if (description.Creator is { } name && Creator(record) != name)
            record.Descendants(C + "nameEntry").FirstOrDefault()?.ReplaceNodes(new XElement(C + "part", name));
        return record;
    }

    /// <summary>The first name that the record gives its entity.</summary>
    public static string? Creator(XElement record) =>
        record.Descendants(C + "nameEntry").FirstOrDefault() is { } entry && (string?)entry.Attribute("localType") != "unknown"
        && string.Join(", ", entry.Elements(C + "part").Select(part => part.Value.Trim())) is { Length: > 0 } name ? name : null;

    private static XElement Blank(Guid id, string? creator, string? depot, DateTime created) => new(
        C + "eac-cpf",
        new XAttribute("xmlns", C),
        new XElement(C + "control",
            new XElement(C + "recordId", id),
            new XElement(C + "maintenanceStatus", "derived"),
            new XElement(C + "maintenanceAgency", new XElement(C + "agencyName", depot ?? MetsHeader.UnknownName)),
            new XElement(C + "maintenanceHistory", new XElement(C + "maintenanceEvent",
                new XElement(C + "eventType", "derived"),
                new XElement(C + "eventDateTime", new XAttribute("standardDateTime", SafeXml.Time(created)), SafeXml.Time(created)),
                new XElement(C + "agentType", "machine"),
                new XElement(C + "agent", Product.Name)))),
        new XElement(C + "cpfDescription", new XElement(C + "identity",
            // The schema demands a type, and DIAS makes the creator an organisation.
            new XElement(C + "entityType", "corporateBody"),
            new XElement(C + "nameEntry", creator is null ? new XAttribute("localType", "unknown") : null, new XElement(C + "part", creator ?? MetsHeader.UnknownName)))));
}
