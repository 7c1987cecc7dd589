using System.Security.Claims;
using Microsoft.AspNetCore.Components.Authorization;
using Microsoft.AspNetCore.Components.Server;

namespace Dias.Web;

/// <summary>
/// Who is using a page. Inject it, and ask for the caller before each call to the depot or a service; never keep one.
/// The depot's operations block, so call them as <c>await User.RunAsync(caller => Depot.Cases.Get(caller, id))</c>.
/// </summary>
internal sealed class CurrentUser(AuthenticationStateProvider state, UserClaims claims, UserAccounts accounts)
{
    /// <summary>Looks the account up anew.</summary>
    /// <exception cref="RefusedException">It is disabled or signed out. The page is then sent to the sign-in.</exception>
    public async Task<Caller> CallerAsync()
    {
        if (await claims.RefreshAsync((await state.GetAuthenticationStateAsync()).User) is { } user)
            return UserClaims.ToCaller(user);
        (state as ServerAuthenticationStateProvider)?.SetAuthenticationState(Task.FromResult(new AuthenticationState(new ClaimsPrincipal(new ClaimsIdentity()))));
        throw new RefusedException(Refusal.NotAllowed, "You are no longer signed in.");
    }

    public async Task<UserAccount> AccountAsync() => (await accounts.FindAsync((await CallerAsync()).Name))!;

    /// <summary>Runs a short operation as the user, off the page's thread. Long ones go to <see cref="Jobs"/>.</summary>
    public async Task<T> RunAsync<T>(Func<Caller, T> operation)
    {
        var caller = await CallerAsync();
        return await Task.Run(() => operation(caller));
    }
}
