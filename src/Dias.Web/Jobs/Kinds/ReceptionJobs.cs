namespace Dias.Web;

/// <summary>A job on one uploaded delivery.</summary>
/// <param name="Uploads">The package first, and then what came with it: its info file, checksums, a signature. If the first has a path, the package is its top folder.</param>
/// <param name="Terms">Null means the defaults.</param>
internal abstract record DeliveryJob(IReadOnlyList<Guid> Uploads, DeliveryTerms? Terms) : JobOrder
{
    internal override IReadOnlyList<Guid> UsedUploads => Uploads is [_, ..] ? Uploads : throw new RefusedException(Refusal.BadRequest, "Name at least one upload.");

    protected DeliveryRequest Stage(JobContext job)
    {
        var folder = job.Uploads.Stage(job.Caller, job.Id, Uploads);
        var package = Path.Join(folder, job.Uploads.Get(job.Caller, Uploads[0]).Name.Split('/')[0]);
        var companions = Directory.EnumerateFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => file != package && !file.StartsWith(package + Path.DirectorySeparatorChar, StringComparison.Ordinal)).Order(StringComparer.Ordinal);
        return (Terms ?? new DeliveryTerms()).For(package) with { Companions = [.. companions] };
    }

    /// <summary>The cases that earlier runs of this job began. The log names the folder that each came from, which has the job's id.</summary>
    protected static IEnumerable<Case> EarlierCases(JobContext job) => job.EarlierEntries("receive")
        .Where(entry => entry.Subject is not null && entry.Detail.Contains(job.Id.ToString(), StringComparison.Ordinal))
        .Select(entry => job.FindCase(Guid.Parse(entry.Subject!))).OfType<Case>();
}

/// <summary>Receives into quarantine. Gives the case and the findings.</summary>
[JobKind("receive", Roles.Archivist)]
internal sealed record ReceiveJob(IReadOnlyList<Guid> Uploads, DeliveryTerms? Terms = null) : DeliveryJob(Uploads, Terms)
{
    public override JobResult Run(JobContext job) => JobResults.Of(EarlierCases(job).FirstOrDefault() is { } earlier
        ? new Received(earlier, job.Depot.Cases.Findings(job.Caller, earlier.Id).All)
        : job.Depot.Reception.Receive(job.Caller, Stage(job)));
}

/// <summary>The whole way in one go. Gives the AIC and the findings.</summary>
[JobKind("ingest", Roles.Archivist)]
internal sealed record IngestJob(IReadOnlyList<Guid> Uploads, DeliveryTerms? Terms = null, PreserveOptions? Options = null) : DeliveryJob(Uploads, Terms)
{
    public override JobResult Run(JobContext job) => EarlierCases(job).FirstOrDefault(earlier => earlier.State == CaseState.Preserved) is { } done
        ? JobResults.Preserved(done)
        : JobResults.Of(job.Depot.Preservation.Ingest(job.Caller, Stage(job), Options));
}

/// <summary>Receives what has this name in the drop folder. Inject <see cref="DropFolder"/> to see what lies there.</summary>
[JobKind(KindName, Roles.Archivist)]
internal sealed record ReceiveDropJob(string Name, DeliveryTerms? Terms = null) : JobOrder
{
    public const string KindName = "receive-drop";

    internal override string Label => Name;

    public override JobResult Run(JobContext job) => job.Services.GetRequiredService<DropFolder>().Receive(job.Caller, Name, Terms?.For(Name)) switch
    {
        { Received: { } received } => JobResults.Of(received),
        { Refusal: { } why } result => throw new RefusedException(result.IsStuck ? Refusal.OutOfOrder : Refusal.BadPackage, why),
        _ => throw new RefusedException(Refusal.NotFound, $"The drop folder has no '{Name}', or someone else is receiving it."),
    };
}

/// <summary>Scans a delivery for viruses. Gives the case.</summary>
[JobKind("scan", Roles.Archivist)]
internal sealed record ScanJob(Guid Id) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => new($"Scanned {job.Depot.Reception.Scan(job.Caller, Id).Name}.") { Case = Id };
}

/// <summary>Ends a rejected delivery or unfinished work, and removes its files.</summary>
[JobKind("discard", Roles.Archivist, IsEdit = true)]
internal sealed record DiscardJob(Guid Id, string Reason) : SubjectJob(Id)
{
    public override JobResult Run(JobContext job) => job.Once("discard", caller => Removed(job.Depot.Cases.Discard(caller, Id, Reason).Id), _ => Removed(Id));

    private static JobResult Removed(Guid id) => new("Removed the files.") { Case = id };
}
