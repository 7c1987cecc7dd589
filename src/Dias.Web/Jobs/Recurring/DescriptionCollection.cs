namespace Dias.Web;

/// <summary>Takes in what the description system has left, if the depot shares a folder with one.</summary>
internal sealed class DescriptionCollection(DiasDepot depot) : IRecurringTask
{
    public IEnumerable<Schedule> Schedules() => depot.Settings.DescriptionFolder is null ? [] : [Schedule.Every(TimeSpan.FromMinutes(5))];

    public Task RunAsync(Schedule schedule, Caller caller) => Task.FromResult(depot.DescriptionExchange.Collect(caller));
}
