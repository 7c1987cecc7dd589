namespace Dias.Web;

internal static class ApiHost
{
    public const string Prefix = "/api/v1";

    private static readonly string[] ProgramPaths = ["/api", "/openapi", "/connect", "/healthz", "/_blazor"];

    public static IServiceCollection AddApi(this IServiceCollection services) => services.AddSingleton<Uploads>()
        .ConfigureHttpJsonOptions(json => WebJson.ConfigureStrictly(json.SerializerOptions))
        .Configure<RouteHandlerOptions>(routes => routes.ThrowOnBadRequest = true)
        .AddOpenApi("v1", ApiDocument.Configure);

    public static void MapApi(this WebApplication app)
    {
        var api = app.MapGroup(Prefix).AddEndpointFilter(RefuseForgery);
        Discovery.OneOfEach<IApiRoutes>().ForEach(routes => routes.Map(api));
        app.MapOpenApi().AllowAnonymous();
    }

    /// <summary>Whether the address is one for programs, which want a status and JSON.</summary>
    public static bool IsForProgram(this HttpRequest request) => ProgramPaths.Any(path => request.Path.StartsWithSegments(path));

    /// <summary>Whether a person has followed a link here, such as to a download.</summary>
    public static bool IsBrowsing(this HttpRequest request) => request.Headers["Sec-Fetch-Mode"] == "navigate";

    /// <summary>Another site can make a browser send the cookie, but not a header of its own choosing, since the server allows no cross-origin requests.</summary>
    private static ValueTask<object?> RefuseForgery(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        var http = call.HttpContext;
        http.Response.Headers.CacheControl = "no-store";
        return HttpMethods.IsGet(http.Request.Method) || http.User.FindFirst(UserClaims.Client) is not null || http.Request.Headers.XRequestedWith.Count > 0
            ? next(call)
            : throw new RefusedException(Refusal.BadRequest, "A change that is asked for with a cookie needs the header X-Requested-With.");
    }
}
