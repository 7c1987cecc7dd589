using Dias.Packages;

namespace Dias.Depot;

public sealed record PreserveOptions
{
    /// <summary>AIP or AIU. By default a delivery or changed content gets an AIP, and changed metadata an AIU.</summary>
    public PackageType? Type { get; init; }

    /// <summary>The reason for preserving in spite of errors. Without one, errors stop it.</summary>
    public string? AcceptErrors { get; init; }

    /// <summary>Make a second AIC even if the depot holds the same bytes already.</summary>
    public bool AllowDuplicate { get; init; }

    /// <summary>For a delivery that is a new version of preserved material: the AIC that it becomes new generations of.</summary>
    public Guid? Into { get; init; }
}

/// <param name="Holding">The AIC as it now is.</param>
/// <param name="Case">The case, which has ended.</param>
/// <param name="Findings">All that the checks found.</param>
/// <param name="IsDuplicate">The depot had the same bytes already, and nothing was stored.</param>
public sealed record Preserved(Holding Holding, Case Case, IReadOnlyList<Finding> Findings, bool IsDuplicate);

/// <summary>Making packages and storing them. They count as preserved once every copy has been read back.</summary>
public sealed class Preservation
{
    private readonly DiasDepot _depot;

    internal Preservation(DiasDepot depot) => _depot = depot;

    /// <summary>The whole way in one go, without quarantine. If it stops, nothing is left but its entries in the log.</summary>
    public Preserved Ingest(Caller caller, DeliveryRequest request, PreserveOptions? options = null) => _depot.Run(caller, Operation.Receive, Roles.Archivist, step =>
    {
        options = Checked(options);
        var (delivery, content, findings) = new Intake(step, request).Run();
        step.Log(Operation.Quarantine, "Quarantine was waived, since the delivery is ingested in one go.");
        delivery = (delivery with { QuarantineEnds = step.Now }).RequireReady(step.Now);
        return new Packing(step, delivery, content, findings, options) { IsUnsaved = true }.Run(Target(step, delivery, options));
    });

    /// <summary>Preserves a delivery, or the checked-in work on an AIC.</summary>
    public Preserved Preserve(Caller caller, Guid id, PreserveOptions? options = null) => _depot.Run(caller, Operation.Preserve, Roles.Archivist, step =>
    {
        options = Checked(options);
        var item = step.GetLockedCase(id).RequireReady(step.Now);
        if (item.Kind == CaseKind.Dip)
            throw RefusedException.OutOfOrder($"{item.Name} was taken out for a DIP, not for maintenance. Make the DIP, or discard the work.");
        var aic = item.Aic is { } own ? step.GetLockedAic(own) : Target(step, item, options);
        return new Packing(step, item, CaseContent.Open(step, item, aic), step.FolderOf(item).LoadFindings(), options).Run(aic);
    }, id);

    /// <summary>The AIC that holds the same bytes as a delivery; the oldest, if there are several.</summary>
    internal static Guid? HolderOf(Step step, Case delivery) => HolderOf(step.Db, delivery.Original!.Submission.Fingerprint.ToString());

    internal static Guid? HolderOf(CatalogueContext db, string fingerprint) =>
        db.Packages.Where(row => row.Fingerprint == fingerprint).OrderBy(row => row.Number).Select(row => (Guid?)row.Aic).FirstOrDefault();

    /// <summary>The oldest AIC with this id from its sender.</summary>
    internal static Guid? AicOfSource(Step step, string sourceId) =>
        step.Db.Aics.Where(row => row.SourceId == sourceId).OrderBy(row => row.Created).Select(row => (Guid?)row.Id).FirstOrDefault();

    private static PreserveOptions Checked(PreserveOptions? options) =>
        options?.Type is not (null or PackageType.Aip or PackageType.Aiu) ? throw RefusedException.BadRequest("Material is preserved as an AIP or an AIU.")
        : options?.AcceptErrors is { } reason ? options with { AcceptErrors = RefusedException.Required(reason, "a reason for accepting the errors") }
        : options ?? new PreserveOptions();

    /// <summary>A harvested dataset has one AIC for all its versions.</summary>
    private static Aic? Target(Step step, Case delivery, PreserveOptions options)
    {
        var into = options.Into;
        if (into is null && DataverseTransfer.IsKindOf(delivery) && !delivery.AllowsDuplicate && !options.AllowDuplicate && delivery.Description.SourceId is { } dataset)
        {
            step.Lock($"source-{Checksum.Of(RawName.Encode(dataset))}", TimeSpan.MaxValue);
            into = AicOfSource(step, dataset);
        }
        if (into is not { } id)
            return null;
        var aic = step.GetLockedAic(id);
        step.RequireNoOpenCase(aic);
        return aic;
    }
}
