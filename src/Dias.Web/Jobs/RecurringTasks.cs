using Quartz;

namespace Dias.Web;

/// <summary>Gives each schedule of each <see cref="IRecurringTask"/> a Quartz job, named so that a changed schedule is a new one.</summary>
internal sealed class RecurringTasks(IEnumerable<IRecurringTask> tasks, ISchedulerFactory schedulers, IHostApplicationLifetime lifetime, ILogger<RecurringTasks> log)
{
    private const string Group = "recurring";

    public async Task SynchroniseAsync()
    {
        var scheduler = await schedulers.GetScheduler();
        var wanted = Wanted();
        var present = await scheduler.GetJobKeys(GroupMatcher<JobKey>.GroupEquals(Group));
        foreach (var gone in present.Where(key => !wanted.ContainsKey(key.Name)))
            await scheduler.DeleteJob(gone);
        foreach (var (name, (_, schedule)) in wanted.ExceptBy(present.Select(key => key.Name), pair => pair.Key))
        {
            try
            {
                await scheduler.ScheduleJob(JobBuilder.Create<Firing>().WithIdentity(name, Group).Build(), Trigger(name, schedule), ScheduleJobOptions.Replacing);
            }
            catch (Exception e) when (e is FormatException or SchedulerException)
            {
                log.RoundFailed(e, $"Scheduling {name}");
            }
        }
    }

    private static ITrigger Trigger(string name, Schedule schedule) => schedule.Interval is { } interval
        ? TriggerBuilder.Create().WithIdentity(name, Group).StartAt(DateTimeOffset.UtcNow + interval).WithSimpleSchedule(interval).Build()
        : TriggerBuilder.Create().WithIdentity(name, Group).WithCronSchedule(schedule.Cron!).Build();

    private Dictionary<string, (IRecurringTask Task, Schedule Schedule)> Wanted() => tasks
        .SelectMany(task => task.Schedules().Distinct().Select(schedule => (task, schedule)))
        .ToDictionary(pair => $"{pair.task.GetType().Name}/{pair.schedule.Key}/{pair.schedule.Cron}{pair.schedule.Interval}");

    private async Task Run(string name)
    {
        try
        {
            if (Wanted().TryGetValue(name, out var due))
                await Task.Run(() => due.Task.RunAsync(due.Schedule, Jobs.Scheduler with { Cancellation = lifetime.ApplicationStopping }));
        }
        catch (Exception e)
        {
            if (!lifetime.ApplicationStopping.IsCancellationRequested)
                log.RoundFailed(e, name);
        }
    }

    [DisallowConcurrentExecution]
    internal sealed class Firing(RecurringTasks tasks) : IJob
    {
        public async ValueTask Execute(IJobExecutionContext context, CancellationToken cancellationToken = default) => await tasks.Run(context.JobDetail.Key.Name);
    }
}
