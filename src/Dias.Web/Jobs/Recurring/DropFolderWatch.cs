using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Starts a job for each item that has settled in the drop folder.</summary>
internal sealed class DropFolderWatch(DiasDepot depot, DropFolder drop, Jobs jobs, ServerDatabase database, ServerSettings settings) : IRecurringTask
{
    /// <summary>A bad package is moved aside. An item that stays after a failure, as on a full disk, is left alone this long.</summary>
    private static readonly TimeSpan Rest = TimeSpan.FromHours(1);

    public IEnumerable<Schedule> Schedules() => settings.WatchDropFolder ? [Schedule.Every(TimeSpan.FromSeconds(Math.Clamp(settings.DropSettleSeconds / 4, 1, 15)))] : [];

    public async Task RunAsync(Schedule schedule, Caller caller)
    {
        var lately = depot.Options.Clock.GetUtcNow().UtcDateTime - Rest;
        await using var db = database.Connect();
        // Asked before looking, so that an item whose job ends in between is not taken twice.
        var taken = await db.Jobs.Where(job => job.State != JobState.Succeeded && job.Kind == ReceiveDropJob.KindName)
            .Where(job => job.Ended == null || (job.Ended > lately && job.Refusal != Refusal.BadPackage))
            .Select(job => job.Label).ToListAsync();
        foreach (var item in drop.Look(caller).Where(item => item.IsSettled && !taken.Contains(SafeText.Line(item.Name))))
            await jobs.StartAsync(caller, new ReceiveDropJob(item.Name));
    }
}
