using Dias.Web.Tests.Pages;

namespace Dias.Web.Tests.Storage;

[Collection(nameof(Chromium))]
public sealed class StoragePageTests(Chromium chromium)
{
    [Fact]
    public async Task An_administrator_finds_damage_repairs_it_and_migrates_to_a_volume()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("admin", Roles.Administrator);
        var copy = MirroredDepot.IngestAndLoseCopy(server);
        await using var admin = await chromium.VisitAsync(server, "admin");
        await admin.GoAsync("storage");

        await admin.SubmitAsync("Add a target", ("Name", "LTO-0001"), ("Kind", "Volume"), ("Folder", server.Temp["tape"]), ("Capacity", "12TB"), ("Shelf", Visitor.Markup));
        await admin.SubmitAsync("Schedule for mirror", ("When", "0 3 * * SUN"), ("Bytes a second", "200MB"));
        await admin.Button("Check all copies").ClickAsync();
        await admin.SeeAsync("1 damaged copy");
        await admin.CheckAsync("storage damaged");
        await admin.Button("Repair").ClickAsync();
        await admin.SeeAsync("1 repaired");
        Assert.True(File.Exists(copy));

        await admin.Link("Migrations").ClickAsync();
        await admin.SubmitAsync("Plan a migration", ("Source", "mirror"), ("Destination", "LTO-0001"));
        await admin.SeeAsync("files validated");
        await admin.CheckAsync("storage migration");
        await admin.Button("Run").ClickAsync();
        await admin.Button("Validate again").WaitForAsync();

        Assert.Equal([TargetState.Active, TargetState.Retired, TargetState.Active], server.Depot.Targets.Settings(Caller.Owner).Select(target => target.State));
        Assert.Equal("0 0 3 ? * SUN", server.Depot.Targets.Settings(Caller.Owner)[1].Schedule.Cron);
    }
}
