using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Quartz;

namespace Dias.Web;

/// <summary>
/// Runs one job. It holds the job's lock from before the row says "running" until after it says something else, so a
/// running job whose lock is free has lost its process, and <see cref="JobKeeper"/> queues it again.
/// </summary>
internal sealed class JobRunner(IServiceProvider services, DiasDepot depot, ServerDatabase database, JobQueue queue, Uploads uploads, UserAccounts accounts,
    IHostApplicationLifetime lifetime, JobMetrics metrics, ILogger<JobRunner> log) : IJob
{
    private static readonly TimeSpan CancelCheck = TimeSpan.FromMilliseconds(500);

    private DateTime Now => depot.Options.Clock.GetUtcNow().UtcDateTime;

    public static string LockName(Guid job) => $"job-{job}";

    public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default)
    {
        var id = JobQueue.JobOf(context.Trigger.Key);
        using var alive = depot.TryLock(LockName(id), TimeSpan.FromSeconds(1));
        if (alive is null || lifetime.ApplicationStopping.IsCancellationRequested || await Claim(id) is not { } row)
            return;
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(lifetime.ApplicationStopping);
        var work = Run(row, stop.Token);
        while (await Task.WhenAny(work, Task.Delay(CancelCheck, CancellationToken.None)) != work)
        {
            if (!stop.IsCancellationRequested && IsCancelRequested(id))
                await stop.CancelAsync();
        }
        await work;
    }

    private static void Keep(JobRow row, JobResult result)
    {
        var findings = result.Findings.OrderBy(finding => finding.Level != FindingLevel.Error).Take(JobResult.MostFindings);
        row.Result = JsonSerializer.Serialize(result with { Findings = [.. findings] }, WebJson.Options);
        row.BriefResult = JsonSerializer.Serialize(result with { Findings = [], Differences = null }, WebJson.Options);
    }

    private async Task<JobRow?> Claim(Guid id)
    {
        await using var db = database.Connect();
        var now = Now;
        var claimed = await db.Jobs.Where(job => job.Id == id && job.State == JobState.Queued)
            .ExecuteUpdateAsync(set => set.SetProperty(job => job.State, JobState.Running).SetProperty(job => job.Started, now).SetProperty(job => job.Runs, job => job.Runs + 1));
        return claimed == 0 ? null : await db.Jobs.AsNoTracking().FirstAsync(job => job.Id == id);
    }

    private async Task Run(JobRow row, CancellationToken cancellation)
    {
        IReadOnlyList<Guid> used = [];
        try
        {
            var order = queue.Unseal(row.Kind, row.Order!);
            var caller = await Owner(row) with { Cancellation = cancellation, Progress = text => Report(row.Id, text) };
            var context = new JobContext(row.Id, caller, services, IsRerun: row.Runs > 1);
            Keep(row, await Task.Factory.StartNew(() => order.Run(context), cancellation, TaskCreationOptions.LongRunning, TaskScheduler.Default));
            (row.State, row.Order, used) = (JobState.Succeeded, null, order.UsedUploads);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            row.State = IsCancelRequested(row.Id) ? JobState.Cancelled : JobState.Queued;
        }
        catch (RefusedException refused)
        {
            (row.State, row.Error, row.Refusal) = (JobState.Failed, refused.Message, refused.Reason);
            Keep(row, new JobResult(refused.Message) { Findings = refused.Findings, Differences = refused.Differences });
        }
        catch (Exception e)
        {
            log.JobBroke(e, row.Id, row.Kind);
            (row.State, row.Error) = (JobState.Failed, SafeText.Paragraphs(e is IOException or UnauthorizedAccessException ? e.Message : e.GetBaseException().Message));
        }
        await End(row);
        uploads.Unstage(row.Id);
        foreach (var upload in used)
            uploads.Delete(new Caller(row.Owner, row.Roles), upload);
    }

    private async Task<Caller> Owner(JobRow row) =>
        Jobs.Scheduler.Is(row.Owner) ? Jobs.Scheduler
        : await accounts.FindAsync(row.Owner) is { IsDisabled: false } account ? new Caller(row.Owner, row.Roles & account.Roles)
        : throw depot.Refuse(new Caller(row.Owner, Roles.None), ServerEvent.Job, $"The job {row.Id} was not run, since the account {row.Owner} is disabled.");

    private async Task End(JobRow row)
    {
        (row.Progress, row.IsCancelRequested, row.Ended) = (null, false, row.State == JobState.Queued ? null : Now);
        await using var db = database.Connect();
        db.Jobs.Update(row);
        await db.SaveChangesAsync();
        if (row.Ended - row.Started is not { } took)
            return;
        metrics.Ended(row.Kind, row.State, took);
        log.JobEnded(row.Id, row.Kind, row.Owner, row.State, took.TotalSeconds);
    }

    private bool IsCancelRequested(Guid id) => Quietly(db => db.Jobs.Any(job => job.Id == id && job.IsCancelRequested));

    private void Report(Guid id, string progress) =>
        Quietly(db => db.Jobs.Where(job => job.Id == id).ExecuteUpdate(set => set.SetProperty(job => job.Progress, SafeText.Line(progress))) > 0);

    /// <summary>A database that is away for a moment must not end hours of work, nor free the lock under it.</summary>
    private bool Quietly(Func<ServerContext, bool> query)
    {
        try
        {
            using var db = database.Connect();
            return query(db);
        }
        catch (Exception e) when (e is System.Data.Common.DbException or InvalidOperationException)
        {
            log.RoundFailed(e, "Following a job");
            return false;
        }
    }
}
