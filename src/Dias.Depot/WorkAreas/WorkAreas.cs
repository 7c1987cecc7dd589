using Dias.Packages;

namespace Dias.Depot;

/// <summary>Why the files in a work area were changed.</summary>
/// <param name="General">For each change that has no reason of its own.</param>
public sealed record Reasons(string? General = null)
{
    /// <summary>By the path of a file, or of a folder above it. The nearest counts.</summary>
    public IReadOnlyDictionary<PackagePath, string> ByPath { get; init; } = new Dictionary<PackagePath, string>();

    internal string? For(Change change) =>
        (Nearest(change.Path) ?? Nearest(change.From ?? PackagePath.Root) ?? General) is var reason && string.IsNullOrWhiteSpace(reason)
            ? null
            : SafeText.Paragraphs(reason.Trim());

    private string? Nearest(PackagePath path) =>
        path.IsRoot ? null : ByPath.TryGetValue(path, out var reason) && !string.IsNullOrWhiteSpace(reason) ? reason : Nearest(path.Parent);
}

/// <summary>Checking material out to a tester, testing it there, and checking it in. An id is a case's or an AIC's.</summary>
public sealed class WorkAreas
{
    private const Roles Workers = Roles.Archivist | Roles.Tester;

    private readonly DiasDepot _depot;

    internal WorkAreas(DiasDepot depot) => _depot = depot;

    /// <summary>Unpacks a copy into the folder of the assigned tester, or of the caller if there is none. It shares no file with the original.</summary>
    /// <param name="caller">An archivist, or the assigned tester.</param>
    /// <param name="id">A delivery or an AIC.</param>
    /// <param name="purpose">Why an AIC is taken out. Access and research lead to a DIP, and the others to a new generation.</param>
    /// <param name="parentFolder">Another folder to make the work area in. Naming one takes an administrator.</param>
    public Case CheckOut(Caller caller, Guid id, Purpose purpose = Purpose.Maintenance, string? parentFolder = null) => _depot.Run(caller, Operation.Checkout, Workers, step =>
    {
        if (parentFolder is not null)
            step.Require(Roles.Administrator);
        var (item, opened) = Cases.GetOrOpen(step, id, purpose);
        item.RequireReady(step.Now);
        var tester = item.Tester ?? caller.Name;
        var content = opened ?? CaseContent.Open(step, item);
        item = VirusCheck.Guard(step, item, content.Original);
        var files = content.Current;
        var area = WorkAreaFolder.Prepare(_depot.Folder, item, tester, parentFolder);
        var committed = false;
        step.Own(new Tidy(() =>
        {
            if (!committed)
                Disk.Delete(area);
        }));
        step.Report($"Unpacking {files.Files.Count} files");
        files.Unpack(area, step.Cancellation);
        var (copy, unpack) = item.Kind switch
        {
            CaseKind.Delivery => (Operation.Checkout, Operation.Unpack),
            CaseKind.Maintenance => (Operation.MaintenanceCheckout, Operation.UnpackAip),
            _ => (Operation.DipFetch, Operation.UnpackAip),
        };
        step.Log(copy, $"Copied to the work area of {tester}.{(item.Purpose is { } stated ? $" Purpose: {stated.ToString().ToLowerInvariant()}." : "")}");
        step.Log(unpack, $"{files.Files.Count} files of {files.Size} bytes were unpacked to {area} and verified.");
        item = step.CommitWithLog(item.CheckOut(step.Now, tester, area));
        committed = true;
        return item;
    }, id);

    /// <summary>Throws the work area away. What earlier check-ins brought stays. An AIC that was never checked in is free again.</summary>
    public Case Cancel(Caller caller, Guid id) => _depot.Run(caller, Operation.Cancel, Workers, step =>
    {
        var before = step.GetLockedCase(id);
        var item = before.CancelCheckout();
        if (item is { Kind: not CaseKind.Delivery, CheckIns: 0 })
            item = item with { State = CaseState.Closed };
        step.Commit(item, Operation.Cancel, $"The checkout to {before.Tester} was cancelled, and its work area removed.");
        step.Own(new Tidy(() => WorkAreaFolder.ClearAway(step, before.WorkArea!)));
        if (!item.IsOpen)
            step.ClearAway(item);
        return item;
    }, id);

    /// <summary>Runs the content type's tests on the work area as it is. The report becomes the case's document <c>test-report.html</c>.</summary>
    public TestRun Test(Caller caller, Guid id) => _depot.Run(caller, Operation.Test, Workers, step =>
    {
        var item = step.GetLockedCase(id).RequireCheckedOut();
        var folder = step.FolderOf(item);
        var area = WorkAreaFolder.Read(step, item);
        // The work area is named by its case, but a content type may test the name that the package came with.
        var named = new FileTree(CaseContent.Open(step, item).Current.Name, area.Files, area.Folders);
        (item, var findings) = ContentTests.Run(step, item, named, folder.LoadFindings());
        folder.Save(findings);
        step.CommitWithLog(item.With(folder.Keep(TestRun.ReportName, TestReport.Write(item, findings, step.Now), step.Now)), Operation.TestLog);
        return findings.Tests!;
    }, id);

    /// <summary>What a check-in would find now.</summary>
    public Differences Compare(Caller caller, Guid id) =>
        _depot.Read(caller, Workers, step => new DifferenceControl(step, step.GetWorkableCase(id).RequireCheckedOut()).Differences, id);

    /// <summary>
    /// Compares the work area with what was checked out, and copies what differs to the controlled area. From then on
    /// the work area has no say in what is packed.
    /// </summary>
    /// <exception cref="RefusedException">A change to content lacks a reason; see <see cref="RefusedException.Differences"/>.</exception>
    public Differences CheckIn(Caller caller, Guid id, Reasons reasons) =>
        _depot.Run(caller, Operation.Checkin, Workers, step => new DifferenceControl(step, step.GetLockedCase(id).RequireCheckedOut()).CheckIn(reasons), id);
}
