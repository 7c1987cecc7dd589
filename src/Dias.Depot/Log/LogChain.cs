using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Each entry holds the hash of the one before, so none can be edited, dropped or moved without a trace.</summary>
internal static class LogChain
{
    public static LogEntry? Head(CatalogueContext db) => db.Log.AsNoTracking().OrderByDescending(entry => entry.Sequence).FirstOrDefault();

    /// <summary>Adds entries after the head. The caller holds the catalogue's write lock, and saves.</summary>
    public static void Append(CatalogueContext db, IReadOnlyList<LogEntry> entries)
    {
        var head = entries.Count == 0 ? null : Head(db);
        foreach (var entry in entries)
        {
            var linked = entry with { Sequence = (head?.Sequence ?? 0) + 1, Previous = head?.Hash ?? LogEntry.Origin };
            db.Log.Add(head = linked with { Hash = linked.ComputeHash() });
        }
    }

    /// <summary>Reports each break in entries that come in order of sequence.</summary>
    /// <returns>How many there were.</returns>
    public static long Verify(IEnumerable<LogEntry> entries, FindingList findings)
    {
        var (count, sequence, hash) = (0L, 0L, LogEntry.Origin);
        foreach (var entry in entries)
        {
            var place = $"entry {entry.Sequence}";
            if (entry.Sequence != sequence + 1)
                findings.Add(Finding.Error("log-entry-missing", $"entry {sequence + 1}",
                    $"The log jumps from entry {sequence} to entry {entry.Sequence}. What lay between has been dropped."));
            else if (entry.Previous != hash)
                findings.Add(Finding.Error("log-chain-broken", place, $"Entry {entry.Sequence} does not follow entry {sequence}. One of them has been replaced or moved."));
            if (entry.Hash != entry.ComputeHash())
                findings.Add(Finding.Error("log-entry-changed", place, $"Entry {entry.Sequence} does not match its hash. It has been edited or moved."));
            (count, sequence, hash) = (count + 1, entry.Sequence, entry.Hash);
        }
        return count;
    }
}
