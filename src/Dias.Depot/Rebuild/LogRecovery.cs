using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Makes the catalogue's log the sealed one. Entries that contradict it are saved to a file, and those that follow from it stay.</summary>
internal sealed class LogRecovery(Step step, IReadOnlyList<Target> targets, FindingList findings)
{
    private LogEntry? _last;

    /// <summary>The catalogue lacked sealed entries, or had others in their place.</summary>
    public bool WasBehind { get; private set; }

    /// <summary>How many copies of segments were whole.</summary>
    public int Copies { get; private set; }

    /// <returns>How many entries are sealed.</returns>
    public long Run()
    {
        using var sealing = step.Hold("seal-log", TimeSpan.MaxValue);
        var count = 0L;
        var segments = targets.SelectMany(target => target.Store.List(StorageKeys.LogFolder), (target, stored) => new FoundCopy(target, stored))
            .GroupBy(found => StorageKeys.FirstEntryOf(found.Stored.Key)).Where(copies => copies.Key is not null).OrderBy(copies => copies.Key);
        foreach (var copies in segments)
        {
            step.Cancellation.ThrowIfCancellationRequested();
            count += Restore(copies.Key!.Value, [.. copies]);
        }
        var end = _last?.Sequence ?? 0;
        var unsealed = step.Db.Log.AsNoTracking().Where(entry => entry.Sequence > end);
        if (_last is not null && unsealed.OrderBy(entry => entry.Sequence).FirstOrDefault() is { } next && next.Sequence == end + 1 && next.Previous != _last.Hash)
            Replace([.. unsealed.OrderBy(entry => entry.Sequence)], []);
        LogChain.Verify(step.Db.Log.AsNoTracking().OrderBy(entry => entry.Sequence), findings);
        return count;
    }

    private int Restore(long first, List<FoundCopy> copies)
    {
        var key = StorageKeys.Segment(first);
        var read = copies.Select(copy => (Copy: copy, Bytes: copy.Read())).ToList();
        // The chain does not cover every byte, so a copy that is just as Dias would write it goes first.
        var (bytes, entries) = read.Select(item => (item.Bytes, Entries: LogSeal.Parse(item.Bytes, first))).Where(item => item.Entries is not null)
            .OrderByDescending(item => (item.Entries![0].Previous == (_last?.Hash ?? LogEntry.Origin), item.Entries.Count,
                LogSeal.ToBytes(item.Entries, step.Depot.Settings.Id).SequenceEqual(item.Bytes!)))
            .FirstOrDefault();
        if (entries is null)
        {
            findings.Add(Finding.Error("log-segment-damaged", key,
                $"No copy of the segment from entry {first} is whole, so its entries could not be restored from storage."));
            return 0;
        }
        // One that overlaps the former was left by a seal that was cut off while this target was out of reach.
        if (first <= _last?.Sequence)
            return 0;
        _last = entries[^1];
        var own = step.Db.Log.AsNoTracking().Where(entry => entry.Sequence >= first && entry.Sequence <= _last.Sequence).OrderBy(entry => entry.Sequence).ToList();
        if (!own.SequenceEqual(entries))
            Replace([.. own.Except(entries)], [.. entries.Except(own)]);
        var row = StoredObjectRow.Of(key, null, Fixity.Of(bytes));
        row.LastEntry = _last.Sequence;
        var readings = read.Select(item => (item.Copy, IsGood: item.Bytes?.SequenceEqual(bytes!) == true));
        Copies += FoundCopy.Record(step, row, readings, targets, [], findings).Count(copy => copy.State == CopyState.Good);
        step.Commit();
        step.Db.ChangeTracker.Clear();
        return entries.Count;
    }

    private void Replace(List<LogEntry> wrong, List<LogEntry> right)
    {
        // From here the catalogue is unfit for use until the rebuild ends.
        if (!WasBehind)
            step.Depot.Loss.Declare();
        WasBehind = true;
        if (wrong.Count > 0)
        {
            var file = Path.Combine(step.Depot.Path, $"log-set-aside-{wrong[0].Sequence}-{Guid.NewGuid():N}.xml");
            Durable.WriteAllBytes(file, LogDocument.ToXml(wrong, step.Depot.Settings.Id, step.Now));
            findings.Add(Finding.Warning("log-entries-set-aside", $"entry {wrong[0].Sequence}",
                $"{wrong.Count} entries in the catalogue contradict the sealed log. They are now in {file}."));
            foreach (var sequences in wrong.Select(entry => entry.Sequence).Chunk(500))
                step.Db.Log.Where(entry => sequences.Contains(entry.Sequence)).ExecuteDelete();
        }
        step.Db.Log.AddRange(right);
    }
}
