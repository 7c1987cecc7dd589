using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Starts a harvest of each Dataverse source when it is due, unless one of that source is still queued or running.</summary>
internal sealed class ScheduledHarvests(DiasDepot depot, Jobs jobs, ServerDatabase database) : IRecurringTask
{
    public IEnumerable<Schedule> Schedules()
    {
        foreach (var source in depot.Dataverse.Sources(Jobs.Scheduler))
        {
            if (Cron.TryParse(source.Schedule, out var cron))
                yield return Schedule.At(cron.ToString(), source.Name);
        }
    }

    public async Task RunAsync(Schedule schedule, Caller caller)
    {
        await using var db = database.Connect();
        if (!await db.Jobs.AnyAsync(job => job.Kind == HarvestJob.KindName && job.Label == schedule.Key && job.Ended == null))
            await jobs.StartAsync(caller, new HarvestJob(schedule.Key));
    }
}
