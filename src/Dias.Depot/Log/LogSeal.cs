using Dias.Packages;
using Dias.Storage;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>
/// The log in storage, as segments that follow each other. A segment holds committed entries only, and its bytes follow
/// from them. So it needs no loose key: one that a killed step left is right, and the next seal takes it over.
/// </summary>
internal static class LogSeal
{
    private const int MostEntries = 2000;

    /// <summary>Writes all entries that are not yet sealed to each target of the default policy that is within reach.</summary>
    /// <returns>The last entry that is sealed.</returns>
    public static long Seal(Step step, Vault vault)
    {
        using var held = ObjectLock.Take(step.Depot.Folder, "seal-log", TimeSpan.FromMinutes(5))
            ?? throw new IOException("Another process has been sealing the log for minutes.");
        using var db = step.Depot.Catalogue.Connect();
        var last = LastSealed(db);
        for (var more = true; more;)
        {
            var after = last;
            var entries = db.Log.AsNoTracking().Where(entry => entry.Sequence > after).OrderBy(entry => entry.Sequence).Take(MostEntries).ToList();
            var earlier = Stored(vault, after + 1);
            if (earlier is not null && !entries.Take(earlier.Count).SequenceEqual(earlier))
                throw step.Depot.Loss.Declare();
            if (entries.Count == 0)
                break;
            more = earlier is not null || entries.Count == MostEntries;
            last = Write(step, vault, db, IsWhole(entries, after + 1)
                ? earlier ?? entries
                : throw new IOException("The log is broken, so it is not sealed. Run 'dias log verify'."));
        }
        return last;
    }

    /// <summary>Refuses, now and until a rebuild, if storage holds entries that the catalogue does not.</summary>
    public static void RequireCurrentCatalogue(Step step, Vault vault)
    {
        if (!IsCurrent(step.Db, vault))
            throw step.Depot.Loss.Declare();
    }

    /// <summary>Holds the catalogue's log to the end of the sealed one. The chain then vouches for all before it.</summary>
    public static IEnumerable<Finding> Compare(Step step, Vault vault)
    {
        var newest = step.Db.StoredObjects.Where(row => row.Aic == null).OrderByDescending(row => row.LastEntry).Select(row => row.Key).FirstOrDefault();
        var last = newest is null ? null : Stored(vault, StorageKeys.FirstEntryOf(newest)!.Value)?[^1];
        if (newest is not null && last is null)
            return [Finding.NotChecked("log-seal-unreadable", newest, "No whole copy of the last sealed segment is within reach, so the log was not compared with it.")];
        while (Stored(vault, (last?.Sequence ?? 0) + 1) is { } unrecorded)
            last = unrecorded[^1];
        var own = last is null ? null : Entry(step.Db, last.Sequence);
        return own == last ? []
            : own is null ? [Finding.Error("log-cut-off", $"entry {last!.Sequence}",
                $"Storage holds entry {last.Sequence}, but the catalogue does not. 'dias rebuild' restores it.")]
            : [Finding.Error("log-rewritten", $"entry {own.Sequence}", $"Entry {own.Sequence} is not the one that was sealed. 'dias rebuild' restores the sealed log.")];
    }

    public static byte[] ToBytes(IReadOnlyList<LogEntry> entries, Guid depot) =>
        LogDocument.ToXml(entries, depot, DateTimeOffset.Parse(entries[^1].Time, System.Globalization.CultureInfo.InvariantCulture).UtcDateTime);

    /// <summary>The entries of a segment, or null unless they are a whole chain from <paramref name="first"/>.</summary>
    public static List<LogEntry>? Parse(byte[]? segment, long first) =>
        segment is not null && LogDocument.FromXml(segment) is [_, ..] entries && IsWhole(entries, first) ? entries : null;

    /// <summary>A segment made anew from the catalogue, or null if that does not give the recorded bytes.</summary>
    public static byte[]? Remake(Step step, StoredObjectRow segment)
    {
        var (first, last) = (StorageKeys.FirstEntryOf(segment.Key), segment.LastEntry);
        var entries = step.Db.Log.AsNoTracking().Where(entry => entry.Sequence >= first && entry.Sequence <= last).OrderBy(entry => entry.Sequence).ToList();
        return entries.Count > 0 && ToBytes(entries, step.Depot.Settings.Id) is var bytes && Fixity.Of(bytes) == segment.Expected() ? bytes : null;
    }

    /// <summary>In plain SQL, since this is on the way of every ingest and a first LINQ query costs more than the rest of a seal.</summary>
    public static long LastSealed(CatalogueContext db)
    {
        db.Database.OpenConnection();
        try
        {
            using var command = db.Database.GetDbConnection().CreateCommand();
            command.CommandText = """SELECT MAX("LastEntry") FROM "StoredObjects" WHERE "Aic" IS NULL""";
            return command.ExecuteScalar() as long? ?? 0;
        }
        finally
        {
            db.Database.CloseConnection();
        }
    }

    private static bool IsCurrent(CatalogueContext db, Vault vault)
    {
        for (var last = LastSealed(db); Stored(vault, last + 1) is [.., var end]; last = end.Sequence)
        {
            if (Entry(db, end.Sequence) != end)
                return false;
        }
        return true;
    }

    private static LogEntry? Entry(CatalogueContext db, long sequence) => db.Log.AsNoTracking().FirstOrDefault(entry => entry.Sequence == sequence);

    private static bool IsWhole(List<LogEntry> entries, long first) =>
        entries.Index().All(item => item.Item.Sequence == first + item.Index && item.Item.Hash == item.Item.ComputeHash()
            && (item.Index == 0 || item.Item.Previous == entries[item.Index - 1].Hash));

    /// <summary>The segment that begins at an entry, from any target within reach.</summary>
    private static List<LogEntry>? Stored(Vault vault, long first)
    {
        var key = StorageKeys.Segment(first);
        foreach (var target in vault.Candidates(vault.Settings.PolicyFor(null)).Union(vault.InUse.Where(target => target.Settings.Kind == TargetKind.Disk)))
        {
            try
            {
                if (target.Store.Find(key) is not null && Parse(target.TryRead(key), first) is { } entries)
                    return entries;
            }
            catch (TargetUnreachableException)
            {
                // Another target may have it.
            }
        }
        return null;
    }

    private static long Write(Step step, Vault vault, CatalogueContext db, List<LogEntry> entries)
    {
        var (key, bytes) = (StorageKeys.Segment(entries[0].Sequence), ToBytes(entries, step.Depot.Settings.Id));
        var row = StoredObjectRow.Of(key, null, Fixity.Of(bytes));
        var (copies, faults) = (new List<CopyRow>(), new List<string>());
        foreach (var target in vault.Candidates(vault.Settings.PolicyFor(null)))
        {
            try
            {
                copies.Add(CopyRow.Written(key, target.Name, target.Place(key, row.Expected(), stream => stream.Write(bytes), Throttle.None).Version, step.Now));
            }
            catch (IOException e)
            {
                faults.Add(e.Message);
            }
        }
        if (copies.Count == 0)
            throw new IOException($"The log could not be sealed to any target. {string.Join(' ', faults)}");
        row.LastEntry = entries[^1].Sequence;
        db.AddRange([row, .. copies]);
        db.SaveChanges();
        return entries[^1].Sequence;
    }
}
