using System.Net;
using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace Dias.Workbench;

/// <summary>
/// The pages can read and write all that the user can, and loopback is open to every account on the machine and every page in
/// the browser. So a token that works once is exchanged for a cookie, and nothing is served without that.
/// </summary>
internal sealed class Admission
{
    private const string TokenName = "token";

    private readonly string _token = NewSecret();
    private readonly string _pass = NewSecret();
    private bool _isUsed;

    public Uri LinkAt(Uri address) =>
        new UriBuilder(address) { Host = address.Host is "0.0.0.0" or "[::]" ? "localhost" : address.Host, Query = $"{TokenName}={_token}" }.Uri;

    public Task GuardAsync(HttpContext http, RequestDelegate next)
    {
        if (!NamesThisMachine(http) || ComesFromAnotherSite(http.Request))
            return RefuseAsync(http, "The workbench answers only at its own address, and only to its own pages.");
        // Browsers do not keep cookies apart by port, and two workbenches may run at once.
        var cookie = $"dias-workbench-{http.Request.Host.Port}";
        var isAdmitted = Same(http.Request.Cookies[cookie], _pass);
        var token = HttpMethods.IsGet(http.Request.Method) ? (string?)http.Request.Query[TokenName] : null;
        if (!isAdmitted && (!Same(token, _token) || Interlocked.Exchange(ref _isUsed, true)))
            return RefuseAsync(http, "Open the link that 'dias workbench' printed. It works once, in one browser: for a new link, start the workbench again.");
        if (token is null)
            return next(http);
        // It outlives the browser's window, so that closing that loses no work. It is worth nothing once this process ends.
        http.Response.Cookies.Append(cookie, _pass,
            new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Strict, Secure = http.Request.IsHttps, MaxAge = TimeSpan.FromDays(30) });
        http.Response.Redirect("/");
        return Task.CompletedTask;
    }

    private static string NewSecret() => RandomNumberGenerator.GetHexString(48, lowercase: true);

    private static bool Same(string? given, string secret) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(secret.AsSpan()));

    /// <summary>Any other name may be one that a stranger has pointed at this machine.</summary>
    private static bool NamesThisMachine(HttpContext http) => http.Request.Host.Host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(http.Request.Host.Host, out var named) && (IPAddress.IsLoopback(named) || named.MapToIPv6().Equals(http.Connection.LocalIpAddress?.MapToIPv6())));

    /// <summary>A page at another port of this machine gets the cookie sent along, even on a WebSocket.</summary>
    private static bool ComesFromAnotherSite(HttpRequest request) =>
        request.Headers.Origin is { Count: > 0 } origin && !string.Equals(origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase);

    private static Task RefuseAsync(HttpContext http, string reason) => Results.Text(reason, statusCode: StatusCodes.Status403Forbidden).ExecuteAsync(http);
}
