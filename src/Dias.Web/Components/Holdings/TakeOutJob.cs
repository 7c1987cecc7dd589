namespace Dias.Web.Components.Holdings;

/// <summary>Copies an AIC from storage to the controlled area, and assigns it to a tester. Gives the case.</summary>
[JobKind("take-out", Roles.Archivist)]
internal sealed record TakeOutJob(Guid Id, string Tester, Purpose Purpose) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var item = job.Depot.Cases.Assign(job.Caller, Id, Tester, Purpose);
        return new JobResult($"Assigned {item.Name} to {Tester}.") { Case = item.Id, Aic = item.Aic };
    }
}
