namespace Dias.Packages;

public enum Verdict
{
    Valid,
    ValidWithWarnings,
    Invalid,
}

public static class Verdicts
{
    public static Verdict Verdict(this IEnumerable<Finding> findings) =>
        findings.Select(finding => finding.Level).DefaultIfEmpty().Max() switch
        {
            FindingLevel.Error => Packages.Verdict.Invalid,
            FindingLevel.Warning => Packages.Verdict.ValidWithWarnings,
            _ => Packages.Verdict.Valid,
        };

    /// <summary>The spelling that JSON and reports use.</summary>
    public static string ToText(this Verdict verdict) => verdict switch
    {
        Packages.Verdict.Valid => "valid",
        Packages.Verdict.ValidWithWarnings => "valid-with-warnings",
        _ => "invalid",
    };
}
