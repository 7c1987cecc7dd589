using Dias.Packages;

namespace Dias.Asta;

/// <summary>ASTA's three final statuses.</summary>
public enum SipStatus
{
    /// <summary>Fully tested, without errors.</summary>
    Passed,

    /// <summary>Fully tested. The errors are to be corrected before delivery.</summary>
    Errors,

    /// <summary>The package cannot be converted, and more errors may appear once these are corrected.</summary>
    Interrupted,
}

/// <param name="Package">The name of the SIP's folder.</param>
/// <param name="Status">The final status.</param>
/// <param name="Findings">Those within the limits. Hints are warnings.</param>
public sealed record SipTestResult(string Package, SipStatus Status, IReadOnlyList<Finding> Findings)
{
    public IReadOnlyList<TestResult> Stages { get; init; } = [];

    public int Tables { get; init; }

    public long Rows { get; init; }

    /// <summary>Those that are not listed count too.</summary>
    public long Errors { get; init; }

    /// <summary>Those that are not listed count too.</summary>
    public long Hints { get; init; }

    /// <summary>In UTC.</summary>
    public DateTime Time { get; init; }

    /// <summary>Whether a check could not be made, as when the official schemas are not installed.</summary>
    public bool HasUnchecked => Findings.Any(finding => finding.IsNotChecked);

    /// <summary>The status as a sentence.</summary>
    public string Summary => Status switch
    {
        SipStatus.Passed when HasUnchecked => "Passed in part: no errors were found, but some checks could not be made.",
        SipStatus.Passed => "Passed: the package was fully tested, and has no errors.",
        SipStatus.Errors => "Errors: the package was fully tested. Correct the errors before delivery.",
        _ => "Interrupted: the package cannot be converted. More errors may appear once these are corrected.",
    };

    /// <summary>The test log, with guidance in English and Danish.</summary>
    public ReportFile ToLog() => new("ASTA_testlog.html", new HtmlDocument($"Test log for {Package}")
        .Paragraph(Summary)
        .Facts(("Tested", Time), ("By", $"{Product.Name} {Product.Version}"), ("Tables", Tables), ("Rows", Rows), ("Errors", Errors), ("Hints", Hints))
        .Heading("Stages")
        .Table(["Stage", "Outcome", "Summary"], Stages.Select(CellsOf))
        .Heading("Findings")
        .Table(["Level", "Code", "ASTA", "Clause", "Place", "Finding", "Vejledning"], Findings.OrderByDescending(finding => finding.Level).Select(CellsOf))
        .ToBytes());

    private static object?[] CellsOf(TestResult stage) => [stage.Name, stage.Outcome == TestOutcome.NotChecked ? "Not checked" : stage.Outcome, stage.Summary];

    private static object?[] CellsOf(Finding finding)
    {
        string? Detail(string name) => finding.Details?.GetValueOrDefault(name);
        return
        [
            finding.Level, finding.Code, Detail(Nemesis.AstaCodeDetail), Detail(Nemesis.ClauseDetail),
            ConversionReport.PlaceOf(finding), finding.Message, Detail(Nemesis.DanishGuidanceDetail),
        ];
    }
}
