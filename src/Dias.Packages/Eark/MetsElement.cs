using System.Xml;

namespace Dias.Packages.Eark;

/// <summary>
/// An element of a METS file. Attributes go by the prefixes of the specification (<c>xlink:href</c>), whatever the
/// file uses. The elements for single files are not kept, so a tree stays small however many files there are.
/// </summary>
internal sealed class MetsElement(string name, int line, MetsElement? parent)
{
    private readonly List<(string Name, string Value)> _attributes = [];
    private List<MetsElement>? _children;

    public string Name => name;

    public int Line => line;

    public MetsElement? Parent => parent;

    public string Text { get; private set; } = "";

    /// <summary>How many <c>file</c> elements lie below.</summary>
    public int FileCount { get; private set; }

    public IReadOnlyList<MetsElement> Children => _children ?? (IReadOnlyList<MetsElement>)[];

    public string? this[string attribute]
    {
        get
        {
            foreach (var (key, value) in _attributes)
            {
                if (key == attribute)
                    return value;
            }
            return null;
        }
    }

    /// <summary>Reads a document. Each <c>file</c> is handed to <paramref name="onFile"/> as it ends, together with the root as read so far.</summary>
    /// <returns>Null if the root is not METS.</returns>
    /// <exception cref="XmlException">The document is malformed.</exception>
    public static MetsElement? Read(XmlReader reader, bool anyCapitals, Action<MetsElement, MetsElement> onFile, CancellationToken cancellation)
    {
        if (reader.MoveToContent() != XmlNodeType.Element || reader is not { LocalName: "mets", NamespaceURI: EarkTerms.Mets })
            return null;
        MetsElement? root = null, open = null;
        do
        {
            cancellation.ThrowIfCancellationRequested();
            var depth = open?.Depth ?? -1;
            var ends = reader.NodeType == XmlNodeType.EndElement && reader.Depth == depth;
            if (reader is { NodeType: XmlNodeType.Element, NamespaceURI: EarkTerms.Mets } && reader.Depth == depth + 1 && open?.Name != "xmlData")
            {
                ends = reader.IsEmptyElement;
                open = Start(reader, open, anyCapitals);
                root ??= open;
            }
            else if (reader.NodeType is XmlNodeType.Text or XmlNodeType.CDATA && open?.Name is "name" or "note" or "altRecordID")
            {
                open.Text += reader.Value;
            }
            if (ends)
                open = open!.Close(root!, onFile);
        }
        while (reader.Read());
        return root;
    }

    private int Depth { get; } = parent is null ? 0 : parent.Depth + 1;

    public IEnumerable<MetsElement> All(string child) => Children.Where(element => element.Name == child);

    public MetsElement? First(string child) => _children?.Find(element => element.Name == child);

    public IEnumerable<MetsElement> Descendants(string wanted) =>
        Children.SelectMany(child => child.Name == wanted ? child.Descendants(wanted).Prepend(child) : child.Descendants(wanted));

    public bool Has(string attribute) => !string.IsNullOrWhiteSpace(this[attribute]);

    /// <summary>The ids in an attribute such as ADMID.</summary>
    public string[] Ids(string attribute) => this[attribute]?.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static MetsElement Start(XmlReader reader, MetsElement? parent, bool anyCapitals)
    {
        var element = new MetsElement(reader.LocalName, ((IXmlLineInfo)reader).LineNumber, parent);
        var comparison = anyCapitals ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;
        while (reader.MoveToNextAttribute())
        {
            var prefix = reader.NamespaceURI switch
            {
                "" => "",
                EarkTerms.XLink => "xlink:",
                var other => other.Equals(EarkTerms.Csip, comparison) ? "csip:" : other.Equals(EarkTerms.Sip, comparison) ? "sip:" : null,
            };
            // A validating reader adds the schema's defaults, which would hide that an attribute is missing.
            if (prefix is not null && !reader.IsDefault)
                element._attributes.Add((prefix + reader.LocalName, reader.Value));
        }
        reader.MoveToElement();
        return element;
    }

    private MetsElement? Close(MetsElement root, Action<MetsElement, MetsElement> onFile)
    {
        if (Name == "file")
        {
            for (var above = Parent; above is not null; above = above.Parent)
                above.FileCount++;
            onFile(root, this);
        }
        else if (Parent is not null)
        {
            (Parent._children ??= []).Add(this);
        }
        return Parent;
    }
}
