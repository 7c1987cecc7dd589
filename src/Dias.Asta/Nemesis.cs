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
        var place = finding.Line is { } line ? $"{finding.Path}, line {line}" : finding.Path;
        return [finding.Level, finding.Code, Detail(Nemesis.AstaCodeDetail), Detail(Nemesis.ClauseDetail), place, finding.Message, Detail(Nemesis.DanishGuidanceDetail)];
    }
}

/// <summary>Tests a SIP against Schedule 9. It writes nothing.</summary>
public static class Nemesis
{
    /// <summary>In <see cref="Finding.Details"/>: ASTA's own number for the finding.</summary>
    public const string AstaCodeDetail = "astaCode";

    /// <summary>In <see cref="Finding.Details"/>: the clause of Executive Order 128.</summary>
    public const string ClauseDetail = "clause";

    /// <summary>In <see cref="Finding.Details"/>: what to do, in English.</summary>
    public const string GuidanceDetail = "guidance";

    /// <summary>In <see cref="Finding.Details"/>: what to do, in Danish.</summary>
    public const string DanishGuidanceDetail = "guidanceDa";

    /// <summary>In <see cref="Finding.Details"/> of a warning about something that the order allows and ASTA refuses.</summary>
    public const string AstaRefusesDetail = "astaRefuses";

    /// <param name="sip">A folder or an archive.</param>
    /// <param name="context">Gives the schemas, cancellation and <see cref="CheckContext.AllFindings"/>. Its findings are left alone.</param>
    /// <param name="progress">May be called from any thread.</param>
    public static SipTestResult Test(string sip, CheckContext context, IProgress<AstaProgress>? progress = null)
    {
        using var package = OpenPackage.At(sip, context.Cancellation);
        return SipTest.Run(package.Root, context, progress).ToResult();
    }
}
