using Dias.Packages;

namespace Dias.Depot;

/// <summary>Something in the drop folder.</summary>
/// <param name="Name">Its name there.</param>
/// <param name="Size">Of it and its companions together.</param>
/// <param name="IsSettled">Nothing in it has changed for the settling time.</param>
public sealed record DropItem(string Name, long Size, bool IsSettled);

/// <summary>What became of one item: a delivery, or the reason why not.</summary>
public sealed record DropResult(string Name, Received? Received, string? Refusal)
{
    /// <summary>It was not looked at, and lies where it lay until someone mends its rights.</summary>
    public bool IsStuck { get; init; }
}

/// <summary>
/// A folder that senders copy deliveries into. An item is received once it has stopped changing, and is then moved to
/// <c>.received</c>, or to <c>.refused</c> with the reason beside it. Nothing is ever deleted there.
/// </summary>
public sealed class DropFolder
{
    /// <summary>What copying programs call a file until it is whole.</summary>
    private static readonly string[] UnfinishedEndings = [".part", ".partial", ".filepart", ".crdownload", ".tmp"];

    private readonly Dictionary<string, (Checksum State, DateTimeOffset Since)> _seen = [];
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, bool> _told = [];
    private readonly DiasDepot _depot;
    private readonly TimeSpan _settle;

    internal DropFolder(DiasDepot depot, TimeSpan settle) => (_depot, _settle) = (depot, settle);

    public string Path => _depot.Folder.Drop;

    /// <summary>The packages that lie there. An info file or other companion counts with its package, and waits for it if it is alone.</summary>
    public IReadOnlyList<DropItem> Look(Caller caller) => _depot.Read(caller, Roles.Archivist, _ =>
    {
        lock (_seen)
        {
            var names = DiskEntry.List(Directory.CreateDirectory(Path).FullName).Select(entry => entry.Name)
                .Where(name => !name.StartsWith('.') && !IsUnfinished(name) && !DeliveryFiles.IsCompanionName(name)).Order(StringComparer.Ordinal).ToList();
            foreach (var gone in _seen.Keys.Except(names).ToList())
                _seen.Remove(gone);
            return names.Select(Observe).OfType<DropItem>().ToList();
        }
    });

    /// <summary>Receives each item that has settled. One that is refused does not stop the others, and one that is stuck is told of once.</summary>
    public IReadOnlyList<DropResult> ReceiveSettled(Caller caller) =>
        [.. Look(caller).Where(item => item.IsSettled).Select(item => Receive(caller, item.Name)).OfType<DropResult>()
            .Where(result => !result.IsStuck || _told.TryAdd(result.Name, true))];

    /// <summary>Receives one item, on the terms of <paramref name="terms"/>, whose path is not used.</summary>
    /// <returns>Null if someone else has taken it.</returns>
    public DropResult? Receive(Caller caller, string name, DeliveryRequest? terms = null)
    {
        var path = System.IO.Path.Join(Path, name);
        using var held = ObjectLock.TryTake(_depot.Folder, $"drop-{Checksum.Of(RawName.Encode(name))}");
        if (held is null || !Look(caller).Any(item => item.Name == name))
            return null;
        var parts = Parts(path);
        // What cannot be moved aside afterwards would be received again and again.
        if (parts.Find(part => !Disk.MayMove(part)) is { } stuck)
        {
            var refusal = $"The depot may not move {SafeText.Line(stuck)}, so it was not received. Its owner can allow that with 'chmod -R g+rwX'.";
            return new DropResult(name, null, refusal) { IsStuck = true };
        }
        try
        {
            var received = _depot.Reception.Receive(caller, (terms ?? new DeliveryRequest(path)) with { Path = path });
            MoveAside(parts, $".received/{received.Delivery.Id}");
            return new DropResult(name, received, null);
        }
        catch (RefusedException e) when (e.Reason == Refusal.BadPackage)
        {
            var folder = MoveAside(parts, $".refused/{Guid.NewGuid()}");
            File.WriteAllLines(folder + ".txt", e.Findings.Select(finding => finding.ToString()).Prepend(e.Message));
            return new DropResult(name, null, e.Message);
        }
    }

    private static bool IsUnfinished(string name) => UnfinishedEndings.Any(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase));

    private static List<string> Parts(string path) =>
        [path, .. DeliveryFiles.Locate(path).CompanionPaths.Where(companion => System.IO.Path.GetDirectoryName(companion) == System.IO.Path.GetDirectoryName(path))];

    private static IEnumerable<DiskEntry> Walk(string path, DiskEntry entry) => entry.Type == EntryType.Folder
        ? DiskEntry.List(path).OrderBy(inner => inner.Name, StringComparer.Ordinal).SelectMany(inner => Walk(System.IO.Path.Join(path, inner.Name), inner)).Prepend(entry)
        : [entry];

    private DropItem? Observe(string name)
    {
        try
        {
            var path = System.IO.Path.Join(Path, name);
            // A link could point anywhere that the depot's account can read, the depot's own storage included.
            if (DiskEntry.At(path)?.Type is not (EntryType.File or EntryType.Folder) || Parts(path).Any(part => DiskEntry.At(part)?.Type == EntryType.Link))
                return null;
            var entries = Parts(path).SelectMany(part => DiskEntry.At(part) is { } entry ? Walk(part, entry) : []).ToList();
            var state = Checksum.Of(RawName.Encode(string.Join('\n', entries.Select(entry => $"{entry.Name} {entry.Size} {entry.Modified.Ticks}"))));
            var now = _depot.Options.Clock.GetUtcNow();
            if (!_seen.TryGetValue(name, out var seen) || seen.State != state)
                _seen[name] = seen = (state, now);
            return new DropItem(name, entries.Where(entry => entry.Type == EntryType.File).Sum(entry => entry.Size), now - seen.Since >= _settle);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or BadPackageException)
        {
            // It is being moved, or its sender has not yet opened it to us.
            _seen.Remove(name);
            return new DropItem(name, 0, IsSettled: false);
        }
    }

    private string MoveAside(List<string> parts, string below)
    {
        var folder = Directory.CreateDirectory(System.IO.Path.Join(Path, below)).FullName;
        parts.ForEach(part => Disk.Move(part, System.IO.Path.Join(folder, System.IO.Path.GetFileName(part))));
        return folder;
    }
}
