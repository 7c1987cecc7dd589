using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>Reads and writes the form that all index files share. Elements are read by their local names.</summary>
internal static partial class IndexXml
{
    private static readonly XNamespace Xsi = XmlSchema.InstanceNamespace;

    /// <exception cref="BadPackageException">The document is malformed or too large.</exception>
    public static XElement Load(PackageFile index)
    {
        var findings = new FindingList();
        return SafeXml.Load(index, findings)?.Root ?? throw new BadPackageException(findings.First());
    }

    public static IEnumerable<XElement> Children(this XElement? parent, string name) => parent?.Elements().Where(child => child.Name.LocalName == name) ?? [];

    public static XElement? Child(this XElement? parent, string name) => parent.Children(name).FirstOrDefault();

    /// <summary>A child's trimmed text; empty if there is no such child.</summary>
    public static string TextOf(this XElement? parent, string name) => parent.Child(name)?.Value.Trim() ?? "";

    public static XElement Of(string name, params object?[] content) => new(SipLayout.Diark + name, content);

    public static XElement Root(string name, PackagePath file, params object?[] content) => Of(name,
        new XAttribute(XNamespace.Xmlns + "xsi", Xsi),
        new XAttribute(Xsi + "schemaLocation", $"{SipLayout.Diark} ../{AipLayout.Standard}/{Path.ChangeExtension(file.Name, "xsd")}"),
        content);

    /// <summary>With a byte order mark, and U+007F to U+009F as references (5.D.2).</summary>
    public static byte[] ToBytes(XElement root) =>
        Encoding.UTF8.GetBytes("\uFEFF" + Controls().Replace(Encoding.UTF8.GetString(SafeXml.ToBytes(root)), control => $"&#x{(int)control.Value[0]:X};"));

    [GeneratedRegex(@"[\x7F-\x9F]")]
    private static partial Regex Controls();
}
