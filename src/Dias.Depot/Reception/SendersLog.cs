using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>The log that a producer's or reception's tool sends along, in PREMIS 2 or 3.</summary>
internal static class SendersLog
{
    private const int MostEvents = 200;

    /// <summary>A line for each event. Codes mean different things in each installation, so code and text are kept as they came.</summary>
    public static List<string> Events(PackageFile file)
    {
        if (SafeXml.RootOf(file)?.LocalName != "premis" || SafeXml.Load(file, new FindingList())?.Root is not { } root)
            return [];
        var space = root.Name.Namespace;
        string? Text(XElement item, string name) => item.Descendants(space + name).FirstOrDefault()?.Value.Trim();
        return
        [
            .. root.Elements(space + "event").Take(MostEvents).Select(item => SafeText.Line(
                $"{Text(item, "eventDateTime")} {Text(item, "eventType")} {Text(item, "eventDetail")} (outcome {Text(item, "eventOutcome")}, " +
                    $"by {Text(item, "linkingAgentIdentifierValue")})")),
        ];
    }
}
