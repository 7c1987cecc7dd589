using System.Net;
using Microsoft.Playwright;

namespace Dias.Web.Tests.Pages;

/// <summary>The system's Chromium, which can reach nothing but loopback. The browser tests share one, and take turns.</summary>
[CollectionDefinition(nameof(Chromium))]
public sealed class Chromium : ICollectionFixture<Chromium>, IAsyncDisposable
{
    /// <summary>Generous, since it is only ever waited out by a test that fails.</summary>
    private const float Patience = 60_000;

    private static readonly string[] Arguments =
    [
        "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-domain-reliability", "--no-pings", "--no-proxy-server", "--disable-gpu",
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ];

    private IPlaywright? _playwright;
    private IBrowser? _browser;

    public async ValueTask DisposeAsync()
    {
        if (_browser is not null)
            await _browser.DisposeAsync();
        _playwright?.Dispose();
    }

    /// <summary>A window of its own, signed in as <paramref name="user"/> unless that is null.</summary>
    internal async Task<Visitor> VisitAsync(TestServer server, string? user)
    {
        var cookies = new CookieContainer();
        if (user is not null)
            (await server.SignInAsync(user, cookies)).Dispose();
        var visitor = await VisitAsync(server.Address);
        await visitor.Page.Context.AddCookiesAsync(cookies.GetAllCookies()
            .Select(cookie => new Microsoft.Playwright.Cookie { Name = cookie.Name, Value = cookie.Value, Url = server.Address.AbsoluteUri }));
        return visitor;
    }

    internal async Task<Visitor> VisitAsync(Uri address)
    {
        var program = Needs.Program("chromium");
        _playwright ??= await Playwright.CreateAsync();
        _browser ??= await _playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Arguments, Timeout = Patience });
        Assertions.SetDefaultExpectTimeout(Patience);
        var context = await _browser.NewContextAsync(new()
        {
            BaseURL = address.AbsoluteUri,
            Locale = "en-GB",
            ViewportSize = new() { Width = 1360, Height = 860 },
            ReducedMotion = ReducedMotion.Reduce,
        });
        context.SetDefaultTimeout(Patience);
        return new Visitor(await context.NewPageAsync());
    }
}
