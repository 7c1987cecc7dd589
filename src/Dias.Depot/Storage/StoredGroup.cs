using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>An object with its copies.</summary>
internal sealed record StoredObject(StoredObjectRow Row, List<CopyRow> Copies)
{
    public string Key => Row.Key;

    public int GoodCopies => Copies.Count(copy => copy.State == CopyState.Good);

    public CopyRow? On(string target) => Copies.Find(copy => copy.Target == target);

    /// <summary>In the order of writing, and tracked, so that changes to the rows are committed.</summary>
    public static List<StoredObject> Load(CatalogueContext db, IQueryable<StoredObjectRow> rows)
    {
        var copies = rows.Join(db.Copies, row => row.Key, copy => copy.Key, (_, copy) => copy).ToLookup(copy => copy.Key);
        return [.. rows.AsEnumerable().OrderBy(row => StorageKeys.WritingOrder(row.Key)).Select(row => new StoredObject(row, [.. copies[row.Key]]))];
    }
}

/// <summary>All that one AIC has in storage, or some segments of the log.</summary>
/// <param name="Aic">Null for the log.</param>
/// <param name="Agreement">Decides the policy.</param>
/// <param name="Objects">Tracked until the next group is asked for.</param>
internal sealed record StoredGroup(Guid? Aic, string? Agreement, List<StoredObject> Objects)
{
    private const int AtATime = 200;

    public static string LockName(Guid? aic) => aic?.ToString() ?? "log-segments";

    /// <summary>Every group, each under its lock and as the subject of the step's log entries.</summary>
    public static IEnumerable<StoredGroup> Walk(Step step)
    {
        foreach (var (aic, agreement, rows) in Queries(step.Db))
        {
            using var held = step.Hold(LockName(aic), TimeSpan.MaxValue);
            step.Aic = aic;
            yield return new StoredGroup(aic, agreement, StoredObject.Load(step.Db, rows));
            step.Aic = null;
            step.Db.ChangeTracker.Clear();
        }
    }

    /// <summary>Every group, only to look at.</summary>
    public static IEnumerable<StoredGroup> Survey(CatalogueContext db)
    {
        foreach (var aics in db.Aics.Select(row => new { row.Id, row.Agreement }).ToList().Chunk(AtATime))
        {
            var ids = aics.Select(aic => (Guid?)aic.Id).ToList();
            var objects = StoredObject.Load(db, db.StoredObjects.AsNoTracking().Where(row => ids.Contains(row.Aic))).ToLookup(stored => stored.Row.Aic);
            foreach (var aic in aics)
                yield return new StoredGroup(aic.Id, aic.Agreement, [.. objects[aic.Id]]);
        }
        foreach (var segments in Segments(db))
            yield return new StoredGroup(null, null, StoredObject.Load(db, segments.AsNoTracking()));
    }

    private static IEnumerable<(Guid? Aic, string? Agreement, IQueryable<StoredObjectRow> Rows)> Queries(CatalogueContext db)
    {
        foreach (var aic in db.Aics.OrderBy(row => row.Created).Select(row => new { row.Id, row.Agreement }).ToList())
            yield return (aic.Id, aic.Agreement, db.StoredObjects.Where(row => row.Aic == aic.Id));
        foreach (var segments in Segments(db))
            yield return (null, null, segments);
    }

    private static IEnumerable<IQueryable<StoredObjectRow>> Segments(CatalogueContext db) =>
        db.StoredObjects.Where(row => row.Aic == null).Select(row => row.Key).ToList().Chunk(AtATime)
            .Select(keys => db.StoredObjects.Where(row => keys.Contains(row.Key)));
}
