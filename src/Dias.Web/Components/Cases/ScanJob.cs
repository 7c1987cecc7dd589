namespace Dias.Web.Components.Cases;

/// <summary>Scans a delivery for viruses. Gives the case.</summary>
[JobKind("scan", Roles.Archivist)]
internal sealed record ScanJob(Guid Id) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => new($"Scanned {job.Depot.Reception.Scan(job.Caller, Id).Name}.") { Case = Id };
}
