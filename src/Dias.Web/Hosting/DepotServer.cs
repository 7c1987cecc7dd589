using Dias.Web.Components;

namespace Dias.Web;

public sealed record ServerOptions
{
    /// <summary>Where to listen, separated by semicolons.</summary>
    public string Urls { get; init; } = "http://127.0.0.1:5080";

    /// <summary>Settings that win over <c>server.json</c>, with keys such as <c>OpenId:ClientSecret</c>.</summary>
    public IReadOnlyDictionary<string, string?> Settings { get; init; } = new Dictionary<string, string?>();

    /// <summary>Runs after all other services are added.</summary>
    internal Action<IServiceCollection>? ConfigureServices { get; init; }
}

/// <summary>The pages, the API and the jobs of one depot. It listens until it is disposed of, and leaves the depot open.</summary>
public sealed class DepotServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    private DepotServer(WebApplication app) => _app = app;

    /// <summary>Where it listens, with the ports that it got.</summary>
    public IReadOnlyList<Uri> Addresses => [.. _app.Urls.Select(url => new Uri(url))];

    public UserAccounts Accounts => Services.GetRequiredService<UserAccounts>();

    internal IServiceProvider Services => _app.Services;

    /// <exception cref="IOException">The settings are wrong, or an address cannot be listened on.</exception>
    public static async Task<DepotServer> StartAsync(DiasDepot depot, ServerOptions options)
    {
        var builder = WebShell.CreateBuilder(options.Urls);
        builder.Configuration.AddInMemoryCollection(options.Settings);
        var settings = builder.Configuration.Get<ServerSettings>() ?? new ServerSettings();
        var parts = Discovery.OneOfEach<IWebPart>();
        builder.Services.AddSingleton(settings).AddAccounts(depot).AddSignIn().AddJobs(depot, settings).AddSingleton<Uploads>();
        parts.ForEach(part => part.AddServices(builder.Services));
        options.ConfigureServices?.Invoke(builder.Services);

        var app = builder.Build();
        app.UseShell();
        app.UseRouting();
        app.UseAuthentication();
        parts.ForEach(part => part.Use(app));
        app.UseAuthorization();
        app.UseAntiforgery();
        app.MapApi();
        app.MapPages<App>();
        app.Services.GetRequiredService<ServerDatabase>().Migrate();
        await app.StartAsync();
        return new DepotServer(app);
    }

    /// <summary>Running jobs are interrupted, and go on at the next start or on another machine.</summary>
    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }
}
