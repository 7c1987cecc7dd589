using Dias.Packages;

namespace Dias.Depot;

/// <summary>A delivery that is registered. If <see cref="Case.OpenErrors"/> is not 0, it must be accepted or rejected.</summary>
public sealed record Received(Case Delivery, IReadOnlyList<Finding> Findings);

/// <summary>Taking deliveries in, and the checks and decisions before work on them starts.</summary>
public sealed class Reception
{
    private const string VisualFault = "visual-check-failed";

    private readonly DiasDepot _depot;

    internal Reception(DiasDepot depot) => _depot = depot;

    /// <summary>Copies a delivery to the controlled area, takes its checksum, verifies it, and starts its quarantine.</summary>
    public Received Receive(Caller caller, DeliveryRequest request) => _depot.Run(caller, Operation.Receive, Roles.Archivist, step =>
    {
        var (delivery, content, findings) = new Intake(step, request).Run();
        if (Preservation.HolderOf(step, delivery) is { } aic)
        {
            var same = Finding.Warning("delivery-duplicate", delivery.Name,
                $"The same bytes are preserved as the AIC {aic}. Unless they are changed, preserving them will answer with that AIC.");
            findings = findings with { Reception = [.. findings.Reception, same] };
        }
        var folder = step.FolderOf(delivery);
        folder.SaveDigests(content.Original);
        folder.Save(findings);
        step.Log(Operation.Quarantine, delivery.QuarantineEnds > step.Now ? $"In quarantine until {SafeXml.Time(delivery.QuarantineEnds.Value)}." : "Received without quarantine.");
        return new Received(step.CommitWithLog(delivery, Operation.ReceptionLog), findings.All);
    });

    /// <summary>Confirms the checksum that was taken at reception. Where attestation is demanded, it takes two people.</summary>
    public Case Attest(Caller caller, Guid id) => _depot.Run(caller, Operation.Attest, Roles.Archivist | Roles.Administrator, step =>
    {
        step.Lock(step.GetCase(id).Id);
        var delivery = step.GetCase(id).RequireDelivery();
        var text = $"Attests the SHA-256 {delivery.Original!.Tar.Checksum}.";
        return step.Commit(delivery.Attest(caller, new Signoff(caller.Name, step.Now, text)), Operation.Attest, text);
    }, id);

    /// <summary>Records whether the delivery holds what was agreed. A failed check is an error until a later one passes or it is accepted.</summary>
    public Case CheckVisually(Caller caller, Guid id, bool passed, string? remark = null) => _depot.Run(caller, Operation.VisualCheck, Roles.Archivist, step =>
    {
        var delivery = step.GetLockedCase(id).RequireDelivery().RequireOpen();
        var text = passed
            ? $"Holds what was agreed. {SafeText.Paragraphs(remark ?? "")}".TrimEnd()
            : $"Does not hold what was agreed: {RefusedException.Required(remark, "a remark that says what is wrong")}";
        var folder = step.FolderOf(delivery);
        var findings = folder.LoadFindings();
        var others = findings.Reception.Where(finding => finding.Code != VisualFault);
        findings = findings with { Reception = passed ? [.. others] : [.. others, Finding.Error(VisualFault, "", text)] };
        delivery = step.Save(delivery with { VisualCheck = new Signoff(caller.Name, step.Now, text), OpenErrors = findings.OpenErrors.Count });
        step.Log(Operation.VisualCheck, text, passed ? Outcome.Success : Outcome.Failure);
        step.Commit(() => folder.Save(findings));
        return delivery;
    }, id);

    /// <summary>Scans now, also if it has been scanned. Checkout and preservation scan by themselves where that is due.</summary>
    public Case Scan(Caller caller, Guid id) => _depot.Run(caller, Operation.VirusCheck, Roles.Archivist, step =>
    {
        var delivery = step.GetLockedCase(id).RequireDelivery().RequireOpen();
        if (delivery.QuarantineEnds > step.Now)
            throw RefusedException.OutOfOrder($"{delivery.Name} is in quarantine, and a scan counts only after that.");
        if (delivery.Scan == Files.ScanOutcome.Infected)
            throw RefusedException.OutOfOrder($"{delivery.Name} was found infected, and no later scan can undo that. Reject it.");
        var folder = step.FolderOf(delivery);
        (delivery, var findings) = VirusCheck.Run(step, delivery, CaseContent.Open(step, delivery).Original, folder.LoadFindings(), again: true);
        step.Save(delivery);
        step.Commit(() => folder.Save(findings));
        return delivery;
    }, id);

    public Case EndQuarantine(Caller caller, Guid id, string reason) => _depot.Run(caller, Operation.Quarantine, Roles.Archivist, step =>
    {
        var delivery = step.GetLockedCase(id).RequireDelivery().RequireOpen();
        return delivery.QuarantineEnds > step.Now
            ? step.Commit(delivery with { QuarantineEnds = step.Now }, Operation.Quarantine, $"Quarantine ended early: {RefusedException.Required(reason, "a reason")}")
            : throw RefusedException.OutOfOrder($"{delivery.Name} is not in quarantine.");
    }, id);

    /// <summary>The delivery stays in the controlled area until it is discarded.</summary>
    public Case Reject(Caller caller, Guid id, string reason) => _depot.Run(caller, Operation.Reject, Roles.Archivist, step =>
    {
        var rejection = new Signoff(caller.Name, step.Now, RefusedException.Required(reason, "a reason"));
        return step.Commit(step.GetLockedCase(id).Reject(rejection), Operation.Reject, $"Rejected: {rejection.Text}");
    }, id);

    /// <summary>The receipt, approval or rejection, as HTML. One written before preservation goes into the AIP.</summary>
    /// <param name="caller">An archivist.</param>
    /// <param name="id">The delivery.</param>
    /// <param name="language"><c>en</c>, <c>nb</c> or <c>da</c>.</param>
    public ReportFile WriteLetter(Caller caller, Guid id, string language = "en") => _depot.Run(caller, Operation.Letter, Roles.Archivist, step =>
    {
        var delivery = step.GetLockedCase(id).RequireDelivery();
        var folder = step.FolderOf(delivery);
        var letter = Letter.Write(delivery, folder.LoadFindings(), _depot.Settings.Name, language, step.Now);
        if (delivery.IsOpen)
            delivery = delivery.With(folder.Keep($"letters/{letter.Name}", letter.Bytes, step.Now));
        step.Commit(delivery, Operation.Letter, $"{letter.Name}, SHA-256 {Checksum.Of(letter.Bytes)}");
        return letter;
    }, id);

    /// <summary>The watcher of the drop folder. Keep it between looks, since it compares each with the one before.</summary>
    /// <param name="settle">How long a delivery must lie unchanged before its copy counts as finished.</param>
    public DropFolder Drop(TimeSpan settle) => new(_depot, settle);
}
