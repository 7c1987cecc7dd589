using System.Net;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Turns the published datasets of a Dataverse into deliveries.</summary>
public sealed class Harvester
{
    private readonly DataverseSource _source;
    private readonly HarvestOptions _options;
    private readonly Connection _connection;
    private readonly DataverseClient _client;
    private readonly HarvestState _state;
    private readonly CancellationToken _cancellation;

    private Harvester(DataverseSource source, HarvestOptions options, Connection connection, HarvestState state, CancellationToken cancellation) =>
        (_source, _options, _connection, _client, _state, _cancellation) = (source, options, connection, new DataverseClient(connection), state, cancellation);

    /// <summary>
    /// Harvests as it is enumerated, and gives a result for each dataset or delivered version. A delivery is whole on
    /// disk, and then recorded in the state, before its result is given. A bad dataset does not stop the rest.
    /// </summary>
    /// <exception cref="DataverseException">The datasets could not be listed.</exception>
    /// <exception cref="IOException">The disk failed, or another harvest is using the state.</exception>
    public static IEnumerable<HarvestResult> Run(DataverseSource source, HarvestOptions options, CancellationToken cancellation = default)
    {
        using var state = new HarvestState(options.StateFolder);
        using var connection = new Connection(source, options, cancellation);
        foreach (var result in new Harvester(source, options, connection, state, cancellation).HarvestAll())
            yield return result;
    }

    private static HarvestResult Withdrawn(string id, string what, string? note = null) => new(id, HarvestStatus.Deaccessioned,
    [
        Finding.Warning("dataverse-deaccessioned", "",
            $"{what} is no longer published{(note is null ? "" : $" ({note})")}. What was harvested is kept; decide whether it may still be handed out."),
    ]);

    private static HarvestResult Failed(string id, Exception cause) =>
        new(id, HarvestStatus.Failed, [Finding.Error("dataverse-dataset-failed", "", $"{id} was not harvested. {cause.Message}")]);

    private IEnumerable<HarvestResult> HarvestAll()
    {
        var listed = _source.Datasets.Count > 0 ? _source.Datasets : _client.Search(_source.Collection);
        var seen = listed.ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (var result in listed.SelectMany(Harvest))
        {
            seen.Add(result.PersistentId);
            yield return result;
        }
        if (_source.Datasets.Count > 0)
            yield break;
        // A withdrawn dataset drops out of the search. So does one that was moved to another collection, which is no news.
        foreach (var record in _state.All.Where(record => record.Source == _source.Address && !seen.Contains(record.PersistentId)))
        {
            if (Look(record.PersistentId).Instead is { } result)
                yield return result;
        }
    }

    private IEnumerable<HarvestResult> Harvest(string id)
    {
        var (versions, instead) = Look(id);
        if (instead is not null)
            yield return instead;
        foreach (var version in versions)
            yield return Deliver(version) with { Version = version.Number?.ToString(), Title = version.Description.Title };
    }

    /// <summary>The versions to deliver, or the reason why there are none.</summary>
    private (List<Dataset> Versions, HarvestResult? Instead) Look(string id)
    {
        try
        {
            var latest = _client.Latest(id);
            if (latest.Id is null && !latest.IsPublished)
                throw new DataverseException("Dataverse's answer describes no dataset.");
            id = latest.PersistentId;
            var held = _state.Find(id)?.Version;
            if (_client.LatestPublished(latest) is not { } published)
            {
                return ([], latest.State == "DRAFT" && held is null
                    ? new HarvestResult(id, HarvestStatus.Unpublished,
                        [Finding.Info("dataverse-unpublished", "", $"{id} has only a draft, which is not harvested.")])
                    : Withdrawn(id, id, latest.DeaccessionNote));
            }
            if (published.Number < held)
                return ([], Withdrawn(id, $"Version {held} of {id}", latest.DeaccessionNote));
            var between = _options.AllVersions && published.Number != held ? _client.AllPublished(latest) : [];
            return ([.. between.Where(version => version.Number > held && version.Number < published.Number), published], null);
        }
        catch (DataverseException e)
        {
            return ([], e.Status == HttpStatusCode.NotFound && _state.Find(id) is not null ? Withdrawn(id, id) : Failed(id, e));
        }
    }

    private HarvestResult Deliver(Dataset dataset)
    {
        var (id, earlier) = (dataset.PersistentId, _state.Find(dataset.PersistentId));
        if (!dataset.ListsFiles)
            return Failed(id, new DataverseException("Dataverse's answer has no list of files."));
        if (earlier is { IsComplete: true } && earlier.IsOf(dataset))
            return new HarvestResult(id, HarvestStatus.Unchanged, []);
        _options.Progress?.Invoke(SafeText.Line($"Harvesting version {dataset.Number} of {id}, with {dataset.Files.Count} files."));
        try
        {
            using var builder = new DeliveryBuilder(dataset, _source, _options, _connection, _cancellation);
            var (record, folder) = builder.Build(earlier);
            if (folder is not null)
                _state.Save(record);
            var status = record.IsComplete ? HarvestStatus.Complete : HarvestStatus.Incomplete;
            return new HarvestResult(id, status, [.. record.Files.SelectMany(file => file.Findings())]) { Folder = folder };
        }
        catch (Exception e) when (e is PathTooLongException or BadPackageException)
        {
            return Failed(id, e);
        }
    }
}
