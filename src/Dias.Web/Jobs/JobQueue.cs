using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;
using Quartz;

namespace Dias.Web;

/// <summary>Hands queued jobs to Quartz. A job's row is the truth; its trigger only says that some machine should look at it.</summary>
internal sealed class JobQueue(ISchedulerFactory schedulers, IDataProtectionProvider protection)
{
    public const string Group = "jobs";

    /// <summary>The execution group of the kinds that are <see cref="JobKindAttribute.IsEdit"/>.</summary>
    public const string Edits = "edits";

    private readonly IDataProtector _protector = protection.CreateProtector("Dias.Jobs");

    public static Guid JobOf(TriggerKey trigger) => Guid.Parse(trigger.Name.Split('/')[0]);

    /// <summary>Makes Quartz's tables, one machine at a time.</summary>
    public async Task PrepareAsync(DiasDepot depot)
    {
        using var migrating = depot.TryLock("migration", TimeSpan.MaxValue);
        await schedulers.GetScheduler();
    }

    /// <summary>Does nothing if this run has its trigger already.</summary>
    public async Task ScheduleAsync(Guid id, string kind, int runs)
    {
        var scheduler = await schedulers.GetScheduler();
        var key = new TriggerKey($"{id}/{runs}", Group);
        if (await scheduler.Exists(key))
            return;
        try
        {
            await scheduler.ScheduleJob(
                JobBuilder.Create<JobRunner>().WithIdentity(key.Name, Group).Build(),
                TriggerBuilder.Create().WithIdentity(key).WithExecutionGroup(JobOrder.KindNamed(kind) is { IsEdit: true } ? Edits : Group).StartNow()
                    .WithSimpleSchedule(once => once.WithMisfireInstruction(SimpleTriggerMisfireInstruction.IgnoreMisfires)).Build());
        }
        catch (ObjectAlreadyExistsException)
        {
            // Another machine's keeper came first.
        }
    }

    public string Seal(JobOrder order) => _protector.Protect(JsonSerializer.Serialize(order, order.GetType(), WebJson.Options));

    public JobOrder Unseal(string kind, string order) => JobOrder.TypeOf(kind) is { } type
        ? (JobOrder)JsonSerializer.Deserialize(_protector.Unprotect(order), type, WebJson.Options)!
        : throw new IOException($"This version of Dias has no job of the kind '{kind}'.");
}
