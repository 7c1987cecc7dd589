using Dias.Packages;

namespace Dias.Asta;

/// <summary>What messages call the two things that are compared.</summary>
internal sealed record Sides(string A, string B);

/// <summary>Where the differences of one variable go. An error is a real difference; a warning is one that a stated rule explains.</summary>
internal sealed class Differences(Sides sides, string place, string variable, FindingList findings)
{
    public const string ControlFailed = "control-failed";

    public Sides Sides => sides;

    /// <summary>A difference as a conversion's control reports it: a real one fails the conversion, and the others are declared under its own prefix.</summary>
    public static Finding AsControl(Finding difference, string prefix) => difference with
    {
        Code = difference.Level == FindingLevel.Error ? ControlFailed : difference.Code.Replace("compare-", $"{prefix}-", StringComparison.Ordinal),
    };

    public void Real(string kind, string message) => Add(Finding.Error($"compare-{kind}", place, $"{variable}: {message}"));

    public void ByRule(string kind, string message) => Add(Finding.Warning($"compare-{kind}", place, $"{variable}: {message}"));

    public string Both(string a, string b) => $"{Characters.Show(a)} in {sides.A}, and {Characters.Show(b)} in {sides.B}";

    private void Add(Finding finding) => findings.Add(finding with { Details = new Dictionary<string, string> { ["variable"] = variable } });
}
