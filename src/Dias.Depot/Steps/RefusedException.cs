using Dias.Packages;

namespace Dias.Depot;

public enum Refusal
{
    /// <summary>The caller lacks the role, or the thing is someone else's.</summary>
    NotAllowed,
    NotFound,

    /// <summary>The step is not possible in the state that the thing is in.</summary>
    OutOfOrder,

    /// <summary>Someone else is acting on it right now.</summary>
    Busy,

    /// <summary>What was asked for makes no sense as given.</summary>
    BadRequest,

    /// <summary>The material has errors; see the findings.</summary>
    BadPackage,
}

/// <summary>The depot would not do what was asked. Nothing has changed, and the message says why.</summary>
public sealed class RefusedException(Refusal reason, string message, IReadOnlyList<Finding>? findings = null) : Exception(SafeText.Paragraphs(message))
{
    public Refusal Reason { get; } = reason;

    public IReadOnlyList<Finding> Findings { get; } = findings ?? [];

    /// <summary>For a check-in that lacks reasons: what was found.</summary>
    public Differences? Differences { get; init; }

    internal static RefusedException OutOfOrder(string message) => new(Refusal.OutOfOrder, message);

    internal static RefusedException BadRequest(string message) => new(Refusal.BadRequest, message);

    internal static RefusedException NotFound(string message) => new(Refusal.NotFound, message);

    /// <summary>A refusal that names the first error, so that the log alone tells the cause.</summary>
    internal static RefusedException Errors(string name, IReadOnlyList<Finding> findings, string advice)
    {
        var errors = findings.Where(finding => finding.Level == FindingLevel.Error).OrderByDescending(finding => finding.IsFatal).ToList();
        var first = errors[0].ToString()["error ".Length..];
        return new(Refusal.BadPackage, $"{name} has {(errors.Count == 1 ? "an error" : $"{errors.Count} errors, the first being")}: {first} {advice}".TrimEnd(), findings);
    }

    /// <summary>The text, trimmed and made safe to store.</summary>
    internal static string Required(string? text, string what) =>
        string.IsNullOrWhiteSpace(text) ? throw BadRequest($"Give {what}.") : SafeText.Paragraphs(text.Trim());
}
