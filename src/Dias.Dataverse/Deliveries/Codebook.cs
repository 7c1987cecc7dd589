using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>A dataset's citation as DDI, in the mapping and the namespace that Archivematica uses.</summary>
internal static class Codebook
{
    private static readonly XNamespace Ddi = "http://www.icpsr.umich.edu/DDI";

    /// <param name="dataset">A published version.</param>
    /// <param name="installation">The distributor, for old data that names no publisher.</param>
    public static XElement Of(Dataset dataset, string installation) => new(Ddi + "codebook",
        new XAttribute(XNamespace.Xmlns + "ddi", Ddi),
        new XAttribute("version", "2.5"),
        Group("stdyDscr",
            Group("citation",
                Group("titlStmt", Text("titl", dataset.Title), Text("IDNo", dataset.Url ?? dataset.PersistentId, Attribute("agency", dataset.Protocol))),
                Group("rspStmt", [.. dataset.Authors.Select(author => Text("AuthEnty", author.Name, Attribute("affiliation", author.Affiliation)))]),
                Group("distStmt", Text("distrbtr", dataset.Publisher ?? installation)),
                Group("verStmt", Text("version", dataset.Number?.ToString(), Attribute("date", dataset.Released), Attribute("type", dataset.State)))),
            Group("dataAccs", Group("useStmt", Text("restrctn", dataset.Terms)))));

    private static XElement Group(string name, params XElement[] children) => new(Ddi + name, children.AsEnumerable());

    private static XElement Text(string name, string? text, params XAttribute?[] attributes) => new(Ddi + name, attributes, SafeText.Paragraphs(text ?? ""));

    private static XAttribute? Attribute(string name, string? value) => value is null ? null : new XAttribute(name, SafeText.Line(value));
}
