using System.Buffers.Binary;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using static Dias.Web.Tests.TestServer;

namespace Dias.Web.Tests;

public sealed class SignInTests(SharedServer shared) : IClassFixture<SharedServer>
{
    private TestServer Server => shared.Server;

    [Fact]
    public async Task The_first_administrator_is_made_through_a_link_that_works_once()
    {
        await using var server = await StartAsync();
        var link = (await server.Server.FirstAdministratorLinkAsync())!;
        using HttpClient first = server.NewClient(), second = server.NewClient();

        Assert.DoesNotContain("<form", await second.GetStringAsync($"{AccountPaths.FirstAdministrator}?token=guess"));
        Assert.Contains("at least 12", await (await SubmitAsync(first, link, ("name", "sjef"), ("wanted", "short"), ("again", "short"))).Content.ReadAsStringAsync());
        await SubmitAsync(first, link, ("name", "Sjef"), ("wanted", Password), ("again", Password));

        Assert.Equal("""{"name":"sjef","roles":["administrator"]}""", (await first.CallAsync("GET", "me")).ToJsonString());
        Assert.DoesNotContain("<form", await second.GetStringAsync(link));
        await Assert.ThrowsAsync<RefusedException>(() => server.Get<FirstAdministrator>().CreateAsync(link.Split("token=")[1], "another", Password));
        Assert.Null(await server.Server.FirstAdministratorLinkAsync());
    }

