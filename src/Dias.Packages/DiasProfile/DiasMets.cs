using System.Xml;

namespace Dias.Packages;

/// <summary>Reads back from the METS of a package that Dias wrote what its next generation should say too.</summary>
public static class DiasMets
{
    /// <summary>The files that have a dmdSec, from the package's root. It stops before the list of files.</summary>
    public static List<MetadataFile> DescriptiveMetadata(PackageFile mets)
    {
        var found = new List<MetadataFile>();
        using var xml = SafeXml.Read(mets.OpenRead());
        while (xml.Read() && xml.LocalName is not ("amdSec" or "fileSec"))
        {
            if (xml is { NodeType: XmlNodeType.Element, LocalName: "mdRef" } && xml.GetAttribute("href", Namespaces.XLink.NamespaceName) is { } href
                && PackagePath.TryParse(PackagePath.DecodeHref(href["file:".Length..]), out var path))
                found.Add(new MetadataFile(path, xml.GetAttribute("OTHERMDTYPE") ?? xml.GetAttribute("MDTYPE")));
        }
        return found;
    }
}
