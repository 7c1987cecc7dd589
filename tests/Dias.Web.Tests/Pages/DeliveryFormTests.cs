using Dias.Files;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class DeliveryFormTests(Chromium chromium, SharedServer shared) : FormTests(chromium, shared)
{
    [Fact]
    public async Task An_archivist_and_an_administrator_attest_a_checksum_once_each()
    {
        var id = Receive(Delivery("Skattelister") with { NeedsAttestation = true });
        var (first, second) = (await NewUserAsync(Roles.Archivist), await NewUserAsync(Roles.Administrator));
        await using var archivist = await VisitAsync(first, $"reception/{id}");

        await archivist.OpenAsync("Attest the checksum");
        await Assertions.Expect(archivist.Page.Locator("dialog")).ToContainTextAsync($"{CaseOf(id).Original!.Tar.Checksum}");
        await archivist.SendAsync();
        await archivist.SeeAsync("1 of 2 has done so.");
        await Assertions.Expect(archivist.Button("Attest the checksum")).ToHaveCountAsync(0);

        await using var administrator = await VisitAsync(second, "approvals");
        await administrator.Link("Skattelister").ClickAsync();
        await administrator.SubmitAsync("Attest the checksum");
        await administrator.SeeAsync("Ready for testing");

        Assert.Equal([first.Name, second.Name], CaseOf(id).Attestations.Select(attestation => attestation.Agent));
    }

    [Fact]
    public async Task An_archivist_rejects_a_delivery_writes_the_letter_and_removes_the_files()
    {
        var id = Receive(Delivery("Branntakster"));
        await using var archivist = await VisitAsync(Roles.Archivist, $"reception/{id}");

        await archivist.SubmitAsync("Reject the delivery", ("Reason", Visitor.Markup));
        await archivist.SeeAsync("Rejected by");
        await archivist.OpenAsync("Write a letter to the creator", ("Language", "nb"));
        var letter = await archivist.DownloadAsync(archivist.SendAsync, Server.Temp);

        Assert.Equal((CaseState.Rejected, Visitor.Markup), (CaseOf(id).State, CaseOf(id).Rejection?.Text));
        Assert.Equal("rejection-nb.html", Path.GetFileName(letter));
        Assert.Contains("Avleveringen er avvist", File.ReadAllText(letter));
        Assert.Contains("&lt;img src=x", File.ReadAllText(letter));
        Assert.NotEmpty(TarsOf(id));

        await archivist.SubmitAsync("Remove its files", ("Reason", "A new delivery has come."));
        await archivist.SeeAsync("It ended without a new generation");

        Assert.Equal(CaseState.Closed, CaseOf(id).State);
        Assert.Empty(TarsOf(id));
    }

    [Fact]
    public async Task A_scan_shows_that_a_delivery_is_infected()
    {
        using var clamd = new RealClamd();
        var id = Receive(Delivery(RealClamd.Marker));
        Depot.Administration.Set(Caller.Owner, "clamd", clamd.Address);
        try
        {
            await using var archivist = await VisitAsync(Roles.Archivist, $"reception/{id}");
            await archivist.Button("Scan for viruses").ClickAsync();
            await archivist.SeeAsync("It has an error that cannot be accepted");

            Assert.Equal(ScanOutcome.Infected, CaseOf(id).Scan);
        }
        finally
        {
            Depot.Administration.Set(Caller.Owner, "clamd", null);
        }
    }

    [Fact]
    public async Task A_tester_cancels_a_checkout_and_the_work_area_goes()
    {
        var (id, user) = (Receive(Delivery("Skoleprotokoller")), await NewUserAsync(Roles.Tester));
        Depot.Cases.Assign(Caller.Owner, id, user.Name);
        var area = Depot.WorkAreas.CheckOut(user, id).WorkArea;
        Assert.True(Directory.Exists(area));
        await using var tester = await VisitAsync(user, $"work/{id}");

        await tester.SubmitAsync("Cancel the checkout");
        await tester.Button("Check out").WaitForAsync();

        Assert.Equal(CaseState.Received, CaseOf(id).State);
        Assert.False(Directory.Exists(area));
    }

    [Fact]
    public async Task An_archivist_describes_a_delivery_and_adds_a_document()
    {
        var id = Receive(Delivery("Kirkebøker"));
        await using var archivist = await VisitAsync(Roles.Archivist, $"reception/{id}");

        await archivist.SubmitAsync(archivist.ButtonBeside("Description", "Edit"), ("Title", "Kirkebøker for Voss"), ("Summary", "Dåp og vigsel."));
        await Assertions.Expect(archivist.Page.Locator("h1")).ToContainTextAsync("Kirkebøker for Voss");
        await archivist.Link("Documents").ClickAsync();
        await archivist.OpenAsync("Add a document");
        await archivist.ChooseAsync(Server.Temp.Write("følgebrev.txt", "Her er bøkene."));
        await archivist.SendAsync();
        await archivist.SeeAsync("følgebrev.txt");

        Assert.Equal(("Kirkebøker for Voss", "Dåp og vigsel."), (CaseOf(id).Description.Title, CaseOf(id).Description.Summary));
        Assert.Contains(CaseOf(id).Documents, document => document.Fixity.Checksum == Checksum.Of("Her er bøkene."u8));
    }

    private Guid Receive(DeliveryRequest request) => Depot.Reception.Receive(Caller.Owner, request).Delivery.Id;

    private Case CaseOf(Guid id) => Depot.Cases.Get(Caller.Owner, id);

    private IEnumerable<string> TarsOf(Guid id) => Directory.EnumerateFiles(Depot.Path, "*.tar", SearchOption.AllDirectories).Where(path => path.Contains($"{id}"));
}
