using System.Text.Json;
using System.Xml.Linq;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>A file as the transfer METS lists it.</summary>
/// <param name="Path">From the delivery's root.</param>
/// <param name="Id"><c>file-</c> and the UUID that the file has in the delivery's PREMIS.</param>
/// <param name="Use">Its file group.</param>
/// <param name="GroupId">The same for an upload and all that Dataverse made of it.</param>
public sealed record TransferFile(PackagePath Path, string Id, FileUse Use, string GroupId)
{
    internal string? DataverseId { get; init; }
}

/// <summary>A delivery that <see cref="Harvester"/> wrote. It is held to its METS, and to the list of files that Dataverse gave.</summary>
public sealed class DataverseFormat : IPackageFormat
{
    private const long LargestJson = 512 << 20;

    private static readonly XNamespace Mets = TransferMets.Mets;
    private static readonly PackagePath[] Marks = [Delivery.HarvestJson, Delivery.DatasetJson, Delivery.AgentsJson, Delivery.Mets, Delivery.Premis, Delivery.Ddi];

    /// <summary>Where a delivery keeps its PREMIS 3 objects, events and agents.</summary>
    public static PackagePath PremisPath => Delivery.Premis;

    public string Kind => "dataverse";

    /// <summary>The files of a delivery with their groups, for the AIP's METS. Empty if the transfer METS cannot be read.</summary>
    public static IReadOnlyList<TransferFile> Files(FileTree root) =>
        root.Find(Delivery.Mets) is { } file && SafeXml.Load(file, new FindingList()) is { } mets ? Files(mets) : [];

    /// <summary>Up to two of its six metadata files may be lost.</summary>
    public bool Recognises(FileTree root) => Marks.Count(path => root.Find(path) is not null) >= Marks.Length - 2;

    public PackageLayout Check(FileTree root, CheckContext context)
    {
        var findings = context.Findings;
        var record = ReadJson(root, Delivery.HarvestJson, HarvestRecord.Read, findings);
        var dataset = ReadJson(root, Delivery.DatasetJson, json => new Dataset(Json.Parse(json), record?.PersistentId ?? ""), findings);
        var layout = new PackageLayout(Delivery.Content) { Description = dataset?.Description ?? new() };
        if (Require(root, Delivery.Mets, findings) is not { } file || SafeXml.Load(file, findings) is not { } mets)
            return layout;
        var inMets = CheckListedFiles(root, mets, context);
        if (dataset is not null)
            CheckDataset(root, dataset, record, Files(mets), inMets, context);
        var records = mets.Descendants(Mets + "dmdSec").Elements(Mets + "mdRef")
            .Select(reference => new MetadataFile(PathOf(reference), (string?)reference.Attribute("MDTYPE") == "DDI" ? "DDI" : null));
        return layout with { DescriptiveMetadata = [.. records.Prepend(new MetadataFile(Delivery.Ddi, "DDI")).Where(found => root.Find(found.Path) is not null)] };
    }

    private static List<TransferFile> Files(XDocument mets) =>
    [
        .. from file in mets.Descendants(Mets + "file")
           let use = Enum.TryParse<FileUse>((string?)file.Parent?.Attribute("USE"), ignoreCase: true, out var stated) ? stated : FileUse.Metadata
           select new TransferFile(PathOf(file), (string?)file.Attribute("ID") ?? "", use, (string?)file.Attribute("GROUPID") ?? "")
           {
               DataverseId = (string?)file.Attribute("OWNERID"),
           },
    ];

    private static string HrefOf(XElement element) => (string?)(element.Element(Mets + "FLocat") ?? element).Attribute(TransferMets.XLink + "href") ?? "";

    /// <summary>The root, where no file lies, for a reference that leads out of the delivery.</summary>
    private static PackagePath PathOf(XElement element) => PackagePath.TryParse(PackagePath.DecodeHref(HrefOf(element)), out var path) ? path : PackagePath.Root;

