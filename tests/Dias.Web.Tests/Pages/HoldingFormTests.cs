using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class HoldingFormTests(Chromium chromium, SharedServer shared) : FormTests(chromium, shared)
{
    [Fact]
    public async Task Files_are_disposed_of_only_after_the_hold_is_lifted()
    {
        var id = Preserve("Fattigvesenet").Id;
        await using var archivist = await VisitAsync(Roles.Archivist, $"holdings/{id}");

        await archivist.SubmitAsync("Place a hold", ("Reason", "A court has asked for it."));
        await archivist.SeeAsync("On hold");
        await Assertions.Expect(archivist.Button("Dispose of files")).ToHaveCountAsync(0);
        Assert.Contains("A court has asked for it.", AicOf(id).Rights.Hold);

        await archivist.SubmitAsync("Lift the hold", ("Reason", "The case is closed."));
        await archivist.SubmitAsync("Dispose of files", ("Files and folders", "søknad.txt\n"), ("Reason", "Its time is up."));
        await archivist.SeeAsync("AIP-2");

        Assert.Null(AicOf(id).Rights.Hold);
        Assert.Single(Depot.Files.List(Caller.Owner, id, "møtebok.txt").Items);
        Assert.Empty(Depot.Files.List(Caller.Owner, id, "søknad.txt").Items);
    }

    [Fact]
    public async Task A_second_person_declines_one_request_to_delete_and_approves_the_next()
    {
        var aic = Preserve("Lønnslister");
        var old = aic.Packages[0];
        var tar = Depot.Holdings.Get(Caller.Owner, aic.Id).Copies[old.Id].Single().Location;
        await using var archivist = await VisitAsync(Roles.Archivist, $"holdings/{aic.Id}");

        await archivist.SubmitAsync($"Ask to delete {old.Label}", ("Reason", "It is not needed."));
        await archivist.SeeAsync("Deletion is requested");
        await archivist.Link("Approvals").ClickAsync();
        await archivist.SeeAsync("Waits for another person");
        await Assertions.Expect(archivist.Button("Delete for good")).ToHaveCountAsync(0);

        await using var administrator = await VisitAsync(Roles.Administrator, "approvals");
        await administrator.SubmitAsync("Decline", ("Reason", "Name the decision."));
        await administrator.SeeAsync("Nothing waits for approval");
        Assert.Empty(Depot.Deletions.Waiting(Caller.Owner));
        Assert.True(File.Exists(tar));

        await archivist.GoAsync($"holdings/{aic.Id}");
        await archivist.SubmitAsync($"Ask to delete {old.Label}", ("Reason", "Decision 12/2026."));
        await archivist.SeeAsync("Deletion is requested");
        await administrator.GoAsync("approvals");
        await administrator.SubmitAsync("Delete for good");
        await administrator.SeeAsync("Nothing waits for approval");

        Assert.Equal(PackageState.Deleted, AicOf(aic.Id).Packages[0].State);
        // The copies go after the request does.
        await TestServer.UntilAsync(() => Task.FromResult(!File.Exists(tar)));
    }

    [Fact]
    public async Task An_AIC_that_one_depot_exports_is_imported_by_another()
    {
        var aic = Preserve("Havnekart");
        await using var other = await TestServer.StartAsync();
        await using var sender = await VisitAsync(Roles.Archivist, $"holdings/{aic.Id}");

        await sender.SubmitAsync("Export to another depot");
        await sender.SeeAsync("lies in the exchange folder");
        var tar = Assert.Single(Directory.GetFiles(Path.Combine(Depot.Path, "exchange"), $"*{aic.Id}*.tar", SearchOption.AllDirectories));

        await using var receiver = await VisitAsync(await other.AddUserAsync("berit", Roles.Archivist), "holdings", other);
        await receiver.OpenAsync("Import an AIC");
        await receiver.BeRefusedAsync("Choose a file");
        await receiver.UploadAsync(tar);
        await receiver.Page.Locator("dialog").GetByText("check_circle").WaitForAsync();
        await receiver.CheckAsync("form import");
        await receiver.SendAgainAsync();
        await receiver.Link("Havnekart").WaitForAsync();

        var imported = other.Depot.Holdings.Get(Caller.Owner, aic.Id).Aic;
        Assert.Equal(aic.Packages.Select(package => (package.Id, package.Fixity)), imported.Packages.Select(package => (package.Id, package.Fixity)));
    }

    [Fact]
    public async Task An_EAD_document_is_downloaded_changed_and_imported()
    {
        var id = Preserve("Formannskapet").Id;
        await using var archivist = await VisitAsync(Roles.Archivist, $"holdings/{id}");

        await archivist.OpenAsync("EAD");
        var ead = await archivist.DownloadAsync(() => archivist.Button("ead.xml").ClickAsync(), Server.Temp);
        await archivist.Button("Close").ClickAsync();
        File.WriteAllText(ead, File.ReadAllText(ead).Replace("Formannskapet", "Formannskapets møtebøker"));
        await archivist.OpenAsync("Import");
        await archivist.ChooseAsync(ead);
        await archivist.SendAsync();
        await Assertions.Expect(archivist.Page.Locator("h1")).ToContainTextAsync("Formannskapets møtebøker");

        Assert.Equal("Formannskapets møtebøker", AicOf(id).Description.Title);
    }

    [Fact]
    public async Task An_archivist_changes_the_rights_and_lifts_one_of_two_restrictions()
    {
        var id = Preserve("Barnevernet").Id;
        Depot.Maintenance.ChangeRights(Caller.Owner, id, rights => rights with { Restrictions = [new("Health", "Section 21", null, [])] }, "It tells of illness.");
        await using var archivist = await VisitAsync(Roles.Archivist, $"holdings/{id}");

        await archivist.OpenAsync("Restrict", ("Category", "Adoption"), ("Legal basis", "Section 13"), ("Years", "100"));
        await archivist.FillAsync(("Files and folders", "søknad.txt"), ("Reason", "It names children."));
        await archivist.CheckAsync("form restriction");
        await archivist.SendAsync();
        await archivist.SeeAsync("100 years");
        await archivist.SubmitAsync("Lift the restriction", ("Reason", "They have consented."));
        await Assertions.Expect(archivist.Button("Lift the restriction")).ToHaveCountAsync(1);
        await archivist.OpenAsync(archivist.ButtonBeside("Custody", "Edit"), ("Custody", "Deposit"), ("Reason", "The owner keeps the rights."));
        await archivist.TickAsync("Holds classified");
        await archivist.SendAsync();
        await Assertions.Expect(archivist.Button("Order a DIP")).ToHaveCountAsync(0);

        var rights = AicOf(id).Rights;
        var left = Assert.Single(rights.Restrictions);
        Assert.Equal((Custody.Deposit, true, "Adoption", 100), (rights.Custody, rights.Sensitive, left.Category, left.Years));
        Assert.EndsWith("søknad.txt", Assert.Single(left.Paths));
    }

    private Aic Preserve(string title) => Depot.Preservation.Ingest(Caller.Owner, Delivery(title)).Holding.Aic;

    private Aic AicOf(Guid id) => Depot.Holdings.Get(Caller.Owner, id).Aic;
}
