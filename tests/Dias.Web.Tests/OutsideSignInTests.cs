using System.Net;

namespace Dias.Web.Tests;

public sealed class OutsideSignInTests
{
    [Fact]
    public async Task The_providers_groups_become_roles_and_nobody_else_gets_in()
    {
        await using var provider = new OpenIdProvider();
        await provider.StartAsync();
        await using var server = await TestServer.StartAsync(Database.Sqlite, null,
            ("OpenId:Authority", provider.Issuer), ("OpenId:ClientId", OpenIdProvider.Client), ("OpenId:ClientSecret", OpenIdProvider.Secret),
            ("OpenId:Roles:archivist:0", "urn:arkiv"), ("OpenId:Roles:auditor:0", "revisjon"), ("OpenId:Roles:auditor:1", "ledelse"));
        await server.AddUserAsync("local", Roles.Administrator);
        async Task<string> SignIn(string subject, string name, params string[] groups)
        {
            provider.Person = (subject, name, groups);
            using var browser = server.NewClient();
            var response = await browser.GetAsync($"{AccountPaths.Outside}?returnUrl=/api/v1/me");
            while (response.Headers.Location is { } next)
                response = await browser.GetAsync(next);
            if (!response.IsSuccessStatusCode)
                await browser.CallAsync("GET", "me", status: HttpStatusCode.Unauthorized);
            return $"{(int)response.StatusCode} {await response.Content.ReadAsStringAsync()}";
        }

        Assert.Equal("""200 {"name":"kari@example.org","roles":["archivist","auditor"]}""", await SignIn("1", "Kari@example.org", "urn:arkiv", "ledelse", "kantine"));
        Assert.Equal("""200 {"name":"kari@example.org","roles":["auditor"]}""", await SignIn("1", "renamed", "revisjon"));
        Assert.Matches("(?s)^403 .*no group", await SignIn("2", "ola", "kantine"));
        Assert.Matches("(?s)^403 .*someone else", await SignIn("3", "Local", "urn:arkiv"));
        Assert.Matches("(?s)^403 .*someone else", await SignIn("4", "kari@example.org", "urn:arkiv"));
        provider.Forges = true;
        Assert.Matches("(?s)^403 .*not completed", await SignIn("1", "kari", "revisjon"));
        provider.Forges = false;
        await server.Server.Accounts.SetDisabledAsync(Caller.Owner, "kari@example.org", true);
        Assert.Matches("(?s)^403 .*is disabled", await SignIn("1", "kari", "revisjon"));

        Assert.Equal(["kari@example.org", "local"], (await server.Server.Accounts.ListAsync(Caller.Owner)).Select(user => user.Name));
        Assert.Equal(["success", "success", .. Enumerable.Repeat("refused", 5)],
            server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "sign-in" }).Select(entry => entry.Outcome));
    }
}
