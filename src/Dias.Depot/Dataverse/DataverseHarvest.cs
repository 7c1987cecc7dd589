using System.Text.Json;
using Dias.Dataverse;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>A Dataverse that the depot harvests.</summary>
/// <param name="Name">Unique in the depot.</param>
/// <param name="Url">The installation, or the page of a collection or dataset.</param>
public sealed record HarvestSource(string Name, string Url)
{
    /// <summary>When a running server harvests it, as a cron expression. Null means only on request.</summary>
    public string? Schedule { get; init; }

    public bool AllVersions { get; init; }

    /// <summary>Whether an API key is kept for it. The key itself is never given out.</summary>
    public bool HasKey { get; init; }
}

/// <summary>What became of one dataset.</summary>
/// <param name="Harvest">What the harvester found.</param>
/// <param name="Preserved">Set if a new version was preserved.</param>
/// <param name="Refusal">Why a delivery that was written is not preserved. It waits in the depot's folder.</param>
public sealed record Harvested(HarvestResult Harvest, Preserved? Preserved, string? Refusal);

/// <summary>Brings datasets from Dataverse into the depot. Each dataset has one AIC, and each new version adds to it.</summary>
public sealed class DataverseHarvest
{
    /// <summary>Beside a delivery that was refused, with its dataset's id. A delivery without one was interrupted.</summary>
    private const string WaitingMark = ".waiting";

    private readonly DiasDepot _depot;

    internal DataverseHarvest(DiasDepot depot) => _depot = depot;

    private sealed record Kept(HarvestSource Source, string? Key);

    private string Folder => Path.Combine(_depot.Path, "dataverse");

    private string SourcesFile => Path.Combine(Folder, "sources.json");

    private string Inbox => Directory.CreateDirectory(Path.Combine(Folder, "inbox")).FullName;

    public IReadOnlyList<HarvestSource> Sources(Caller caller) => _depot.Read(caller, Roles.Overseers, _ => Load().Select(kept => kept.Source).ToList());

