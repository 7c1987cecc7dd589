namespace Dias.Web;

/// <summary>What the server writes to its own log, which is for its operator. What people do goes to the operations log.</summary>
internal static partial class LogMessages
{
    [LoggerMessage(1, LogLevel.Information, "Job {Job} ({Kind}) of {Owner} ended as {State} after {Seconds:0.0} s")]
    public static partial void JobEnded(this ILogger log, Guid job, string kind, string owner, JobState state, double seconds);

    [LoggerMessage(2, LogLevel.Error, "Job {Job} ({Kind}) broke")]
    public static partial void JobBroke(this ILogger log, Exception cause, Guid job, string kind);

    [LoggerMessage(3, LogLevel.Warning, "{Task} failed, and will be tried again")]
    public static partial void RoundFailed(this ILogger log, Exception cause, string task);

    [LoggerMessage(4, LogLevel.Error, "Request {Request} broke")]
    public static partial void RequestBroke(this ILogger log, Exception cause, string request);

    [LoggerMessage(5, LogLevel.Warning, "A sign-in through {Provider} failed")]
    public static partial void OutsideSignInFailed(this ILogger log, Exception? cause, string provider);
}
