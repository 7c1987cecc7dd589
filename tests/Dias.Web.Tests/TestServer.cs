using System.Net;
using System.Text.RegularExpressions;
using Dias.Depot.Postgres;
using Dias.Depot.Sqlite;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.DependencyInjection;

namespace Dias.Web.Tests;

public enum Database
{
    Sqlite,
    Postgres,
}

/// <summary>The real server on a free loopback port, with a new depot that has no quarantine.</summary>
internal sealed partial class TestServer : IAsyncDisposable
{
    /// <summary>Of every user that <see cref="AddUserAsync"/> makes.</summary>
    public const string Password = "correct horse battery";

    private ServerOptions _options = null!;

    private TestServer()
    {
    }

    public static TheoryData<Database> Databases => [Database.Sqlite, Database.Postgres];

    public TempFolder Temp { get; } = new();

    public DiasDepot Depot { get; private set; } = null!;

    public DepotServer Server { get; private set; } = null!;

    /// <summary>Ends in a slash.</summary>
    public Uri Address => Server.Addresses[0];

    /// <param name="database">Where the catalogue and the accounts go.</param>
    /// <param name="configure">Changes the depot's options, such as its clock or its content types.</param>
    /// <param name="settings">As in <c>server.json</c>. The drop folder is not watched unless they say so.</param>
    public static async Task<TestServer> StartAsync(
        Database database = Database.Sqlite, Func<DepotOptions, DepotOptions>? configure = null, params (string Key, string Value)[] settings)
    {
        var test = new TestServer();
        var options = new DepotOptions(test.Temp["depot"], (kept, file) => kept.Database is { } connection ? new PostgresCatalogue(connection) : new SqliteCatalogue(file))
        {
            InitialSettings = new DepotSettings { Name = "Prøvedepotet", QuarantineDays = 0, Database = database == Database.Postgres ? PostgresServer.NewDatabase() : null },
        };
        var all = new Dictionary<string, string?>
        {
            ["WatchDropFolder"] = "false",
            ["DropSettleSeconds"] = "0",
            ["SignInsPerMinute"] = "10000",
            ["Logging:LogLevel:Default"] = "Error",
        };
        foreach (var (key, value) in settings)
            all[key] = value;
        test._options = new ServerOptions
        {
            Urls = "http://127.0.0.1:0",
            Settings = all,
            // Hashing passwords at full strength would take most of the tests' time.
            ConfigureServices = services => services.Configure<PasswordHasherOptions>(hasher => hasher.IterationCount = 10),
        };
        test.Depot = DiasDepot.Open(configure?.Invoke(options) ?? options);
        test.Server = await DepotServer.StartAsync(test.Depot, test._options);
        return test;
    }

    /// <summary>Fills in the first form of a page and sends it, as a browser would.</summary>
    public static async Task<HttpResponseMessage> SubmitAsync(HttpClient browser, string page, params (string Name, string Value)[] fields)
    {
        var hidden = HiddenField().Matches(await browser.GetStringAsync(page)).Select(match => (Name: match.Groups[1].Value, Value: WebUtility.HtmlDecode(match.Groups[2].Value)));
        return await browser.PostAsync(page, new FormUrlEncodedContent(fields.Concat(hidden).DistinctBy(field => field.Name).ToDictionary()));
    }

    /// <summary>Waits for something that the server does in the background.</summary>
    public static async Task UntilAsync(Func<Task<bool>> isSo)
    {
        for (var waited = System.Diagnostics.Stopwatch.StartNew(); !await isSo(); await Task.Delay(25))
            Assert.True(waited.Elapsed < TimeSpan.FromMinutes(2), "It never happened.");
    }

    public T Get<T>() where T : notnull => Server.Services.GetRequiredService<T>();

    /// <summary>Makes an account with <see cref="Password"/>.</summary>
    public async Task<Caller> AddUserAsync(string name, Roles roles)
    {
        await Server.Accounts.CreateAsync(Caller.Owner, name, roles, Password);
        return new Caller(name, roles);
    }

    /// <summary>A client that keeps cookies and follows no redirects.</summary>
    public HttpClient NewClient(CookieContainer? cookies = null) =>
        new(new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = false, CookieContainer = cookies ?? new CookieContainer() }) { BaseAddress = Address };

    /// <summary>A client that has signed in through the form. Pass <paramref name="cookies"/> to hand the session on to a browser.</summary>
    public async Task<HttpClient> SignInAsync(string name, CookieContainer? cookies = null)
    {
        var browser = NewClient(cookies);
        var response = await SubmitAsync(browser, AccountPaths.SignIn, ("name", name), ("password", Password));
        Assert.Equal(HttpStatusCode.Found, response.StatusCode);
        browser.DefaultRequestHeaders.Add("X-Requested-With", "test");
        return browser;
    }

    /// <summary>Makes an account and an API client of the same name, and gives a client with its token.</summary>
    public async Task<HttpClient> ProgramAsync(string name, Roles roles)
    {
        await AddUserAsync(name, roles);
        return await NewClient().WithTokenAsync(name, await Server.Accounts.CreateClientAsync(Caller.Owner, name, name, roles));
    }

    /// <summary>Runs each schedule of a task now.</summary>
    public async Task RunRecurringAsync<T>() where T : IRecurringTask
    {
        var task = Server.Services.GetServices<IRecurringTask>().OfType<T>().Single();
        foreach (var schedule in task.Schedules())
            await task.RunAsync(schedule, Jobs.Scheduler);
    }

    /// <summary>Stops the server and starts another on the same depot, at a new address.</summary>
    public async Task RestartAsync(Action? meanwhile = null)
    {
        await Server.DisposeAsync();
        Depot.Dispose();
        meanwhile?.Invoke();
        Depot = DiasDepot.Open(Depot.Options);
        Server = await DepotServer.StartAsync(Depot, _options);
    }

    public async ValueTask DisposeAsync()
    {
        await Server.DisposeAsync();
        Depot.Dispose();
        Temp.Dispose();
    }

    [GeneratedRegex("""<input type="hidden" name="([^"]+)" value="([^"]*)" """)]
    private static partial Regex HiddenField();
}
