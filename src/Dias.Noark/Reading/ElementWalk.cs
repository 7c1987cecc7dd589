using System.Text;
using System.Xml;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>One streaming pass over an XML file, which validates it and shows each element to a subclass.</summary>
/// <param name="file">The document.</param>
/// <param name="log">Gets violations of the schemas, and the reason if the file cannot be read.</param>
/// <param name="validity">The test that those belong to.</param>
/// <param name="root">The name that the root element must have.</param>
internal abstract class ElementWalk(PackageFile file, TestLog log, Test validity, string root)
{
    private readonly StringBuilder _pieces = new();
    private IXmlLineInfo? _position;

    public PackageFile File => file;

    /// <summary>Whether the file was read to its end. If not, what was counted is only a part.</summary>
    public bool IsWhole { get; private set; }

    protected TestLog Log => log;

    protected int Line => _position?.LineNumber ?? 0;

    /// <summary>The systemID of the unit that is being read.</summary>
    protected virtual string? CurrentId => null;

    public void Run(XmlSchemaSet? schemas, CancellationToken cancellation)
    {
        if (file.Size == 0)
        {
            log.Error(validity, file, "The file is empty. Ask the sender for a new copy.", "Filen er tom. Be avsenderen om en ny kopi.");
            return;
        }
        try
        {
            using var reader = SafeXml.Read(file.OpenRead(), schemas, violation => SchemaSets.Report(violation, log, validity, Here()));
            _position = (IXmlLineInfo)reader;
            if (reader.MoveToContent() == XmlNodeType.Element && reader.LocalName == root)
                Walk(reader, cancellation);
            else
                log.Error(validity, Here(),
                    $"The root element is <{reader.LocalName}>, and should be <{root}>.",
                    $"Rotelementet er <{reader.LocalName}>, og skal være <{root}>.");
        }
        catch (XmlException e)
        {
            log.Unreadable(validity, SafeXml.Explain(e, file.Path.Value));
        }
        catch (BadPackageException e)
        {
            log.Unreadable(validity, e.Finding);
        }
    }

    protected Place Here() => new(file.Path.Value, Line, CurrentId);

    /// <param name="name">The local name.</param>
    /// <param name="depth">0 for the root.</param>
    /// <param name="reader">Stands on the element, for its attributes, and must not be moved.</param>
    protected abstract void Open(string name, int depth, XmlReader reader);

    /// <param name="name">The local name.</param>
    /// <param name="depth">0 for the root.</param>
    /// <param name="text">Its trimmed text, or null if it has child elements.</param>
    protected virtual void Close(string name, int depth, string? text)
    {
    }

    private void Walk(XmlReader reader, CancellationToken cancellation)
    {
        var depth = 0;
        string? text = null;
        do
        {
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    cancellation.ThrowIfCancellationRequested();
                    Open(reader.LocalName, depth++, reader);
                    text = "";
                    _pieces.Clear();
                    if (reader.IsEmptyElement)
                        goto case XmlNodeType.EndElement;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA when text is "":
                    text = reader.Value;
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA when text is not null:
                    _pieces.Append(reader.Value);
                    break;
                case XmlNodeType.EndElement:
                    Close(reader.LocalName, --depth, (text is null || _pieces.Length == 0 ? text : text + _pieces)?.Trim());
                    text = null;
                    break;
            }
        }
        while (reader.Read());
        IsWhole = true;
    }
}