    private static PackageFile? Require(FileTree root, PackagePath path, FindingList findings)
    {
        var file = root.Find(path);
        if (file is null)
            findings.Add(Finding.Error("dataverse-metadata-missing", path.Value,
                "A Dataverse delivery has this file, but this one lacks it. Harvest the dataset again."));
        return file;
    }

    private static T? ReadJson<T>(FileTree root, PackagePath path, Func<Stream, T> read, FindingList findings) where T : class
    {
        try
        {
            if (Require(root, path, findings) is not { } file)
                return null;
            using var json = file.Size <= LargestJson ? file.OpenRead() : throw new JsonException($"It has more than {LargestJson} bytes.");
            return read(json);
        }
        catch (JsonException e)
        {
            findings.Add(Finding.Error("dataverse-json-malformed", path.Value, $"This cannot be read as JSON: {e.Message} Harvest the dataset again."));
            return null;
        }
    }

    /// <returns>The checksum that METS states for each file, whether or not it held.</returns>
    private static Dictionary<PackagePath, StatedChecksum?> CheckListedFiles(FileTree root, XDocument mets, CheckContext context)
    {
        var listed = new Dictionary<PackagePath, StatedChecksum?> { [Delivery.Mets] = null };
        foreach (var element in mets.Descendants(Mets + "file").Concat(mets.Descendants(Mets + "mdRef")))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (path, stated) = (PathOf(element), StatedChecksum.Of((string?)element.Attribute("CHECKSUMTYPE"), (string?)element.Attribute("CHECKSUM")));
            if (!listed.TryAdd(path, stated))
                continue;
            if (root.Find(path) is not { } file)
                context.Findings.Add(Finding.Error("file-missing", path.IsRoot ? HrefOf(element) : path.Value,
                    "METS lists this file, but the delivery lacks it. Harvest the dataset again."));
            else if (stated is null)
                context.Findings.Add(Finding.NotChecked("dataverse-no-checksum", path.Value, "METS has no checksum that Dias can verify for this file."));
            else if (!stated.Covers(file))
                context.Findings.Add(Finding.Error("file-changed", path.Value,
                    $"The file does not have the checksum that METS lists, {stated}. Harvest the dataset again."));
        }
        context.Findings.AddRange(root.Files.Where(file => !listed.ContainsKey(file.Path))
            .Select(file => Finding.Error("file-unlisted", file.Path.Value, "The delivery holds this file, but METS omits it. Remove it.")));
        return listed;
    }

    private static void CheckDataset(FileTree root, Dataset dataset, HarvestRecord? record, List<TransferFile> files,
        Dictionary<PackagePath, StatedChecksum?> inMets, CheckContext context)
    {
        var findings = context.Findings;
        var originals = files.Where(file => file.Use == FileUse.Original).ToLookup(file => file.DataverseId);
        var knownMissing = (record?.Files ?? []).Where(file => file.Problem is not null).Select(file => file.Id).ToHashSet();
        findings.AddRange((record?.Files ?? []).SelectMany(file => file.Findings()));
        if (!dataset.IsPublished)
            findings.Add(Finding.Error("dataverse-unpublished", Delivery.DatasetJson.Value, "This does not describe a published version of a dataset."));
        foreach (var listed in dataset.Files.Where(file => !knownMissing.Contains(file.Id)))
        {
            if (originals[$"{listed.Id}"].FirstOrDefault() is not { } original)
                findings.Add(Finding.Error("dataverse-file-missing", listed.FullLabel,
                    "The dataset lists this file, but METS omits it. Harvest the dataset again."));
            else if (listed.Checksum is { } stated && stated != inMets[original.Path] && root.Find(original.Path) is { } file && !stated.Covers(file))
                findings.Add(Finding.Error("file-changed", original.Path.Value,
                    $"The file does not have the checksum that Dataverse lists, {stated}. Harvest the dataset again."));
            else if (listed.Restriction(context.Clock.GetUtcNow()) is { } reason)
                findings.Add(Finding.Warning("dataverse-restricted", original.Path.Value,
                    $"In Dataverse this file is {reason}. Keep to that when it is handed out."));
        }
    }
}
