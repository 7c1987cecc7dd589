using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authentication.OpenIdConnect;
using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

/// <summary>
/// Signing in through an OpenID Connect provider. A person is known by the provider's issuer and subject, gets an
/// account the first time, and gets the roles of their groups each time. They never take over an account by its name.
/// </summary>
internal static class OutsideSignIn
{
    public const string Callback = "/signin-oidc";

    public static void AddOutsideSignIn(this AuthenticationBuilder authentication, OpenIdSettings provider) => authentication.AddOpenIdConnect(options =>
    {
        options.Authority = provider.Authority;
        options.RequireHttpsMetadata = !new Uri(provider.Authority).IsLoopback;
        options.ClientId = provider.ClientId;
        options.ClientSecret = provider.ClientSecret;
        options.SignInScheme = IdentityConstants.ExternalScheme;
        options.CallbackPath = Callback;
        options.SignedOutCallbackPath = null;
        options.RemoteSignOutPath = null;
        options.MapInboundClaims = false;
        options.GetClaimsFromUserInfoEndpoint = true;
        // The code comes back in a plain GET, which carries cookies that are not open to other sites' forms.
        (options.ResponseType, options.ResponseMode) = ("code", "query");
        foreach (var cookie in new[] { options.CorrelationCookie, options.NonceCookie })
            (cookie.SameSite, cookie.SecurePolicy) = (SameSiteMode.Lax, CookieSecurePolicy.SameAsRequest);
        foreach (var scope in provider.Scopes)
            options.Scope.Add(scope);
        options.ClaimActions.MapUniqueJsonKey(provider.NameClaim, provider.NameClaim);
        options.ClaimActions.MapJsonKey(provider.GroupsClaim, provider.GroupsClaim);
        options.Events.OnTicketReceived = async ticket =>
        {
            await ticket.HttpContext.RequestServices.GetRequiredService<SignIns>().VouchedAsync(await Admit(ticket.HttpContext, ticket.Principal!, provider));
            ticket.Response.Redirect(AccountPaths.Local(ticket.ReturnUri));
            ticket.HandleResponse();
        };
        options.Events.OnRemoteFailure = failure =>
        {
            failure.HttpContext.RequestServices.GetRequiredService<ILogger<SignIns>>().OutsideSignInFailed(failure.Failure, provider.Name);
            throw Refuse(failure.HttpContext, SignIns.Stranger, $"The sign-in through {provider.Name} was not completed. The server's log has the cause.");
        };
    });

    public static void MapOutsideSignIn(this WebApplication app) => app.MapGet(AccountPaths.Outside, (string? returnUrl) =>
        Results.Challenge(new AuthenticationProperties { RedirectUri = AccountPaths.Local(returnUrl) }, [OpenIdConnectDefaults.AuthenticationScheme]))
        .AllowAnonymous().ExcludeFromDescription();

    private static async Task<UserRow> Admit(HttpContext http, ClaimsPrincipal person, OpenIdSettings provider)
    {
        var (users, depot) = (http.RequestServices.GetRequiredService<UserManager<UserRow>>(), http.RequestServices.GetRequiredService<DiasDepot>());
        var groups = person.FindAll(provider.GroupsClaim).Select(claim => claim.Value).ToHashSet();
        var roles = RoleNames.Parse(provider.Roles.Where(role => groups.Overlaps(role.Value)).Select(role => role.Key));
        var subject = person.FindFirst("sub")!;
        var login = new UserLoginInfo(subject.Issuer, subject.Value, provider.Name);
        using var sole = UserAccounts.Lock(depot);
        var user = await users.FindByLoginAsync(login.LoginProvider, login.ProviderKey)
            ?? (roles == Roles.None ? null : await Create(http, users, login, person.FindFirstValue(provider.NameClaim), provider));
        if (user is not null && user.Roles != roles)
        {
            user.Roles = roles;
            (await users.UpdateAsync(user)).OrRefuse();
            depot.Record(ServerEvent.Account, user.UserName!, $"Roles of {user.UserName}, from {provider.Name}: {roles.Text()}.");
        }
        if (user is null || roles == Roles.None)
            throw Refuse(http, user?.UserName ?? SignIns.Stranger, $"{provider.Name} names no group of yours that has a role in this depot.");
        if (user.IsDisabled)
            throw Refuse(http, user.UserName!, $"The account {user.UserName} is disabled.");
        return user;
    }

    private static async Task<UserRow> Create(HttpContext http, UserManager<UserRow> users, UserLoginInfo login, string? stated, OpenIdSettings provider)
    {
        var name = AccountNames.Tidy(stated)
            ?? throw Refuse(http, SignIns.Stranger, $"The claim {provider.NameClaim} from {provider.Name} is missing or is no usable name. {AccountNames.Rule}");
        if (await users.FindByNameAsync(name) is not null || AccountNames.Key(name) == AccountNames.Key(Caller.Owner.Name))
            throw Refuse(http, SignIns.Stranger, $"{provider.Name} calls you {name}, and that name is someone else's in this depot. Ask its administrator.");
        var user = new UserRow { UserName = name, IsExternal = true };
        var db = http.RequestServices.GetRequiredService<ServerContext>();
        // An account without its login would keep the name for ever.
        await using var transaction = await db.Database.BeginTransactionAsync();
        (await users.CreateAsync(user)).OrRefuse();
        (await users.AddLoginAsync(user, login)).OrRefuse();
        await transaction.CommitAsync();
        return user;
    }

    private static RefusedException Refuse(HttpContext http, string agent, string why)
    {
        SignIns.Record(http, agent, why, refused: true);
        return new RefusedException(Refusal.NotAllowed, why);
    }
}