    /// <summary>Adds a source, or replaces the one of that name.</summary>
    /// <param name="caller">An administrator.</param>
    /// <param name="source">The source.</param>
    /// <param name="key">Its API key. Null keeps the one that it has, as long as the installation is the same; empty removes it.</param>
    public HarvestSource Save(Caller caller, HarvestSource source, string? key = null) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        step.Lock("dataverse-sources", TimeSpan.FromSeconds(10));
        var (name, address, all) = (SafeText.Line(RefusedException.Required(source.Name, "the source's name")), Parse(source.Url, key).Address, Load());
        key = key is null ? all.Find(kept => kept.Source.Name == name && Parse(kept.Source.Url, null).Address == address)?.Key : key.Length == 0 ? null : key;
        var saved = source with { Name = name, Schedule = string.IsNullOrWhiteSpace(source.Schedule) ? null : source.Schedule.Trim(), HasKey = key is not null };
        if (saved.Schedule is not null)
            Cron.Checked(saved.Schedule);
        step.Log(Operation.Configure, $"Dataverse source {name}: {address}, {saved.Schedule ?? "no schedule"}, {(saved.HasKey ? "with" : "without")} a key.");
        step.Commit(() => Store([.. all.Where(kept => kept.Source.Name != name), new Kept(saved, key)]));
        return saved;
    });

    /// <summary>What was harvested from it stays.</summary>
    public HarvestSource Remove(Caller caller, string name) => _depot.Run(caller, Operation.Configure, Roles.Administrator, step =>
    {
        step.Lock("dataverse-sources", TimeSpan.FromSeconds(10));
        var removed = Find(name).Source;
        step.Log(Operation.Configure, $"Dataverse source {name} was removed.");
        step.Commit(() => Store([.. Load().Where(kept => kept.Source.Name != name)]));
        return removed;
    });

    /// <summary>Harvests a saved source.</summary>
    public IReadOnlyList<Harvested> Run(Caller caller, string name, string? acceptErrors = null)
    {
        var (source, key) = _depot.Read(caller, Roles.Archivist, _ => Find(name));
        return Run(caller, Parse(source.Url, key), options => options with { AllVersions = source.AllVersions }, acceptErrors);
    }

    /// <summary>Harvests what is new or changed, and ingests it. A dataset that lacks files is preserved only with a reason.</summary>
    /// <param name="caller">An archivist.</param>
    /// <param name="source">What to harvest.</param>
    /// <param name="configure">Adjusts how. The folders are the depot's.</param>
    /// <param name="acceptErrors">The reason for preserving incomplete datasets, also those that wait from earlier harvests.</param>
    /// <param name="each">Told of each dataset as soon as it is done.</param>
    public IReadOnlyList<Harvested> Run(
        Caller caller, DataverseSource source, Func<HarvestOptions, HarvestOptions>? configure = null, string? acceptErrors = null, Action<Harvested>? each = null) =>
        _depot.Run(caller, Operation.Harvest, Roles.Archivist, step =>
        {
            step.Lock("dataverse-harvest", TimeSpan.FromSeconds(2));
            var options = new HarvestOptions(Inbox) { StateFolder = Path.Combine(Folder, "state"), Progress = caller.Progress, EarlierFiles = id => HeldFiles(step, id) };
            var results = new List<Harvested>();
            foreach (var result in Leftovers(includeWaiting: acceptErrors is not null).Concat(Harvester.Run(source, configure?.Invoke(options) ?? options, step.Cancellation)))
            {
                results.Add(Ingest(caller, result, acceptErrors));
                each?.Invoke(results[^1]);
            }
            var faults = results.Where(result => result.Refusal is not null || result.Harvest.Findings.Verdict() == Verdict.Invalid)
                .Select(result => result.Harvest.PersistentId).ToList();
            step.Aic = null;
            var summary = $"{source.Address}: {results.Count} datasets seen, {results.Count(result => result.Preserved is not null)} preserved.";
            step.Log(Operation.Harvest, faults.Count == 0 ? summary : $"{summary} Not whole: {string.Join(", ", faults.Take(50))}",
                faults.Count == 0 ? Outcome.Success : Outcome.Failure);
            step.Commit();
            return results;
        });

    private static DataverseSource Parse(string url, string? key)
    {
        try
        {
            return DataverseSource.Parse(url) with { Key = string.IsNullOrEmpty(key) ? null : new ApiKey(key) };
        }
        catch (FormatException e)
        {
            throw RefusedException.BadRequest(e.Message);
        }
    }

    /// <summary>The content of a dataset's active AIP, so that what a new version shares with it is not fetched again.</summary>
    private static List<PackageFile> HeldFiles(Step step, string dataset) =>
        Preservation.AicOfSource(step, dataset) is { } id && step.GetAic(id) is { ActiveAip: { } aip } aic ? PackageFiles.FilesOf(step, aic, aip, content: true) : [];

    /// <summary>The deliveries that earlier harvests wrote but did not get preserved, oldest first.</summary>
    private List<HarvestResult> Leftovers(bool includeWaiting) =>
    [
        .. from folder in new DirectoryInfo(Inbox).GetDirectories().OrderBy(folder => folder.LastWriteTimeUtc)
           let isWaiting = File.Exists(folder.FullName + WaitingMark)
           where !folder.Name.StartsWith('.') && (includeWaiting || !isWaiting)
           select new HarvestResult(isWaiting ? File.ReadAllText(folder.FullName + WaitingMark) : folder.Name, HarvestStatus.Complete, []) { Folder = folder.FullName },
    ];

    private Harvested Ingest(Caller caller, HarvestResult result, string? acceptErrors)
    {
        if (result.Folder is not { } folder || !Directory.Exists(folder))
            return new Harvested(result with { Folder = null }, null, null);
        try
        {
            var preserved = _depot.Preservation.Ingest(caller, new DeliveryRequest(folder), new PreserveOptions { AcceptErrors = acceptErrors });
            var id = preserved.Case.Description.SourceId ?? result.PersistentId;
            var missing = preserved.Findings.Where(finding => finding.Code == "dataverse-file-missing").ToList();
            // Earlier deliveries of the dataset that still wait are outdated now.
            var outdated = Directory.GetFiles(Inbox, "*" + WaitingMark).Where(mark => File.ReadAllText(mark) == id).Select(mark => mark[..^WaitingMark.Length])
                .Where(other => Directory.GetLastWriteTimeUtc(other) <= Directory.GetLastWriteTimeUtc(folder)).Append(folder).ToList();
            outdated.ForEach(Remove);
            var known = result with { PersistentId = id, Folder = null, Title = preserved.Case.Description.Title };
            return new Harvested(missing.Count == 0 ? known : known with { Status = HarvestStatus.Incomplete, Findings = missing }, preserved, null);
        }
        catch (RefusedException e)
        {
            if (e.Reason == Refusal.BadPackage)
                File.WriteAllText(folder + WaitingMark, result.PersistentId);
            var isIncomplete = e.Findings.Any(finding => finding.Code == "dataverse-file-missing");
            return new Harvested(isIncomplete ? result with { Status = HarvestStatus.Incomplete } : result, null, e.Message);
        }
    }

    /// <summary>The folder is hidden first, so that half of it is never taken for a delivery.</summary>
    private void Remove(string folder)
    {
        var hidden = Path.Combine(Inbox, ".removed");
        Disk.Delete(hidden);
        if (Directory.Exists(folder))
            Disk.Move(folder, hidden);
        Disk.Delete(hidden);
        File.Delete(folder + WaitingMark);
    }

    private Kept Find(string name) => Load().Find(kept => kept.Source.Name == name) ?? throw RefusedException.NotFound($"There is no Dataverse source '{name}'.");

    private List<Kept> Load() => File.Exists(SourcesFile) ? JsonSerializer.Deserialize<List<Kept>>(File.ReadAllBytes(SourcesFile), JsonSerializerOptions.Web)! : [];

    private void Store(List<Kept> sources) => Durable.WriteAllBytes(
        SourcesFile, JsonSerializer.SerializeToUtf8Bytes(sources.OrderBy(kept => kept.Source.Name, StringComparer.Ordinal), JsonSerializerOptions.Web), replace: true);
}
