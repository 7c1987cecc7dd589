using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Dias.Noark;

/// <summary>Reads descriptions by local names, so that one in the wrong namespace fails its schema and is still understood.</summary>
internal static class Elements
{
    /// <summary>The elements at the end of a path of child names.</summary>
    public static IEnumerable<XElement> All(this XElement? parent, params string[] path) => path.Aggregate(
        parent is null ? [] : (IEnumerable<XElement>)[parent],
        (level, name) => level.Elements().Where(child => child.Name.LocalName == name));

    public static XElement? One(this XElement? parent, params string[] path) => parent.All(path).FirstOrDefault();

    /// <summary>Trimmed, and null if blank.</summary>
    public static string? Text(this XElement? parent, params string[] path) => parent.One(path)?.Value.Trim() is { Length: > 0 } text ? text : null;

    public static long? Number(this XElement? parent, params string[] path) =>
        long.TryParse(parent.Text(path), NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : null;

    public static string Attr(this XElement element, string name = "name") => element.Attribute(name)?.Value.Trim() ?? "";

    public static int Line(this XElement element) => ((IXmlLineInfo)element).LineNumber;

    /// <summary>The ADDML properties at the end of a path of property names.</summary>
    public static IEnumerable<XElement> Properties(this XElement? owner, params string[] path) => path.Aggregate(
        owner.All(),
        (level, name) => level.SelectMany(element => element.All("properties", "property"))
            .Where(property => property.Attr().Equals(name, StringComparison.OrdinalIgnoreCase)));

    public static XElement? Property(this XElement? owner, params string[] path) => owner.Properties(path).FirstOrDefault();

    public static string? PropertyValue(this XElement? owner, params string[] path) => owner.Property(path).Text("value");

    public static StatedChecksum Checksum(this XElement? owner) => new(owner.PropertyValue("checksum", "algorithm"), owner.PropertyValue("checksum", "value"));
}
