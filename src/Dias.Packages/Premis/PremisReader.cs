using System.Xml;
using System.Xml.Linq;
using Dias.Packages.Premis;

namespace Dias.Packages;

/// <summary>What the PREMIS of a package says about one of its files.</summary>
/// <param name="Id">See <see cref="LinkedObject"/>.</param>
/// <param name="Formats">At least one.</param>
/// <param name="OriginalName">The name that it was delivered under, if that was another.</param>
public sealed record PremisFile(string Id, IReadOnlyList<PremisFormat> Formats, string? OriginalName);

/// <summary>Reads back the PREMIS that Dias wrote, one element at a time.</summary>
public static class PremisReader
{
    private static readonly XNamespace P = Namespaces.DiasPremis;

    public static IEnumerable<PremisEvent> Events(PackageFile premis) => Children(premis, "event").Select(Event);

    public static IEnumerable<PremisFile> Files(PackageFile premis) => Children(premis, "object")
        .Where(item => item.Element(P + "objectCharacteristics") is not null)
        .Select(item => new PremisFile(
            Text(item, "objectIdentifierValue"),
            [.. item.Descendants(P + "format")
                .Select(format => new PremisFormat(Text(format, "formatName"), Optional(format, "formatVersion"), Optional(format, "formatRegistryKey")))],
            Optional(item, "originalName")));

    internal static PremisEvent Event(XElement item)
    {
        var agents = item.Elements(P + "linkingAgentIdentifier").ToList();
        return new PremisEvent(
            Guid.Parse(Text(item, "eventIdentifierValue")),
            Enum.Parse<PremisEventType>(Text(item, "eventType")),
            Time(Text(item, "eventDateTime")),
            Text(agents[0], "linkingAgentIdentifierValue"),
            Text(item, "eventDetail"),
            [.. item.Elements(P + "linkingObjectIdentifier").Select(link => new LinkedObject(Text(link, "linkingObjectIdentifierValue"), Optional(link, "linkingObjectRole")))])
        {
            Tool = agents.Where(agent => Optional(agent, "linkingAgentRole") == PremisWriter.ToolRole).Select(agent => Text(agent, "linkingAgentIdentifierValue")).FirstOrDefault(),
        };
    }

    internal static DateTime Time(string text) => XmlConvert.ToDateTime(text, XmlDateTimeSerializationMode.Utc);

    internal static string Text(XElement parent, string name) => Optional(parent, name) ?? throw new FormatException($"A PREMIS {parent.Name.LocalName} lacks {name}.");

    private static string? Optional(XElement parent, string name) => parent.Descendants(P + name).FirstOrDefault()?.Value;

    private static IEnumerable<XElement> Children(PackageFile premis, string name)
    {
        using var xml = SafeXml.Read(premis.OpenRead());
        while (!xml.EOF)
        {
            if (xml is { NodeType: XmlNodeType.Element, Depth: 1 } && xml.LocalName == name)
                yield return (XElement)XNode.ReadFrom(xml);
            else
                xml.Read();
        }
    }
}
