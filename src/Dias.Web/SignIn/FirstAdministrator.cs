using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>
/// The link that makes the first administrator. It lasts a day. It states how many local accounts there were, and
/// accounts are never deleted, so it is dead for good once it has been used.
/// </summary>
internal sealed class FirstAdministrator(DiasDepot depot, ServerDatabase database, UserAccounts accounts, IDataProtectionProvider protection)
{
    private readonly ITimeLimitedDataProtector _protector = protection.CreateProtector("Dias.FirstAdministrator").ToTimeLimitedDataProtector();

    /// <summary>Null if there is an administrator.</summary>
    public async Task<string?> LinkAsync() =>
        await Vacancy() is { } vacancy ? $"{AccountPaths.FirstAdministrator}?token={_protector.Protect(vacancy, TimeSpan.FromDays(1))}" : null;

    public async Task<bool> IsVacantAsync() => await Vacancy() is not null;

    public async Task<bool> AcceptsAsync(string? token)
    {
        try
        {
            return token is not null && _protector.Unprotect(token) == await Vacancy();
        }
        catch (Exception e) when (e is CryptographicException or FormatException)
        {
            return false;
        }
    }

    public async Task CreateAsync(string? token, string name, string password)
    {
        using var sole = depot.TryLock("first-administrator", TimeSpan.FromSeconds(10));
        if (sole is null || !await AcceptsAsync(token))
            throw depot.Refuse(new Caller(SignIns.Stranger, Roles.None), ServerEvent.Account, "The link for making the first administrator is wrong, used or more than a day old.");
        await accounts.CreateAsync(new Caller(AccountNames.Checked(name), Roles.Administrator), name, Roles.Administrator, password);
    }

    private async Task<string?> Vacancy()
    {
        await using var db = database.Connect();
        return await db.Users.AnyAsync(user => (user.Roles & Roles.Administrator) != 0) ? null : $"{await db.Users.CountAsync(user => !user.IsExternal)}";
    }
}
