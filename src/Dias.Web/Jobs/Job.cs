namespace Dias.Web;

public enum JobState
{
    Queued,
    Running,
    Succeeded,
    Failed,
    Cancelled,
}

/// <summary>Long work that someone has asked for.</summary>
/// <param name="Id">Names it in later calls.</param>
/// <param name="Kind">The name in its order's <see cref="JobKindAttribute"/>.</param>
/// <param name="Owner">Whom it runs as.</param>
/// <param name="State">Where it stands.</param>
/// <param name="Created">In UTC, like the other times.</param>
public sealed record Job(Guid Id, string Kind, string Owner, JobState State, DateTime Created)
{
    /// <summary>The case or AIC that it works on.</summary>
    public Guid? Subject { get; init; }

    /// <summary>The name of what it works on, where that has no id yet: a delivery's file name.</summary>
    public string? Label { get; init; }

    /// <summary>What it is doing now.</summary>
    public string? Progress { get; init; }

    public DateTime? Started { get; init; }

    public DateTime? Ended { get; init; }

    /// <summary>Why it failed.</summary>
    public string? Error { get; init; }

    /// <summary>Set if it failed because the depot refused, and not because something broke.</summary>
    public Refusal? Refusal { get; init; }

    /// <summary>What it made, or for a refusal the findings and differences behind that. In a list these two are left out.</summary>
    public JobResult? Result { get; init; }

    public bool CanRetry { get; init; }

    public bool HasEnded => State is not (JobState.Queued or JobState.Running);
}

/// <param name="Summary">One English sentence.</param>
public sealed record JobResult(string Summary)
{
    /// <summary>The most findings that a result holds, errors first. The case has them all.</summary>
    public const int MostFindings = 1000;

    public Guid? Case { get; init; }

    public Guid? Aic { get; init; }

    public Guid? Dip { get; init; }

    /// <summary>The name of a file that it left in the exchange folder.</summary>
    public string? File { get; init; }

    /// <summary>The depot had the same bytes already.</summary>
    public bool IsDuplicate { get; init; }

    public IReadOnlyList<Finding> Findings { get; init; } = [];

    public Differences? Differences { get; init; }
}

public sealed record JobQuery
{
    /// <summary>Only the caller's own. A tester never sees others'.</summary>
    public bool Mine { get; init; }

    /// <summary>Only those that are queued or running.</summary>
    public bool ActiveOnly { get; init; }

    public JobState? State { get; init; }

    public string? Kind { get; init; }

    public Guid? Subject { get; init; }

    public int Skip { get; init; }

    public int Take { get; init; } = 100;
}
