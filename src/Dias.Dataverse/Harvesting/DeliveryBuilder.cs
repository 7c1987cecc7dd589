using Dias.Files;
using Dias.Packages;

namespace Dias.Dataverse;

/// <summary>Gathers one version of a dataset in a hidden folder, which gets its name only when all is written.</summary>
internal sealed class DeliveryBuilder : IDisposable
{
    private readonly Dataset _dataset;
    private readonly DataverseSource _source;
    private readonly HarvestOptions _options;
    private readonly string _name, _staging;
    private readonly FileFetcher _fetcher;
    private readonly CancellationToken _cancellation;

    public DeliveryBuilder(Dataset dataset, DataverseSource source, HarvestOptions options, Connection connection, CancellationToken cancellation)
    {
        (_dataset, _source, _options, _cancellation) = (dataset, source, options, cancellation);
        var id = NameCleaner.Variants(dataset.PersistentId.Replace('/', '_'), TargetSystem.Portable).First().TrimStart('.');
        _name = $"{id[..Math.Min(id.Length, 150)]}-v{dataset.Number}";
        _staging = Path.GetFullPath(Path.Combine(options.OutputFolder, $".{_name}{Durable.PartialSuffix}"));
        Disk.Delete(_staging);
        Durable.CreateFolder(Delivery.Content.In(_staging));
        _fetcher = new FileFetcher(connection, _staging, options.Clock, cancellation);
    }

    /// <returns>No folder if the delivery would be the same as the earlier one.</returns>
    public (HarvestRecord Record, string? Folder) Build(HarvestRecord? earlier)
    {
        var places = ContentPlaces.For(_dataset.Files);
        var before = (earlier?.Files ?? []).Where(file => file.Problem is null).ToLookup(file => file.Id);
        var known = _dataset.Files.Select(file => before[file.Id].FirstOrDefault(had => had.Label == file.Label && had.Checksum == file.Checksum)).ToList();
        // What is new comes first: if none of it can be had, the rest need not be copied.
        var files = _dataset.Files.Select((file, i) => known[i] ?? _fetcher.Fetch(file, places[i])).ToList();
        if (earlier is not null && earlier.IsOf(_dataset) && files.Select(Gist).SequenceEqual(earlier.Files.Select(Gist)))
            return (earlier with { Files = files }, null);
        var kept = EarlierFiles(earlier);
        foreach (var i in Enumerable.Range(0, files.Count).Where(i => known[i] is not null))
            files[i] = Reuse(files[i], places[i], kept) ?? _fetcher.Fetch(_dataset.Files[i], places[i]);
        var name = Enumerable.Range(1, int.MaxValue).Select(n => n == 1 ? _name : $"{_name}_{n}")
            .First(free => !Path.Exists(Path.Combine(_options.OutputFolder, free)));
        var record = new HarvestRecord(_source.Address, _dataset.PersistentId, _dataset.Number!, _options.Clock.GetUtcNow().UtcDateTime, name, files)
        {
            Updated = _dataset.Updated,
        };
        Delivery.WriteMetadata(_staging, _dataset, record, _source);
        var folder = Path.GetFullPath(Path.Combine(_options.OutputFolder, name));
        Disk.Move(_staging, folder);
        Durable.FlushFolder(_options.OutputFolder);
        return (record, folder);
    }

    public void Dispose() => Disk.Delete(_staging);

    private static (long?, bool, int) Gist(HarvestedFile file) => (file.Id, file.Problem is null, file.Members.Count);

    private Func<Member, PackageFile?> EarlierFiles(HarvestRecord? earlier)
    {
        var elsewhere = new Lazy<ILookup<long, PackageFile>>(() => (_options.EarlierFiles?.Invoke(_dataset.PersistentId) ?? []).ToLookup(file => file.Size));
        return member =>
        {
            var path = member.Path.In(Path.Combine(_options.OutputFolder, earlier!.Delivery));
            return File.Exists(path) && PackageFile.FromDisk(member.Path, path) is var file && file.Sha256 == member.Sha256
                ? file
                : elsewhere.Value[member.Size].FirstOrDefault(candidate => candidate.Sha256 == member.Sha256);
        };
    }

    /// <summary>Null unless every member is still to be had, unchanged.</summary>
    private HarvestedFile? Reuse(HarvestedFile had, ContentPlace place, Func<Member, PackageFile?> kept)
    {
        List<Member> members = [];
        try
        {
            var sources = had.Members.Select(kept).OfType<PackageFile>().ToList();
            if (sources.Count < had.Members.Count)
                return null;
            foreach (var (member, source) in had.Members.Zip(sources))
            {
                members.Add(member with { Href = place.Claim(member.Name).ToHref() });
                Durable.Write(members[^1].Path.In(_staging), target => source.CopyTo(target, _cancellation));
            }
            return had with { Folder = place.File.Folder, Members = members };
        }
        catch (BadPackageException) when (members.Count == 0)
        {
            return null;
        }
    }
}
