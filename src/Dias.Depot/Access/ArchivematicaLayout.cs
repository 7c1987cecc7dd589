using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>The payload of a bag as Archivematica lays out an AIP: <c>objects/</c>, <c>logs/</c> and one METS file.</summary>
internal static class ArchivematicaLayout
{
    private static readonly XNamespace M = "http://www.loc.gov/METS/", XLink = "http://www.w3.org/1999/xlink";
    private static readonly PackagePath Objects = PackagePath.Parse("objects"), Logs = PackagePath.Parse("logs");

    /// <param name="id">The bag's id.</param>
    /// <param name="aic">The material.</param>
    /// <param name="aip">The active packages as one, hashed.</param>
    /// <param name="now">In UTC.</param>
    public static FileTree Payload(Guid id, Aic aic, FileTree aip, DateTime now)
    {
        var metadata = aip.Files.Where(file => !file.Path.IsBelow(DiasLayout.Content)).ToList();
        var (transfer, content) = (DataverseTransfer.Files(metadata), aip.Subtree(DiasLayout.Content));
        // Its own metadata must not meet a folder of that name in the content.
        var own = Objects / Enumerable.Range(0, int.MaxValue).Select(n => n == 0 ? "metadata" : $"metadata_{n}")
            .First(name => !content.HasFolder(name) && content.Find(name) is null);
        var transfers = own / $"transfers/{aic.Packages.Last(package => package.Submission is not null).Id}";
        PackagePath Place(PackagePath path) => path.IsBelow(DiasLayout.Content) ? Objects / path.RelativeTo(DiasLayout.Content)
            : path.IsBelow(DiasLayout.Operations) ? Logs / path.RelativeTo(DiasLayout.Operations)
            : path.IsBelow(DiasLayout.Submission / "metadata") && transfer.Count > 0 ? transfers / path.RelativeTo(DiasLayout.Submission / "metadata")
            : path.IsBelow(DiasLayout.Submission) ? transfers / path.RelativeTo(DiasLayout.Submission)
            : own / "dias" / path;
        ListedFile List(PackageFile file, int index)
        {
            var isContent = file.Path.IsBelow(DiasLayout.Content);
            var group = isContent && transfer.TryGetValue(file.Path.RelativeTo(DiasLayout.Content), out var known)
                ? DataverseTransfer.Group(known)
                : new FileGroup(isContent ? "original" : "metadata", $"Group-{index + 1}");
            return new ListedFile(file.At(Place(file.Path)), $"file-{index + 1}", group);
        }
        var listed = aip.Files.Where(file => !file.Path.IsBelow(DiasLayout.Operations)).Select(List).ToList();
        var descriptive = DiasMets.DescriptiveMetadata(aip.Find(DiasLayout.Mets)!).Where(file => aip.Find(file.Path) is not null);
        var premis = metadata.Select(file => file.Path).Where(path => path.Name is FileEvents.Name or "premis.xml" || path == DiasLayout.Premis);
        var mets = new XElement(M + "mets", new XAttribute(XNamespace.Xmlns + "mets", M), new XAttribute(XNamespace.Xmlns + "xlink", XLink), new XAttribute("OBJID", id),
            new XElement(M + "metsHdr", new XAttribute("CREATEDATE", SafeXml.Time(now))),
            descriptive.Select((file, index) => Section("dmdSec", index, Place(file.Path), file.Type)),
            new XElement(M + "amdSec", premis.Select((path, index) => Section("digiprovMD", index, Place(path), "PREMIS"))),
            new XElement(M + "fileSec", listed.GroupBy(item => item.Group.Use).Select(use => new XElement(M + "fileGrp", new XAttribute("USE", use.Key), use.Select(Entry)))),
            new XElement(M + "structMap", new XAttribute("TYPE", "physical"), Divisions(aic.Description.Title ?? $"{id}", listed.Select(item => (item.File.Path, item.Id)))));
        return new FileTree(
            "data",
            aip.Files.Select(file => file.At(Place(file.Path))).Append(PackageFile.FromBytes(PackagePath.Parse($"METS.{id}.xml"), SafeXml.ToBytes(mets), now)),
            content.Folders.Select(folder => Objects / folder));
    }

    private static XElement Section(string name, int index, PackagePath path, string? type) => new(M + name, new XAttribute("ID", $"{name}_{index + 1}"),
        new XElement(M + "mdRef", Location(path), new XAttribute("MDTYPE", type is "EAD" or "DC" or "DDI" or "PREMIS" ? type : "OTHER")));

    private static XElement Entry(ListedFile item) => new(M + "file",
        new XAttribute("ID", item.Id), new XAttribute("GROUPID", item.Group.Id), new XAttribute("SIZE", item.File.Size),
        new XAttribute("CHECKSUM", item.File.Sha256), new XAttribute("CHECKSUMTYPE", "SHA-256"), new XElement(M + "FLocat", Location(item.File.Path)));

    private static XAttribute[] Location(PackagePath path) => [new(XLink + "href", path.ToHref()), new("LOCTYPE", "OTHER"), new("OTHERLOCTYPE", "SYSTEM")];

    private static XElement Divisions(string title, IEnumerable<(PackagePath Path, string Id)> files)
    {
        static XElement Division(string type, string label) => new(M + "div", new XAttribute("TYPE", type), new XAttribute("LABEL", SafeText.Line(label)));
        var folders = new Dictionary<PackagePath, XElement> { [PackagePath.Root] = Division("Directory", title) };
        XElement Folder(PackagePath path)
        {
            if (!folders.TryGetValue(path, out var folder))
                Folder(path.Parent).Add(folders[path] = folder = Division("Directory", path.Name));
            return folder;
        }
        foreach (var (path, id) in files)
        {
            var item = Division("Item", path.Name);
            item.Add(new XElement(M + "fptr", new XAttribute("FILEID", id)));
            Folder(path.Parent).Add(item);
        }
        return folders[PackagePath.Root];
    }

    private sealed record ListedFile(PackageFile File, string Id, FileGroup Group);
}
