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
    public override JobResult Run(JobContext job) => job.Once(
        "export-dip",
        caller => Made(job.Depot.Access.Create(caller, Id, Order with { Folder = null })),
        entry => Made(job.Depot.Access.Find(job.Caller, entry.AicId(), take: int.MaxValue).Items.First(dip => entry.Detail.Contains($"{dip.Id}", StringComparison.Ordinal))));

    private static JobResult Made(Dip dip) => new($"Made the DIP {dip.Id}.") { Dip = dip.Id, Aic = dip.Aic };
}

/// <summary>Makes a new generation without these files or folders.</summary>
[JobKind("dispose", Roles.Archivist)]
internal sealed record DisposeJob(Guid Id, IReadOnlyList<string> Paths, string Reason) : SubjectJob(Id)
{
    private const string Summary = "Made a new generation without the files.";

    public override JobResult Run(JobContext job) => job.Once(
        "store-generation",
        caller => JobResults.Of(job.Depot.Maintenance.DisposeOf(caller, Id, Paths, Reason)) with { Summary = Summary, Case = null },
        entry => new JobResult(Summary) { Aic = entry.AicId() });
}

/// <summary>Approves the deletion of one of an AIC's packages, and removes its copies.</summary>
[JobKind("delete-package", Roles.Archivist | Roles.Administrator, IsEdit = true)]
internal sealed record DeletePackageJob(Guid Id, Guid Package) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => job.Once("delete-package", caller => Deleted(job.Depot.Deletions.Approve(caller, Package).Aic.Id), _ => Deleted(Id));

    private JobResult Deleted(Guid aic) => new($"Deleted the package {Package}.") { Aic = aic };
}

/// <summary>Reads a superseded package from storage, so that its files can be browsed.</summary>
[JobKind("list-files", Roles.Overseers)]
internal sealed record ListFilesJob(Guid Id, Guid Package) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => new($"Files in the package: {job.Depot.Files.List(job.Caller, Package, take: 1).Total}.") { Aic = Id };
}

/// <summary>Writes a whole AIC to the exchange folder. Gives the file's name.</summary>
[JobKind("export", Roles.Archivist)]
internal sealed record ExportJob(Guid Id, Purpose Purpose = Purpose.Relocation) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => job.Once("export-aic", caller =>
    {
        var exported = job.Depot.Transfer.Export(caller, Id, folder: null, Purpose);
        return new JobResult($"Exported, with SHA-256 {exported.Fixity.Checksum}.") { Aic = Id, File = Path.GetFileName(exported.Path) };
    }, entry => new JobResult("Exported.") { Aic = Id, File = AicTransfer.FileName(entry.AicId()) });
}

/// <summary>Takes in an AIC that another depot has exported. Gives the AIC.</summary>
[JobKind("import", Roles.Archivist)]
internal sealed record ImportJob(Guid Upload) : JobOrder
{
    internal override IReadOnlyList<Guid> UsedUploads => [Upload];

    public override JobResult Run(JobContext job) => job.Once("import-aic", caller =>
    {
        var path = job.Uploads.Open(caller, Upload).Path.In(job.Uploads.Stage(caller, job.Id, [Upload]));
        return Imported(job.Depot.Transfer.Import(caller, path).Aic.Id);
    }, entry => Imported(entry.AicId()));

    private static JobResult Imported(Guid aic) => new("Imported the AIC.") { Aic = aic };
}
