using System.Globalization;
using System.Text;
using Dias.Packages;

namespace Dias.Depot;

internal enum Outcome
{
    Success,
    Warning,
    Failure,

    /// <summary>Out of order, or by the wrong person.</summary>
    Refused,
    NotChecked,
}

/// <summary>
/// An entry of the operations log. Its values are the very text that its hash covers, so that no database's idea of a
/// time or an id can come between them.
/// </summary>
public sealed record LogEntry
{
    /// <summary>What the first entry has for the hash before it.</summary>
    public static readonly string Origin = new('0', 64);

    /// <summary>Counts from 1, without gaps.</summary>
    public long Sequence { get; init; }

    /// <summary>UTC in ISO 8601, to the millisecond.</summary>
    public required string Time { get; init; }

    /// <summary>The name of an <see cref="Depot.Operation"/>.</summary>
    public required string Operation { get; init; }

    /// <summary><c>success</c>, <c>warning</c>, <c>failure</c>, <c>refused</c> or <c>not-checked</c>.</summary>
    public required string Outcome { get; init; }

    public required string Agent { get; init; }

    /// <summary>The id of the delivery, case or package that it is about.</summary>
    public string? Subject { get; init; }

    public string? Aic { get; init; }

    public required string Detail { get; init; }

    /// <summary>The hash of the entry before.</summary>
    public string Previous { get; init; } = "";

    public string Hash { get; init; } = "";

    /// <summary>The hash that the values give, as <c>schemas/operations-log.xsd</c> defines it.</summary>
    public string ComputeHash()
    {
        string[] values = [Previous, Sequence.ToString(CultureInfo.InvariantCulture), Time, Operation, Outcome, Agent, Subject ?? "", Aic ?? "", Detail];
        return Checksum.Of(Encoding.UTF8.GetBytes(string.Concat(values.Select(value => $"{Encoding.UTF8.GetByteCount(value)}:{value}\n")))).ToString();
    }

    internal static string TimeText(DateTime utc) => utc.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    internal static LogEntry New(DateTimeOffset time, Operation operation, Outcome outcome, string agent, Guid? subject, Guid? aic, string detail) => new()
    {
        Time = TimeText(time.UtcDateTime),
        Operation = operation.Name,
        Outcome = outcome == Depot.Outcome.NotChecked ? "not-checked" : outcome.ToString().ToLowerInvariant(),
        Agent = SafeText.Line(agent),
        Subject = subject?.ToString(),
        Aic = aic?.ToString(),
        Detail = SafeText.Paragraphs(detail),
    };
}

internal static class Outcomes
{
    public static Outcome Of(IEnumerable<Finding> findings) => Of(TestResult.OutcomeOf(findings.Select(finding => finding with { IsNotChecked = false })));

    public static Outcome Of(TestOutcome outcome) => outcome switch
    {
        TestOutcome.Passed => Outcome.Success,
        TestOutcome.Warning => Outcome.Warning,
        TestOutcome.Failed => Outcome.Failure,
        _ => Outcome.NotChecked,
    };
}
