using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using System.Xml.Schema;
using Dias.Packages;

namespace Dias.Asta;

/// <summary>The form that an AIP's index files share.</summary>
internal static partial class IndexXml
{
    private static readonly XNamespace Xsi = XmlSchema.InstanceNamespace;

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
