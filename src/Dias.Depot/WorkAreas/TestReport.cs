using Dias.Packages;

namespace Dias.Depot;

/// <summary>The depot's report on a case: what was checked, what was found, and what was accepted.</summary>
internal static class TestReport
{
    public static string Summary(IEnumerable<Finding> findings)
    {
        var all = findings.ToList();
        string Codes(FindingLevel level)
        {
            var counts = all.Where(finding => finding.Level == level).CountBy(finding => finding.Code);
            return string.Join(", ", counts.Select(count => $"{count.Value} × {count.Key}").DefaultIfEmpty("none"));
        }
        return $"Errors: {Codes(FindingLevel.Error)}. Warnings: {Codes(FindingLevel.Warning)}.";
    }

    public static byte[] Write(Case item, CaseFindings findings, DateTime now)
    {
        var (all, tests) = (findings.All, findings.Tests);
        var report = new HtmlDocument($"Test report: {item.Description.Title}").Facts(
            ("Verdict", all.Verdict().ToText()),
            ("Checks that could not run", all.Count(finding => finding.IsNotChecked) is > 0 and var skipped ? skipped : null),
            ("Accepted", item.Acceptance is { } accepted ? $"by {accepted.Agent} at {SafeXml.Time(accepted.Time)}: {accepted.Text}" : null),
            ("Delivered as", item.Original is null ? null : item.Name),
            ("Package format", item.Original?.Kind),
            ("SHA-256 at reception", item.Original?.Tar.Checksum),
            ("Virus scan", item.Scan switch { null => null, Files.ScanOutcome.NotScanned => "not scanned", var outcome => outcome.ToString()!.ToLowerInvariant() }),
            ("Content type", tests?.ContentType),
            ("Tested", tests is null ? "not tested" : $"by {tests.Agent} at {SafeXml.Time(tests.Time)}"),
            ("Case", item.Id),
            ("Written", $"by {Product.Name} {Product.Version} at {SafeXml.Time(now)}"));
        if (tests is not null)
        {
            report.Heading("Tests").Table(["Test", "Name", "Outcome", "Summary"],
                tests.Tests.Select(test =>
                    new object?[] { test.Id, test.Name, test.Outcome == TestOutcome.NotChecked ? "not checked" : test.Outcome.ToString().ToLowerInvariant(), test.Summary }));
            report.Heading("Counts").Facts(tests.Counts.Select(count => (count.Key, (object?)count.Value)));
        }
        report.Heading($"Findings ({all.Count})");
        foreach (var group in all.OrderByDescending(finding => finding.Level).GroupBy(finding => (finding.Level, finding.Code)))
        {
            report.Heading($"{group.Key.Level}: {group.Key.Code} ({group.Count()})", level: 3)
                .Table(["Place", "Finding"], group.Select(finding => new object?[] { finding.Line is { } line ? $"{finding.Path}, line {line}" : finding.Path, finding.Message }));
        }
        return report.ToBytes();
    }
}
