using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Net.Http.Headers;

namespace Dias.Web;

/// <summary>The only two ways in which a file leaves the server. In neither can it run scripts or act in the user's name.</summary>
internal static class Downloads
{
    private const string Bytes = "application/octet-stream";
    private const string Sandbox = "sandbox; default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

    private static readonly Dictionary<string, string> Shown = new(StringComparer.OrdinalIgnoreCase)
    {
        [".png"] = "image/png",
        [".jpg"] = "image/jpeg",
        [".jpeg"] = "image/jpeg",
        [".gif"] = "image/gif",
        [".webp"] = "image/webp",
        [".svg"] = "image/svg+xml",
        [".html"] = "text/html",
        [".htm"] = "text/html",
    };

    /// <summary>Saved by the browser, never shown. A stream that can seek serves ranges, and a checksum lets a client resume safely.</summary>
    public static FileStreamHttpResult Attachment(this ApiCall call, string name, Stream content, Checksum? sha256 = null)
    {
        call.Http.Response.Headers.ContentSecurityPolicy = Sandbox;
        return TypedResults.Stream(content, Bytes, SafeText.Line(name), entityTag: sha256 is null ? null : new EntityTagHeaderValue($"\"{sha256}\""), enableRangeProcessing: true);
    }

    public static FileStreamHttpResult Attachment(this ApiCall call, ReportFile file) => call.Attachment(file.Name, new MemoryStream(file.Bytes));

    /// <summary>Shown in a sandbox: pictures and HTML as such, and all else as text.</summary>
    public static FileStreamHttpResult Preview(this ApiCall call, string name, Stream content)
    {
        call.Http.Response.Headers.ContentSecurityPolicy = Sandbox;
        return TypedResults.Stream(content, Shown.GetValueOrDefault(Path.GetExtension(name), "text/plain; charset=utf-8"), enableRangeProcessing: true);
    }

    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route) =>
        route.Produces<Stream>(StatusCodes.Status200OK, Bytes).Produces<Stream>(StatusCodes.Status206PartialContent, Bytes);
}
