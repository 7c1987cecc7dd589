namespace Dias.Web;

/// <summary>Gives a case to a tester. For an AIC, this fetches it from storage. Gives the case.</summary>
[JobKind("assign", Roles.Archivist)]
internal record AssignJob(Guid Id, string Tester, Purpose Purpose = Purpose.Maintenance) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var item = job.Depot.Cases.Assign(job.Caller, Id, Tester, Purpose);
        return new JobResult($"Assigned {item.Name} to {Tester}.") { Case = item.Id, Aic = item.Aic };
    }
}

/// <summary>The same from an AIC's page, under a name of its own.</summary>
[JobKind("take-out", Roles.Archivist)]
internal sealed record TakeOutJob(Guid Id, string Tester, Purpose Purpose) : AssignJob(Id, Tester, Purpose);

/// <summary>Ends a checkout, and removes its work area.</summary>
[JobKind("cancel-checkout", Roles.Archivist | Roles.Tester, IsEdit = true)]
internal sealed record CancelCheckoutJob(Guid Id) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => job.Once("cancel", caller => Cancelled(job.Depot.WorkAreas.Cancel(caller, Id).Id), _ => Cancelled(Id));

    private static JobResult Cancelled(Guid id) => new("Cancelled the checkout.") { Case = id };
}

/// <summary>Checks a delivery or an AIC out to the caller's work area. Gives the case.</summary>
[JobKind("checkout", Roles.Archivist | Roles.Tester)]
internal sealed record CheckoutJob(Guid Id, Purpose Purpose = Purpose.Maintenance) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var earlier = job.IsRerun ? job.Depot.Cases.Find(job.Caller, new CaseQuery { Mine = true, OpenOnly = true, Take = 1000 }).Items : [];
        var item = earlier.FirstOrDefault(item => (item.Id == Id || item.Aic == Id) && item.State == CaseState.CheckedOut && job.Caller.Is(item.Tester))
            ?? job.Depot.WorkAreas.CheckOut(job.Caller, Id, Purpose);
        return new JobResult($"Checked out {item.Name}.") { Case = item.Id, Aic = item.Aic };
    }
}

/// <summary>Runs the content tests. Gives the findings.</summary>
[JobKind("test", Roles.Archivist | Roles.Tester)]
internal sealed record TestJob(Guid Id) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var findings = job.Depot.WorkAreas.Test(job.Caller, Id).Findings;
        return new JobResult($"Tested. Errors: {findings.Count(finding => finding.Level == FindingLevel.Error)}.") { Case = Id, Findings = findings };
    }
}

/// <summary>Gives the differences between the work area and what was checked out.</summary>
[JobKind("compare", Roles.Archivist | Roles.Tester)]
internal sealed record CompareJob(Guid Id) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var differences = job.Depot.WorkAreas.Compare(job.Caller, Id);
        return new JobResult($"Compared: {differences}.") { Case = Id, Differences = differences };
    }
}

/// <summary>Checks in. Gives the differences, also when it is refused for lack of reasons.</summary>
/// <param name="Id">The case.</param>
/// <param name="Reason">For each change that has none of its own.</param>
/// <param name="Reasons">By path.</param>
[JobKind("checkin", Roles.Archivist | Roles.Tester)]
internal sealed record CheckinJob(Guid Id, string? Reason = null, IReadOnlyDictionary<string, string>? Reasons = null) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        if (job.LeftBehind(Id) is { State: CaseState.CheckedIn })
            return new JobResult("Checked in.") { Case = Id };
        var byPath = (Reasons ?? new Dictionary<string, string>()).DistinctBy(pair => RemotePath.Parse(pair.Key))
            .ToDictionary(pair => RemotePath.Parse(pair.Key), pair => pair.Value);
        var differences = job.Depot.WorkAreas.CheckIn(job.Caller, Id, new Reasons(Reason) { ByPath = byPath });
        return new JobResult($"Checked in: {differences}.") { Case = Id, Differences = differences };
    }
}

/// <summary>Puts uploads into a folder of a work area ("" for its root), each under its own name, in place of what is there.</summary>
[JobKind("put-files", Roles.Archivist | Roles.Tester)]
internal sealed record PutFilesJob(Guid Id, string Folder, IReadOnlyList<Guid> Uploads) : SubjectJob(Id)
{
    internal override IReadOnlyList<Guid> UsedUploads => Uploads;

    public override JobResult Run(JobContext job)
    {
        foreach (var file in Uploads.Select(upload => job.Uploads.Open(job.Caller, upload)))
        {
            job.Caller.Progress?.Invoke($"Copying {file.Path}");
            using var content = file.OpenRead();
            job.Depot.WorkAreaFiles.Write(job.Caller, Id, RemotePath.ParseFolder(Folder) / file.Path, content);
        }
        return new JobResult($"Files put into the work area: {Uploads.Count}.") { Case = Id };
    }
}
