using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

internal static class SignInServices
{
    public static IServiceCollection AddSignIn(this IServiceCollection services)
    {
        services.AddAuthentication(DepotAuthentication.Name)
            .AddScheme<Microsoft.AspNetCore.Authentication.AuthenticationSchemeOptions, DepotAuthentication>(DepotAuthentication.Name, null)
            .AddIdentityCookies();
        services.ConfigureApplicationCookie(cookie =>
        {
            (cookie.Cookie.Name, cookie.ExpireTimeSpan) = ("dias.session", TimeSpan.FromHours(8));
            // Identity would check the session now and then. DepotAuthentication does so at every request.
            cookie.Events.OnValidatePrincipal = _ => Task.CompletedTask;
        });
        new IdentityBuilder(typeof(UserRow), services).AddSignInManager();
        return services.AddAuthorization(Policies.Add).AddSingleton<UserClaims>()
            .AddScoped<AuthenticationStateProvider, OpenPageCheck>().AddScoped<CurrentUser>().AddScoped<SignIns>();
    }
}
