using System.Globalization;
using System.Xml.Linq;
using Dias.Web;
using Dias.Web.Components;
using Dias.Workbench.Building;
using Dias.Workbench.Layout;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.DataProtection.Repositories;
using Microsoft.AspNetCore.SignalR;

namespace Dias.Workbench;

/// <param name="Schemas">What packages and records are validated against.</param>
public sealed record WorkbenchOptions(SchemaLibrary Schemas)
{
    public const string DefaultUrls = "http://127.0.0.1:5081";

    /// <summary>Where to listen, separated by semicolons.</summary>
    public string Urls { get; init; } = DefaultUrls;

    /// <summary>Where browsing starts, and what a relative path is relative to.</summary>
    public string Folder { get; init; } = Environment.CurrentDirectory;
}

/// <summary>A producer's pages, for one person on their own files. It keeps nothing on disk, and listens until it is disposed of.</summary>
public sealed class WorkbenchServer : IAsyncDisposable
{
    /// <summary>A whole record may be edited as XML.</summary>
    private const int MostTypedBytes = 64 << 20;

    private readonly WebApplication _app;

    private WorkbenchServer(WebApplication app) => _app = app;

    /// <summary>Where it listens, with the ports that it got.</summary>
    public IReadOnlyList<Uri> Addresses => [.. _app.Urls.Select(url => new Uri(url))];

    /// <summary>Lets in the first browser that opens it, and no other.</summary>
    public Uri Link => Services.GetRequiredService<Admission>().LinkAt(Addresses[0]);

    internal IServiceProvider Services => _app.Services;

    /// <exception cref="IOException">An address cannot be listened on.</exception>
    public static async Task<WorkbenchServer> StartAsync(WorkbenchOptions options)
    {
        var app = Build(options);
        try
        {
            await app.ListenAsync(options.Urls);
            return new WorkbenchServer(app);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static WebApplication Build(WorkbenchOptions options)
    {
        var builder = WebShell.CreateBuilder(options.Urls);
        var pages = new PagesPart();
        // A failure to start is reported by whoever asked for the start.
        builder.Logging.SetMinimumLevel(LogLevel.Error).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddSimpleConsole().AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        builder.Services.AddSingleton(options).AddSingleton(options.Schemas).AddSingleton<Admission>().AddSingleton<Preferences>().AddScoped<BuilderView>()
            .Configure<HubOptions>(hub => hub.MaximumReceiveMessageSize = MostTypedBytes)
            .Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory());
        pages.AddServices(builder.Services);
        foreach (var state in typeof(WorkbenchServer).Assembly.GetTypes().Where(type => type.IsDefined(typeof(WorkbenchStateAttribute), inherit: false)))
            builder.Services.AddSingleton(state);

        var app = builder.Build();
        var preferences = app.Services.GetRequiredService<Preferences>();
        app.Use(app.Services.GetRequiredService<Admission>().GuardAsync);
        app.UseShell();
        app.UseRouting();
        pages.Use(app);
        app.Use(async (http, next) =>
        {
            if (preferences.Language is { } chosen)
                CultureInfo.CurrentUICulture = CultureInfo.GetCultureInfo(chosen.Code);
            await next(http);
        });
        app.UseAntiforgery();
        app.MapPages<WorkbenchApp>();
        return app;
    }

    private sealed class KeysInMemory : IXmlRepository
    {
        private readonly System.Collections.Concurrent.ConcurrentQueue<XElement> _keys = [];

        public IReadOnlyCollection<XElement> GetAllElements() => [.. _keys];

        public void StoreElement(XElement element, string friendlyName) => _keys.Enqueue(element);
    }
}
