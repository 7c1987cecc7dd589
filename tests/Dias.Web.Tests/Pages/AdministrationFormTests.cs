using System.Text;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

[Collection(nameof(Chromium))]
public sealed class AdministrationFormTests(Chromium chromium, SharedServer shared) : FormTests(chromium, shared)
{
    [Fact]
    public async Task A_certificate_is_trusted_and_no_longer_trusted_and_another_file_is_refused()
    {
        await using var administrator = await VisitAsync(Roles.Administrator, "certificates");

        await administrator.OpenAsync("Trust a certificate");
        await administrator.ChooseAsync(Server.Temp.Write("brev.txt", "Not a certificate."));
        await administrator.BeRefusedAsync("This is no X.509 certificate");
        await administrator.ChooseAsync(Server.Temp.Write("voss.pem", Encoding.ASCII.GetString(Certificates.SelfSigned("Voss herad"))));
        await administrator.SendAgainAsync();
        await administrator.SeeAsync("Voss herad");
        Assert.Equal("CN=Voss herad", Assert.Single(Depot.Administration.Certificates(Caller.Owner)).Subject);

        await administrator.SubmitAsync("Stop trusting");
        await administrator.SeeAsync("No certificate is trusted");
        Assert.Empty(Depot.Administration.Certificates(Caller.Owner));
    }

    [Fact]
    public async Task A_setting_is_refused_changed_and_emptied_and_a_new_name_shows_at_once()
    {
        await using var administrator = await VisitAsync(Roles.Administrator, "settings");

        await administrator.OpenAsync("Change “Levels to unpack”", ("Value", "many"));
        await administrator.BeRefusedAsync("many");
        await administrator.FillAsync(("Value", "3"));
        await administrator.SendAgainAsync();
        Assert.Equal(3, Depot.Settings.UnpackLevels);
        await administrator.SubmitAsync("Change “Levels to unpack”", ("Value", ""));
        await administrator.SubmitAsync("Change “Institution”", ("Value", "Fylkesarkivet"));

        Assert.Equal((0, "Fylkesarkivet"), (Depot.Settings.UnpackLevels, Depot.Settings.Name));
        await Assertions.Expect(administrator.Page.Locator(".sidebar")).ToContainTextAsync("Fylkesarkivet");
    }

    [Fact]
    public async Task An_agreement_is_made_and_changed_and_its_reference_cannot_be_used_again()
    {
        await using var archivist = await VisitAsync(Roles.Archivist, "agreements");

        await archivist.OpenAsync("New agreement", ("Reference", "2026/14"), ("Title", "Skolearkiv"), ("Creator", "Voss herad"), ("Days of quarantine", "7"), ("Custody", "Deposit"));
        await archivist.TickAsync("Two people must attest");
        await archivist.SendAsync();
        await archivist.OpenAsync("Edit", ("Days of quarantine", "1"));
        await archivist.TickAsync("Every file must be scanned");
        await archivist.SendAsync();
        await archivist.OpenAsync("New agreement", ("Reference", "2026/14 "));
        await archivist.BeRefusedAsync("There is an agreement with this reference already.");

        var expected = new Agreement { Reference = "2026/14", Title = "Skolearkiv", Creator = "Voss herad", QuarantineDays = 1, Custody = Custody.Deposit };
        Assert.Equal(expected with { NeedsAttestation = true, NeedsScan = true }, Assert.Single(Depot.Agreements.All(Caller.Owner)));
    }

    [Fact]
    public async Task An_API_client_gets_a_secret_that_works_until_it_is_replaced_or_the_client_is_disabled()
    {
        var account = await NewUserAsync(Roles.Archivist | Roles.Auditor);
        await using var administrator = await VisitAsync(Roles.Administrator, "clients");
        var secret = administrator.Page.Locator(".secret");

        await administrator.OpenAsync("New client", ("Name", "robot"), ("Acts as", account.Name));
        await administrator.TickAsync("Auditor");
        await administrator.CheckAsync("form client");
        await administrator.SendAsync();
        var first = await secret.InnerTextAsync();
        Assert.True(await GetsTokenAsync(first));

        await administrator.OpenAsync("Change the roles of robot");
        await administrator.TickAsync("Archivist");
        await administrator.SendAsync();
        await administrator.SubmitAsync("Give robot a new secret");
        await Assertions.Expect(secret).Not.ToHaveTextAsync(first);
        var second = await secret.InnerTextAsync();
        Assert.Equal((false, true), (await GetsTokenAsync(first), await GetsTokenAsync(second)));

        await administrator.SubmitAsync("Disable robot");
        Assert.False(await GetsTokenAsync(second));
        Assert.Equal(new ApiClient("robot", account.Name, account.Roles, IsDisabled: true), Assert.Single(await Server.Get<ApiClients>().ListAsync(Caller.Owner)));
    }

    private async Task<bool> GetsTokenAsync(string secret)
    {
        using var program = Server.NewClient();
        using var answer = await program.AskForTokenAsync("robot", secret, "");
        return answer.IsSuccessStatusCode;
    }
}
