using System.Net;

namespace Dias.Web.Tests.Storage;

public sealed class StorageApiTests
{
    [Fact]
    public async Task Damage_fails_a_check_is_listed_and_is_repaired()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("admin", Roles.Administrator);
        var copy = MirroredDepot.IngestAndLoseCopy(server);
        using var admin = await server.SignInAsync("admin");

        var failed = await admin.EndOfAsync(await admin.CallAsync("POST", "storage/checks", new { }), "failed");
        Assert.Equal("copy-missing", (string?)failed["result"]!["findings"]![0]!["code"]);
        Assert.Equal(copy, (string?)(await admin.CallAsync("GET", "storage/damage"))["items"]![0]!["copy"]!["location"]);

        await admin.EndOfAsync(await admin.CallAsync("POST", "storage/checks", new { repair = true }));
        Assert.True(File.Exists(copy));
        Assert.Contains("restored from a copy", await admin.GetStringAsync("api/v1/reports/audit"));
    }

    [Fact]
    public async Task A_migration_is_planned_previewed_and_run()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("admin", Roles.Administrator);
        MirroredDepot.IngestAndLoseCopy(server);
        server.Depot.Targets.Add(Caller.Owner, new TargetSettings { Name = "new", Location = server.Temp["new"] });
        using var admin = await server.SignInAsync("admin");

        await admin.CallAsync("POST", "storage/migrations", new { from = "mirror", to = "nowhere" }, HttpStatusCode.NotFound);
        await admin.CallAsync("POST", "storage/migrations", new { from = "mirror", to = "new" });
        Assert.True((long)(await admin.CallAsync("GET", "storage/migrations/1"))["bytes"]! > 0);
        await admin.EndOfAsync(await admin.CallAsync("POST", "storage/migrations/1/run"));

        Assert.Equal(["active", "retired", "active"], (await admin.CallAsync("GET", "storage/targets")).AsArray().Select(target => (string?)target!["settings"]!["state"]));
    }

    [Fact]
    public async Task A_schedule_repairs_without_being_asked_and_the_log_is_sealed()
    {
        await using var server = await TestServer.StartAsync();
        var copy = MirroredDepot.IngestAndLoseCopy(server);
        server.Depot.Targets.Change(Caller.Owner, "mirror", target => target with { Schedule = new FixitySchedule { Cron = "* * * * * ?" } });
        await server.Get<RecurringTasks>().SynchroniseAsync();

        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        IReadOnlyList<LogEntry> repairs;
        while ((repairs = server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "repair" })).Count == 0)
            await Task.Delay(100, patience.Token);

        Assert.Equal((Jobs.Scheduler.Name, "success", true), (repairs[0].Agent, repairs[0].Outcome, File.Exists(copy)));
        var sealing = server.Get<IEnumerable<IRecurringTask>>().OfType<LogSealing>().Single();
        server.Depot.Administration.Set(Caller.Owner, "name", "Sealed by the clock");
        await sealing.RunAsync(sealing.Schedules().Single(), Jobs.Scheduler);
        Assert.Contains(Directory.GetFiles(server.Temp["mirror/log"], "*.xml", SearchOption.AllDirectories), segment => File.ReadAllText(segment).Contains("Sealed by the clock"));
    }
}

internal static class MirroredDepot
{
    /// <summary>Adds the target "mirror", preserves a delivery, and deletes one of its tars there.</summary>
    /// <returns>The path of that tar.</returns>
    public static string IngestAndLoseCopy(TestServer server)
    {
        server.Depot.Targets.Add(Caller.Owner, new TargetSettings { Name = "mirror", Location = server.Temp["mirror"] });
        var holding = server.Depot.Preservation.Ingest(Caller.Owner, new DeliveryRequest(server.Temp.Write("in/møtebok.txt", "møtebok"))).Holding;
        var copy = holding.Copies[holding.Aic.ActiveAip!.Id].Last().Location;
        Dias.Packages.Disk.Delete(copy);
        return copy;
    }
}
