using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;

namespace Dias.Web;

/// <summary>Closes an idle page whose user has been disabled or signed out, or has got other roles.</summary>
internal sealed class OpenPageCheck(ILoggerFactory logs, UserClaims claims) : RevalidatingServerAuthenticationStateProvider(logs)
{
    protected override TimeSpan RevalidationInterval => TimeSpan.FromSeconds(2);

    protected override async Task<bool> ValidateAuthenticationStateAsync(AuthenticationState authenticationState, CancellationToken cancellationToken) =>
        await claims.RefreshAsync(authenticationState.User) is { } now && UserClaims.ToCaller(now) == UserClaims.ToCaller(authenticationState.User);
}
