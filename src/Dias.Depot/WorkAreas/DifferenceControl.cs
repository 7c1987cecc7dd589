using Dias.Packages;

namespace Dias.Depot;

/// <summary>Compares a work area with what was checked out, and can then check it in.</summary>
internal sealed class DifferenceControl
{
    private const int MostPathsInEntry = 20;

    private readonly Step _step;
    private readonly Case _case;
    private readonly FileTree _workArea;

    public DifferenceControl(Step step, Case item)
    {
        (_step, _case) = (step, item);
        step.Report("Comparing the work area with what was checked out");
        var before = CaseContent.Open(step, item).Current;
        _workArea = WorkAreaFolder.Read(step, item);
        Differences = Differences.Between(before, _workArea) with { Time = step.Now, Agent = step.Caller.Name };
    }

    public Differences Differences { get; }

    /// <summary>A line for the log that names the files, or the first few. The difference report has them all.</summary>
    public static string Describe(IEnumerable<Change> changes)
    {
        var named = changes.Select(change => change.From is { } from ? $"{from} → {change.Path}" : change.Path.ToString()).ToList();
        return string.Join(", ", named.Take(MostPathsInEntry)) + (named.Count > MostPathsInEntry ? $" and {named.Count - MostPathsInEntry} more" : "");
    }

    public Differences CheckIn(Reasons reasons)
    {
        var explained = Differences with { Changes = [.. Differences.Changes.Select(change => change with { Reason = reasons.For(change) })] };
        if (explained.Changes.Where(change => change.Reason is null && change.Touches(_case.Content)).ToList() is [_, ..] unexplained)
        {
            var findings = unexplained.Select(change =>
                Finding.Error("change-without-reason", change.Path.Value, $"This file was {change.Kind.ToString().ToLowerInvariant()}, and no reason is given."));
            throw new RefusedException(Refusal.BadPackage, $"The content differs ({explained}), and each change needs a reason. Without one: {Describe(unexplained)}.",
                [.. findings])
            { Differences = explained };
        }
        var (folder, item) = (_step.FolderOf(_case), _case.CheckIn());
        var brought = explained.Changes.Where(change => change.Kind is ChangeKind.Changed or ChangeKind.Added).Select(change => _workArea.Find(change.Path)!).ToList();
        // Copying holds each file to the digest that was compared, so one that is written to meanwhile stops the check-in.
        TarFile.Write(folder.Changes(item.CheckIns), tar => brought.ForEach(file => tar.AddFile(file.Path, file, _step.Cancellation)));
        if (brought.Count == 0)
            File.Delete(folder.Changes(item.CheckIns));
        else
            VirusCheck.GuardAdded(_step, DeliveredTar.OpenTree(_step, folder.Changes(item.CheckIns)).Files);
        var report = folder.Keep(Differences.FileName(item.CheckIns), explained.ToXml(), _step.Now);
        var (checkin, log) = item.Kind switch
        {
            CaseKind.Delivery => (Operation.Checkin, Operation.CheckinLog),
            CaseKind.Maintenance => (Operation.MaintenanceCheckin, Operation.MaintenanceLog),
            _ => (Operation.DipCheckin, Operation.DipLog),
        };
        _step.Log(Operation.PrepareCheckin, $"{_workArea.Files.Count} files in the work area were read and hashed.");
        _step.Log(Operation.DifferenceControl, $"{explained}. The report is {report.Path}, SHA-256 {report.Fixity.Checksum}.");
        LogChanges(explained);
        _step.Log(checkin, $"Checked in from the work area of {item.Tester}.");
        _step.CommitWithLog(item.With(report), log);
        return explained;
    }

    private void LogChanges(Differences explained)
    {
        foreach (var group in explained.Changes.GroupBy(change => (change.Kind, change.Reason, IsContent: change.Touches(_case.Content))))
        {
            var (kind, reason, isContent) = group.Key;
            var operation = _case.Kind == CaseKind.Dip ? Operation.DipAdapt : isContent ? Operation.ChangeContent : Operation.ChangeMetadata;
            _step.Log(operation, $"{kind}: {Describe(group)}.{(reason is null ? "" : $" Reason: {reason}")}");
        }
        if (explained.Of(ChangeKind.Moved).Count() is var moved && moved + explained.AddedFolders.Count + explained.RemovedFolders.Count > 0)
            _step.Log(Operation.ChangeStructure, $"{moved} files moved, {explained.AddedFolders.Count} folders added, {explained.RemovedFolders.Count} folders removed.");
    }
}
