using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Dias.Packages.Mets;

/// <summary>What a METS file says about one file, as it says it.</summary>
internal sealed record MetsEntry(string Href, long? Size, string? Checksum, string? Algorithm, int Line)
{
    /// <summary>The reference as a path from the package's root. Every tool's prefix means that root.</summary>
    public string Location => Href.StartsWith("file:///", StringComparison.OrdinalIgnoreCase) ? Href[8..]
        : Href.StartsWith("file:", StringComparison.OrdinalIgnoreCase) ? Href[5..]
        : Href;
}

/// <summary>Reads a METS file of any size forward-only. Files come from <c>file</c> in any group, and from <c>mdRef</c>.</summary>
internal sealed class MetsReader(XmlReader xml)
{
    /// <summary>Of each open <c>fileGrp</c>, the kind of its first child.</summary>
    private readonly Dictionary<int, string?> _groups = [];
    private (long? Size, string? Checksum, string? Algorithm) _file;
    private string _namespace = "";

    /// <summary>Known once the first entry has been given.</summary>
    public MetsHeader Header { get; private set; } = new(null, null, null, null);

    /// <summary>The line where a <c>fileGrp</c> first holds both files and groups, which the schema forbids.</summary>
    public int? MixedGroupLine { get; private set; }

    private int Line => ((IXmlLineInfo)xml).LineNumber;

    /// <exception cref="XmlException">The document is malformed.</exception>
    public IEnumerable<MetsEntry> Entries()
    {
        xml.MoveToContent();
        _namespace = xml.NamespaceURI;
        Header = new MetsHeader(xml.GetAttribute("OBJID"), xml.GetAttribute("TYPE"), xml.GetAttribute("LABEL"), null);
        var embeddedBelow = int.MaxValue;
        while (xml.Read())
        {
            // Embedded metadata may hold another METS, whose files are not this package's.
            if (xml.NodeType != XmlNodeType.Element || xml.Depth > embeddedBelow || xml.NamespaceURI != _namespace)
                continue;
            embeddedBelow = xml.LocalName == "xmlData" ? xml.Depth : int.MaxValue;
            if (ReadElement() is { } entry)
                yield return entry;
        }
    }

    private MetsEntry? ReadElement()
    {
        switch (xml.LocalName)
        {
            case "metsHdr":
                using (var header = xml.ReadSubtree())
                    Header = Header with { Element = XElement.Load(header) };
                return null;
            case "fileGrp":
                NoteChildOfGroup();
                _groups[xml.Depth] = null;
                return null;
            case "file":
                NoteChildOfGroup();
                _groups.Remove(xml.Depth);
                ReadFacts();
                return null;
            case "mdRef":
                ReadFacts();
                return Entry();
            case "FLocat":
                return Entry();
            default:
                return null;
        }
    }

    private void NoteChildOfGroup()
    {
        if (_groups.TryGetValue(xml.Depth - 1, out var first) && (_groups[xml.Depth - 1] = first ?? xml.LocalName) != xml.LocalName)
            MixedGroupLine ??= Line;
    }

    private void ReadFacts() => _file = (
        long.TryParse(xml.GetAttribute("SIZE"), NumberStyles.Integer, CultureInfo.InvariantCulture, out var size) ? size : null,
        xml.GetAttribute("CHECKSUM")?.Trim(),
        xml.GetAttribute("CHECKSUMTYPE"));

    private MetsEntry Entry() => new(xml.GetAttribute("href", Namespaces.XLink.NamespaceName) ?? "", _file.Size, _file.Checksum, _file.Algorithm, Line);
}
