using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>
/// Starts and follows jobs; the kinds are in the folder <c>Kinds</c>. A job may run on another machine, so a page shows
/// progress by asking again, or with <see cref="WaitAsync"/>. Methods refuse with <see cref="RefusedException"/>.
/// </summary>
internal sealed class Jobs(DiasDepot depot, ServerDatabase database, Uploads uploads, JobQueue queue)
{
    /// <summary>Who does what nobody asked for. No account can have this name.</summary>
    public static Caller Scheduler { get; } = new("Dias (scheduled)", Roles.All);

    public async Task<Job> StartAsync(Caller caller, JobOrder order)
    {
        depot.Require(caller, order.Kind.Allowed, ServerEvent.Job);
        if (order.Subject is { } subject && !caller.HasAny(Roles.Overseers))
            depot.Cases.Get(caller, subject);
        var files = order.UsedUploads.Select(id => uploads.Open(caller, id)).ToList();
        var row = new JobRow
        {
            Id = Guid.NewGuid(),
            Kind = order.Kind.Name,
            Owner = caller.Name,
            Roles = caller.Roles,
            Subject = order.Subject,
            Label = (order.Label ?? files.FirstOrDefault()?.Path.Value.Split('/')[0]) is { } label ? SafeText.Line(label) : null,
            Order = queue.Seal(order),
            Created = depot.Options.Clock.GetUtcNow().UtcDateTime,
        };
        await using var db = database.Connect();
        db.Jobs.Add(row);
        await db.SaveChangesAsync();
        await queue.ScheduleAsync(row.Id, row.Kind, row.Runs);
        return row.ToJob();
    }

    /// <summary>Newest first.</summary>
    public async Task<Page<Job>> FindAsync(Caller caller, JobQuery query)
    {
        depot.Require(caller, Roles.All, ServerEvent.Job);
        await using var db = database.Connect();
        var ownOnly = query.Mine || !caller.HasAny(Roles.Overseers);
        var rows = db.Jobs.Where(row => !ownOnly || row.Owner == caller.Name)
            .Where(row => !query.ActiveOnly || row.State == JobState.Queued || row.State == JobState.Running)
            .Where(row => query.State == null || row.State == query.State)
            .Where(row => query.Kind == null || row.Kind == query.Kind)
            .Where(row => query.Subject == null || row.Subject == query.Subject);
        // The full result can be large, and is left out.
        var page = await rows.OrderByDescending(row => row.Number).Skip(query.Skip).Take(query.Take).Select(row => new JobRow
        {
            Id = row.Id,
            Kind = row.Kind,
            Owner = row.Owner,
            Subject = row.Subject,
            Label = row.Label,
            Order = row.Order,
            State = row.State,
            Progress = row.Progress,
            Created = row.Created,
            Started = row.Started,
            Ended = row.Ended,
            Error = row.Error,
            Refusal = row.Refusal,
            BriefResult = row.BriefResult,
        }).ToListAsync();
        return new Page<Job>([.. page.Select(row => row.ToJob())], await rows.CountAsync());
    }

    public async Task<Job> GetAsync(Caller caller, Guid id) => (await Row(caller, id, othersFor: Roles.Overseers)).ToJob();

    /// <summary>The job of this kind and label that ended last, if any.</summary>
    public async Task<Job?> LastEndedAsync(Caller caller, string kind, string label)
    {
        await using var db = database.Connect();
        var latest = await db.Jobs.Where(row => row.Kind == kind && row.Label == label && row.Ended != null)
            .OrderByDescending(row => row.Ended).Select(row => (Guid?)row.Id).FirstOrDefaultAsync();
        return latest is { } id ? await GetAsync(caller, id) : null;
    }

    /// <summary>Gives the job when it has ended, and tells <paramref name="changed"/> of each step on the way. Cancelling stops only the waiting.</summary>
    public async Task<Job> WaitAsync(Caller caller, Guid id, Action<Job>? changed = null, CancellationToken cancellation = default)
    {
        Job? before = null;
        for (var pause = 25; ; pause = Math.Min(pause * 3 / 2, 500))
        {
            var job = await GetAsync(caller, id);
            if (job.HasEnded)
                return job;
            if (job != before)
                changed?.Invoke(job);
            before = job;
            await Task.Delay(pause, cancellation);
        }
    }

