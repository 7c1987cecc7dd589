using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>The AICs that were first preserved in one month.</summary>
/// <param name="Month">Its first day. Months are reckoned in UTC.</param>
/// <param name="Aics">How many.</param>
public sealed record MonthOfHoldings(DateOnly Month, int Aics);

/// <summary>Counts over the whole depot, for those who look at it from above.</summary>
public sealed class Overview
{
    private const int EntriesSearched = 100_000;

    private readonly DiasDepot _depot;

    internal Overview(DiasDepot depot) => _depot = depot;

    /// <summary>How many AICs there are, and the size of one copy of them all.</summary>
    public (int Aics, long Size) Totals(Caller caller) => _depot.Read(caller, Roles.Overseers, step => (step.Db.Aics.Count(), step.Db.Aics.Sum(row => row.Size)));

    /// <summary>Oldest first, without the months in which nothing was preserved.</summary>
    public IReadOnlyList<MonthOfHoldings> ByMonth(Caller caller) => _depot.Read(caller, Roles.Overseers, step => step.Db.Aics
        .GroupBy(row => new { row.Created.Year, row.Created.Month })
        .Select(month => new { month.Key.Year, month.Key.Month, Aics = month.Count() }).AsEnumerable()
        .Select(month => new MonthOfHoldings(new DateOnly(month.Year, month.Month, 1), month.Aics))
        .OrderBy(month => month.Month).ToList());

    /// <summary>The newest failures, newest first. Only the end of the log is searched, so that a long and healthy log costs little.</summary>
    public IReadOnlyList<LogEntry> Failures(Caller caller) => _depot.Read(caller, Roles.Overseers, step =>
    {
        var first = (step.Db.Log.Max(entry => (long?)entry.Sequence) ?? 0) - EntriesSearched;
        return step.Db.Log.AsNoTracking().Where(entry => entry.Sequence > first && entry.Outcome == "failure").OrderByDescending(entry => entry.Sequence).Take(100).ToList();
    });

    /// <summary>How many AICs lie right below each of these sender's ids. Those with none are left out.</summary>
    public IReadOnlyDictionary<string, int> Children(Caller caller, IReadOnlyList<string> sourceIds) => _depot.Read(caller, Roles.Overseers, step => step.Db.Aics.AsNoTracking()
        .Where(row => sourceIds.Contains(row.ParentId!)).GroupBy(row => row.ParentId!)
        .Select(parent => new { parent.Key, Count = parent.Count() }).ToDictionary(parent => parent.Key, parent => parent.Count));

    /// <summary>What to call each of these cases and AICs. A tester is told only of their own cases.</summary>
    public IReadOnlyDictionary<Guid, string> Titles(Caller caller, IReadOnlyList<Guid> ids) => _depot.Read(caller, Roles.All, step =>
    {
        var seesAll = caller.HasAny(Roles.Overseers);
        var cases = step.Db.Cases.AsNoTracking().Where(row => ids.Contains(row.Id)).AsEnumerable().Select(CaseCatalogue.Read).Where(item => seesAll || caller.Is(item.Tester));
        var titles = cases.ToDictionary(item => item.Id, item => item.Description.Title ?? item.Name);
        foreach (var aic in step.Db.Aics.Where(row => seesAll && ids.Contains(row.Id) && row.Title != null).Select(row => new { row.Id, row.Title }))
            titles[aic.Id] = aic.Title!;
        return titles;
    });

    /// <summary>The open case that an AIC has been taken out for, or null.</summary>
    public Case? WorkOn(Caller caller, Guid aic) => _depot.Read(caller, Roles.Overseers, step =>
        step.Db.Cases.AsNoTracking().Open().Where(row => row.Aic == aic).AsEnumerable().Select(CaseCatalogue.Read).FirstOrDefault(), aic);
}
