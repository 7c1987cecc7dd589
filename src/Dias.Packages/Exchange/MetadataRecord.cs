using System.Xml.Linq;

namespace Dias.Packages.Exchange;

/// <summary>A metadata file on its way into or out of a package.</summary>
/// <param name="File">Its path is the name that it gets in the package's metadata folder.</param>
/// <param name="Type">Its METS type, such as <c>EAD</c>, <c>DC</c> or <c>PREMIS</c>; or any other name; or null.</param>
/// <param name="Version">The version of that type.</param>
public sealed record MetadataRecord(PackageFile File, string? Type, string? Version = null)
{
    private const long LargestDescribed = 16 << 20;

    /// <summary>Tells the type from the root element.</summary>
    public static MetadataRecord Of(PackageFile file) => SafeXml.RootOf(file) switch
    {
        { LocalName: "ead" } root => new(file, "EAD", root.NamespaceName.Contains("ead3", StringComparison.Ordinal) ? "3" : "2002"),
        { LocalName: "simpledc" or "dc" or "qualifieddc" } => new(file, "DC"),
        { LocalName: "eac-cpf" } => new(file, "EAC-CPF"),
        { LocalName: "mods" } => new(file, "MODS"),
        { LocalName: "codeBook" } => new(file, "DDI"),
        { LocalName: "premis" } => new(file, "PREMIS"),
        _ => new(file, null),
    };

    /// <summary>What an EAD, Dublin Core or key-value record says. Any other file, and a damaged one, says nothing.</summary>
    public static Description Describe(PackageFile file) =>
        (file.Size <= LargestDescribed ? SafeXml.Load(file, [])?.Root : null) switch
        {
            null => new Description(),
            { Name.LocalName: "ead" } ead => FromEad(ead).Tidy(),
            var fields => FromFields(fields).Tidy(),
        };

    /// <summary>RODA-in names the producer in an origination too, before the creator's.</summary>
    private static Description FromEad(XElement ead)
    {
        var producers = Child(Child(ead, "archdesc"), "did")?.Elements()
            .Where(e => e.Name.LocalName == "origination" && (string?)e.Attribute("label") == "producer").ToList() ?? [];
        producers.Remove();
        return EadDocument.Describe(ead).Or(new Description
        {
            Title = Text(ead.Descendants().FirstOrDefault(e => e.Name.LocalName == "titleproper")),
            Producer = Text(producers.FirstOrDefault()),
        });
    }

    private static Description FromFields(XElement root)
    {
        string? Field(string name) => Text(Child(root, name) ?? root.Elements().FirstOrDefault(e => (string?)e.Attribute("name") == name));
        var dates = Field("date")?.Split('/');
        return new Description
        {
            Title = Field("title"),
            ReferenceCode = Field("identifier"),
            Creator = Field("creator"),
            Producer = Field("producer"),
            StartDate = PartialDate.From(dates?[0]),
            EndDate = PartialDate.From(dates?[^1]),
            Summary = Field("description"),
        };
    }

    private static XElement? Child(XElement? parent, string name) => parent?.Elements().FirstOrDefault(e => e.Name.LocalName == name);

    private static string? Text(XElement? element) =>
        string.Join(' ', element?.DescendantNodes().OfType<XText>().Select(text => text.Value.Trim()) ?? []).Trim() is { Length: > 0 } text ? text : null;
}
