using Dias.Packages;

namespace Dias.Depot;

/// <summary>The description and rights of a delivery or an AIC, after a change.</summary>
/// <param name="Description">As it now is.</param>
/// <param name="Rights">As they now are.</param>
/// <param name="Holding">For an AIC, with the AIU that records the change. Null for a delivery.</param>
public sealed record Amended(Description Description, Rights Rights, Holding? Holding);

/// <summary>
/// Changes that need no work area. A change to a delivery's description or rights goes into its first package;
/// a change to an AIC's makes an AIU at once.
/// </summary>
public sealed class Maintenance
{
    private readonly DiasDepot _depot;

    internal Maintenance(DiasDepot depot) => _depot = depot;

    private sealed record Facts(Description Description, SuppliedDescription Supplied, Rights Rights);

    /// <param name="caller">An archivist.</param>
    /// <param name="id">A delivery or an AIC.</param>
    /// <param name="edit">Given the description as it is, under the lock.</param>
    /// <param name="reason">Optional.</param>
    public Amended Describe(Caller caller, Guid id, Func<Description, Description> edit, string? reason = null) => Amend(caller, id, Operation.ChangeMetadata, reason, (_, facts) =>
    {
        var edited = edit(facts.Description);
        DescriptionChange.CheckPeriod(edited);
        return facts with { Description = edited.Tidy() };
    });

    /// <summary>Takes whole EAD 2002 or EAC-CPF documents as the description. The rights are not touched, whatever they say.</summary>
    public Amended Import(Caller caller, Guid id, IReadOnlyList<PackageFile> documents, string? reason = null) =>
        Amend(caller, id, Operation.ChangeMetadata, reason, (step, facts) =>
    {
        var faults = new FindingList();
        var read = documents.Select(file => SuppliedDescription.Read(file, _depot.Options.Schemas, faults))
            .OfType<SuppliedDescription>().Aggregate(new SuppliedDescription(), (first, next) => first.Or(next));
        if (faults.HasErrors)
            throw RefusedException.Errors("The description", [.. faults], "");
        step.Log(Operation.ImportDescription, string.Join(", ", documents.Select(file => $"{file.Path} with SHA-256 {file.Sha256}")));
        return facts with { Supplied = read.Or(facts.Supplied), Description = read.ToDescription().Or(facts.Description) };
    });

    /// <summary>Changes restrictions, the flag for sensitive content, or custody. A hold is changed with <see cref="SetHold"/> alone.</summary>
    public Amended ChangeRights(Caller caller, Guid id, Func<Rights, Rights> edit, string reason) => Amend(caller, id, Operation.ChangeRights, reason, (_, facts) =>
    {
        RefusedException.Required(reason, "a reason");
        return facts with { Rights = DescriptionChange.Checked(edit(facts.Rights)) with { Hold = facts.Rights.Hold } };
    });

    /// <summary>Places or lifts a hold, which stops disposal and deletion. It also works while the AIC is checked out.</summary>
    public Holding SetHold(Caller caller, Guid id, bool held, string reason) => _depot.Run(caller, Operation.Hold, Roles.Archivist | Roles.Administrator, step =>
    {
        var aic = step.GetLockedAic(id);
        reason = RefusedException.Required(reason, "a reason");
        if (held == aic.Rights.Hold is not null)
            throw RefusedException.OutOfOrder(held ? $"The AIC is under a hold already: {aic.Rights.Hold}" : "The AIC is under no hold.");
        var detail = $"{(held ? "Hold placed" : "Hold lifted")}: {reason}";
        var revision = new AicRevision(step, (aic with { Rights = aic.Rights with { Hold = held ? reason : null } })
            .With(PremisEventType.Adjustment, step.Now, caller.Name, detail, aic.Id));
        step.Log(Operation.Hold, detail);
        return revision.Commit(Operation.UpdateAic, Operation.StoreAic);
    }, id);

