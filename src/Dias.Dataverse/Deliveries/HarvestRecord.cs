using System.Text.Json;
using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>The file groups of the transfer METS.</summary>
public enum FileUse
{
    Original,
    Derivative,
    Metadata,
}

/// <summary>What a harvest got of one version. It is kept in the delivery, and as the harvester's state.</summary>
internal sealed record HarvestRecord(Uri Source, string PersistentId, Version Version, DateTime Harvested, string Delivery, IReadOnlyList<HarvestedFile> Files)
{
    public string? Updated { get; init; }

    public bool IsComplete => Files.All(file => file.Problem is null);

    /// <exception cref="JsonException">It is damaged.</exception>
    public static HarvestRecord Read(Stream json) =>
        Json.Parse(json).Deserialize<HarvestRecord>(Json.Options) is { } record
            && record.Files.All(file => file?.Members.All(member => member?.HasPath == true) == true)
            ? record
            : throw new JsonException("A file or its path is missing.");

    public bool IsOf(Dataset dataset) =>
        Version == dataset.Number && Updated == dataset.Updated
            && Files.Select(file => file.Id).Order().SequenceEqual(dataset.Files.Select(file => file.Id).Order());
}

/// <summary>What was had of one listed file: the upload, and for a table the other members of its bundle.</summary>
internal sealed record HarvestedFile(string Label, string Folder, DateTime Fetched, IReadOnlyList<Member> Members)
{
    public long? Id { get; init; }

    public StatedChecksum? Checksum { get; init; }

    public string? MimeType { get; init; }

    /// <summary>Why the upload, or its table, could not be had.</summary>
    public string? Problem { get; init; }

    public bool FailedFixity { get; init; }

    /// <summary>Why the bundle could not be used.</summary>
    public string? BundleFault { get; init; }

    [JsonIgnore]
    public Member? Original => Members.FirstOrDefault(member => member.Use == FileUse.Original);

    [JsonIgnore]
    public string FullLabel => LabelOf(Label);

    public string LabelOf(string name) => Folder.Length == 0 ? name : $"{Folder}/{name}";

    public IEnumerable<Finding> Findings()
    {
        if (Problem is not null)
            yield return Finding.Error("dataverse-file-missing", FullLabel, $"The dataset lists this file, but it could not be had. {Problem}");
        else if (BundleFault is not null)
            yield return Finding.Warning("dataverse-bundle-missing", FullLabel,
                $"The upload and the table were fetched singly, without RData, DDI and citations. {BundleFault}");
        if (Original is not null && Checksum is null)
            yield return Finding.NotChecked("dataverse-no-checksum", FullLabel, "Dataverse lists no checksum that Dias can verify for this file.");
    }
}

/// <summary>A file in the delivery's content.</summary>
/// <param name="Uuid">Names it in METS and PREMIS.</param>
/// <param name="Name">What Dataverse called it.</param>
/// <param name="Href">Its path from the delivery's root, as a relative URL.</param>
/// <param name="Use">Its file group.</param>
/// <param name="Size">In bytes.</param>
/// <param name="Sha256">As it was received.</param>
internal sealed record Member(Guid Uuid, string Name, string Href, FileUse Use, long Size, Checksum Sha256)
{
    public const string DdiEnding = "-ddi.xml";

    public bool FromBundle { get; init; }

    [JsonIgnore]
    public bool HasPath => PackagePath.TryParse(PackagePath.DecodeHref(Href), out _);

    [JsonIgnore]
    public PackagePath Path => PackagePath.Parse(PackagePath.DecodeHref(Href));

    [JsonIgnore]
    public bool IsTable => Use == FileUse.Derivative && Name.EndsWith(".tab", StringComparison.Ordinal);

    [JsonIgnore]
    public bool IsDdi => Use == FileUse.Metadata && Name.EndsWith(DdiEnding, StringComparison.Ordinal);
}
