namespace Dias.Files;

/// <param name="Address">The path of clamd's local socket, or <c>host:port</c>.</param>
public sealed record ClamdOptions(string Address)
{
    /// <summary>
    /// Larger files count as not scanned. It must not exceed clamd's own <c>MaxFileSize</c>, beyond which clamd answers
    /// "OK" without looking. The default is that of Debian's configuration.
    /// </summary>
    public long LargestFile { get; init; } = 25 << 20;

    /// <summary>How long clamd may be silent.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(3);
}
