using Microsoft.Extensions.FileProviders;
using Radzen;

namespace Dias.Web;

/// <summary>What every host of the pages needs, with or without a depot: Kestrel, Blazor, Radzen, the assets and the security headers.</summary>
internal static class WebShell
{
    /// <summary>Radzen styles its components through attributes. Scripts come only from our own files.</summary>
    private const string ContentSecurityPolicy =
        "default-src 'self'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "object-src 'none'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    /// <summary>For anything but an upload.</summary>
    private const int MostRequestBytes = 4 << 20;

    /// <summary>A builder that reads nothing from the current directory, and leaves signals to the program.</summary>
    /// <param name="urls">Separated by semicolons.</param>
    public static WebApplicationBuilder CreateBuilder(string urls)
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(WebShell).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
            EnvironmentName = Environments.Production,
        });
        builder.WebHost.UseKestrel((host, kestrel) =>
        {
            (kestrel.AddServerHeader, kestrel.Limits.MaxRequestBodySize) = (false, MostRequestBytes);
            kestrel.Configure(host.Configuration.GetSection("Kestrel"));
        }).UseUrls(Checked(urls));
        builder.Services.AddSingleton<IHostLifetime, ProgramLifetime>().AddRouting().AddCascadingAuthenticationState().AddRadzenComponents();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents();
        return builder;
    }

    /// <summary>Call it first: assets need no sign-in, and every response gets the headers.</summary>
    public static void UseShell(this WebApplication app)
    {
        app.Use((http, next) =>
        {
            http.Response.OnStarting(() => AddHeaders(http.Response.Headers));
            return next(http);
        });
        app.UseStaticFiles(new StaticFileOptions
        {
            FileProvider = new PhysicalFileProvider(Path.Combine(AppContext.BaseDirectory, "wwwroot")),
            // The names carry no version, so a browser must ask whether its copy is still good.
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
        });
    }

    public static RazorComponentsEndpointConventionBuilder MapPages<TApp>(this WebApplication app) =>
        app.MapRazorComponents<TApp>().AddInteractiveServerRenderMode(server => (server.DisableWebSocketCompression, server.ContentSecurityFrameAncestorsPolicy) = (true, null));

    /// <exception cref="IOException">An address is malformed, taken or not this machine's.</exception>
    public static async Task ListenAsync(this WebApplication app, string urls)
    {
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or InvalidOperationException or System.Net.Sockets.SocketException)
        {
            throw new IOException($"Cannot listen on {urls}: {e.GetBaseException().Message.TrimEnd('.')}. Name another address with --urls.", e);
        }
    }

    private static string Checked(string urls) => urls.Split(';', StringSplitOptions.TrimEntries).All(IsListenable)
        ? urls
        : throw new IOException($"'{urls}' is no address to listen on. Write it like http://127.0.0.1:5080, with an IP address, localhost, or * for every interface.");

    /// <summary>Kestrel would take a mistyped host for every interface.</summary>
    private static bool IsListenable(string url)
    {
        var withoutWildcard = url.Replace('+', '*').Replace("//*", "//0.0.0.0", StringComparison.Ordinal);
        return Uri.TryCreate(withoutWildcard, UriKind.Absolute, out var address)
            && address is { Scheme: "http" or "https", PathAndQuery: "/" }
            && (address.HostNameType != UriHostNameType.Dns || address is { Host: "localhost", Port: > 0 });
    }

    private static Task AddHeaders(IHeaderDictionary headers)
    {
        headers.TryAdd("Content-Security-Policy", ContentSecurityPolicy);
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        return Task.CompletedTask;
    }

    private sealed class ProgramLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
