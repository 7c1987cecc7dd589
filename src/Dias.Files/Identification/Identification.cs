namespace Dias.Files;

/// <summary>An entry of the PRONOM registry.</summary>
/// <param name="Puid">Such as <c>fmt/18</c>.</param>
/// <param name="Name">The format's name.</param>
/// <param name="Version">Null if the entry covers all versions.</param>
/// <param name="MimeType">The first that the registry lists, if any.</param>
/// <param name="Extensions">In lower case, without the dot.</param>
public sealed record FileFormat(string Puid, string Name, string? Version, string? MimeType, IReadOnlyList<string> Extensions);

public enum IdentificationMethod
{
    None,
    Extension,
    Signature,
    Container,
}

/// <summary>What a file was found to be. One identifier gives the same instance for the same result, so it can serve as a key.</summary>
public sealed class Identification
{
    internal Identification(IEnumerable<FileFormat> formats, IdentificationMethod method, bool extensionMismatch)
    {
        Formats = [.. formats.OrderBy(format => format.Puid, StringComparer.Ordinal)];
        Puids = [.. Formats.Select(format => format.Puid)];
        (Method, ExtensionMismatch) = (method, extensionMismatch);
    }

    public static Identification Unknown { get; } = new([], IdentificationMethod.None, extensionMismatch: false);

    /// <summary>By PUID. There are several where the registry's priorities leave a tie, and none for an unknown file.</summary>
    public IReadOnlyList<FileFormat> Formats { get; }

    public IReadOnlyList<string> Puids { get; }

    public IdentificationMethod Method { get; }

    /// <summary>The content is of a format whose files have other extensions.</summary>
    public bool ExtensionMismatch { get; }

    public bool IsKnown => Formats.Count > 0;

    public string? MimeType => Formats.Select(format => format.MimeType).FirstOrDefault(type => type is not null);

    /// <summary>The spelling that JSON and reports use.</summary>
    public string MethodText => Method.ToString().ToLowerInvariant();

    public override string ToString() =>
        IsKnown ? string.Join(", ", Formats.Select(format => $"{format.Puid} {format.Name} {format.Version}".TrimEnd())) : "unknown";
}
