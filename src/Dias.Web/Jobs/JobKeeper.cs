using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>At the start and every few seconds: queues again the jobs whose process has died, and keeps Quartz's triggers in step.</summary>
internal sealed class JobKeeper(DiasDepot depot, ServerDatabase database, JobQueue queue, RecurringTasks recurring, JobMetrics metrics, ILogger<JobKeeper> log) : BackgroundService
{
    /// <summary>A job that takes its process down would otherwise do so for ever.</summary>
    public const int MostCrashes = 3;

    /// <summary>Jobs run oldest first, so a lost trigger further back is found when its turn nears.</summary>
    private const int QueueHead = 20;

    public async Task RecoverAsync()
    {
        await using var db = database.Connect();
        foreach (var id in await db.Jobs.Where(job => job.State == JobState.Running).Select(job => job.Id).ToListAsync())
            await RequeueIfDead(db, id);
        var head = db.Jobs.Where(job => job.State == JobState.Queued).OrderBy(job => job.Number).Take(QueueHead);
        foreach (var job in await head.Select(job => new { job.Id, job.Kind, job.Runs }).ToListAsync())
            await queue.ScheduleAsync(job.Id, job.Kind, job.Runs);
        metrics.Active = await db.Jobs.CountAsync(job => job.State == JobState.Queued || job.State == JobState.Running);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(5));
        using var stopping = stoppingToken.Register(timer.Dispose);
        do
        {
            try
            {
                await RecoverAsync();
                await recurring.SynchroniseAsync();
            }
            catch (Exception e)
            {
                if (!stoppingToken.IsCancellationRequested)
                    log.RoundFailed(e, "Looking after the jobs");
            }
        }
        while (await timer.WaitForNextTickAsync(CancellationToken.None));
    }

    private async Task RequeueIfDead(ServerContext db, Guid id)
    {
        using var dead = depot.TryLock(JobRunner.LockName(id));
        if (dead is null || await db.Jobs.FirstOrDefaultAsync(job => job.Id == id && job.State == JobState.Running) is not { } row)
            return;
        if (row.IsCancelRequested)
        {
            row.State = JobState.Cancelled;
        }
        else
        {
            row.Crashes++;
            row.State = row.Crashes < MostCrashes ? JobState.Queued : JobState.Failed;
        }
        (row.Progress, row.Ended) = (null, row.State == JobState.Queued ? null : depot.Options.Clock.GetUtcNow().UtcDateTime);
        row.Error = row.State == JobState.Failed ? $"The server died {MostCrashes} times while it ran this job. Find the cause before you retry it." : null;
        await db.SaveChangesAsync();
        depot.Record(ServerEvent.Job, Jobs.Scheduler.Name, $"The job {id} ({row.Kind}) of {row.Owner} lost its server, and is now {row.State.ToString().ToLowerInvariant()}.");
    }
}
