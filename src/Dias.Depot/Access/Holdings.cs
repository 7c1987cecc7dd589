using System.Linq.Expressions;
using Dias.Packages;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>One copy of something in storage.</summary>
/// <param name="Target">The target's name.</param>
/// <param name="Location">An absolute path or a URL.</param>
/// <param name="Verified">When it was last read back whole and right.</param>
public sealed record Copy(string Target, string Location, DateTime Verified)
{
    /// <summary>What the last check found.</summary>
    public CopyState State { get; init; }

    /// <summary>When that was.</summary>
    public DateTime Checked { get; init; }
}

/// <summary>An AIC's newest revision, and where it and its packages lie.</summary>
/// <param name="Aic">The revision.</param>
/// <param name="Sha256">Of its document.</param>
/// <param name="Copies">By a package's id, or by the AIC's for its own document.</param>
public sealed record Holding(Aic Aic, Checksum Sha256, ILookup<Guid, Copy> Copies);

/// <summary>A line in a list of holdings.</summary>
public sealed record HoldingSummary
{
    public Guid Id { get; init; }

    public DateTime Created { get; init; }

    public string? Title { get; init; }

    public string? Creator { get; init; }

    public string? StartDate { get; init; }

    public string? EndDate { get; init; }

    public required string ContentType { get; init; }

    public string? Agreement { get; init; }

    /// <summary>What <see cref="HoldingQuery.Parent"/> finds its children by.</summary>
    public string? SourceId { get; init; }

    /// <summary>Of the active AIP; null if all are deleted.</summary>
    public int? Generation { get; init; }

    /// <summary>Of one copy of all its tars.</summary>
    public long Size { get; init; }

    public bool IsRestricted { get; init; }

    public bool IsSensitive { get; init; }

    public bool IsDeposit { get; init; }

    public bool IsHeld { get; init; }
}

/// <summary>The holdings, as the catalogue knows them.</summary>
public sealed class Holdings
{
    private const int Batch = 200;

    private static readonly Expression<Func<AicRow, HoldingSummary>> Summary = row => new HoldingSummary
    {
        Id = row.Id,
        Created = row.Created,
        Title = row.Title,
        Creator = row.Creator,
        StartDate = row.StartDate,
        EndDate = row.EndDate,
        ContentType = row.ContentType,
        Agreement = row.Agreement,
        SourceId = row.SourceId,
        Generation = row.Generation,
        Size = row.Size,
        IsRestricted = row.RestrictionKey != "",
        IsSensitive = row.IsSensitive,
        IsDeposit = row.IsDeposit,
        IsHeld = row.IsHeld,
    };

    private readonly DiasDepot _depot;

    internal Holdings(DiasDepot depot) => _depot = depot;

    /// <param name="caller">An archivist, administrator or auditor.</param>
    /// <param name="id">An AIC, one of its packages, or a delivery that became it.</param>
    public Holding Get(Caller caller, Guid id) => _depot.Read(caller, Roles.Overseers, step =>
        Of(step, step.GetAic(step.Db.Cases.Where(row => row.Id == id).Select(row => row.Aic).FirstOrDefault() ?? id).Id), id);

    public Page<HoldingSummary> Search(Caller caller, HoldingQuery query) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var found = query.Filter(step.Db);
        var items = query.Sort(found).Skip(query.Skip).Take(query.Take).Select(Summary).ToList();
        // A page that is not full is the last, and spares a second pass over the catalogue.
        return new Page<HoldingSummary>(items, items.Count < query.Take && (items.Count > 0 || query.Skip == 0) ? query.Skip + items.Count : found.Count());
    });

    /// <summary>Every match, whole, a few hundred in memory at a time. The query's <see cref="HoldingQuery.Skip"/> and <see cref="HoldingQuery.Take"/> are not used.</summary>
    public IEnumerable<Holding> All(Caller caller, HoldingQuery query) =>
        _depot.Read(caller, Roles.Overseers, step => query.Sort(query.Filter(step.Db)).Select(row => row.Id).ToList())
            .Chunk(Batch).SelectMany(ids => _depot.Read(caller, Roles.Overseers, step => Of(step, ids)));

    internal static IQueryable<HoldingSummary> Summaries(CatalogueContext db, HoldingQuery query) => query.Sort(query.Filter(db)).Select(Summary);

    internal static Holding Of(Step step, Guid aic) => Of(step, [aic])[0];

    /// <summary>For a revision that has just been committed, and so need not be read back from the catalogue.</summary>
    internal static Holding Of(Step step, Aic aic, Checksum sha256) => Of(aic, sha256, CopiesOf(step.Db, [aic.Id]), new Vault(step).Targets);

    /// <summary>By key.</summary>
    internal static ILookup<string, CopyRow> CopiesOf(CatalogueContext db, Guid[] aics) => db.StoredObjects.Where(stored => aics.Contains(stored.Aic!.Value))
        .Join(db.Copies, stored => stored.Key, copy => copy.Key, (_, copy) => copy).AsNoTracking().ToLookup(copy => copy.Key);

    private static List<Holding> Of(Step step, Guid[] ids)
    {
        var states = step.Db.AicStates.AsNoTracking().Where(row => ids.Contains(row.Id)).ToDictionary(row => row.Id, AicCatalogue.Read);
        var (copies, targets) = (CopiesOf(step.Db, ids), new Vault(step).Targets);
        return [.. ids.Select(id => Of(states[id].Aic, states[id].Sha256, copies, targets))];
    }

    private static Holding Of(Aic aic, Checksum sha256, ILookup<string, CopyRow> copies, IReadOnlyList<Target> targets)
    {
        var keys = aic.Packages.Select(package => new { package.Id, Key = StorageKeys.Tar(aic.Id, package.Id) })
            .Append(new { aic.Id, Key = StorageKeys.Revision(aic.Id, aic.Revision) });
        var found = from item in keys
                    from target in targets
                    from copy in copies[item.Key]
                    where copy.Target == target.Name
                    select new { item.Id, Copy = copy.Describe(target) };
        return new Holding(aic, sha256, found.ToLookup(item => item.Id, item => item.Copy));
    }
}
