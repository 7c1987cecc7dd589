using Dias.Packages;

namespace Dias.Depot;

/// <summary>What several operations do to a case's folder.</summary>
internal static class CaseSteps
{
    public static CaseFolder FolderOf(this Step step, Case item) => new(step.Depot.Folder, item.Id);

    /// <summary>Makes and locks the folder for a new case. It is removed when the step ends, unless the case is committed as open.</summary>
    public static (Guid Id, CaseFolder Folder) BeginCase(this Step step)
    {
        var id = Guid.NewGuid();
        step.Lock(id);
        step.Subject = id;
        CaseFolder.Sweep(step);
        var folder = new CaseFolder(step.Depot.Folder, id);
        Durable.CreateFolder(folder.Root);
        step.Own(new Tidy(() =>
        {
            if (!step.SavedCases.Contains(id) || (Directory.Exists(folder.Root) && !step.Db.Cases.Open().Any(row => row.Id == id)))
                folder.Delete();
        }));
        return (id, folder);
    }

    /// <summary>Commits the case, and then writes its log so far into its folder, as the report asks after each stage.</summary>
    public static Case CommitWithLog(this Step step, Case item, params Operation[] generations)
    {
        foreach (var generation in generations)
            step.Log(generation, $"The log so far was written to {LogDocument.XmlName} in the controlled area.");
        step.Save(item);
        step.Commit();
        var entries = OperationsLog.ForPackage(step.Db, aic: null, item.Id);
        Tidy.Quietly(() => Durable.WriteAllBytes(step.FolderOf(item).Log, LogDocument.ToXml(entries, step.Depot.Settings.Id, step.Now), replace: true));
        return item;
    }

    /// <summary>Removes what a case that has ended leaves behind. Call it after the commit that ended it.</summary>
    public static void ClearAway(this Step step, Case ended) => step.Own(new Tidy(() =>
    {
        step.FolderOf(ended).Delete();
        if (ended.WorkArea is { } workArea)
            WorkAreaFolder.ClearAway(step, workArea);
    }));

    /// <summary>Copies an AIC's active packages into a new case, which is not yet saved.</summary>
    public static (Case Case, CaseContent Content) OpenCase(this Step step, Aic aic, Purpose purpose)
    {
        if (!aic.Rights.Allows(purpose))
            throw RefusedException.OutOfOrder($"The AIC {aic.Id} is a deposit. It may be maintained, " +
                $"but not taken out for {purpose.ToString().ToLowerInvariant()}, so it gives no DIP.");
        var (id, folder) = step.BeginCase();
        var content = CaseContent.Fetch(step, folder, aic);
        var kind = purpose is Purpose.Access or Purpose.Research ? CaseKind.Dip : CaseKind.Maintenance;
        var packages = string.Join(" and ", aic.Packages.Where(package => package.State == PackageState.Active).Select(package => $"{package.Label} {package.Id}"));
        step.Log(Operation.Fetch, $"{packages} copied from storage to the controlled area and verified. Purpose: {purpose.ToString().ToLowerInvariant()}.");
        return (new Case(id, kind, aic.Description.Title ?? aic.Id.ToString(), step.Now, step.Caller.Name)
        {
            Aic = aic.Id,
            Purpose = purpose,
            Description = aic.Description,
            Supplied = aic.Supplied,
            Rights = aic.Rights,
            ContentType = aic.ContentType,
        }, content);
    }

    /// <summary>Refuses to change an AIC that someone has taken out, since their work builds on it as it is.</summary>
    public static void RequireNoOpenCase(this Step step, Aic aic)
    {
        if (step.Db.Cases.Open().Where(row => row.Aic == aic.Id).AsEnumerable().Select(CaseCatalogue.Read).FirstOrDefault() is { } open)
            throw RefusedException.OutOfOrder($"The AIC {aic.Id} is being worked on by {open.Tester ?? open.OpenedBy}. Finish or cancel that first.");
    }
}