    [Fact]
    public async Task Five_wrong_passwords_lock_an_account_until_it_is_reset_and_each_attempt_is_logged()
    {
        var name = (await shared.NewUserAsync(Roles.Tester)).Name;
        using var browser = Server.NewClient();

        foreach (var password in Enumerable.Repeat("wrong", 5).Append(Password))
            Assert.Equal(HttpStatusCode.OK, (await SignIn(browser, name, password)).StatusCode);
        await SignIn(browser, "typed-my-password-here", "x");
        Assert.Equal(HttpStatusCode.Found, (await SignIn(browser, name, await Server.Server.Accounts.ResetAsync(Caller.Owner, name))).StatusCode);

        var log = Server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "sign-in" });
        Assert.Equal([.. Enumerable.Repeat("refused", 6), "success"], log.Where(entry => entry.Agent == name).Select(entry => entry.Outcome));
        Assert.DoesNotContain(log, entry => $"{entry.Agent} {entry.Detail}".Contains("typed-my"));
    }

    [Fact]
    public async Task With_a_second_factor_the_password_alone_opens_nothing()
    {
        var name = (await shared.NewUserAsync(Roles.Auditor)).Name;
        using HttpClient own = await Server.SignInAsync(name), later = Server.NewClient();
        await SubmitAsync(own, AccountPaths.Security, ("_handler", "second-factor"), ("password", Password));
        var key = Regex.Match(await own.GetStringAsync(AccountPaths.Security), "totp-key[^>]*>([^<]+)").Groups[1].Value.Replace(" ", "");
        await SubmitAsync(own, AccountPaths.Security, ("_handler", "second-factor"), ("password", Password), ("code", Totp(key)));

        Assert.Equal(AccountPaths.SecondFactor, (await SignIn(later, name, Password)).Headers.Location!.AbsolutePath);
        await SubmitAsync(later, AccountPaths.SecondFactor, ("code", "1"));
        await later.CallAsync("GET", "me", status: HttpStatusCode.Unauthorized);
        await SubmitAsync(later, AccountPaths.SecondFactor, ("code", Totp(key).Insert(3, " ")));

        Assert.DoesNotContain("totp-key", await later.GetStringAsync(AccountPaths.Security));
    }

    [Fact]
    public async Task A_new_password_ends_the_other_sessions_and_signing_out_ends_all()
    {
        const string Wanted = "et helt nytt passord";
        var name = (await shared.NewUserAsync(Roles.Auditor)).Name;
        using HttpClient here = await Server.SignInAsync(name), there = await Server.SignInAsync(name);

        await SubmitAsync(here, AccountPaths.Security, ("_handler", "password"), ("password", Password), ("wanted", Wanted), ("again", Wanted));
        await there.CallAsync("GET", "me", status: HttpStatusCode.Unauthorized);
        await SignIn(there, name, Wanted);
        await there.CallAsync("GET", "me");
        await SubmitAsync(here, AccountPaths.SignOut);

        await there.CallAsync("GET", "me", status: HttpStatusCode.Unauthorized);
    }

    [Theory]
    [InlineData("/holdings?q=a", "/holdings?q=a"), InlineData("//localhost/x", "/"), InlineData("/\\localhost/x", "/")]
    [InlineData("http://localhost/x", "/"), InlineData("/\t/localhost", "/")]
    public async Task Signing_in_returns_only_to_this_server(string returnUrl, string expected)
    {
        using var browser = Server.NewClient();
        var page = $"{AccountPaths.SignIn}?returnUrl={Uri.EscapeDataString(returnUrl)}";

        var response = await SubmitAsync(browser, page, ("name", (await shared.NewUserAsync(Roles.Tester)).Name), ("password", Password));

        Assert.Equal(new Uri(Server.Address, expected), response.Headers.Location);
    }

    [Fact]
    public async Task A_form_without_its_token_an_unknown_page_and_a_fault_get_the_error_page_without_a_stack_trace()
    {
        await using var server = await StartAsync();
        await server.AddUserAsync("anna", Roles.Archivist);
        using var browser = await server.SignInAsync("anna");
        server.Temp.Write("depot/drop", "A file, where the folder should be.");
        browser.DefaultRequestHeaders.Add("Sec-Fetch-Mode", "navigate");

        foreach (var (response, status, text) in new[]
        {
            (await browser.PostAsync(AccountPaths.SignOut, new FormUrlEncodedContent([new("_handler", "sign-out")])), 400, "The form may have expired"),
            (await browser.GetAsync("nothing/here"), 404, "There is no such page"),
            (await browser.GetAsync("api/v1/drop"), 500, "Its log has the cause"),
        })
        {
            var page = await response.Content.ReadAsStringAsync();
            Assert.Equal((status, "text/html"), ((int)response.StatusCode, response.Content.Headers.ContentType?.MediaType));
            Assert.Contains(text, page);
            Assert.DoesNotContain("Exception", page);
            Assert.Contains("script-src 'self';", Assert.Single(response.Headers.GetValues("Content-Security-Policy")));
        }
    }

    [Fact]
    public async Task Attempts_from_one_address_are_limited_and_only_a_named_proxy_may_tell_the_address()
    {
        await using var server = await StartAsync(Database.Sqlite, null, ("SignInsPerMinute", "2"), ("Proxies:0", "127.0.0.1"));
        using HttpClient guesser = server.NewClient(), other = server.NewClient(), direct = Server.NewClient();
        guesser.DefaultRequestHeaders.Add("X-Forwarded-For", "127.0.0.7");
        direct.DefaultRequestHeaders.Add("X-Forwarded-For", "127.0.0.7");

        List<HttpResponseMessage> answers = [await guesser.AskForTokenAsync("a", "1"), await guesser.AskForTokenAsync("a", "2"), await guesser.AskForTokenAsync("a", "3")];
        answers.Add(await other.AskForTokenAsync("a", "4"));
        await direct.AskForTokenAsync("a", "5");

        Assert.Equal([401, 401, 429, 401], answers.Select(answer => (int)answer.StatusCode));
        Assert.EndsWith("From 127.0.0.1.", Server.Depot.Log.Find(Caller.Owner, new LogQuery { Operation = "sign-in", NewestFirst = true })[0].Detail);
    }

    private static Task<HttpResponseMessage> SignIn(HttpClient browser, string name, string password) =>
        SubmitAsync(browser, AccountPaths.SignIn, ("name", name), ("password", password));

    /// <summary>RFC 6238, as an authenticator app computes it from a key in base 32.</summary>
    private static string Totp(string key)
    {
        var bits = string.Concat(key.Select(letter => "ABCDEFGHIJKLMNOPQRSTUVWXYZ234567".IndexOf(letter).ToString("b5")));
        var step = new byte[8];
        BinaryPrimitives.WriteInt64BigEndian(step, DateTimeOffset.UtcNow.ToUnixTimeSeconds() / 30);
        var hash = HMACSHA1.HashData(bits.Chunk(8).Select(octet => Convert.ToByte(new string(octet), 2)).ToArray(), step);
        return $"{(BinaryPrimitives.ReadInt32BigEndian(hash.AsSpan(hash[^1] & 15)) & int.MaxValue) % 1_000_000:D6}";
    }
}
