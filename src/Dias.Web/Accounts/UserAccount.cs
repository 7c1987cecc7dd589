using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

/// <param name="Name">What the log calls this person. It never changes, and an account is never deleted, so a name is never reused.</param>
/// <param name="Roles">What they may do.</param>
public sealed record UserAccount(string Name, Roles Roles)
{
    /// <summary><c>en</c>, <c>nb</c> or <c>da</c>. Null until the user has chosen.</summary>
    public string? Language { get; init; }

    public bool IsDisabled { get; init; }

    /// <summary>For a while, after too many wrong passwords.</summary>
    public bool IsLockedOut { get; init; }

    public bool HasTotp { get; init; }

    /// <summary>Signs in through the outside provider, which also sets its roles.</summary>
    public bool IsExternal { get; init; }

    public DateTime? LastSignIn { get; init; }
}

internal sealed class UserRow : IdentityUser
{
    public Roles Roles { get; set; }

    public string? Language { get; set; }

    public bool IsDisabled { get; set; }

    public bool IsExternal { get; set; }

    public DateTime? LastSignIn { get; set; }

    public UserAccount ToAccount() => new(UserName!, Roles)
    {
        Language = Language,
        IsDisabled = IsDisabled,
        IsLockedOut = LockoutEnd > DateTimeOffset.UtcNow,
        HasTotp = TwoFactorEnabled,
        IsExternal = IsExternal,
        LastSignIn = LastSignIn,
    };
}
