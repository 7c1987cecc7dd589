using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace Dias.Depot;

/// <summary>Finds and saves cases, and keeps each tester to their own.</summary>
internal static class CaseCatalogue
{
    public static Case Read(CaseRow row) => JsonSerializer.Deserialize(row.Json, DepotJson.Default.Case)!;

    public static IQueryable<CaseRow> Open(this IQueryable<CaseRow> rows) => rows.Where(row => row.State <= CaseState.CheckedIn);

    /// <summary>The case with this id, or the open case of the AIC with this id. Null if there is neither.</summary>
    public static Case? FindCase(this Step step, Guid id)
    {
        var rows = step.Db.Cases.AsNoTracking();
        if ((rows.FirstOrDefault(row => row.Id == id) ?? rows.Open().FirstOrDefault(row => row.Aic == id)) is not { } row)
            return null;
        var found = Read(row);
        (step.Subject, step.Aic) = (found.Id, found.Aic);
        return step.Caller.HasAny(Roles.Overseers) || step.Caller.Is(found.Tester)
            ? found
            : throw new RefusedException(Refusal.NotAllowed, $"{id} is not assigned to {step.Caller.Name}.");
    }

    public static Case GetCase(this Step step, Guid id) => step.FindCase(id) ?? throw (step.Db.Aics.Any(row => row.Id == id)
        ? RefusedException.OutOfOrder($"The AIC {id} is not checked out, and no work on it is waiting.")
        : RefusedException.NotFound($"The depot has no delivery or AIC {id}."));

    /// <summary>As <see cref="GetCase"/>, with the sole right to change it, which only an archivist or its tester gets.</summary>
    public static Case GetLockedCase(this Step step, Guid id)
    {
        id = step.GetCase(id).Id;
        step.Lock(id);
        return step.GetWorkableCase(id);
    }

    /// <summary>A case whose files the caller may see: being an auditor or administrator is not enough for that.</summary>
    public static Case GetWorkableCase(this Step step, Guid id)
    {
        var found = step.GetCase(id);
        return step.Caller.HasAny(Roles.Archivist) || step.Caller.Is(found.Tester)
            ? found
            : throw new RefusedException(Refusal.NotAllowed, $"{id} is not assigned to {step.Caller.Name}.");
    }

    /// <summary>Changes the tracked row; the step's next commit writes it.</summary>
    public static Case Save(this Step step, Case changed, bool isNew = false)
    {
        step.SavedCases.Add(changed.Id);
        var row = (isNew ? null : step.Db.Cases.Find(changed.Id)) ?? step.Db.Add(new CaseRow { Id = changed.Id }).Entity;
        (row.Kind, row.State, row.Opened, row.Aic) = (changed.Kind, changed.State, changed.Opened, changed.Aic);
        row.TesterKey = changed.Tester is null ? null : SearchKey.Of(changed.Tester);
        (row.Version, row.Json) = (row.Version + 1, JsonSerializer.Serialize(changed, DepotJsonWriter.Default.Case));
        return changed;
    }

    /// <summary>Logs an operation on a case, and commits the case as it now is.</summary>
    public static Case Commit(this Step step, Case changed, Operation operation, string detail, Outcome outcome = Outcome.Success)
    {
        step.Log(operation, detail, outcome);
        step.Save(changed);
        step.Commit();
        return changed;
    }
}
