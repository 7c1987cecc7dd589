using System.Text;
using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;

namespace Dias.Packages;

/// <summary>The one way that Dias reads and writes XML: no DTD, nothing fetched, bounded depth, and any declared encoding.</summary>
public static class SafeXml
{
    /// <summary>The largest document that <see cref="Load"/> takes into memory.</summary>
    public const long LargestLoaded = 64 << 20;

    static SafeXml() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>
    /// Opens a streaming reader, which closes <paramref name="stream"/>. Reading throws <see cref="XmlException"/> for
    /// a malformed document, a DTD or too many levels: <see cref="Explain"/> makes the finding.
    /// </summary>
    /// <param name="stream">The document.</param>
    /// <param name="schemas">If given, the document is validated as it is read, and a root that they do not declare is a violation too.</param>
    /// <param name="violation">Called for each departure from the schemas. Reading goes on.</param>
    public static XmlReader Read(Stream stream, XmlSchemaSet? schemas = null, Action<SchemaViolation>? violation = null)
    {
        var settings = new XmlReaderSettings
        {
            DtdProcessing = DtdProcessing.Prohibit,
            XmlResolver = null,
            CloseInput = true,
            IgnoreComments = true,
            IgnoreProcessingInstructions = true,
        };
        var guarded = new GuardedXmlReader(XmlReader.Create(XmlEncoding.Decode(new BufferedStream(stream, 1 << 16)), settings));
        if (schemas is null)
            return guarded;
        var validation = new XmlReaderSettings
        {
            XmlResolver = null,
            CloseInput = true,
            ValidationType = ValidationType.Schema,
            ValidationFlags = XmlSchemaValidationFlags.ProcessIdentityConstraints | XmlSchemaValidationFlags.AllowXmlAttributes | XmlSchemaValidationFlags.ReportValidationWarnings,
            Schemas = schemas,
        };
        validation.ValidationEventHandler += (_, e) =>
        {
            // Warnings are about elements that no schema declares, which matters for the root alone.
            if (e.Severity == XmlSeverityType.Error || guarded is { Depth: 0, NodeType: XmlNodeType.Element })
                violation?.Invoke(new SchemaViolation(e.Exception.LineNumber, guarded.LocalName, e.Message));
        };
        return XmlReader.Create(guarded, validation);
    }

    /// <summary>Reads a small document whole, with line numbers. Null, with a finding, if it cannot be read.</summary>
    public static XDocument? Load(PackageFile file, FindingList findings)
    {
        if (file.Size > LargestLoaded)
        {
            findings.Add(Finding.Error("limit-xml-size", file.Path.Value, $"This kind of document may have at most {LargestLoaded} bytes, and this one has {file.Size}."));
            return null;
        }
        try
        {
            using var reader = Read(file.OpenRead());
            return XDocument.Load(reader, LoadOptions.SetLineInfo);
        }
        catch (XmlException e)
        {
            findings.Add(Explain(e, file.Path.Value));
            return null;
        }
    }

    /// <exception cref="XmlException">The text is malformed.</exception>
    public static XElement Parse(byte[] xml)
    {
        using var reader = Read(new MemoryStream(xml));
        return XElement.Load(reader);
    }

    /// <summary>The root element's name, or null if the file does not start as XML. A DTD is passed over, unread.</summary>
    public static XName? RootOf(PackageFile file)
    {
        try
        {
            var settings = new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, CloseInput = true, MaxCharactersInDocument = 1 << 20 };
            using var reader = XmlReader.Create(XmlEncoding.Decode(new BufferedStream(file.OpenRead())), settings);
            return reader.MoveToContent() == XmlNodeType.Element ? XName.Get(reader.LocalName, reader.NamespaceURI) : null;
        }
        catch (Exception e) when (e is XmlException or BadPackageException)
        {
            return null;
        }
    }

    /// <summary>The finding for a document that could not be read.</summary>
    public static Finding Explain(XmlException e, string path)
    {
        var finding = e is XmlTooDeepException ? Finding.Error("limit-xml-depth", path, $"The XML is nested more than {Limits.XmlDepth} levels deep, which no real document is.")
            : e.Message.Contains("DTD", StringComparison.Ordinal)
                ? Finding.Error("xml-dtd", path, "The XML has a DTD (DOCTYPE), which Dias never reads. Ask the sender to save it without one.")
            : Finding.Error("xml-malformed", path, $"The XML is not well-formed: {e.Message}");
        return finding with { Line = e.LineNumber > 0 ? e.LineNumber : null };
    }

    /// <summary>Indented UTF-8 without a byte-order mark, with line feeds on every system. The stream stays open.</summary>
    public static XmlWriter Write(Stream stream) => XmlWriter.Create(stream, new XmlWriterSettings
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
        NewLineChars = "\n",
        NewLineHandling = NewLineHandling.Entitize,
    });

    public static byte[] ToBytes(XElement root)
    {
        using var bytes = new MemoryStream();
        using (var xml = Write(bytes))
            root.Save(xml);
        bytes.WriteByte((byte)'\n');
        return bytes.ToArray();
    }

    /// <summary>A time as Dias writes it everywhere: UTC, to the second.</summary>
    public static string Time(DateTime utc) => utc.ToString("s", System.Globalization.CultureInfo.InvariantCulture) + "Z";
}

/// <summary>A departure from a schema.</summary>
/// <param name="Line">Counted from 1.</param>
/// <param name="Node">The local name of the element or attribute that was being read.</param>
/// <param name="Message">The validator's words.</param>
public sealed record SchemaViolation(int Line, string Node, string Message);
