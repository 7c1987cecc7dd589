namespace Dias.Web;

/// <summary>Starts a fixity check of each target on its own schedule, unless the one before is still going.</summary>
internal sealed class FixitySchedules(DiasDepot depot, Jobs jobs) : IRecurringTask
{
    public IEnumerable<Schedule> Schedules() => Scheduled().Select(target => Schedule.At(target.Schedule.Cron!, target.Name));

    public async Task RunAsync(Schedule schedule, Caller caller)
    {
        if (Scheduled().FirstOrDefault(target => target.Name == schedule.Key) is not { } due)
            return;
        var order = new FixityJob(FixityOptions.Scheduled(due));
        var active = await jobs.FindAsync(caller, new JobQuery { Kind = order.Kind.Name, ActiveOnly = true });
        if (!active.Items.Any(job => job.Label == due.Name))
            await jobs.StartAsync(caller, order);
    }

    private IEnumerable<TargetSettings> Scheduled() => depot.Targets.Settings(Jobs.Scheduler)
        .Where(target => target is { State: not TargetState.Retired, Schedule.Cron: not null });
}

/// <summary>A preservation seals the log itself. This takes the entries in between, so that a lost catalogue costs ten minutes of them at most.</summary>
internal sealed class LogSealing(DiasDepot depot) : IRecurringTask
{
    public IEnumerable<Schedule> Schedules() => [Schedule.At("30 0/10 * * * ?")];

    public Task RunAsync(Schedule schedule, Caller caller) => Task.FromResult(depot.Log.Seal(caller));
}
