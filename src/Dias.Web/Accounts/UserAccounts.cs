using System.Security.Cryptography;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>
/// The people who may sign in. Like the depot's operations, each method checks its caller, logs its change, and refuses
/// with <see cref="RefusedException"/>. Users change their own password and TOTP on the pages in <see cref="AccountPaths"/>.
/// </summary>
public sealed class UserAccounts
{
    private readonly DiasDepot _depot;
    private readonly IServiceScopeFactory _scopes;

    internal UserAccounts(DiasDepot depot, IServiceScopeFactory scopes) => (_depot, _scopes) = (depot, scopes);

    public static IReadOnlyList<string> Languages { get; } = [.. Localisation.Language.All.Select(language => language.Code)];

    /// <summary>Works on a depot's accounts without a server.</summary>
    public static async Task<T> UseAsync<T>(DiasDepot depot, Func<UserAccounts, Task<T>> work)
    {
        await using var services = new ServiceCollection().AddAccounts(depot).BuildServiceProvider();
        services.GetRequiredService<ServerDatabase>().Migrate();
        return await work(services.GetRequiredService<UserAccounts>());
    }

    /// <summary>Everyone, by name. Archivists may ask too, since they assign work to testers.</summary>
    public Task<IReadOnlyList<UserAccount>> ListAsync(Caller caller) => WithUsers<IReadOnlyList<UserAccount>>(async users =>
    {
        _depot.Require(caller, Roles.Overseers, ServerEvent.Account);
        return [.. (await users.Users.AsNoTracking().ToListAsync()).Select(user => user.ToAccount()).OrderBy(account => account.Name, StringComparer.Ordinal)];
    });

    /// <returns>The password: a random one unless one was given. It cannot be shown again.</returns>
    public Task<string> CreateAsync(Caller caller, string name, Roles roles, string? password = null) => WithUsers(async users =>
    {
        _depot.Require(caller, Roles.Administrator, ServerEvent.Account);
        name = AccountNames.Checked(name);
        using var sole = Lock(_depot);
        if (await users.FindByNameAsync(name) is { } other)
            throw new RefusedException(Refusal.BadRequest, $"There is an account called {other.UserName} already. Names must differ in more than case and punctuation.");
        password ??= NewPassword();
        (await users.CreateAsync(new UserRow { UserName = name, Roles = roles & Roles.All }, password)).OrRefuse();
        _depot.Record(ServerEvent.Account, caller.Name, $"Made the account {name}. Roles: {roles.Text()}.");
        return password;
    });

    public Task<UserAccount> SetRolesAsync(Caller caller, string name, Roles roles) => Change(caller, name, async (users, user) =>
    {
        if (user.IsExternal)
            throw new RefusedException(Refusal.OutOfOrder, $"The roles of {user.UserName} come from the outside provider's groups.");
        if (!roles.HasFlag(Roles.Administrator))
            await KeepAnAdministrator(users, user);
        user.Roles = roles & Roles.All;
        return $"Roles of {user.UserName}: {roles.Text()}.";
    });

    /// <summary>Disabling ends the user's sessions, open pages and API tokens at once, and their waiting jobs fail.</summary>
    public Task<UserAccount> SetDisabledAsync(Caller caller, string name, bool disabled) => Change(caller, name, async (users, user) =>
    {
        if (disabled)
            await KeepAnAdministrator(users, user);
        user.IsDisabled = disabled;
        return $"{(disabled ? "Disabled" : "Enabled")} the account {user.UserName}.";
    }, endSessions: disabled);

    /// <summary>Gives a new random password, turns TOTP off, lifts a lockout and ends the user's sessions.</summary>
    /// <returns>The password. It cannot be shown again.</returns>
    public async Task<string> ResetAsync(Caller caller, string name)
    {
        var password = NewPassword();
        await Change(caller, name, async (users, user) =>
        {
            if (user.IsExternal)
                throw new RefusedException(Refusal.OutOfOrder, $"{user.UserName} signs in through the outside provider, and has no password here.");
            user.PasswordHash = users.PasswordHasher.HashPassword(user, password);
            user.TwoFactorEnabled = false;
            user.LockoutEnd = null;
            user.AccessFailedCount = 0;
            await OwnSecurity.ForgetKeyAsync(users, user);
            return $"Reset the password and the second factor of {user.UserName}.";
        }, endSessions: true);
        return password;
    }

    /// <summary>Sets the caller's own language, one of <see cref="Languages"/>. From the next request it is in <see cref="UserClaims.Language"/>.</summary>
    public Task SetLanguageAsync(Caller caller, string language) => WithUsers(users =>
    {
        var key = AccountNames.Key(caller.Name);
        return Languages.Contains(language)
            ? users.Users.Where(user => user.NormalizedUserName == key).ExecuteUpdateAsync(set => set.SetProperty(user => user.Language, language))
            : throw new RefusedException(Refusal.BadRequest, $"The language is one of {string.Join(", ", Languages)}.");
    });

    /// <summary>Adds an API client that acts as an account.</summary>
    /// <returns>Its secret. It cannot be shown again.</returns>
    public async Task<string> CreateClientAsync(Caller caller, string client, string account, Roles roles)
    {
        await using var scope = _scopes.CreateAsyncScope();
        return await scope.ServiceProvider.GetRequiredService<ApiClients>().CreateAsync(caller, client, account, roles);
    }

    /// <summary>The sole right to add accounts or change who administers.</summary>
    internal static IDisposable Lock(DiasDepot depot) =>
        depot.TryLock("accounts", TimeSpan.FromSeconds(30)) ?? throw new RefusedException(Refusal.Busy, "Someone else is changing the accounts. Try again.");

    internal Task<UserAccount?> FindAsync(string name) => WithUsers(async users => (await users.FindByNameAsync(name))?.ToAccount());

    /// <summary>About 99 bits, in letters that are not mistaken for each other.</summary>
    private static string NewPassword() => string.Join('-', Enumerable.Range(0, 4).Select(_ => RandomNumberGenerator.GetString("abcdefghjkmnpqrstuvwxyz23456789", 5)));

    private static async Task KeepAnAdministrator(UserManager<UserRow> users, UserRow leaving)
    {
        var administrators = await users.Users.Where(user => !user.IsDisabled && (user.Roles & Roles.Administrator) != 0).Select(user => user.Id).ToListAsync();
        if (administrators is [var only] && only == leaving.Id)
            throw new RefusedException(Refusal.OutOfOrder, $"{leaving.UserName} is the only administrator. Make another first.");
    }

    /// <summary><paramref name="change"/> gives the text for the log.</summary>
    private Task<UserAccount> Change(Caller caller, string name, Func<UserManager<UserRow>, UserRow, Task<string>> change, bool endSessions = false) => WithUsers(async users =>
    {
        _depot.Require(caller, Roles.Administrator, ServerEvent.Account);
        using var sole = Lock(_depot);
        var user = await users.FindByNameAsync(name) ?? throw new RefusedException(Refusal.NotFound, $"There is no account called '{name}'.");
        var done = await change(users, user);
        (endSessions ? await users.UpdateSecurityStampAsync(user) : await users.UpdateAsync(user)).OrRefuse();
        _depot.Record(ServerEvent.Account, caller.Name, done);
        return user.ToAccount();
    });

    /// <summary>A page lives long, so each call gets a database context of its own.</summary>
    private async Task<T> WithUsers<T>(Func<UserManager<UserRow>, Task<T>> work)
    {
        await using var scope = _scopes.CreateAsyncScope();
        return await work(scope.ServiceProvider.GetRequiredService<UserManager<UserRow>>());
    }
}
