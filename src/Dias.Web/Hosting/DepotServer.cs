using System.Net;
using Dias.Web.Components;
using Microsoft.AspNetCore.HttpOverrides;

namespace Dias.Web;

public sealed record ServerOptions
{
    public const string DefaultUrls = "http://127.0.0.1:5080";

    /// <summary>Where to listen, separated by semicolons.</summary>
    public string Urls { get; init; } = DefaultUrls;

    /// <summary>Settings that win over <c>server.json</c>, with keys such as <c>OpenId:ClientSecret</c>, and OpenTelemetry's <c>OTEL_</c> variables.</summary>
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
        var app = Build(depot, options);
        try
        {
            app.Services.GetRequiredService<ServerDatabase>().Migrate();
            await app.Services.GetRequiredService<JobQueue>().PrepareAsync(depot);
            await app.Services.GetRequiredService<JobKeeper>().RecoverAsync();
            await app.ListenAsync(options.Urls);
            return new DepotServer(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    /// <summary>The path and query of a link for making the first administrator. Null if there is one.</summary>
    public Task<string?> FirstAdministratorLinkAsync() => Services.GetRequiredService<FirstAdministrator>().LinkAsync();

    /// <summary>Running jobs are interrupted, and go on at the next start or on another machine.</summary>
    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static WebApplication Build(DiasDepot depot, ServerOptions options)
    {
        var builder = WebShell.CreateBuilder(options.Urls);
        var settings = SettingsFile.Read(builder.Configuration, Path.Combine(depot.Path, "server.json"), options.Settings);
        var parts = Discovery.OneOfEach<IWebPart>();
        builder.AddMonitoring();
        builder.Services.AddSingleton(settings).AddAccounts(depot).AddSignIn(settings).AddJobs(depot, settings).AddApi();
        parts.ForEach(part => part.AddServices(builder.Services));
        options.ConfigureServices?.Invoke(builder.Services);

        var app = builder.Build();
        if (settings.Proxies.Count > 0)
            app.UseForwardedHeaders(Forwarding(settings));
        app.UseShell();
        app.UseErrorAnswers();
        app.UseRouting();
        app.UseRateLimiter();
        app.UseAuthentication();
        parts.ForEach(part => part.Use(app));
        app.UseAuthorization();
        app.UseAntiforgery();
        app.MapHealth();
        app.MapSignIn(settings);
        app.MapApi();
        app.MapPages<App>();
        return app;
    }

    private static ForwardedHeadersOptions Forwarding(ServerSettings settings)
    {
        var forwarding = new ForwardedHeadersOptions { ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto | ForwardedHeaders.XForwardedHost };
        forwarding.KnownIPNetworks.Clear();
        forwarding.KnownProxies.Clear();
        foreach (var proxy in settings.Proxies)
            forwarding.KnownProxies.Add(IPAddress.Parse(proxy));
        return forwarding;
    }
}
