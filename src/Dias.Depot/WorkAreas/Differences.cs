using System.Xml;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Depot;

public enum ChangeKind
{
    Changed,
    Added,
    Removed,

    /// <summary>The same bytes are gone from one path and have appeared at another.</summary>
    Moved,
}

/// <param name="Kind">What happened to the file.</param>
/// <param name="Path">From the root of the work area. For a move, where the file is now.</param>
/// <param name="Before">Its checksum before, if it existed.</param>
/// <param name="After">Its checksum now, if it exists.</param>
/// <param name="From">For a move, where the file was.</param>
public sealed record Change(ChangeKind Kind, PackagePath Path, Checksum? Before, Checksum? After, PackagePath? From = null)
{
    public string? Reason { get; init; }

    public bool Touches(PackagePath folder) => Path.IsBelow(folder) || From?.IsBelow(folder) == true;
}

/// <summary>How a work area differs from what was checked out, by checksum. Times and permissions play no part.</summary>
public sealed record Differences(IReadOnlyList<Change> Changes, IReadOnlyList<PackagePath> AddedFolders, IReadOnlyList<PackagePath> RemovedFolders)
{
    private static readonly XNamespace D = "urn:dias:difference-report:1";

    public DateTime Time { get; init; }

    public string Agent { get; init; } = "";

    public bool IsEmpty => Changes.Count + AddedFolders.Count + RemovedFolders.Count == 0;

    public IEnumerable<Change> Of(ChangeKind kind) => Changes.Where(change => change.Kind == kind);

    public override string ToString() => string.Join(", ", Enum.GetValues<ChangeKind>().Select(kind => $"{Of(kind).Count()} {kind.ToString().ToLowerInvariant()}"));

    internal static string FileName(int checkIn) => $"differences-{checkIn}.xml";

    /// <summary>Both trees must be hashed.</summary>
    internal static Differences Between(FileTree before, FileTree after)
    {
        List<Change> changes = [];
        List<PackageFile> gone = [], appeared = [];
        for (int b = 0, a = 0; b < before.Files.Count || a < after.Files.Count;)
        {
            var order = b == before.Files.Count ? 1 : a == after.Files.Count ? -1 : before.Files[b].Path.CompareTo(after.Files[a].Path);
            if (order < 0)
                gone.Add(before.Files[b++]);
            else if (order > 0)
                appeared.Add(after.Files[a++]);
            else if ((before.Files[b++], after.Files[a++]) is var (was, now) && was.Sha256 != now.Sha256)
                changes.Add(new Change(ChangeKind.Changed, now.Path, was.Sha256, now.Sha256));
        }
        // Where several files have the same bytes, one that kept its name is the likeliest to be the one that moved.
        changes.AddRange(TakeMoves(gone, appeared, file => (file.Sha256, file.Path.Name)));
        changes.AddRange(TakeMoves(gone, appeared, file => (file.Sha256, "")));
        changes.AddRange(appeared.Select(file => new Change(ChangeKind.Added, file.Path, null, file.Sha256)));
        changes.AddRange(gone.Select(file => new Change(ChangeKind.Removed, file.Path, file.Sha256, null)));
        return new Differences([.. changes.OrderBy(change => change.Path)], [.. after.Folders.Except(before.Folders)], [.. before.Folders.Except(after.Folders)]);
    }

    internal static Differences FromXml(byte[] document)
    {
        var root = SafeXml.Parse(document);
        static PackagePath PathOf(XElement element) => PackagePath.FromHref((string)element.Attribute("path")!);
        static ChangeKind KindOf(XElement element) => Enum.Parse<ChangeKind>((string)element.Attribute("kind")!, ignoreCase: true);
        static Checksum? Sum(XAttribute? attribute) => attribute is null ? null : Checksum.Parse(attribute.Value);
        var folders = root.Elements(D + "folder").ToLookup(KindOf, PathOf);
        var changes = root.Elements(D + "change").Select(change => new Change(
            KindOf(change), PathOf(change), Sum(change.Attribute("before")), Sum(change.Attribute("after")),
            change.Attribute("from") is { } from ? PackagePath.FromHref(from.Value) : null)
        {
            Reason = (string?)change.Attribute("reason"),
        });
        return new Differences([.. changes], [.. folders[ChangeKind.Added]], [.. folders[ChangeKind.Removed]])
        {
            Time = XmlConvert.ToDateTime((string)root.Attribute("time")!, XmlDateTimeSerializationMode.Utc),
            Agent = (string)root.Attribute("agent")!,
        };
    }

    /// <summary>The difference report, under <c>schemas/difference-report.xsd</c>.</summary>
    internal byte[] ToXml()
    {
        static XElement Element(string name, ChangeKind kind, PackagePath path, params (string Name, object? Value)[] more) => new(
            D + name,
            new XAttribute("kind", kind.ToString().ToLowerInvariant()),
            new XAttribute("path", path.ToHref()),
            more.Where(attribute => attribute.Value is not null).Select(attribute => new XAttribute(attribute.Name, attribute.Value!)));
        return SafeXml.ToBytes(new XElement(
            D + "differences",
            new XAttribute("time", SafeXml.Time(Time)),
            new XAttribute("agent", SafeText.Line(Agent)),
            Changes.Select(change => Element("change", change.Kind, change.Path, ("from", change.From?.ToHref()),
                ("before", change.Before), ("after", change.After), ("reason", change.Reason))),
            AddedFolders.Select(folder => Element("folder", ChangeKind.Added, folder)),
            RemovedFolders.Select(folder => Element("folder", ChangeKind.Removed, folder))));
    }

    /// <param name="before">What was checked out.</param>
    /// <param name="bytes">The changed and added files. Each is held to its checksum here whenever it is copied.</param>
    internal FileTree ApplyTo(FileTree before, FileTree? bytes)
    {
        PackageFile Result(Change change)
        {
            var file = change.From is { } from ? before.Find(from)?.At(change.Path) : bytes?.Find(change.Path);
            if (change.From is null)
                file?.Assume(new FileDigest(change.After!.Value, 0));
            return file ?? throw new BadPackageException(Finding.Fatal("controlled-copy-damaged", change.Path.Value, "This checked-in file is gone from the controlled area."));
        }
        var replaced = Changes.Select(change => change.From ?? change.Path).ToHashSet();
        return IsEmpty ? before : new FileTree(
            before.Name,
            before.Files.Where(file => !replaced.Contains(file.Path)).Concat(Changes.Where(change => change.Kind != ChangeKind.Removed).Select(Result)),
            before.Folders.Except(RemovedFolders).Concat(AddedFolders));
    }

    /// <summary>Pairs files with equal keys, and takes them out of both lists.</summary>
    private static List<Change> TakeMoves(List<PackageFile> gone, List<PackageFile> appeared, Func<PackageFile, (Checksum, string)> key)
    {
        var sources = gone.GroupBy(key).ToDictionary(group => group.Key, group => new Queue<PackageFile>(group));
        var moves = new List<Change>();
        foreach (var file in appeared)
        {
            if (sources.TryGetValue(key(file), out var candidates) && candidates.TryDequeue(out var source))
                moves.Add(new Change(ChangeKind.Moved, file.Path, file.Sha256, file.Sha256, source.Path));
        }
        var paired = moves.SelectMany(move => new[] { move.Path, move.From!.Value }).ToHashSet();
        gone.RemoveAll(file => paired.Contains(file.Path));
        appeared.RemoveAll(file => paired.Contains(file.Path));
        return moves;
    }
}
