using Quartz;

namespace Dias.Web;

internal static class JobServices
{
    /// <summary>Threads beyond the workers, so that long jobs cannot hold up recurring tasks.</summary>
    private const int SpareThreads = 4;

    private const int EditThreads = 2;

    public static IServiceCollection AddJobs(this IServiceCollection services, DiasDepot depot, ServerSettings settings)
    {
        using var database = new ServerDatabase(depot);
        services.AddQuartz(quartz =>
        {
            quartz.ConfigureScheduler(scheduler =>
            {
                (scheduler.InstanceName, scheduler.GenerateInstanceId) = ("dias", database.Postgres is not null);
                // Nothing tells a machine of a job that another has queued, so it must look.
                scheduler.IdleWaitTime = TimeSpan.FromSeconds(2);
            });
            quartz.UseDefaultThreadPool(settings.Workers + EditThreads + SpareThreads);
            quartz.UseExecutionLimits(limits => limits.ForGroup(JobQueue.Group, settings.Workers).ForGroup(JobQueue.Edits, EditThreads));
            quartz.UsePersistentStore(store =>
            {
                if (database.Postgres is { } postgres)
                    store.UsePostgres(Npgsql.NpgsqlFactory.Instance, postgres).UseClustering(cluster => cluster.CheckinInterval = TimeSpan.FromSeconds(5));
                else
                    store.UseSqlite(Microsoft.Data.Sqlite.SqliteFactory.Instance, database.SchedulerSqlite);
                store.ProvisionSchema().ConfigureStore(options =>
                {
                    options.MisfireThreshold = TimeSpan.FromSeconds(15);
                    options.MisfireHandlerFrequency = TimeSpan.FromSeconds(15);
                });
            });
        });
        services.AddQuartzHostedService(hosted => hosted.WaitForJobsToComplete = true);
        foreach (var task in Discovery.TypesOf<IRecurringTask>())
            services.AddSingleton(typeof(IRecurringTask), task);
        return services.AddMetrics().AddSingleton<Jobs>().AddSingleton<JobQueue>().AddSingleton<JobMetrics>().AddSingleton<RecurringTasks>()
            .AddSingleton<JobKeeper>().AddHostedService(provider => provider.GetRequiredService<JobKeeper>())
            .AddSingleton(_ => depot.Reception.Drop(TimeSpan.FromSeconds(settings.DropSettleSeconds)));
    }
}
