using Dias.Packages;

namespace Dias.Dataverse.Tests;

/// <summary>A server, and a folder to harvest it into.</summary>
internal sealed class HarvestRig : IDisposable
{
    public HarvestRig(params ServedDataset[] datasets)
    {
        Server = new DataverseServer(datasets);
        Options = new HarvestOptions(Temp["out"]) { FirstRetryDelay = TimeSpan.FromMilliseconds(1), Progress = Progress.Add };
    }

    public DataverseServer Server { get; }

    public TempFolder Temp { get; } = new();

    public HarvestOptions Options { get; set; }

    public List<string> Progress { get; } = [];

    public static Validation Validate(string folder) => Validation.Run(new Inspector([new DataverseFormat()], []), folder, new CheckContext(SchemaLibrary.None));

    /// <summary>The paths below the content folder.</summary>
    public static List<string> Content(HarvestResult result)
    {
        using var source = PackageSource.Open(Path.Combine(result.Folder!, "objects"));
        return [.. source.Tree.Files.Select(file => file.Path.Value)];
    }

    public List<HarvestResult> Harvest(string? key = null) =>
        [.. Harvester.Run(DataverseSource.Parse(Server.Url) with { Key = key is null ? null : new ApiKey(key) }, Options)];

    public HarvestResult HarvestOne(string? key = null) => Assert.Single(Harvest(key));

    public string AllWrittenText() => string.Concat(Directory.GetFiles(Temp.Path, "*", SearchOption.AllDirectories).Select(File.ReadAllText));

    public void Dispose()
    {
        Server.Dispose();
        Temp.Dispose();
    }
}
