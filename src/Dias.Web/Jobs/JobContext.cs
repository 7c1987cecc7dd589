namespace Dias.Web;

/// <param name="Id">The job's.</param>
/// <param name="Caller">Its owner, with the job's cancellation and progress.</param>
/// <param name="Services">The server's.</param>
/// <param name="IsRerun">It has been begun before, and may have got as far as committing its work.</param>
internal sealed record JobContext(Guid Id, Caller Caller, IServiceProvider Services, bool IsRerun)
{
    public DiasDepot Depot => Services.GetRequiredService<DiasDepot>();

    public Uploads Uploads => Services.GetRequiredService<Uploads>();

    /// <summary>Does work that must not be done twice. The log entry that is committed with it names the job, and tells a later run that it is done.</summary>
    /// <param name="operation">The name of that entry.</param>
    /// <param name="work">Must act as the caller that it is given.</param>
    /// <param name="doneBefore">Gives the result from the earlier run's entry.</param>
    public JobResult Once(string operation, Func<Caller, JobResult> work, Func<LogEntry, JobResult> doneBefore)
    {
        var mark = new LogMark(operation, $"(Job {Id})");
        var earlier = EarlierEntries(operation).FirstOrDefault(entry => entry.Detail.EndsWith(mark.Text, StringComparison.Ordinal));
        return earlier is null ? work(Caller with { Mark = mark }) : doneBefore(earlier);
    }

    /// <summary>The owner's latest log entries of an operation, among which an earlier run's would be. None on the first run.</summary>
    public IReadOnlyList<LogEntry> EarlierEntries(string operation) =>
        IsRerun ? Depot.Log.Find(Jobs.Scheduler, new LogQuery { Operation = operation, Agent = Caller.Name, NewestFirst = true, Take = 10_000 }) : [];

    /// <summary>The case as an earlier run of the job left it. Null on the first run.</summary>
    public Case? LeftBehind(Guid id) => IsRerun ? FindCase(id) : null;

    /// <summary>Null if the id is unknown, or is that of an AIC with no open case.</summary>
    public Case? FindCase(Guid id)
    {
        try
        {
            return Depot.Cases.Get(Caller, id);
        }
        catch (RefusedException e) when (e.Reason is Refusal.NotFound or Refusal.OutOfOrder)
        {
            return null;
        }
    }
}
