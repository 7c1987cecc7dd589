using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Noark;

/// <summary>A file that <c>arkivuttrekk.xml</c> names.</summary>
internal sealed record NamedFile(string Name, StatedChecksum Checksum, bool IsSchema, Place Place);

/// <summary>Where the parts of a Noark 5 extraction lie, and what <c>arkivuttrekk.xml</c> says about them.</summary>
internal sealed class Extraction
{
    public const string DescriptionName = "arkivuttrekk.xml";
    public const string Structure = "arkivstruktur", ChangeLog = "endringslogg", RunningJournal = "loependeJournal", PublicJournal = "offentligJournal";

    private readonly List<XElement> _dataObjects;
    private readonly XElement? _info;

    public Extraction(FileTree tree)
    {
        Tree = tree;
        Folder = Locate(tree);
        Finder = new FileFinder(tree, Folder);
        var file = FileFinder.Named(tree, Folder, DescriptionName) ?? FileFinder.Named(tree, Delivery.Metadata, DescriptionName);
        Description = file is null ? null : AddmlDocument.Load(file);
        _dataObjects = [.. Description?.Root?.Descendants().Where(element => element.Name.LocalName == "dataObject") ?? []];
        _info = _dataObjects.SelectMany(dataObject => dataObject.Properties("info"))
            .FirstOrDefault(info => (info.Property("type") ?? info.Property("additionalInfo")) is not null);
        DocumentFolders = [.. tree.FoldersIn(Folder).Where(folder => folder.Name.ToUpperInvariant() is "DOKUMENTER" or "DOKUMENT")];
    }

    public FileTree Tree { get; }

    /// <summary>The folder of <c>arkivstruktur.xml</c>: usually the root.</summary>
    public PackagePath Folder { get; }

    public FileFinder Finder { get; }

    public AddmlDocument? Description { get; }

    public bool IsDescribed => Description?.Root is not null;

    public IReadOnlyList<PackagePath> DocumentFolders { get; }

    public string? StatedVersion => _info.PropertyValue("type", "version");

    /// <summary>Whether the period has a sharp break at both ends. Only then must the journals and the structure hold the same entries.</summary>
    public bool HasSharpBreaks => ((string[])["inngaaendeSkille", "utgaaendeSkille"]).All(
        end => "skarpt".Equals(_info.PropertyValue("additionalInfo", "periode", end), StringComparison.OrdinalIgnoreCase));

    /// <summary>Once for each time that it is named.</summary>
    public IEnumerable<NamedFile> NamedFiles => _dataObjects.SelectMany(dataObject =>
        Named(dataObject.Properties("file"), isSchema: false).Concat(Named(dataObject.Properties("schema", "file"), isSchema: true)));

    public Place PlaceOf(XElement? element) => Description?.At(element) ?? new Place(PathOf(DescriptionName));

    public string PathOf(string name) => (Folder / name).Value;

    public XElement? AdditionalInfo(string name) => _info.Property("additionalInfo", name);

    /// <summary>One of the standard's XML files, under the name that the description gives it or else its usual one.</summary>
    public PackageFile? DataFile(string part) =>
        (DataObject(part).PropertyValue("file", "name") is { } name ? Finder.Find(name) : null) ?? FileFinder.Named(Tree, Folder, part + ".xml");

    public IEnumerable<NamedFile> SchemasOf(string part) => Named(DataObject(part).Properties("schema", "file"), isSchema: true);

    /// <summary>The property that says how often an element occurs in a file.</summary>
    public XElement? Occurrences(string part, string element) =>
        DataObject(part).Properties("info", "numberOfOccurrences").FirstOrDefault(property => property.Text("value") == element).Property("value");

    // Senders often put the extraction in a folder of its own, beside system documentation. Only a whole and single one counts there.
    private static PackagePath Locate(FileTree tree)
    {
        bool Has(PackagePath folder, string name) => FileFinder.Named(tree, folder, name) is not null;
        if (Has(PackagePath.Root, Structure + ".xml"))
            return PackagePath.Root;
        if (Has(Delivery.Content, Structure + ".xml"))
            return Delivery.Content;
        var deeper = tree.Files.Where(file => file.Path.Span.EndsWith($"/{Structure}.xml", StringComparison.OrdinalIgnoreCase)).Select(file => file.Path.Parent);
        return deeper.Where(folder => Has(folder, DescriptionName)).Take(2).ToList() is [var only] ? only : PackagePath.Root;
    }

    private XElement? DataObject(string part) =>
        _dataObjects.Find(dataObject => (part + ".xml").Equals(dataObject.PropertyValue("file", "name"), StringComparison.OrdinalIgnoreCase))
        ?? _dataObjects.Find(dataObject => dataObject.Attr().Equals(part, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<NamedFile> Named(IEnumerable<XElement> files, bool isSchema) =>
        files.Select(file => new NamedFile(file.PropertyValue("name") ?? "", file.Checksum(), isSchema, PlaceOf(file)));
}
