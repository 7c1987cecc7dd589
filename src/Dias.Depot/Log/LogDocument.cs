using System.Xml;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>Log entries as XML under <c>schemas/operations-log.xsd</c>, and as HTML for people.</summary>
internal static class LogDocument
{
    public const string XmlName = "operations-log.xml", HtmlName = "operations-log.html";

    private static readonly XNamespace L = "urn:dias:operations-log:1";

    public static byte[] ToXml(IEnumerable<LogEntry> entries, Guid depot, DateTime created) => SafeXml.ToBytes(new XElement(
        L + "operationsLog",
        new XAttribute("depot", depot),
        new XAttribute("created", SafeXml.Time(created)),
        entries.Select(entry => new XElement(
            L + "entry",
            new XAttribute("sequence", entry.Sequence),
            new XAttribute("time", entry.Time),
            new XAttribute("operation", entry.Operation),
            Optional("number", Operation.Named(entry.Operation)?.Number),
            new XAttribute("outcome", entry.Outcome),
            new XAttribute("agent", entry.Agent),
            Optional("object", entry.Subject),
            Optional("aic", entry.Aic),
            new XAttribute("previous", entry.Previous),
            new XAttribute("hash", entry.Hash),
            entry.Detail))));

    /// <summary>The entries of a document, or null if it is no such log.</summary>
    public static List<LogEntry>? FromXml(byte[] document)
    {
        try
        {
            return SafeXml.Parse(document) is var root && root.Name == L + "operationsLog" ? [.. root.Elements(L + "entry").Select(ReadEntry)] : null;
        }
        catch (Exception e) when (e is XmlException or FormatException or OverflowException or ArgumentException)
        {
            return null;
        }
    }

    /// <summary>The id of the depot that wrote a log, or null if the file is no such log.</summary>
    public static string? DepotOf(PackageFile log) =>
        SafeXml.Load(log, new FindingList())?.Root is { } root && root.Name == L + "operationsLog" && Guid.TryParse((string?)root.Attribute("depot"), out var id)
            ? id.ToString()
            : null;

    public static byte[] ToHtml(IEnumerable<LogEntry> entries, string? title) => new HtmlDocument($"Operations log: {title}")
        .Paragraph($"What the depot has done with this material. {XmlName} has the same entries with their hashes.")
        .Table(["Entry", "Time (UTC)", "Operation", "Outcome", "Agent", "Detail"],
            entries.Select(entry => new object?[] { entry.Sequence, entry.Time, entry.Operation, entry.Outcome, entry.Agent, entry.Detail }))
        .ToBytes();

    private static LogEntry ReadEntry(XElement entry)
    {
        string Text(string name) => (string?)entry.Attribute(name) ?? throw new FormatException($"An entry lacks {name}.");
        return new LogEntry
        {
            Sequence = long.Parse(Text("sequence")),
            Time = Text("time"),
            Operation = Text("operation"),
            Outcome = Text("outcome"),
            Agent = Text("agent"),
            Subject = (string?)entry.Attribute("object"),
            Aic = (string?)entry.Attribute("aic"),
            Detail = entry.Value,
            Previous = Text("previous"),
            Hash = Text("hash"),
        };
    }

    private static XAttribute? Optional(string name, object? value) => value is null ? null : new XAttribute(name, value);
}
