namespace Dias.Web;

/// <summary>A change to the description or the rights of a delivery or an AIC.</summary>
internal abstract record AmendmentJob(Guid Id) : SubjectJob(Id)
{
    protected JobResult Amend(JobContext job, string operation, string summary, Func<Caller, Amended> change)
    {
        JobResult Result(Guid? aic) => new(summary) { Aic = aic, Case = aic is null ? Id : null };
        // For an AIC the change is logged before its AIU is stored, so that the AIU's own log holds it.
        var last = job.FindCase(Id) is { Kind: CaseKind.Delivery, Aic: null } ? operation : "store-generation";
        return job.Once(last, caller => Result(change(caller).Holding?.Aic.Id), entry => Result(entry.Aic is null ? null : entry.AicId()));
    }
}

/// <summary>Replaces the description.</summary>
[JobKind("describe", Roles.Archivist, IsEdit = true)]
internal sealed record DescribeJob(Guid Id, Description Description, string? Reason = null) : AmendmentJob(Id)
{
    /// <summary>What the user began from. If it is given, only the fields that differ from it are written, so that a colleague's change to another survives.</summary>
    public Description? Seen { get; init; }

    public override JobResult Run(JobContext job) => Amend(job, "change-metadata", "Changed the description.", caller => job.Depot.Maintenance.Describe(caller, Id, Merge, Reason));

    private Description Merge(Description current) => Seen is null ? Description : current.WithChanges(Seen, Description);
}

/// <summary>Takes the description from uploaded EAD and EAC-CPF.</summary>
[JobKind("import-description", Roles.Archivist, IsEdit = true)]
internal sealed record ImportDescriptionJob(Guid Id, IReadOnlyList<Guid> Uploads, string? Reason = null) : AmendmentJob(Id)
{
    internal override IReadOnlyList<Guid> UsedUploads => Uploads;

    public override JobResult Run(JobContext job) => Amend(job, "change-metadata", "Imported the description.",
        caller => job.Depot.Maintenance.Import(caller, Id, [.. Uploads.Select(upload => job.Uploads.Open(caller, upload))], Reason));
}

/// <summary>Replaces the rights. A hold stays as it is.</summary>
[JobKind("rights", Roles.Archivist, IsEdit = true)]
internal sealed record RightsJob(Guid Id, Rights Rights, string Reason) : AmendmentJob(Id)
{
    /// <summary>As <see cref="DescribeJob.Seen"/>: a restriction that a colleague has added meanwhile stays.</summary>
    public Rights? Seen { get; init; }

    public override JobResult Run(JobContext job) => Amend(job, "change-rights", "Changed the rights.", caller => job.Depot.Maintenance.ChangeRights(caller, Id, Merge, Reason));

    private static IEnumerable<Restriction> Except(IEnumerable<Restriction> these, IEnumerable<Restriction> those) =>
        these.ExceptBy(those.Select(restriction => restriction.ToString()), restriction => restriction.ToString());

    private Rights Merge(Rights current) => Seen is null ? Rights : current with
    {
        Custody = Rights.Custody == Seen.Custody ? current.Custody : Rights.Custody,
        Sensitive = Rights.Sensitive == Seen.Sensitive ? current.Sensitive : Rights.Sensitive,
        Restrictions = [.. Except(current.Restrictions, Except(Seen.Restrictions, Rights.Restrictions)), .. Except(Rights.Restrictions, Seen.Restrictions)],
    };
}
