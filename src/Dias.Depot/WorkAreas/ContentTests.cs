using Dias.Packages;

namespace Dias.Depot;

internal static class ContentTests
{
    /// <summary>Runs the content type's tests, logs each, and keeps the type's reports with the case.</summary>
    /// <param name="step">Not committed here.</param>
    /// <param name="item">The case.</param>
    /// <param name="root">Its files, hashed.</param>
    /// <param name="findings">What is known so far.</param>
    public static (Case Case, CaseFindings Findings) Run(Step step, Case item, FileTree root, CaseFindings findings)
    {
        var content = step.Depot.Options.Inspector.RecogniseContent(root, item.Content);
        step.Report($"Testing the content ({content.Type.Name})");
        var check = step.NewCheck();
        var report = content.Test(check);
        foreach (var test in report.Tests)
            step.Log(Operation.Test, $"{test.Id} {test.Name}. {test.Summary}".TrimEnd(), Outcomes.Of(test.Outcome));
        findings = findings with { Tests = new TestRun(step.Now, step.Caller.Name, content.Type.Name, TreeFingerprint.Of(root), report.Tests, report.Counts, [.. check.Findings]) };
        var folder = step.FolderOf(item);
        item = report.Documents.Aggregate(item, (kept, document) => kept.With(folder.Keep($"tests/{document.Name}", document.Bytes, step.Now)));
        return (item with { ContentType = content.Type.Id, OpenErrors = findings.OpenErrors.Count }, findings);
    }
}
