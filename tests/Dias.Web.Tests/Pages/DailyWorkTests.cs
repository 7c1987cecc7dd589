using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class DailyWorkTests(Chromium chromium)
{
    [Fact]
    public async Task An_archivist_finds_describes_and_restricts_an_AIC_and_a_refusal_keeps_the_form()
    {
        await using var server = await TestServer.StartAsync();
        var caller = await server.AddUserAsync("anna", Roles.Archivist | Roles.Auditor);
        var ids = new[] { "Havnekart", "Møtebok" }.Select(title => server.Depot.Preservation.Ingest(
            caller, new DeliveryRequest(server.Temp.Write($"{title}.txt", title)) { Description = new() { Title = title } }).Holding.Aic.Id).ToList();
        await using var anna = await chromium.VisitAsync(server, "anna");

        await anna.GoAsync("holdings");
        await anna.Page.GetByLabel("Search the holdings").FillAsync("MØTE");
        await anna.Page.Keyboard.PressAsync("Enter");
        await Assertions.Expect(anna.Page.Locator("tbody tr")).ToHaveCountAsync(1);
        await anna.Link("Møtebok").ClickAsync();
        await anna.OpenAsync("Edit", ("Creator", Visitor.Markup), ("Period from", "last year"));
        await anna.Button("Save").ClickAsync();
        await anna.SeeAsync("'last year' is no date");
        await anna.CheckAsync("refusal in a form");
        await anna.Page.GetByLabel("Period from").FillAsync("1998");
        await anna.Button("Save").ClickAsync();
        await anna.SeeAsync("AIU-1");
        await anna.SubmitAsync("Restrict", ("Category", "Personal data"), ("Legal basis", "Section 13"), ("Reason", "It names pupils."));
        await anna.SubmitAsync("Take out for work");
        await anna.Link("See the work").ClickAsync();
        await anna.SubmitAsync("Discard the work", ("Reason", "A mistake."));

        await anna.Link("Log").ClickAsync();
        var checkpoint = await anna.DownloadAsync(() => anna.SubmitAsync("Take a checkpoint"), server.Temp);
        await anna.OpenAsync("Verify the log");
        await anna.ChooseAsync(checkpoint);
        await anna.SendAsync();
        await anna.SeeAsync("The log is intact");

        var aic = server.Depot.Holdings.Get(caller, ids[1]).Aic;
        Assert.Equal((Visitor.Markup, "1998", "Section 13"), (aic.Description.Creator, aic.Description.StartDate, Assert.Single(aic.Rights.Restrictions).LegalBasis));
        Assert.Null(server.Depot.Overview.WorkOn(caller, aic.Id));
    }

    [Fact]
    public async Task A_user_keeps_their_language_and_theme_and_is_shut_out_of_an_open_page_when_disabled()
    {
        await using var server = await TestServer.StartAsync();
        await server.AddUserAsync("adam", Roles.Administrator);
        await server.AddUserAsync("tore", Roles.Tester);
        await using var adam = await chromium.VisitAsync(server, "adam");
        await using var tore = await chromium.VisitAsync(server, "tore");

        await tore.GoAsync("profile");
        await tore.Button("Switch between light and dark").ClickAsync();
        await tore.Page.GetByLabel("Language").SelectOptionAsync("da");
        await tore.Page.Locator("html[lang=da][data-theme=dark] [data-interactive]").WaitForAsync();
        await tore.Link("Arbejdsområder").ClickAsync();
        await tore.SeeAsync("Intet arbejde her");
        await Assertions.Expect(tore.Page.Locator(".menu a[href=holdings]")).ToHaveCountAsync(0);

        await adam.GoAsync("users");
        await adam.SubmitAsync("Disable tore");
        await adam.CheckAsync("notification");
        await tore.Page.WaitForURLAsync($"**{AccountPaths.SignIn}*");
    }
}
