using System.Reflection;
using System.Text.RegularExpressions;
using Dias.Web.Tests.FileServices;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Components;

namespace Dias.Web.Tests.Pages;

/// <summary>Pages are found by their routes, so a new one is tested without being named here.</summary>
[Collection(nameof(Chromium))]
public sealed class EveryPageTests(Chromium chromium)
{
    private static readonly List<(Type Page, string Route)> Routes =
    [
        .. from page in typeof(DepotServer).Assembly.GetTypes()
           from route in page.GetCustomAttributes<RouteAttribute>()
           orderby route.Template.Contains('{'), route.Template
           select (page, route.Template),
    ];

    [Fact]
    public async Task In_a_filled_depot_every_page_and_tab_is_accessible_and_shows_markup_as_text()
    {
        await using var server = await ServiceDepot.StartAsync();
        await FillAsync(server, await server.AddUserAsync("anna", Roles.All));
        await using var anna = await chromium.VisitAsync(server, "anna");
        await using var stranger = await chromium.VisitAsync(server, null);
        List<string> faults = [], links = [];
        var seen = new HashSet<string>();

        foreach (var (page, route) in Routes)
        {
            var visitor = page.IsDefined(typeof(AllowAnonymousAttribute)) ? stranger : anna;
            await visitor.GoAsync(AddressOf(route, links));
            faults.AddRange(await visitor.InspectAsync($"filled {route}"));
            links.AddRange(await PathsAsync(visitor, "main a[href]"));
            foreach (var tab in (await PathsAsync(visitor, ".tabs a:not([aria-current])")).Select(path => path.Split('=')[^1]).Where(tab => seen.Add($"{page} {tab}")))
            {
                await visitor.Page.Locator($".tabs a[href$='={tab}']").ClickAsync();
                await visitor.Page.Locator($".tabs a[href$='={tab}'][aria-current]").WaitForAsync();
                faults.AddRange(await visitor.InspectAsync($"filled {route} {tab}"));
            }
        }

        Assert.Equal("", string.Join('\n', faults));
        await anna.GoAsync("holdings");
        await anna.SeeAsync(Visitor.Markup);
    }

    [Fact]
    public async Task In_an_empty_depot_every_page_in_the_menu_opens()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("anna", Roles.All);
        await using var anna = await chromium.VisitAsync(server, "anna");
        await anna.GoAsync("profile");
        List<string> faults = [];

        foreach (var entry in await anna.Page.Locator(".menu a").AllAsync())
        {
            var before = await anna.Page.Locator("h1").InnerTextAsync();
            await entry.ClickAsync();
            await Microsoft.Playwright.Assertions.Expect(anna.Page.Locator("h1")).Not.ToHaveTextAsync(before);
            faults.AddRange(await anna.InspectAsync($"empty /{await entry.GetAttributeAsync("href")}"));
        }

        Assert.Equal("", string.Join('\n', faults));
    }

    /// <summary>A route with parameters gets them from a link on an earlier page, or else an id that nothing has.</summary>
    private static string AddressOf(string route, List<string> links) => !route.Contains('{') ? route
        : links.Find(link => Regex.IsMatch(link, $"^{Regex.Replace(route, "{[^}]+}", "[^/?]+")}$")) ?? Regex.Replace(route, "{[^}]+}", $"{Guid.Empty}");

    private static Task<string[]> PathsAsync(Visitor visitor, string selector) =>
        visitor.Page.Locator(selector).EvaluateAllAsync<string[]>("links => links.map(link => link.pathname + link.search)");

    /// <summary>Something for each list, with markup wherever a user can write.</summary>
    private static async Task FillAsync(TestServer server, Caller anna)
    {
        const string Markup = Visitor.Markup;
        var (depot, count) = (server.Depot, 0);
        DeliveryRequest Delivery(string? parent = null)
        {
            server.Temp.Write($"in/{++count}/{(OperatingSystem.IsWindows() ? "møtebok" : Markup)}.txt", $"{count}");
            var description = new Description { Title = Markup, Creator = Markup, Summary = Markup, SourceId = $"{count}", ParentId = parent };
            return new DeliveryRequest(server.Temp[$"in/{count}"]) { Description = description };
        }

        depot.Administration.Set(anna, "name", Markup);
        depot.Agreements.Save(anna, new Agreement { Reference = Markup, Title = Markup, Creator = Markup });
        depot.Administration.Trust(anna, Certificates.SelfSigned(Markup));
        depot.Preservation.Ingest(anna, Delivery());
        var aic = depot.Preservation.Ingest(anna, Delivery(parent: "1")).Holding.Aic;
        depot.Maintenance.ChangeRights(anna, aic.Id, rights => rights with { Sensitive = true, Restrictions = [new(Markup, Markup, 60, [])] }, Markup);
        depot.Access.Create(anna, aic.Id, new DipOrder { Reason = Markup, Store = true });
        depot.Deletions.Request(new Caller("berit", Roles.Archivist), aic.Packages[0].Id, Markup);

        var faulty = depot.Reception.Receive(anna, Delivery()).Delivery.Id;
        depot.Reception.CheckVisually(anna, faulty, passed: false, Markup);
        depot.Cases.AddNote(anna, faulty, Markup);
        var inWork = depot.WorkAreas.CheckOut(anna, depot.Reception.Receive(anna, Delivery()).Delivery.Id).Id;
        depot.WorkAreaFiles.Write(anna, inWork, PackagePath.Parse("notes.txt"), new MemoryStream([1]));
        Directory.Move(Delivery().Path, Path.Combine(Directory.CreateDirectory(server.Get<DropFolder>().Path).FullName, "levering"));

        await server.Get<ApiClients>().CreateAsync(anna, "robot", anna.Name, Roles.Auditor);
        var jobs = server.Get<Jobs>();
        await jobs.WaitAsync(anna, (await jobs.StartAsync(anna, new ReceiveDropJob(Markup))).Id);
        await jobs.WaitAsync(anna, (await jobs.StartAsync(anna, new TestJob(inWork))).Id);

        using var dataverse = new DataverseServer(ServiceDepot.Dataset("A"));
        depot.Dataverse.Save(anna, new HarvestSource(Markup, dataverse.Url) { Schedule = "0 3 29 2 *" }, DataverseServer.Key);
        await jobs.WaitAsync(anna, (await jobs.StartAsync(anna, new HarvestJob(Markup))).Id);
        // Any alert would go no further than this server.
        depot.Alerts.Change(anna, alerts => alerts with { Webhook = $"{server.Address}hook", To = "vakt@example.org", From = "dias@example.org", Smtp = server.Address.Authority });
    }
}
