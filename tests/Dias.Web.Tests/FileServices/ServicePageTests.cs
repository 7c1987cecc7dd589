using Dias.Web.Tests.Pages;
using Microsoft.Playwright;

namespace Dias.Web.Tests.FileServices;

[Collection(nameof(Chromium))]
public sealed class ServicePageTests(Chromium chromium)
{
    [Fact]
    public async Task The_formats_page_lists_files_of_concern_and_a_rule_is_edited_and_run_as_a_campaign()
    {
        await using var server = await TestServer.StartAsync();
        var caller = await server.AddUserAsync("anna", Roles.Archivist | Roles.Administrator);
        var aic = server.PreserveMixedFiles(Visitor.Markup);
        server.Depot.Administration.Set(caller, "accepted-formats", "x-fmt/111");
        await using var anna = await chromium.VisitAsync(server, "anna");

        await anna.GoAsync("formats");
        await anna.SeeAsync("Unknown format");
        await anna.CheckAsync("formats");
        foreach (var (tab, file) in new[] { ("Unknown files", "ukjent.xyzzy"), ("Wrongly named", "segl.pdf"), ("Not accepted", "kart.bmp") })
        {
            await anna.Link(tab).ClickAsync();
            await anna.SeeAsync(file);
        }
        await anna.CheckAsync("formats not accepted");
        await anna.Link("Rules and campaigns").ClickAsync();
        await anna.OpenAsync("Change “image-to-tiff”", ("Arguments", "{output}"), ("Description", Visitor.Markup), ("Extension of the result", ".tiff"));
        await anna.Button("Save").ClickAsync();
        await anna.SeeAsync("one must hold {input}");
        await anna.CheckAsync("formats rule");
        await anna.Page.Locator("dialog").GetByLabel("Arguments").FillAsync("{input}\n{output}\n");
        await anna.Button("Save").ClickAsync();
        await Assertions.Expect(anna.Page.Locator("dialog")).ToHaveCountAsync(0);
        await anna.OpenAsync("Campaign");
        await anna.SeeAsync("Files to convert: 1,");
        await anna.CheckAsync("formats campaign");
        await anna.SendAsync();
        await anna.SeeAsync("1 of 1 AICs got a new generation.");

        Assert.Single(server.Depot.Files.List(caller, aic, "kart.bmp.tiff").Items);
    }

    [Fact]
    public async Task A_source_is_added_harvested_changed_and_removed_and_its_key_is_not_shown_again()
    {
        using var dataverse = new DataverseServer(ServiceDepot.Dataset("A", restricted: true));
        await using var server = await ServiceDepot.StartAsync();
        var caller = await server.AddUserAsync("anna", Roles.Archivist | Roles.Administrator);
        await using var anna = await chromium.VisitAsync(server, "anna");
        await anna.GoAsync("dataverse");

        await anna.SubmitAsync("New source", ("Name", Visitor.Markup), ("Address", dataverse.Url), ("Schedule", "0 3 29 2 *"), ("API key", DataverseServer.Key));
        await anna.SeeAsync("Next: 29 Feb");
        await anna.SubmitAsync("Harvest now");
        await Assertions.Expect(anna.Page.Locator("tbody")).ToContainTextAsync("1 seen, 1 preserved.");
        await anna.CheckAsync("dataverse");
        await anna.OpenAsync($"Change “{Visitor.Markup}”", ("Schedule", ""));
        await Assertions.Expect(anna.Page.Locator("[type=password]")).ToHaveValueAsync("");
        Assert.DoesNotContain(DataverseServer.Key, await anna.Page.ContentAsync());
        await anna.CheckAsync("dataverse source");
        await anna.SendAsync();

        Assert.Equal(new HarvestSource(Visitor.Markup, dataverse.Url) { HasKey = true }, Assert.Single(server.Depot.Dataverse.Sources(caller)));
        await anna.SubmitAsync($"Remove “{Visitor.Markup}”");
        await anna.SeeAsync("No sources yet");
    }

    [Fact]
    public async Task The_dashboard_warns_until_a_scanner_is_set_up()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("anna", Roles.Auditor);
        await using var anna = await chromium.VisitAsync(server, "anna");
        var warning = anna.Page.GetByText("No virus scanner is set up");
        await anna.GoAsync("");
        await Assertions.Expect(warning).ToBeVisibleAsync();

        server.Depot.Administration.Set(Caller.Owner, "clamd", server.Temp["clamd.sock"]);

        await anna.GoAsync("");
        await anna.Page.Locator(".card").First.WaitForAsync();
        await Assertions.Expect(warning).ToHaveCountAsync(0);
    }
}
