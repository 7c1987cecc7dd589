using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

internal enum SecurityChange
{
    Done,
    WrongPassword,
    WeakPassword,
    WrongCode,
}

/// <summary>Users' changes to their own password and second factor. Each takes the present password, and ends their other sessions.</summary>
internal sealed class OwnSecurity(SignInManager<UserRow> manager, DiasDepot depot)
{
    private UserManager<UserRow> Users => manager.UserManager;

    public static string Digits(string code) => string.Concat(code.Where(char.IsAsciiDigit));

    public async Task<UserAccount> AccountAsync() => (await User()).ToAccount();

    /// <summary>The key that waits to be entered in an authenticator app. Null before <see cref="BeginTotpAsync"/>, and once it is in use.</summary>
    public async Task<string?> PendingKeyAsync() => await User() is { TwoFactorEnabled: false } user ? await Users.GetAuthenticatorKeyAsync(user) : null;

    public Task<SecurityChange> ChangePasswordAsync(string present, string wanted) => Change(present, "Changed the password.", async user =>
        (await Users.ChangePasswordAsync(user, present, wanted)).Succeeded ? SecurityChange.Done : SecurityChange.WeakPassword);

    /// <summary>Turns TOTP off if it is on, and makes a new key.</summary>
    public Task<SecurityChange> BeginTotpAsync(string password) => Change(password, "Made a key for a second factor.", async user =>
    {
        user.TwoFactorEnabled = false;
        (await Users.ResetAuthenticatorKeyAsync(user)).OrRefuse();
        return SecurityChange.Done;
    });

    public Task<SecurityChange> ConfirmTotpAsync(string password, string code) => Change(password, "Turned the second factor on.", async user =>
        await Users.VerifyTwoFactorTokenAsync(user, TokenOptions.DefaultAuthenticatorProvider, Digits(code)) && (await Users.SetTwoFactorEnabledAsync(user, true)).Succeeded
            ? SecurityChange.Done
            : SecurityChange.WrongCode);

    public Task<SecurityChange> EndTotpAsync(string password) => Change(password, "Turned the second factor off.", async user =>
    {
        await ForgetKeyAsync(Users, user);
        (await Users.SetTwoFactorEnabledAsync(user, false)).OrRefuse();
        return SecurityChange.Done;
    });

    /// <summary>These are the names under which Identity's store keeps the key.</summary>
    public static async Task ForgetKeyAsync(UserManager<UserRow> users, UserRow user) =>
        (await users.RemoveAuthenticationTokenAsync(user, "[AspNetUserStore]", "AuthenticatorKey")).OrRefuse();

    private async Task<UserRow> User() =>
        await Users.GetUserAsync(manager.Context.User) ?? throw new RefusedException(Refusal.NotAllowed, "Only someone who has signed in through the pages can do this.");

    private async Task<SecurityChange> Change(string password, string done, Func<UserRow, Task<SecurityChange>> change)
    {
        var user = await User();
        if (!(await manager.CheckPasswordSignInAsync(user, password, lockoutOnFailure: true)).Succeeded)
        {
            depot.Record(ServerEvent.Account, user.UserName!, "Gave a wrong password when changing the account.", refused: true);
            return SecurityChange.WrongPassword;
        }
        var result = await change(user);
        if (result != SecurityChange.Done)
            return result;
        depot.Record(ServerEvent.Account, user.UserName!, done);
        await manager.SignInAsync(user, isPersistent: false);
        return result;
    }
}
