using Dias.Packages;

namespace Dias.Dataverse;

/// <param name="OutputFolder">Gets a folder for each delivery. Names that start with a dot are the harvester's own.</param>
public sealed record HarvestOptions(string OutputFolder)
{
    /// <summary>Remembers what has been harvested. It must outlast the deliveries. By default <c>.harvest</c> in the output folder.</summary>
    public string StateFolder { get => field ?? Path.Combine(OutputFolder, ".harvest"); init; }

    /// <summary>Delivers every published version that is new, oldest first, and not only the latest.</summary>
    public bool AllVersions { get; init; }

    /// <summary>
    /// Given a persistent id, the files of its earlier delivery, under any paths, for a caller that moves deliveries
    /// away. A file with the recorded SHA-256 is copied from there and not fetched again. They must stay readable
    /// until the dataset's result is given.
    /// </summary>
    public Func<string, IEnumerable<PackageFile>>? EarlierFiles { get; init; }

    /// <summary>How often a request is repeated after 429, 5xx or a broken connection.</summary>
    public int Retries { get; init; } = 4;

    /// <summary>It doubles with each retry. A longer <c>Retry-After</c> wins.</summary>
    public TimeSpan FirstRetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>How long the server may be silent. Bundles are built while the caller waits.</summary>
    public TimeSpan SilenceLimit { get; init; } = TimeSpan.FromMinutes(5);

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public Action<string>? Progress { get; init; }
}
