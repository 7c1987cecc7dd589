namespace Dias.Web;

/// <summary>Preserves a delivery, or checked-in work. Gives the AIC.</summary>
[JobKind("preserve", Roles.Archivist)]
internal sealed record PreserveJob(Guid Id, PreserveOptions? Options = null) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => job.LeftBehind(Id) is { State: CaseState.Preserved } done
        ? JobResults.Preserved(done)
        : JobResults.Of(job.Depot.Preservation.Preserve(job.Caller, Id, Options));
}

/// <summary>Makes a DIP of an AIC or a checked-in case, always in the exchange folder. Gives the DIP.</summary>
[JobKind("dip", Roles.Archivist)]
internal sealed record DipJob(Guid Id, DipOrder Order) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var dip = job.Depot.Access.Create(job.Caller, Id, Order with { Folder = null });
        return new JobResult($"Made the DIP {dip.Id}.") { Dip = dip.Id, Aic = dip.Aic };
    }
}

/// <summary>Makes a new generation without these files or folders.</summary>
[JobKind("dispose", Roles.Archivist)]
internal sealed record DisposeJob(Guid Id, IReadOnlyList<string> Paths, string Reason) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) =>
        JobResults.Of(job.Depot.Maintenance.DisposeOf(job.Caller, Id, Paths, Reason)) with { Summary = "Made a new generation without the files." };
}

/// <summary>Replaces the description of a delivery or an AIC.</summary>
[JobKind("describe", Roles.Archivist)]
internal sealed record DescribeJob(Guid Id, Description Description, string? Reason = null) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => JobResults.Of(job.Depot.Maintenance.Describe(job.Caller, Id, _ => Description, Reason), Id, "Changed the description.");
}

/// <summary>Takes the description of a delivery or an AIC from uploaded EAD and EAC-CPF.</summary>
[JobKind("import-description", Roles.Archivist)]
internal sealed record ImportDescriptionJob(Guid Id, IReadOnlyList<Guid> Uploads, string? Reason = null) : SubjectJob(Id)
{
    internal override IReadOnlyList<Guid> UsedUploads => Uploads;

    public override JobResult Run(JobContext job) => JobResults.Of(
        job.Depot.Maintenance.Import(job.Caller, Id, [.. Uploads.Select(upload => job.Uploads.Open(job.Caller, upload))], Reason), Id, "Imported the description.");
}

/// <summary>Replaces the rights of a delivery or an AIC. A hold stays as it is.</summary>
[JobKind("rights", Roles.Archivist)]
internal sealed record RightsJob(Guid Id, Rights Rights, string Reason) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) =>
        JobResults.Of(job.Depot.Maintenance.ChangeRights(job.Caller, Id, before => Rights with { Hold = before.Hold }, Reason), Id, "Changed the rights.");
}

/// <summary>Writes a whole AIC to the exchange folder. Gives the file's name.</summary>
[JobKind("export", Roles.Archivist)]
internal sealed record ExportJob(Guid Id, Purpose Purpose = Purpose.Relocation) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job)
    {
        var exported = job.Depot.Transfer.Export(job.Caller, Id, folder: null, Purpose);
        return new JobResult($"Exported, with SHA-256 {exported.Fixity.Checksum}.") { Aic = Id, File = Path.GetFileName(exported.Path) };
    }
}

/// <summary>Takes in an AIC that another depot has exported. Gives the AIC.</summary>
[JobKind("import", Roles.Archivist)]
internal sealed record ImportJob(Guid Upload) : JobOrder
{
    internal override IReadOnlyList<Guid> UsedUploads => [Upload];

    public override JobResult Run(JobContext job)
    {
        var path = job.Uploads.Open(job.Caller, Upload).Path.In(job.Uploads.Stage(job.Caller, job.Id, [Upload]));
        return new JobResult("Imported the AIC.") { Aic = job.Depot.Transfer.Import(job.Caller, path).Aic.Id };
    }
}

/// <summary>Checks the log's chain, and holds it to the text of a checkpoint if one is given. A broken log fails the job, with the findings.</summary>
[JobKind("verify-log", Roles.Overseers)]
internal sealed record VerifyLogJob(string? Against = null) : JobOrder
{
    public override JobResult Run(JobContext job)
    {
        var result = job.Depot.Log.Verify(job.Caller, ReadCheckpoint());
        return result.IsIntact
            ? new JobResult($"The log is intact: {result.Entries} entries.") { Findings = result.Findings }
            : throw new RefusedException(Refusal.BadPackage, "The log is broken.", result.Findings);
    }

    private Checkpoint? ReadCheckpoint()
    {
        try
        {
            return string.IsNullOrWhiteSpace(Against) ? null : Checkpoint.Parse(Against);
        }
        catch (FormatException e)
        {
            throw new RefusedException(Refusal.BadRequest, $"The checkpoint cannot be read. {e.Message}");
        }
    }
}