    /// <summary>
    /// Starts a job for someone who waits at a form, and throws its refusal as if they had called the operation. A refused job
    /// is forgotten, since the form shows why and the operations log has it.
    /// </summary>
    /// <returns>The job as it ended, or as it began if the patience has run out.</returns>
    public async Task<Job> RunAsync(Caller caller, JobOrder order, TimeSpan patience)
    {
        var job = await StartAsync(caller, order);
        using var waiting = new CancellationTokenSource(patience);
        try
        {
            job = await WaitAsync(caller, job.Id, cancellation: waiting.Token);
        }
        catch (OperationCanceledException) when (waiting.IsCancellationRequested)
        {
            return job;
        }
        if (job.Refusal is not { } refusal)
            return job;
        await using var db = database.Connect();
        await db.Jobs.Where(row => row.Id == job.Id).ExecuteDeleteAsync();
        foreach (var upload in order.UsedUploads)
            uploads.Delete(caller, upload);
        throw new RefusedException(refusal, job.Error!, job.Result?.Findings ?? []);
    }

    /// <summary>For its owner or an administrator. A running job stops at its next safe point, or ends as usual if it is past the last.</summary>
    public async Task<Job> CancelAsync(Caller caller, Guid id)
    {
        var row = await Row(caller, id, othersFor: Roles.Administrator);
        var now = depot.Options.Clock.GetUtcNow().UtcDateTime;
        await using var db = database.Connect();
        var changed = await db.Jobs.Where(job => job.Id == id && job.State == JobState.Queued).ExecuteUpdateAsync(set => set
            .SetProperty(job => job.State, JobState.Cancelled).SetProperty(job => job.Ended, now).SetProperty(job => job.Runs, job => job.Runs + 1));
        if (changed == 0)
        {
            changed = await db.Jobs.Where(job => job.Id == id && job.State == JobState.Running)
                .ExecuteUpdateAsync(set => set.SetProperty(job => job.IsCancelRequested, true));
        }
        if (changed == 0)
            throw new RefusedException(Refusal.OutOfOrder, "The job has ended already.");
        depot.Record(ServerEvent.Job, caller.Name, $"Cancelled the job {id} ({row.Kind}).");
        return await GetAsync(caller, id);
    }

    /// <summary>Queues a failed or cancelled job again. It runs in its owner's name, so only they may ask, or an administrator for a scheduled one.</summary>
    public async Task<Job> RetryAsync(Caller caller, Guid id)
    {
        var row = await Row(caller, id, othersFor: Roles.Administrator);
        if (!caller.Is(row.Owner) && !Scheduler.Is(row.Owner))
            throw depot.Refuse(caller, ServerEvent.Job, $"The job {id} runs in the name of {row.Owner}, who alone may retry it.");
        depot.Require(caller, JobOrder.KindNamed(row.Kind)?.Allowed ?? Roles.All, ServerEvent.Job);
        if (!row.ToJob().CanRetry || !await TryRequeue(row))
            throw new RefusedException(Refusal.OutOfOrder, "Only a job that has lately failed or been cancelled can be retried.");
        depot.Record(ServerEvent.Job, caller.Name, $"Retried the job {id} ({row.Kind}).");
        await queue.ScheduleAsync(id, row.Kind, row.Runs);
        return await GetAsync(caller, id);
    }

    /// <summary>False if someone else has changed the job since <paramref name="seen"/> was read.</summary>
    private async Task<bool> TryRequeue(JobRow seen)
    {
        await using var db = database.Connect();
        var changed = await db.Jobs.Where(job => job.Id == seen.Id && job.State == seen.State && job.Runs == seen.Runs).ExecuteUpdateAsync(set => set
            .SetProperty(job => job.State, JobState.Queued).SetProperty(job => job.Crashes, 0).SetProperty(job => job.IsCancelRequested, false)
            .SetProperty(job => job.Ended, (DateTime?)null).SetProperty(job => job.Error, (string?)null).SetProperty(job => job.Refusal, (Refusal?)null)
            .SetProperty(job => job.Result, (string?)null).SetProperty(job => job.BriefResult, (string?)null));
        return changed > 0;
    }

    private async Task<JobRow> Row(Caller caller, Guid id, Roles othersFor)
    {
        await using var db = database.Connect();
        var row = await db.Jobs.AsNoTracking().FirstOrDefaultAsync(row => row.Id == id) ?? throw new RefusedException(Refusal.NotFound, $"There is no job {id}.");
        return caller.Is(row.Owner) || caller.HasAny(othersFor) ? row : throw depot.Refuse(caller, ServerEvent.Job, $"The job {id} is someone else's.");
    }
}
