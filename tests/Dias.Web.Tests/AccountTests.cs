using System.Net;

namespace Dias.Web.Tests;

public sealed class AccountTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private TestServer Server => shared.Server;

    private UserAccounts Accounts => Server.Server.Accounts;

    [Fact]
    public async Task A_change_of_roles_or_disabling_reaches_sessions_and_tokens_at_the_next_request()
    {
        using HttpClient program = await Server.ProgramAsync("kari", Roles.Archivist | Roles.Auditor), browser = await Server.SignInAsync("kari");

        await Accounts.SetRolesAsync(Caller.Owner, "kari", Roles.Auditor);
        foreach (var client in new[] { program, browser })
            await client.CallAsync("GET", "drop", status: HttpStatusCode.Forbidden);
        await Accounts.SetDisabledAsync(Caller.Owner, "kari", true);
        foreach (var client in new[] { program, browser })
            await client.CallAsync("GET", "aics", status: HttpStatusCode.Unauthorized);

        Assert.Equal(HttpStatusCode.OK, (await TestServer.SubmitAsync(browser, AccountPaths.SignIn, ("name", "kari"), ("password", TestServer.Password))).StatusCode);
        Assert.Contains(Server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "manage-account" }), entry => entry.Detail == "Disabled the account kari.");
    }

    [Fact]
    public async Task A_token_has_only_its_scopes_opens_no_page_and_dies_with_its_secret()
    {
        var user = await shared.NewUserAsync(Roles.Archivist | Roles.Auditor | Roles.Tester);
        using var administrator = await shared.SignInAsync(Roles.Administrator);
        var secret = (string)(await administrator.CallAsync("POST", "clients", new { name = "asta", account = user.Name, roles = new[] { "archivist", "auditor" } }))["secret"]!;
        using var program = Server.NewClient();

        Assert.Equal("invalid_client", (string?)(await (await program.AskForTokenAsync("asta", "guess")).JsonAsync(HttpStatusCode.Unauthorized))["error"]);
        Assert.Equal("invalid_scope", (string?)(await (await program.AskForTokenAsync("asta", secret, "tester")).JsonAsync(HttpStatusCode.BadRequest))["error"]);
        await program.WithTokenAsync("asta", secret, "auditor");
        Assert.Equal($$"""{"name":"{{user.Name}}","roles":["auditor"]}""", (await program.CallAsync("GET", "me")).ToJsonString());
        Assert.Equal(HttpStatusCode.Found, (await program.GetAsync("")).StatusCode);
        await administrator.CallAsync("POST", "clients/asta/reset");
        await program.CallAsync("GET", "me", status: HttpStatusCode.Unauthorized);
    }

    [Theory]
    [InlineData("ANNA.BERG"), InlineData(" anna.berg "), InlineData("anna_berg"), InlineData("anna berg")]
    [InlineData("anna\u200B.berg"), InlineData("\u0430nna.berg"), InlineData("Dias (scheduled)")]
    public async Task A_name_that_could_pass_for_another_is_refused(string name)
    {
        if (await Accounts.FindAsync("anna.berg") is null)
            await Server.AddUserAsync("anna.berg", Roles.Archivist);

        Assert.Equal(Refusal.BadRequest, (await Assert.ThrowsAsync<RefusedException>(() => Server.AddUserAsync(name, Roles.Archivist))).Reason);
    }

    [Fact]
    public async Task Users_sessions_and_tokens_outlive_a_restart_and_the_loss_of_the_catalogue_and_the_last_administrator_stays()
    {
        await using var server = await TestServer.StartAsync();
        var cookies = new CookieContainer();
        using HttpClient before = await server.ProgramAsync("root-user", Roles.Administrator), _ = await server.SignInAsync("root-user", cookies);

        await server.RestartAsync(() => File.Delete(server.Temp["depot/catalogue.db"]));

        using HttpClient browser = server.NewClient(cookies), program = server.NewClient();
        program.DefaultRequestHeaders.Authorization = before.DefaultRequestHeaders.Authorization;
        Assert.Equal("root-user", (string?)(await browser.CallAsync("GET", "me"))["name"]);
        await program.CallAsync("PUT", "users/root-user/disabled", new { disabled = true }, HttpStatusCode.Conflict);
        await program.CallAsync("PUT", "users/root-user/roles", new { roles = new[] { "auditor" } }, HttpStatusCode.Conflict);
    }
}