    /// <summary>
    /// Makes a new generation without some files. Earlier generations still hold them, until they are deleted;
    /// the result's findings say which. The reason also accepts the test errors that the gaps may cause.
    /// </summary>
    /// <param name="caller">An archivist.</param>
    /// <param name="id">The AIC.</param>
    /// <param name="paths">Files or folders below <c>content/</c>, with or without that name.</param>
    /// <param name="reason">The decision behind it.</param>
    public Preserved DisposeOf(Caller caller, Guid id, IReadOnlyList<string> paths, string reason) => _depot.Run(caller, Operation.Dispose, Roles.Archivist, step =>
    {
        var aic = step.GetLockedAic(id);
        reason = RefusedException.Required(reason, "a reason");
        if (aic.Rights.Hold is { } hold)
            throw RefusedException.OutOfOrder($"The AIC is under a hold, so nothing may be disposed of: {hold}");
        step.RequireNoOpenCase(aic);
        var (item, content) = step.OpenCase(aic, Purpose.Maintenance);
        var chosen = Selection.Of(content.Original.Subtree(DiasLayout.Content), paths.Count > 0 ? paths : throw RefusedException.BadRequest("Name the files to dispose of."));
        var earlier = aic.Packages.Where(package => package.Type != PackageType.Aiu && package.State != PackageState.Deleted).Select(package => package.Label);
        var warning = $"The earlier packages ({string.Join(", ", earlier)}) still hold the files that they had. To be rid of the files, delete those packages too.";
        var removal = new Differences(
            [.. chosen.Tree.Files.Select(file => new Change(ChangeKind.Removed, DiasLayout.Content / file.Path, file.Sha256, null) { Reason = $"{reason} {warning}" })],
            [],
            [.. chosen.WholeFolders.Select(folder => DiasLayout.Content / folder)])
        { Time = step.Now, Agent = caller.Name };
        step.Log(Operation.Dispose, $"Left out of the next generation: {DifferenceControl.Describe(removal.Changes)}. Reason: {reason} {warning}");
        var findings = new CaseFindings { Reception = [Finding.Warning("disposal-earlier-generations", "", warning)] };
        item = item.With(step.FolderOf(item).Keep(Differences.FileName(1), removal.ToXml(), step.Now));
        return new Packing(step, item, content.With(removal, null), findings, new PreserveOptions { Type = PackageType.Aip, AcceptErrors = reason })
        {
            IsUnsaved = true,
            Changes = PremisEventType.Disposal,
        }.Run(aic);
    }, id);

    private static Signoff Amendment(Step step, Facts before, Facts after, string? reason)
    {
        var changes = DescriptionChange.Between(before.Description, after.Description).Concat(DescriptionChange.Between(before.Rights, after.Rights)).ToList();
        if (before.Supplied.Ead != after.Supplied.Ead)
            changes.Add("A new EAD document.");
        if (before.Supplied.EacCpf != after.Supplied.EacCpf)
            changes.Add("A new EAC-CPF record.");
        return changes.Count == 0
            ? throw RefusedException.BadRequest("That would change nothing.")
            : new Signoff(step.Caller.Name, step.Now, SafeText.Paragraphs($"{string.Join(' ', changes)}{(string.IsNullOrWhiteSpace(reason) ? "" : $" Reason: {reason.Trim()}")}"));
    }

    /// <summary>An AIU holds all the metadata, so it is made from the former AIU or the AIP without touching the content.</summary>
    private static Holding MakeAiu(Step step, Aic aic, Signoff amendment, Operation operation)
    {
        var former = aic.ActiveAiu ?? aic.ActiveAip ?? throw RefusedException.OutOfOrder($"Every AIP of the AIC {aic.Id} has been deleted.");
        var draft = new AipDraft(Guid.NewGuid(), PackageType.Aiu);
        var metadata = PackageFiles.FilesOf(step, aic, former, content: false);
        draft.Inherit(metadata, aic.ActiveAiu is null ? null : metadata.Find(file => file.Path == DiasLayout.Premis), step.Depot.Settings.Id);
        draft.Amended(amendment);
        step.Log(operation, amendment.Text);
        step.Log(Operation.MaintenanceLog, $"The log up to here goes into the AIU {draft.Id}.");
        var revision = new AicRevision(step, aic, draft.Id);
        step.Operation = Operation.MakeAiu;
        var (aiu, files) = revision.Write(draft.Finish(step, revision.HeaderFor(draft.Id, PackageType.Aiu), revision.Aic), formats: null);
        revision.Add(aiu, Operation.MakeAiu, amendment.Text, files);
        return revision.Commit(Operation.UpdateAic, Operation.StoreGeneration);
    }

    private Amended Amend(Caller caller, Guid id, Operation operation, string? reason, Func<Step, Facts, Facts> change) => _depot.Run(caller, operation, Roles.Archivist, step =>
    {
        var item = step.FindCase(id);
        if (item is { Kind: CaseKind.Delivery, Aic: null })
        {
            item = step.GetLockedCase(id).RequireOpen();
            var was = new Facts(item.Description, item.Supplied, item.Rights);
            var now = change(step, was);
            var noted = Amendment(step, was, now, reason);
            step.Commit(item with { Description = now.Description, Supplied = now.Supplied, Rights = now.Rights, Amendments = [.. item.Amendments, noted] }, operation, noted.Text);
            return new Amended(now.Description, now.Rights, null);
        }
        var aic = step.GetLockedAic(item?.Aic ?? id);
        step.Subject = aic.Id;
        step.RequireNoOpenCase(aic);
        var before = new Facts(aic.Description, aic.Supplied, aic.Rights);
        var after = change(step, before);
        var holding = MakeAiu(step, aic with { Description = after.Description, Supplied = after.Supplied, Rights = after.Rights },
            Amendment(step, before, after, reason), operation);
        return new Amended(after.Description, after.Rights, holding);
    }, id);
}
