using System.Net;

namespace Dias.Web.Tests.FileServices;

public sealed class HarvestApiTests
{
    [Fact]
    public async Task A_saved_key_opens_restricted_files_and_is_never_given_out()
    {
        using var dataverse = new DataverseServer(ServiceDepot.Dataset("A", restricted: true));
        await using var server = await ServiceDepot.StartAsync();
        using var api = await server.ProgramAsync("robot", Roles.Archivist | Roles.Administrator);
        const string Name = "Prøve / 1";
        var source = new { name = Name, url = dataverse.Url, key = DataverseServer.Key, schedule = "at night" };

        var refused = await api.CallAsync("POST", "dataverse/sources", source, HttpStatusCode.BadRequest);
        var saved = await api.CallAsync("POST", "dataverse/sources", source with { schedule = "" });
        var result = await api.RunAsync("POST", "dataverse/harvests", new { source = Name });

        Assert.Contains("'at night' is no cron expression", (string?)refused["detail"]);
        Assert.Equal("Datasets: 1 seen, 1 preserved.", (string?)result["summary"]);
        Assert.All(
            [refused, saved, result, await api.CallAsync("GET", "dataverse/sources"), await api.CallAsync("GET", "jobs"), await api.CallAsync("GET", "log")],
            answer => Assert.DoesNotContain(DataverseServer.Key, answer.ToJsonString()));
        await api.CallAsync("DELETE", $"dataverse/sources?name={Uri.EscapeDataString(Name)}");
        Assert.Empty(server.Depot.Dataverse.Sources(Caller.Owner));
    }

    [Fact]
    public async Task A_dataset_that_lacks_a_file_fails_the_job_and_the_rest_are_preserved()
    {
        using var dataverse = new DataverseServer(ServiceDepot.Dataset("A", restricted: true), ServiceDepot.Dataset("B"));
        await using var server = await ServiceDepot.StartAsync();
        server.Depot.Dataverse.Save(Caller.Owner, new HarvestSource("demo", dataverse.Url));
        using var api = await server.ProgramAsync("robot", Roles.Archivist);

        var job = await api.EndOfAsync(await api.CallAsync("POST", "dataverse/harvests", new { source = "demo" }), "failed");

        Assert.Equal("Datasets: 2 seen, 1 preserved, 1 with errors.", (string?)job["error"]);
        Assert.Equal(["dataverse-file-missing", "dataverse-not-preserved"], job["result"]!["findings"]!.AsArray().Select(finding => (string?)finding!["code"]).Take(2));
        Assert.Equal(1, (int)(await api.CallAsync("GET", "aics"))["total"]!);
    }

    [Fact]
    public async Task Sources_that_are_due_together_are_all_harvested_and_one_without_a_schedule_is_not()
    {
        using DataverseServer first = new(ServiceDepot.Dataset("A")), second = new(ServiceDepot.Dataset("B"));
        await using var server = await ServiceDepot.StartAsync();
        foreach (var (name, url, schedule) in new[] { ("first", first.Url, "0 0 3 1 1 ? 2098"), ("second", second.Url, "0 3 29 2 *"), ("manual", first.Url, null) })
            server.Depot.Dataverse.Save(Caller.Owner, new HarvestSource(name, url) { Schedule = schedule });

        await server.RunRecurringAsync<ScheduledHarvests>();

        var jobs = server.Get<Jobs>();
        var started = (await jobs.FindAsync(Caller.Owner, new JobQuery())).Items;
        Assert.Equal(["first", "second"], started.Select(job => job.Label).Order());
        foreach (var job in started)
            Assert.Equal("Datasets: 1 seen, 1 preserved.", (await jobs.WaitAsync(Caller.Owner, job.Id)).Result?.Summary);
    }

    [Fact]
    public async Task The_server_follows_a_schedule_by_itself()
    {
        using var dataverse = new DataverseServer(ServiceDepot.Dataset("A"));
        await using var server = await ServiceDepot.StartAsync();

        server.Depot.Dataverse.Save(Caller.Owner, new HarvestSource("demo", dataverse.Url) { Schedule = "* * * * * ?" });

        var done = new JobQuery { State = JobState.Succeeded };
        await TestServer.UntilAsync(async () => (await server.Get<Jobs>().FindAsync(Caller.Owner, done)).Total > 0);
        Assert.Equal(Jobs.Scheduler.Name, (await server.Get<Jobs>().FindAsync(Caller.Owner, done)).Items[0].Owner);
        Assert.Single(dataverse.Downloads);
    }
}
