using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Signing in and out within one request. Each attempt is logged.</summary>
internal sealed class SignIns(SignInManager<UserRow> manager, DiasDepot depot)
{
    /// <summary>The log's agent for a name that is no account's. What was typed is left out, since it may be a password.</summary>
    public const string Stranger = "(unknown)";

    private UserManager<UserRow> Users => manager.UserManager;

    public static void Record(HttpContext http, string agent, string what, bool refused) =>
        http.RequestServices.GetRequiredService<DiasDepot>().Record(ServerEvent.SignIn, agent, $"{what} From {http.Connection.RemoteIpAddress}.", refused);

    public async Task<SignInResult> WithPasswordAsync(string name, string password)
    {
        var user = await Users.FindByNameAsync(name);
        if (user is { IsDisabled: false, IsExternal: false })
            return await Logged(user, await manager.PasswordSignInAsync(user, password, isPersistent: false, lockoutOnFailure: true), "password");
        // Takes as long as a real check, so that the time does not tell which names exist.
        Users.PasswordHasher.HashPassword(new UserRow(), password);
        var why = user is null ? "No such account." : user.IsDisabled ? "The account is disabled." : "The account has no password.";
        Record(manager.Context, user?.UserName ?? Stranger, why, refused: true);
        return SignInResult.Failed;
    }

    /// <summary>Not allowed if no password has been given in the last five minutes.</summary>
    public async Task<SignInResult> WithCodeAsync(string code) => await manager.GetTwoFactorAuthenticationUserAsync() is { IsDisabled: false, TwoFactorEnabled: true } user
        ? await Logged(user, await manager.TwoFactorAuthenticatorSignInAsync(OwnSecurity.Digits(code), isPersistent: false, rememberClient: false), "one-time code")
        : SignInResult.NotAllowed;

    /// <summary>For a user whom the outside provider has vouched for.</summary>
    public async Task VouchedAsync(UserRow user)
    {
        await manager.SignInAsync(user, isPersistent: false);
        await Logged(user, SignInResult.Success, "outside provider");
    }

    /// <summary>Ends all the user's sessions: removing the cookie alone would leave open pages and copies of it working.</summary>
    public async Task SignOutAsync()
    {
        if (await Users.GetUserAsync(manager.Context.User) is { } user)
        {
            (await Users.UpdateSecurityStampAsync(user)).OrRefuse();
            depot.Record(ServerEvent.SignIn, user.UserName!, "Signed out.");
        }
        await manager.SignOutAsync();
    }

    private async Task<SignInResult> Logged(UserRow user, SignInResult result, string means)
    {
        var now = depot.Options.Clock.GetUtcNow().UtcDateTime;
        if (result.Succeeded)
            await Users.Users.Where(row => row.Id == user.Id).ExecuteUpdateAsync(set => set.SetProperty(row => row.LastSignIn, now));
        var what = result.Succeeded ? $"Signed in with the {means}." : result.IsLockedOut ? "The account is locked after too many wrong attempts." : $"Wrong {means}.";
        if (!result.RequiresTwoFactor)
            Record(manager.Context, user.UserName!, what, refused: !result.Succeeded);
        return result;
    }
}
