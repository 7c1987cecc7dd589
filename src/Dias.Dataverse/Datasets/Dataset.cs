using System.Text.Json.Nodes;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>A dataset with one of its versions, in the JSON of any release: the API's form or the export's.</summary>
internal sealed class Dataset
{
    private readonly JsonNode? _version;

    /// <param name="data">With or without the API's envelope.</param>
    /// <param name="knownId">The persistent id to use if the JSON has none.</param>
    public Dataset(JsonNode data, string knownId)
    {
        Data = data.Child("data") ?? data;
        _version = Data.Child("latestVersion") ?? Data.Child("datasetVersion");
        // Releases split the same id at different places, so only the joined form can be compared.
        var separator = Data.Child("separator") is JsonValue stated ? stated.ToString() : "/";
        PersistentId = (Protocol, Data.Text("authority"), Data.Text("identifier")) is ({ } protocol, { } authority, { } identifier)
            ? $"{protocol}:{authority}{separator}{identifier}"
            : knownId;
        Files = [.. _version.Items("files").Select(entry => new DatasetFile(entry))];
    }

    public JsonNode Data { get; }

    public string PersistentId { get; }

    public IReadOnlyList<DatasetFile> Files { get; }

    public long? Id => Data.Number("id");

    public string? Protocol => Data.Text("protocol");

    public string? Url => Data.Text("persistentUrl");

    public string? Publisher => Data.Text("publisher");

    /// <summary>Null if no version can be seen.</summary>
    public string? State => _version.Text("versionState");

    /// <summary>Null for a draft.</summary>
    public Version? Number => Version.TryParse($"{_version.Number("versionNumber")}.{_version.Number("versionMinorNumber") ?? 0}", out var number) ? number : null;

    public bool IsPublished => State == "RELEASED" && Number is not null;

    /// <summary>A version without files has an empty list. One without a list cannot be known to be complete.</summary>
    public bool ListsFiles => _version.Child("files") is JsonArray;

    public string? Released => _version.Text("releaseTime");

    /// <summary>It also moves when a published version is corrected without a new number.</summary>
    public string? Updated => _version.Text("lastUpdateTime");

    public string? DeaccessionNote => State == "DEACCESSIONED" ? _version.Text("deaccessionNote") ?? _version.Text("versionNote") : null;

    public string? Title => Field("title").Text("value");

    public IEnumerable<(string Name, string? Affiliation)> Authors =>
        from author in Field("author").Items("value")
        let name = author.Child("authorName").Text("value")
        where name is not null
        select (name, author.Child("authorAffiliation").Text("value"));

    /// <summary>The terms of use, or else the standard licence that has replaced them.</summary>
    public string? Terms => _version.Text("termsOfUse") ?? _version.Child("license") switch
    {
        JsonObject licence => $"{licence.Text("name")} {licence.Text("uri")}".Trim(),
        _ => _version.Text("license") is not "NONE" and var name ? name : null,
    };

    public Description Description => new Description
    {
        Title = Title,
        Creator = string.Join("; ", Authors.Select(author => author.Name)),
        Submitter = Publisher,
        Summary = string.Join("\n\n", Parts("dsDescription", "dsDescriptionValue")),
        StartDate = Parts("timePeriodCovered", "timePeriodCoveredStart").Where(IsDate).Min(StringComparer.Ordinal),
        EndDate = Parts("timePeriodCovered", "timePeriodCoveredEnd").Where(IsDate).Max(StringComparer.Ordinal),
        SourceSystem = "Dataverse",
        SourceId = PersistentId,
    }.Tidy();

    /// <summary>The same dataset with another version in place of this one.</summary>
    public Dataset With(JsonNode version)
    {
        var data = new JsonObject((Data as JsonObject ?? []).Where(pair => pair.Key is not ("latestVersion" or "datasetVersion"))
            .Select(pair => KeyValuePair.Create(pair.Key, pair.Value?.DeepClone())));
        data["latestVersion"] = version.DeepClone();
        return new Dataset(data, PersistentId);
    }

    private static bool IsDate(string text) => DateOnly.TryParseExact(text, ["yyyy", "yyyy-MM", "yyyy-MM-dd"], out _);

    private JsonNode? Field(string name) =>
        _version.Child("metadataBlocks").Child("citation").Items("fields").FirstOrDefault(item => item.Text("typeName") == name);

    private IEnumerable<string> Parts(string name, string part) => Field(name).Items("value").Select(value => value.Child(part).Text("value")).OfType<string>();
}
