using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Something that was done to files, for which DIAS-PREMIS may have no word.</summary>
/// <param name="Type">From the Library of Congress's vocabulary of event types.</param>
/// <param name="Detail">What was done.</param>
/// <param name="Outcome">How it went.</param>
/// <param name="Sources">Paths in the content. Null means every file that was not made by a rule.</param>
/// <param name="Outcomes">The files that it made.</param>
/// <param name="Tool">The program, if it was not Dias.</param>
internal sealed record FileEvent(string Type, string Detail, string Outcome, IReadOnlyList<PackagePath>? Sources, IReadOnlyList<PackagePath> Outcomes, string? Tool = null);

/// <summary>Writes PREMIS 3 that links each file of an AIP to its events. It holds one file's element at a time.</summary>
internal static class FileEvents
{
    public const string Name = "file-events.xml";

    private static readonly XNamespace P = "http://www.loc.gov/premis/v3", Xsi = "http://www.w3.org/2001/XMLSchema-instance";
    private static readonly string Dias = $"{Product.Name} {Product.Version}";

    /// <param name="step">Keeps the file until it ends.</param>
    /// <param name="draft">The AIP.</param>
    /// <param name="events">In order.</param>
    /// <param name="earlierIds">The UUIDs that files have in the delivery's own PREMIS, by their paths in the content.</param>
    public static PackageFile Write(Step step, AipDraft draft, IReadOnlyList<FileEvent> events, IReadOnlyDictionary<PackagePath, string> earlierIds)
    {
        string Id(PackagePath path) => LinkedObject.File(draft.Id, DiasLayout.Content / path).Id;
        var made = events.Where(item => item.Type == "normalization").SelectMany(item => item.Outcomes).ToHashSet();
        var delivered = draft.Content.Files.Select(file => file.Path).Where(path => !made.Contains(path));
        var scratch = step.Own(Disk.CreateTemporary(step.Depot.Folder.Scratch));
        using (var xml = SafeXml.Write(scratch))
        {
            new XStreamingElement(P + "premis", new XAttribute("xmlns", P), new XAttribute(XNamespace.Xmlns + "xsi", Xsi), new XAttribute("version", "3.0"),
                new XElement(P + "object", new XAttribute(Xsi + "type", "representation"), Identifier("objectIdentifier", "NO/RA", draft.Id)),
                draft.Content.Files.Select((file, i) => new XElement(P + "object", new XAttribute(Xsi + "type", "file"),
                    Identifier("objectIdentifier", "NO/RA", Id(file.Path)),
                    earlierIds.TryGetValue(file.Path, out var uuid) ? Identifier("objectIdentifier", "UUID", uuid) : null,
                    new XElement(P + "objectCharacteristics",
                        new XElement(P + "fixity", Text("messageDigestAlgorithm", "SHA-256"), Text("messageDigest", file.Sha256)),
                        Text("size", file.Size),
                        new XElement(P + "format", new XElement(P + "formatDesignation", Text("formatName", draft.Formats![i])))))),
                events.Select(item => new XStreamingElement(P + "event",
                    Identifier("eventIdentifier", "UUID", Guid.NewGuid()),
                    Text("eventType", item.Type),
                    Text("eventDateTime", SafeXml.Time(step.Now)),
                    new XElement(P + "eventDetailInformation", Text("eventDetail", item.Detail)),
                    new XElement(P + "eventOutcomeInformation", Text("eventOutcome", item.Outcome)),
                    Identifier("linkingAgentIdentifier", "software", item.Tool ?? Dias),
                    (item.Sources ?? delivered).Select(path => Link(Id(path), "source")),
                    item.Outcomes.Select(path => Link(Id(path), "outcome")))),
                events.Select(item => item.Tool ?? Dias).Distinct()
                    .Select(name => new XElement(P + "agent", Identifier("agentIdentifier", "software", name), Text("agentName", name), Text("agentType", "software")))).Save(xml);
        }
        return PackageFile.FromOpenFile(PackagePath.Parse(Name), scratch, step.Now);
    }

    private static XElement Text(string name, object value) => new(P + name, SafeText.Paragraphs($"{value}"));

    private static XElement Identifier(string name, string type, object value, XElement? role = null) =>
        new(P + name, Text(name + "Type", type), Text(name + "Value", value), role);

    private static XElement Link(string id, string role) => Identifier("linkingObjectIdentifier", "NO/RA", id, Text("linkingObjectRole", role));
}
