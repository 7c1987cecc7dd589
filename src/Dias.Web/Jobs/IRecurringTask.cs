namespace Dias.Web;

/// <summary>
/// Work that comes round by the clock. Every class in this assembly that implements it is found, and made once with its
/// constructor's services. One machine at a time runs each schedule, and a run never overlaps the one before.
/// Keep a run short: for long work, start a job as <see cref="Jobs.Scheduler"/>, so that it is seen and can be cancelled.
/// </summary>
internal interface IRecurringTask
{
    /// <summary>When to run. It is asked every few seconds, so the answer may follow the depot's settings.</summary>
    IEnumerable<Schedule> Schedules();

    /// <summary>Runs as <see cref="Jobs.Scheduler"/>. What it throws goes to the server's log.</summary>
    Task RunAsync(Schedule schedule, Caller caller);
}

/// <param name="Key">Tells one task's schedules apart, such as by a target's name.</param>
/// <param name="Cron">In Quartz's form, with seconds first, and in the server's time zone.</param>
/// <param name="Interval">Counts from when the schedule first appeared.</param>
internal sealed record Schedule(string Key, string? Cron, TimeSpan? Interval)
{
    public static Schedule Every(TimeSpan interval, string key = "") => new(key, null, interval);

    public static Schedule At(string cron, string key = "") => new(key, cron, null);
}
