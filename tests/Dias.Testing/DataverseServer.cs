using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Dias.Testing;

/// <summary>A stand-in for Dataverse on loopback: search, datasets, versions, downloads and bundles, with its rules of access.</summary>
public sealed class DataverseServer : IDisposable
{
    /// <summary>The one valid API key. It sees drafts, deaccessioned versions and restricted files.</summary>
    public const string Key = "11111111-2222-3333-4444-555555555555";

    private readonly LoopbackHttp _http;
    private readonly Lock _lock = new();

    public DataverseServer(params ServedDataset[] datasets)
    {
        Datasets = [.. datasets];
        _http = new LoopbackHttp(request =>
        {
            lock (_lock)
                return Fault?.Invoke(request) ?? Answer(request);
        });
    }

    public string Url => _http.Url;

    public List<ServedDataset> Datasets { get; }

    /// <summary>The most items on a page, whatever was asked for.</summary>
    public int PageSize { get; set; } = 10;

    /// <summary>Asked first. Where it gives null, the server answers as usual.</summary>
    public Func<ServedRequest, ServedReply?>? Fault { get; set; }

    public IReadOnlyCollection<ServedRequest> Requests => _http.Requests;

    public List<string> Downloads => [.. Requests.Select(request => request.Target).Where(target => target.StartsWith("/api/access/"))];

    public ServedReply Answer(ServedRequest request)
    {
        if (request.Key is not (null or Key))
            return ServedReply.Error(401, $"Bad api key '{request.Key}'");
        return request.Path.Split('/', StringSplitOptions.RemoveEmptyEntries) switch
        {
            ["api", "search"] => Search(request),
            ["api", "datasets", var id, .. var rest] when Find(id, request) is { } dataset => Describe(dataset, rest, request),
            ["api", "access", "datafile", "bundle", var id] => Download(long.Parse(id), request, file => file.Bundle is null ? null : Zip(file.Bundle)),
            ["api", "access", "datafile", var id] => Download(long.Parse(id), request, file => file.Bundle is null || request.Query["format"] == "original" ? file.Upload : file.Bundle[0].Bytes),
            _ => ServedReply.Error(404, "Not found."),
        };
    }

    public void Dispose() => _http.Dispose();

    private static bool IsReleased(JsonObject version) => (string?)version["versionState"] == "RELEASED";

    private static List<JsonObject> Visible(ServedDataset dataset, ServedRequest request) => dataset.Versions.FindAll(version => request.Key is not null || IsReleased(version));

    private static byte[] Zip(List<(string Name, byte[] Bytes)> members)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in members)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }
        return bytes.ToArray();
    }

    private static ServedReply Describe(ServedDataset dataset, string[] rest, ServedRequest request)
    {
        var versions = Visible(dataset, request);
        var data = dataset.Data.DeepClone();
        if (versions.Count > 0)
            data["latestVersion"] = versions[^1].DeepClone();
        return rest switch
        {
            [] => ServedReply.Ok(data),
            ["versions"] => ServedReply.Ok(new JsonArray([.. versions.Select(version => version.DeepClone()).Reverse()])),
            ["versions", ":latest-published"] when versions.FindLast(IsReleased) is { } published => ServedReply.Ok(published),
            _ => ServedReply.Error(404, "Dataset version not found."),
        };
    }

    private ServedDataset? Find(string id, ServedRequest request) =>
        Datasets.Find(dataset => id == ":persistentId" ? dataset.PersistentId == request.Query["persistentId"] : $"{dataset.Data["id"]}" == id);

    private ServedReply Search(ServedRequest request)
    {
        // A dataset is listed once for each state that its versions have, so a draft of a published one makes it appear twice.
        var all = Datasets.SelectMany(dataset => Visible(dataset, request).DistinctBy(version => $"{version["versionState"]}")
            .Select(version => (JsonNode)new JsonObject { ["type"] = "dataset", ["global_id"] = dataset.PersistentId })).ToList();
        var (start, count) = (int.Parse(request.Query["start"] ?? "0"), int.Parse(request.Query["per_page"] ?? "10"));
        return request.Query["q"] is null || count > 1000
            ? ServedReply.Error(400)
            : ServedReply.Ok(new JsonObject { ["total_count"] = all.Count, ["start"] = start, ["items"] = new JsonArray([.. all.Skip(start).Take(Math.Min(count, PageSize))]) });
    }

    private ServedReply Download(long id, ServedRequest request, Func<ServedFile, byte[]?> bytesOf)
    {
        if (Datasets.Find(dataset => dataset.Files.ContainsKey(id)) is not { } owner || bytesOf(owner.Files[id]) is not { } bytes)
            return ServedReply.Error(404, "Datafile not found.");
        var entry = owner.Versions.SelectMany(version => version["files"]!.AsArray()).Last(listed => ServedDataset.IdOf(listed!) == id)!;
        var file = ServedDataset.DataFile(entry);
        var isClosed = (bool?)entry["restricted"] == true || file["embargo"] is not null;
        return file["retention"] is not null || (isClosed && request.Key is null) ? ServedReply.Error(403, "Not authorized to access this object.") : new ServedReply(200, bytes);
    }
}
