using System.Text.Json;

namespace Dias.Web;

internal sealed class JobRow
{
    public long Number { get; init; }

    public Guid Id { get; init; }

    public required string Kind { get; init; }

    public required string Owner { get; init; }

    /// <summary>The most that it may do. Roles that the owner has lost by the time it runs are taken away.</summary>
    public Roles Roles { get; init; }

    public Guid? Subject { get; init; }

    public string? Label { get; init; }

    /// <summary>Encrypted JSON, since it may hold a password. Null once it can no longer be run.</summary>
    public string? Order { get; set; }

    public JobState State { get; set; }

    /// <summary>How often it has been begun.</summary>
    public int Runs { get; set; }

    /// <summary>How often its process has died under it, since someone last asked for it.</summary>
    public int Crashes { get; set; }

    public bool IsCancelRequested { get; set; }

    public string? Progress { get; set; }

    public DateTime Created { get; init; }

    public DateTime? Started { get; set; }

    public DateTime? Ended { get; set; }

    public string? Error { get; set; }

    public Refusal? Refusal { get; set; }

    /// <summary>The result without its findings and differences, which can be large.</summary>
    public string? BriefResult { get; set; }

    public string? Result { get; set; }

    public Job ToJob() => new(Id, Kind, Owner, State, Created)
    {
        Subject = Subject,
        Label = Label,
        Progress = Progress,
        Started = Started,
        Ended = Ended,
        Error = Error,
        Refusal = Refusal,
        Result = (Result ?? BriefResult) is { } json ? JsonSerializer.Deserialize<JobResult>(json, WebJson.Options) : null,
        CanRetry = State is JobState.Failed or JobState.Cancelled && Order is not null,
    };
}
