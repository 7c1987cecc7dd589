using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Dias.Dataverse;

/// <summary>The calls of Dataverse's API that list datasets and their versions.</summary>
internal sealed class DataverseClient(Connection connection)
{
    private const int PageSize = 200;
    private const long LargestJson = 256 << 20;

    /// <summary>The persistent ids of all datasets, each once. There is no date filter, since a minor version does not move the date.</summary>
    public List<string> Search(string? collection)
    {
        var ids = new List<string>();
        var scope = collection is null ? "" : $"&subtree={Uri.EscapeDataString(collection)}";
        for (long start = 0, total = 1; start < total;)
        {
            var page = Data($"search?q=*&type=dataset&sort=date&order=asc&per_page={PageSize}&start={start}{scope}");
            var items = page.Items("items").ToList();
            total = page.Number("total_count") ?? throw new DataverseException("Dataverse's search gave no count. Check the address.");
            if (items.Count == 0 && start < total)
                throw new DataverseException($"Dataverse's search counts {total} datasets, but lists only {start}. Try again later.");
            ids.AddRange(items.Select(item => item.Text("global_id")).OfType<string>());
            // A server may give fewer items than were asked for.
            start += items.Count;
        }
        return [.. ids.Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    /// <summary>The dataset with the latest version that the key may see, which can be a draft or none.</summary>
    public Dataset Latest(string persistentId) =>
        new(Data($"datasets/:persistentId/?persistentId={Uri.EscapeDataString(persistentId)}"), persistentId);

    /// <summary>Null if no version is published.</summary>
    public Dataset? LatestPublished(Dataset dataset)
    {
        try
        {
            var found = dataset.IsPublished ? dataset : dataset.With(Data($"datasets/{dataset.Id}/versions/:latest-published"));
            return found.IsPublished ? found : null;
        }
        catch (DataverseException e) when (e.Status == HttpStatusCode.NotFound)
        {
            return null;
        }
    }

    /// <summary>Oldest first.</summary>
    public List<Dataset> AllPublished(Dataset dataset) => Data($"datasets/{dataset.Id}/versions") is JsonArray versions
        ? [.. versions.OfType<JsonObject>().Select(dataset.With).Where(version => version.IsPublished).OrderBy(version => version.Number)]
        : throw new DataverseException("Dataverse's list of versions is no list.");

    private JsonNode Data(string pathAndQuery)
    {
        try
        {
            var answer = connection.Get(pathAndQuery, LargestJson, Json.Parse);
            return answer.Child("data") is { } data && answer.Text("status") != "ERROR"
                ? data
                : throw new DataverseException(connection.WithoutKey($"Dataverse's answer holds no data. {answer.Text("message")}".TrimEnd()));
        }
        catch (JsonException e)
        {
            throw new DataverseException(connection.WithoutKey($"The answer is not Dataverse's JSON ({e.Message.TrimEnd('.')}). Check the address."));
        }
    }
}
