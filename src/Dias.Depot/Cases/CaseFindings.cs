using System.Text.Json.Serialization;
using Dias.Packages;

namespace Dias.Depot;

/// <summary>One run of a content type's tests.</summary>
/// <param name="Time">In UTC.</param>
/// <param name="Agent">Who ran them.</param>
/// <param name="ContentType">The type's name.</param>
/// <param name="Content">The fingerprint of what was tested. Other content must be tested anew.</param>
/// <param name="Tests">Each test's outcome.</param>
/// <param name="Counts">What the type counted.</param>
/// <param name="Findings">With paths from the package's root.</param>
public sealed record TestRun(
    DateTime Time, string Agent, string ContentType, Checksum Content, IReadOnlyList<TestResult> Tests, IReadOnlyDictionary<string, long> Counts, IReadOnlyList<Finding> Findings)
{
    /// <summary>The document that a run leaves with its case.</summary>
    public const string ReportName = "test-report.html";
}

/// <summary>All that checks have found in a case, and which errors a person has accepted.</summary>
public sealed record CaseFindings
{
    /// <summary>From the checks at reception.</summary>
    public IReadOnlyList<Finding> Reception { get; init; } = [];

    /// <summary>From the latest virus scan.</summary>
    public IReadOnlyList<Finding> Scan { get; init; } = [];

    /// <summary>The latest run of the content tests.</summary>
    public TestRun? Tests { get; init; }

    /// <summary>An acceptance covers the errors that were known then, and no later ones.</summary>
    public IReadOnlyList<Finding> Accepted { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<Finding> All => [.. Reception, .. Scan, .. Tests?.Findings ?? []];

    [JsonIgnore]
    public IReadOnlyList<Finding> OpenErrors =>
        Accepted.Select(Identity).ToHashSet() is var accepted ? [.. All.Where(finding => finding.Level == FindingLevel.Error && !accepted.Contains(Identity(finding)))] : [];

    internal CaseFindings AcceptAll(string name) => OpenErrors.Any(finding => finding.IsFatal)
        ? throw RefusedException.Errors(name, OpenErrors, "That cannot be accepted.")
        : this with { Accepted = [.. Accepted, .. OpenErrors] };

    private static (string, string, string) Identity(Finding finding) => (finding.Code, finding.Path, finding.Message);
}
