using System.Security.Cryptography;
using System.Xml.Linq;

namespace Dias.Depot.Tests;

/// <summary>Checks what the depot wrote with GNU tar and xmllint, and without the depot's own readers.</summary>
internal static class PackageAssert
{
    public static readonly XNamespace Mets = "http://arkivverket.no/standarder/METS", Premis = "http://arkivverket.no/standarder/PREMIS", Log = "urn:dias:operations-log:1";

    private static readonly XName Href = XName.Get("href", "http://www.w3.org/1999/xlink");

    public static string Sha256(string path)
    {
        using var stream = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    /// <summary>The AIC, its info files, and all in the packages that Dias packed pass the official schemas, and every checksum holds.</summary>
    public static void Valid(TestDepot test, Holding holding)
    {
        var present = holding.Aic.Packages.Where(package => package.State != PackageState.Deleted).ToList();
        string Tar(AicPackage package) => holding.Copies[package.Id].First().Location;
        var document = holding.Copies[holding.Aic.Id].First().Location;
        var folder = Path.GetDirectoryName(document)!;
        Xmllint.AssertValid(AicSchema(test), Directory.GetFiles(folder, "aic-*.xml"));
        Xmllint.AssertValid("dias/info/submissionDescription.xsd", present.Select(package => Path.ChangeExtension(Tar(package), "xml")));
        Tool.RunIn(folder, "sha256sum", ["--check", .. Directory.GetFiles(folder, "*.sha256")]).Succeeded();
        Assert.Equal(present.Select(Tar).Order(StringComparer.Ordinal), ListedFiles(document).Order(StringComparer.Ordinal));
        Valid([.. present.Where(package => package.Submission is null).Select(package => test.Unpack(Tar(package)))]);
    }

    /// <param name="roots">The root folders of unpacked packages.</param>
    public static void Valid(params string[] roots)
    {
        IEnumerable<string> Each(string path) => roots.Select(root => Path.Combine(root, path));
        Xmllint.AssertValid("dias/mets/DIAS_METS.xsd", Each("dias-mets.xml"));
        Xmllint.AssertValid("dias/premis/DIAS_PREMIS.xsd", Each("administrative_metadata/dias-premis.xml"));
        Xmllint.AssertValid("dias/ead/2002/ead.xsd", Each("descriptive_metadata/ead.xml"));
        Xmllint.AssertValid("dias/eac-cpf/cpf.xsd", Each("descriptive_metadata/eac-cpf.xml"));
        foreach (var (schema, pattern) in new[] { ("operations-log.xsd", "operations-log.xml"), ("difference-report.xsd", "differences-*.xml") })
        {
            if (roots.SelectMany(root => Directory.GetFiles(root, pattern, SearchOption.AllDirectories)).ToList() is [_, ..] documents)
                Xmllint.AssertValid(Path.Combine(Needs.Repository, "schemas", schema), documents);
        }
        foreach (var root in roots)
            Assert.Equal(Directory.GetFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal), ListedFiles(Path.Combine(root, "dias-mets.xml")).Distinct().Append(Path.Combine(root, "dias-mets.xml")).Order(StringComparer.Ordinal));
    }

    public static List<XElement> Events(string premisOrAic) => [.. XDocument.Load(premisOrAic).Descendants(Premis + "event")];

    public static List<XElement> EventsIn(string root) => Events(Path.Combine(root, "administrative_metadata/dias-premis.xml"));

    public static string Text(this XElement element, string name) => element.Descendants(Premis + name).First().Value;

    public static List<XElement> LogIn(string root) => [.. XDocument.Load(Path.Combine(root, "administrative_metadata/repository_operations/operations-log.xml")).Descendants(Log + "entry")];

    /// <summary>The text of each file below a folder, by its path there.</summary>
    public static Dictionary<string, string> Texts(string folder) =>
        Directory.GetFiles(folder, "*", SearchOption.AllDirectories).ToDictionary(path => Path.GetRelativePath(folder, path), File.ReadAllText);

    /// <summary>The files that a METS lists, after asserting each one's size and checksum.</summary>
    private static IEnumerable<string> ListedFiles(string mets)
    {
        foreach (var element in XDocument.Load(mets).Descendants().Where(element => element.Name == Mets + "file" || element.Name == Mets + "mdRef"))
        {
            var href = (string)element.DescendantsAndSelf().Attributes(Href).Single();
            var path = Path.Combine(Path.GetDirectoryName(mets)!, Uri.UnescapeDataString(href["file:".Length..]));
            Assert.Equal(((long)element.Attribute("SIZE")!, (string)element.Attribute("CHECKSUM")!), (new FileInfo(path).Length, Sha256(path)));
            yield return path;
        }
    }

    /// <summary>What an AIC embeds is checked only if its schema is loaded together with that of METS.</summary>
    private static string AicSchema(TestDepot test)
    {
        (string Namespace, string Path)[] parts = [(Mets.NamespaceName, "mets/DIAS_METS.xsd"), (Premis.NamespaceName, "premis/DIAS_PREMIS.xsd"), ("urn:isbn:1-931666-22-9", "ead/2002/ead.xsd"), ("urn:isbn:1-931666-33-4", "eac-cpf/cpf.xsd")];
        var imports = parts.Select(part => $"""<import namespace="{part.Namespace}" schemaLocation="{new Uri(Needs.Shared($"schemas/dias/{part.Path}")).AbsoluteUri}"/>""");
        return test.Temp.Write("aic.xsd", $"""<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:test">{string.Concat(imports)}</schema>""");
    }
}
