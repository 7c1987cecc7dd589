using Dias.Files;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>The virus scan. It comes after quarantine, so that the scanner has had time to learn what was new at delivery.</summary>
internal static class VirusCheck
{
    /// <summary>Scans a delivery and what came with it, unless an earlier scan found all of it clean, or some of it infected.</summary>
    public static (Case Case, CaseFindings Findings) Run(Step step, Case item, FileTree original, CaseFindings findings, bool again = false)
    {
        if (item.Kind != CaseKind.Delivery || (!again && item.Scan is ScanOutcome.Clean or ScanOutcome.Infected))
            return (item, findings);
        var received = item.Documents.Where(document => document.Path.StartsWith("received/", StringComparison.Ordinal)).Select(step.FolderOf(item).Open);
        var (outcome, found) = Scan(step, [.. original.Files, .. received]);
        findings = findings with { Scan = [.. found.Select(finding => item.NeedsScan && finding.IsNotChecked ? Blocking(finding) : finding)] };
        return (item with { Scan = outcome, OpenErrors = findings.OpenErrors.Count }, findings);
    }

    /// <summary>Scans a delivery that is about to be checked out, and refuses if it may not be. The outcome is kept either way.</summary>
    public static Case Guard(Step step, Case item, FileTree original)
    {
        var folder = step.FolderOf(item);
        var before = folder.LoadFindings();
        (item, var findings) = Run(step, item, original, before);
        if (!ReferenceEquals(findings, before))
            folder.Save(findings);
        if (findings.OpenErrors.Intersect(findings.Scan).ToList() is not [_, ..] errors)
            return item;
        step.Save(item);
        step.Commit();
        throw RefusedException.Errors(item.Name, errors, "It cannot be checked out.");
    }

    /// <summary>Refuses files that a tester brings in, if a scanner finds any of them infected.</summary>
    public static void GuardAdded(Step step, IReadOnlyList<PackageFile> files)
    {
        if (files.Count > 0 && step.Depot.Settings.Clamd is not null && Scan(step, files) is (ScanOutcome.Infected, var found))
            throw RefusedException.Errors("What is brought in", found, "Remove it.");
    }

    private static Finding Blocking(Finding finding) => finding with { Level = FindingLevel.Error, Message = $"{finding.Message} The agreement demands a scan." };

    private static (ScanOutcome Outcome, List<Finding> Findings) Scan(Step step, IReadOnlyList<PackageFile> files)
    {
        var (options, check) = (step.Depot.Settings.Scanner(), step.NewCheck());
        if (options is not null)
            step.Report($"Scanning {files.Count} files for viruses");
        var report = new VirusScanner(options).ScanAll(files, check);
        step.Log(Operation.VirusCheck, report.ToString(), report.Outcome switch
        {
            ScanOutcome.Clean => Outcome.Success,
            ScanOutcome.Infected => Outcome.Failure,
            _ => Outcome.NotChecked,
        });
        return (report.Outcome, [.. check.Findings]);
    }
}
