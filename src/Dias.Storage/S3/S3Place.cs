namespace Dias.Storage;

/// <summary>The keys to an S3 account. They are left out when it is printed.</summary>
public sealed record S3Keys(string AccessKey, string Secret, string? SessionToken = null)
{
    /// <summary>From the variables that Amazon's own tools read, or null if they are unset.</summary>
    public static S3Keys? FromEnvironment()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        return Variable("AWS_ACCESS_KEY_ID") is { } key && Variable("AWS_SECRET_ACCESS_KEY") is { } secret ? new S3Keys(key, secret, Variable("AWS_SESSION_TOKEN")) : null;
    }

    public override string ToString() => nameof(S3Keys);
}

/// <summary>A bucket, or a folder in one, and how to write to it.</summary>
/// <param name="Url"><c>s3://BUCKET/FOLDER</c>, or <c>https://SERVER/BUCKET/FOLDER</c>. It holds no keys.</param>
public sealed record S3Place(string Url)
{
    /// <summary>The server for an <c>s3://</c> URL. Null means Amazon.</summary>
    public string? Endpoint { get; init; }

    public string? Region { get; init; }

    /// <summary>How long each object is locked against deletion. Null means no lock.</summary>
    public int? LockDays { get; init; }

    /// <summary>The lock is in compliance mode, which nobody can lift, instead of governance mode.</summary>
    public bool IsCompliance { get; init; }

    /// <summary>How long one request, or one read from a download, may take.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromMinutes(5);

    internal string? Server => HasOwnServer ? $"{Url.Split("://")[0]}://{Segments[0]}" : Endpoint;

    internal string Bucket => Segments[HasOwnServer ? 1 : 0];

    /// <summary>Empty, or ending in a slash.</summary>
    internal string Prefix => string.Concat(Segments.Skip(HasOwnServer ? 2 : 1).Select(segment => Uri.UnescapeDataString(segment) + "/"));

    private bool HasOwnServer => !Url.StartsWith("s3:", StringComparison.OrdinalIgnoreCase);

    private string[] Segments => Url.Split("://", 2)[1].Split('/', StringSplitOptions.RemoveEmptyEntries);

    public static bool IsUrl(string location) => location.Contains("://", StringComparison.Ordinal);

    /// <summary>Takes apart a URL that may have <c>KEY:SECRET@</c> before the host, and <c>endpoint</c> and <c>region</c> as a query.</summary>
    /// <exception cref="FormatException">It names no bucket. The message does not repeat the text, which may hold a secret.</exception>
    public static (S3Place Place, S3Keys? Keys) Parse(string text)
    {
        var (scheme, rest) = text.Trim().Split("://", 2) is [var first, var second] ? (first.ToLowerInvariant(), second) : ("", "");
        // People paste secrets with slashes unescaped, so the last @ decides.
        var at = rest.LastIndexOf('@');
        var keys = at < 0 ? null : rest[..at].Split(':', 2) is [var key, var secret]
            ? new S3Keys(Uri.UnescapeDataString(key), Uri.UnescapeDataString(secret))
            : throw new FormatException("Keys in a URL are written KEY:SECRET@ before the host.");
        var parts = rest[(at + 1)..].Split('?', 2);
        var query = parts.Skip(1).SelectMany(part => part.Split('&')).Select(pair => pair.Split('=', 2))
            .ToLookup(pair => pair[0], pair => Uri.UnescapeDataString(pair[^1]));
        var place = new S3Place($"{scheme}://{parts[0].TrimEnd('/')}") { Endpoint = query["endpoint"].FirstOrDefault(), Region = query["region"].FirstOrDefault() };
        if (query.Any(option => option.Key is not ("endpoint" or "region")))
            throw new FormatException("The URL's query may hold 'endpoint' and 'region', and nothing else.");
        return scheme is "s3" or "http" or "https" && place.Segments.Length > (place.HasOwnServer ? 1 : 0) && Uri.TryCreate(place.Url, UriKind.Absolute, out _)
            ? (place, keys)
            : throw new FormatException("Write the URL as s3://BUCKET/FOLDER, or as https://SERVER/BUCKET/FOLDER.");
    }
}
