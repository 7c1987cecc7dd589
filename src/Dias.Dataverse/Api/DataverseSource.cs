using System.Text.Json.Serialization;
using System.Web;

namespace Dias.Dataverse;

/// <summary>An installation of Dataverse, and what to harvest from it.</summary>
public sealed record DataverseSource
{
    private DataverseSource(Uri address) => Address = address;

    /// <summary>What comes before <c>api/</c>. It ends with a slash, and holds no secret.</summary>
    public Uri Address { get; }

    /// <summary>The alias of a collection to keep to, with those below it.</summary>
    public string? Collection { get; init; }

    /// <summary>Persistent ids to harvest instead of all that a search lists.</summary>
    public IReadOnlyList<string> Datasets { get; init; } = [];

    /// <summary>Without one, only published and unrestricted files can be had.</summary>
    [JsonIgnore]
    public ApiKey? Key { get; init; }

    /// <summary>The installation's name as a PREMIS agent. By default its host.</summary>
    public string Name { get => field ?? Address.Host; init; }

    /// <summary>Takes the address of an installation, or of the page of one of its collections or datasets.</summary>
    /// <exception cref="FormatException">The message does not repeat the address, which may hold a secret.</exception>
    public static DataverseSource Parse(string url)
    {
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var uri) || uri.Scheme is not ("http" or "https"))
            throw new FormatException("The address of a Dataverse starts with https:// or http://.");
        var query = HttpUtility.ParseQueryString(uri.Query);
        if (uri.UserInfo.Length > 0 || query["key"] is not null)
            throw new FormatException("The address holds a password or key, which would end up in logs. Give the API key on its own.");
        var names = uri.AbsolutePath.Split('/', StringSplitOptions.RemoveEmptyEntries);
        var (root, collection) = names switch
        {
            [.. var above, "api", "v1"] => (above, null),
            [.. var above, "api" or "dataset.xhtml" or "citation" or "dataverse.xhtml"] => (above, query["alias"]),
            [.. var above, "dataverse", var alias] => (above, Uri.UnescapeDataString(alias)),
            _ => (names, (string?)null),
        };
        return new DataverseSource(new Uri(uri, "/" + string.Concat(root.Select(name => name + "/"))))
        {
            Collection = collection,
            Datasets = query["persistentId"] is { Length: > 0 } id ? [id] : [],
        };
    }
}

/// <summary>A key that cannot be printed or serialised by accident.</summary>
public sealed class ApiKey
{
    /// <exception cref="FormatException">The text could not be sent in a header.</exception>
    public ApiKey(string text)
    {
        Secret = text.Trim();
        if (Secret.Length == 0 || Secret.AsSpan().ContainsAnyExceptInRange('!', '~'))
            throw new FormatException("The API key is empty, or holds spaces or other characters that no key has. Copy it again.");
    }

    internal string Secret { get; }

    public override string ToString() => "(API key)";
}
