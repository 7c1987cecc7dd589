using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Removes abandoned uploads, the orders (and so the passwords) of jobs that nobody has retried, and old jobs. The operations log keeps what they did.</summary>
internal sealed class Sweeping(DiasDepot depot, ServerDatabase database, Uploads uploads, JobQueue queue, ServerSettings settings) : IRecurringTask
{
    private const int JobDays = 90;

    public IEnumerable<Schedule> Schedules() => [Schedule.At("0 17 * * * ?")];

    public async Task RunAsync(Schedule schedule, Caller caller)
    {
        var now = depot.Options.Clock.GetUtcNow().UtcDateTime;
        var (lastRetry, oldest) = (now.AddDays(-settings.UploadDays), now.AddDays(-JobDays));
        await using var db = database.Connect();
        await db.Jobs.Where(job => job.Ended < lastRetry && job.Order != null).ExecuteUpdateAsync(set => set.SetProperty(job => job.Order, (string?)null));
        await db.Jobs.Where(job => job.Ended < oldest).ExecuteDeleteAsync();
        var waiting = await db.Jobs.Where(job => job.Order != null).Select(job => new { job.Id, job.Kind, job.Order }).ToListAsync();
        uploads.Sweep(waiting.SelectMany(job => UploadsOf(job.Kind, job.Order!).Append(job.Id)).ToHashSet());
    }

    /// <summary>An order that cannot be read will never use its uploads.</summary>
    private IReadOnlyList<Guid> UploadsOf(string kind, string order)
    {
        try
        {
            return queue.Unseal(kind, order).UsedUploads;
        }
        catch (Exception e) when (e is IOException or System.Security.Cryptography.CryptographicException)
        {
            return [];
        }
    }
}
