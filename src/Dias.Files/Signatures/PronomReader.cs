using System.Globalization;
using System.Xml;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Files;

/// <summary>Reads PRONOM's binary and container signature files.</summary>
internal sealed class PronomReader
{
    private readonly Dictionary<string, Signature> _signatures = [];
    private readonly List<FormatEntry> _formats = [];
    private readonly List<ContainerSignature> _containers = [];
    private string? _binaryVersion, _containerVersion;
    private int _notUnderstood;

    /// <exception cref="IOException">A file is damaged.</exception>
    public static SignatureSet Read(PronomFiles files)
    {
        var reader = new PronomReader();
        ReadFile(files.Binary, reader.ReadBinary);
        if (files.Container is not null)
            ReadFile(files.Container, xml => reader.ReadContainers(ReadElement(xml)));
        var description = $"PRONOM signatures version {reader._binaryVersion}, "
            + (files.Container is null ? "no container signatures" : $"container signatures version {reader._containerVersion}")
            + (reader._notUnderstood == 0 ? "" : $", less {reader._notUnderstood} in a notation that Dias does not know");
        return new SignatureSet(description, IsOfficial: true, reader._formats, reader._containers);
    }

    private static void ReadFile(string path, Action<XmlReader> read)
    {
        try
        {
            using var xml = SafeXml.Read(File.OpenRead(path));
            xml.MoveToContent();
            read(xml);
        }
        catch (XmlException e)
        {
            throw new IOException($"The signature file {path} cannot be used: {e.Message} Remove it. {SchemaLibrary.InstallAdvice}", e);
        }
    }

    /// <summary>Leaves out namespaces, white space and the search hints, which make up most of the binary file and of the time to load it.</summary>
    private static XElement ReadElement(XmlReader xml)
    {
        var (element, isEmpty) = (new XElement(xml.LocalName), xml.IsEmptyElement);
        while (xml.MoveToNextAttribute())
        {
            if (xml.NamespaceURI.Length == 0)
                element.Add(new XAttribute(xml.LocalName, xml.Value));
        }
        while (!isEmpty && xml.Read() && xml.NodeType is var type and not XmlNodeType.EndElement)
        {
            if (type is XmlNodeType.Text or XmlNodeType.CDATA)
                element.Add(xml.Value);
            else if (type == XmlNodeType.Element && xml.LocalName is not ("Shift" or "DefaultShift"))
                element.Add(ReadElement(xml));
            else if (type == XmlNodeType.Element && !xml.IsEmptyElement)
                SkipToEnd(xml);
        }
        return element;
    }

    private static void SkipToEnd(XmlReader xml)
    {
        for (var depth = xml.Depth; xml.Read() && xml.Depth > depth;)
            continue;
    }

    private static IEnumerable<XElement> All(XElement parent, XName name) => parent.Descendants(name);

    private static string? Text(XElement element, string attribute) => element.Attribute(attribute)?.Value.Trim() is { Length: > 0 } text ? text : null;

    private static string Required(XElement element, string attribute) =>
        Text(element, attribute) ?? throw new XmlException($"A {element.Name.LocalName} has no {attribute}.");

    private static int Number(XElement element, string attribute) =>
        Text(element, attribute) is { } text ? (int)Math.Clamp(long.Parse(text, CultureInfo.InvariantCulture), 0, int.MaxValue) : 0;

    private static ContainerType? TypeOf(XElement element) =>
        Enum.TryParse<ContainerType>(Text(element, "ContainerType"), ignoreCase: true, out var type) ? type : null;

    private static ByteSequence ToSequence(XElement sequence)
    {
        var placement = Text(sequence, "Reference") switch { "BOFoffset" => Placement.Start, "EOFoffset" => Placement.End, _ => Placement.Anywhere };
        SubSequence[] parts = [.. All(sequence, "SubSequence").Select(ToSubSequence)];
        return parts.Length > 0 ? new ByteSequence(placement, parts) : throw new FormatException("A sequence is empty.");
    }

    private static SubSequence ToSubSequence(XElement part)
    {
        var min = Number(part, "SubSeqMinOffset");
        var anchor = BytePattern.Parse(part.Element("Sequence")?.Value ?? "");
        return new SubSequence(anchor, ToSide(part, "LeftFragment"), ToSide(part, "RightFragment"), min, Math.Max(min, Number(part, "SubSeqMaxOffset")));
    }

    private static Side ToSide(XElement part, XName name) => part.Element(name) is null ? Side.Empty : new Side(
        [.. All(part, name).GroupBy(fragment => Number(fragment, "Position")).OrderBy(step => step.Key).Select(step => step.Select(ToFragment).ToArray())]);

    private static Fragment ToFragment(XElement fragment)
    {
        var min = Number(fragment, "MinOffset");
        return new Fragment(BytePattern.Parse(fragment.Value), min, Math.Max(min, Number(fragment, "MaxOffset")));
    }

    private void ReadBinary(XmlReader xml)
    {
        _binaryVersion = xml.GetAttribute("Version");
        while (xml.Read())
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "FileFormat" })
                _formats.Add(ToFormat(ReadElement(xml)));
            else if (xml is { NodeType: XmlNodeType.Element, LocalName: "InternalSignature" } && ReadElement(xml) is var signature)
                _signatures[Required(signature, "ID")] = ToSignature(signature);
        }
        if (_formats.Count == 0)
            throw new XmlException("It lists no formats.");
    }

    private FormatEntry ToFormat(XElement element)
    {
        string[] Values(string name) => [.. All(element, name).Select(child => child.Value.Trim().ToLowerInvariant())];
        var mimeType = Text(element, "MIMEType")?.Split(',')[0].Trim();
        var format = new FileFormat(Required(element, "PUID"), Required(element, "Name"), Text(element, "Version"), mimeType, Values("Extension"));
        var ids = Values("InternalSignatureID");
        return new FormatEntry(Required(element, "ID"), format, Values("HasPriorityOverFileFormatID"))
        {
            HasSignature = ids.Length > 0,
            Signatures = [.. ids.Select(id => _signatures.GetValueOrDefault(id)).OfType<Signature>()],
        };
    }

    private Signature ToSignature(XElement signature)
    {
        try
        {
            return new Signature(All(signature, "ByteSequence").Select(ToSequence));
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            // A later release may extend the notation. That costs the one signature, which then matches nothing.
            _notUnderstood++;
            return new Signature([]);
        }
    }

    private void ReadContainers(XElement root)
    {
        _containerVersion = Required(root, "signatureVersion");
        var formats = _formats.ToLookup(entry => entry.Format.Puid);
        var mapped = All(root, "FileFormatMapping").ToLookup(mapping => Required(mapping, "signatureId"), mapping => Required(mapping, "Puid"));
        foreach (var trigger in All(root, "TriggerPuid"))
        {
            foreach (var entry in formats[Required(trigger, "Puid")])
                entry.Opens = TypeOf(trigger);
        }
        foreach (var signature in All(root, "ContainerSignature"))
        {
            var entries = new Dictionary<string, List<Signature>>();
            foreach (var file in All(signature, "File"))
                entries[All(file, "Path").FirstOrDefault()?.Value ?? ""] = [.. All(file, "InternalSignature").Select(ToSignature)];
            if (TypeOf(signature) is { } type && entries.Count > 0)
                _containers.AddRange(mapped[Required(signature, "Id")].SelectMany(puid => formats[puid])
                    .Select(entry => new ContainerSignature(type, entry, entries)));
        }
    }
}
