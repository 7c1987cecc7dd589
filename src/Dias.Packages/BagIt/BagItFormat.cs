using Dias.Packages.Exchange;

namespace Dias.Packages.BagIt;

/// <summary>BagIt 0.93 to 1.0 (RFC 8493).</summary>
public sealed class BagItFormat : IPackageFormat
{
    public string Kind => "bagit";

    public bool Recognises(FileTree root) =>
        root.Find(Bag.Declaration) is not null || (root.HasFolder(Bag.Payload) && root.Files.Any(file => Manifest.IsManifest(file.Path)));

    public PackageLayout Check(FileTree root, CheckContext context)
    {
        var bag = new Bag(root, context);
        var info = new BagInfo(bag);
        var manifests = Manifest.ReadAll(bag);
        var forPayload = manifests.FindAll(manifest => !manifest.IsForTags);
        if (!root.HasFolder(Bag.Payload))
            bag.Depart("bag-payload-missing", "data", null, "The bag has no folder 'data', which must be there even if it is empty.");
        if (!forPayload.Exists(manifest => manifest.Algorithm is not null))
            bag.Error("bag-manifest-missing", "", null,
                "The bag has no payload manifest that Dias can check, such as manifest-sha256.txt. Ask the sender to make the bag anew.");
        CheckAllAreThere(bag, manifests, FetchList.Check(bag, forPayload));
        CheckAllAreListed(bag, forPayload);
        CheckManifestsAreListed(bag, manifests);
        manifests.ForEach(manifest => manifest.Verify());
        info.CheckOxum(root.Below(Bag.Payload));
        WarnOfTwinNames(bag);
        return Layout(root, info);
    }

    private static void CheckAllAreThere(Bag bag, List<Manifest> manifests, HashSet<PackagePath> holes)
    {
        foreach (var (path, manifest) in manifests.SelectMany(manifest => manifest.Absent.Select(path => (path, manifest))).DistinctBy(pair => pair.path))
        {
            var advice = holes.Contains(path) ? "It is named in fetch.txt, but Dias downloads nothing: complete the bag first."
                : bag.Names.InAnyCase(path) is { } twin ? $"There is a '{twin.Path}', in other capitals."
                : "Ask the sender for a new copy.";
            bag.Error("file-missing", path.Value, null, $"{manifest.Name} lists this file, but the bag lacks it. {advice}");
        }
    }

    private static void CheckAllAreListed(Bag bag, List<Manifest> manifests)
    {
        var payload = bag.Root.Below(Bag.Payload);
        var start = payload.Count > 0 ? bag.Root.IndexOf(payload[0].Path) : 0;
        for (var i = 0; i < payload.Count && manifests.Count > 0; i++)
        {
            var index = start + i;
            if (manifests.Find(manifest => !manifest.Lists(index)) is not { } omitting)
                continue;
            if (!manifests.Exists(manifest => manifest.Lists(index)))
                bag.Error("file-unlisted", payload[i].Path.Value, null,
                    "The payload holds this file, but no manifest lists it. Remove it, or ask the sender for a new bag.");
            else if (bag.IsVersion1)
                bag.Depart("bag-manifest-incomplete", payload[i].Path.Value, null,
                    $"{omitting.Name} omits this file. In BagIt 1.0 each manifest lists the whole payload.");
        }
    }

    private static void CheckManifestsAreListed(Bag bag, List<Manifest> manifests)
    {
        foreach (var tags in manifests.Where(manifest => manifest.IsForTags && bag.IsVersion1))
        {
            foreach (var omitted in manifests.Where(manifest => !manifest.IsForTags && !tags.Lists(bag.Root.IndexOf(manifest.File.Path))))
                bag.Depart("bag-manifest-incomplete", omitted.Name, null, $"{tags.Name} omits this file. In BagIt 1.0 each tag manifest lists every payload manifest.");
        }
    }

    private static void WarnOfTwinNames(Bag bag)
    {
        var seen = new HashSet<string>(bag.Root.Files.Count, StringComparer.OrdinalIgnoreCase);
        foreach (var file in bag.Root.Files.Where(file => !seen.Add(NameIndex.Composed(file.Path.Value))))
            bag.Warn("bag-name-twins", file.Path.Value, null,
                "Another name differs from this one only in capitals or Unicode form, so one file would replace the other on Windows or macOS.");
    }

    private static PackageLayout Layout(FileTree root, BagInfo info)
    {
        var records = root.Below(Bag.DescriptiveFolder).Select(MetadataRecord.Of).ToList();
        var description = records.Select(record => record.File).Concat(info.EmbeddedRecords())
            .Aggregate(info.Describe(), (known, file) => known.Or(MetadataRecord.Describe(file)));
        // RODA-in puts a folder for the representation between data/ and the content.
        var representation = info["vendor"] == "commons-ip" ? root.Subtree(Bag.Payload).Wrapper : PackagePath.Root;
        return new PackageLayout(Bag.Payload / representation)
        {
            Description = description.ReferenceCode == description.SourceId ? description with { ReferenceCode = null } : description,
            DescriptiveMetadata =
            [
                .. records.Select(record => new MetadataFile(record.File.Path, record.Type)),
                .. info.File is { } labels ? [new MetadataFile(labels.Path, null)] : Array.Empty<MetadataFile>(),
            ],
        };
    }
}
