using System.Text.Encodings.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Options;
using OpenIddict.Validation.AspNetCore;

namespace Dias.Web;

/// <summary>The one scheme that pages and routes see. It reads a token or the cookie, and then looks the account up, at every request.</summary>
internal sealed class DepotAuthentication(IOptionsMonitor<AuthenticationSchemeOptions> options, ILoggerFactory logs, UrlEncoder encoder, UserClaims claims, DiasDepot depot)
    : AuthenticationHandler<AuthenticationSchemeOptions>(options, logs, encoder)
{
    public const string Name = "Dias";

    /// <summary>A token opens the API, and no page.</summary>
    private bool HasToken => Request.Path.StartsWithSegments(ApiHost.Prefix) && Request.Headers.Authorization.ToString().StartsWith("Bearer ", StringComparison.OrdinalIgnoreCase);

    protected override async Task<AuthenticateResult> HandleAuthenticateAsync()
    {
        var stated = await Context.AuthenticateAsync(HasToken ? OpenIddictValidationAspNetCoreDefaults.AuthenticationScheme : IdentityConstants.ApplicationScheme);
        return stated.Succeeded && await claims.RefreshAsync(stated.Principal) is { } user
            ? AuthenticateResult.Success(new AuthenticationTicket(user, stated.Properties, Name))
            : AuthenticateResult.NoResult();
    }

    protected override Task HandleChallengeAsync(AuthenticationProperties properties)
    {
        if (Request.IsForProgram() && !Request.IsBrowsing())
            (Response.StatusCode, Response.Headers.WWWAuthenticate) = (StatusCodes.Status401Unauthorized, "Bearer");
        else
            Response.Redirect(AccountPaths.SignIn + QueryString.Create("returnUrl", Request.Path + Request.QueryString));
        return Task.CompletedTask;
    }

    protected override Task HandleForbiddenAsync(AuthenticationProperties properties)
    {
        depot.Record(ServerEvent.Request, Context.User.Identity!.Name!, $"Has no role that allows {Request.Method} {Request.Path}.", refused: true);
        return base.HandleForbiddenAsync(properties);
    }
}
