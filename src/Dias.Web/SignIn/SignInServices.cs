using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

internal static class SignInServices
{
    public static IServiceCollection AddSignIn(this IServiceCollection services, ServerSettings settings)
    {
        var authentication = services.AddAuthentication(DepotAuthentication.Name).AddScheme<AuthenticationSchemeOptions, DepotAuthentication>(DepotAuthentication.Name, null);
        authentication.AddIdentityCookies();
        if (settings.OpenId is { } provider)
            authentication.AddOutsideSignIn(provider);
        services.ConfigureApplicationCookie(cookie =>
        {
            (cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("dias.session", TimeSpan.FromHours(8));
            // Identity would check the session now and then. DepotAuthentication does so at every request.
            cookie.Events.OnValidatePrincipal = _ => Task.CompletedTask;
        });
        new IdentityBuilder(typeof(UserRow), services).AddSignInManager();
        services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, string>(http => IsAttempt(http.Request)
                ? RateLimitPartition.GetFixedWindowLimiter($"from {http.Connection.RemoteIpAddress}",
                    _ => new() { PermitLimit = settings.SignInsPerMinute, Window = TimeSpan.FromMinutes(1) })
                : RateLimitPartition.GetNoLimiter(""));
        });
        return services.AddApiTokens().AddAuthorization(Policies.Add).AddSingleton<UserClaims>().AddSingleton<FirstAdministrator>()
            .AddScoped<AuthenticationStateProvider, OpenPageCheck>().AddScoped<CurrentUser>().AddScoped<SignIns>().AddScoped<OwnSecurity>();
    }

    public static void MapSignIn(this WebApplication app, ServerSettings settings)
    {
        app.MapApiTokens();
        if (settings.OpenId is not null)
            app.MapOutsideSignIn();
    }

    private static bool IsAttempt(HttpRequest request) => request.Path.StartsWithSegments(OutsideSignIn.Callback)
        || (HttpMethods.IsPost(request.Method) && (request.Path.StartsWithSegments("/account") || request.Path.StartsWithSegments(ApiTokens.Path)));
}
