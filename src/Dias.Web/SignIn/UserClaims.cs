using System.Security.Claims;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>Turns what a cookie or a token says into who that is right now.</summary>
internal sealed class UserClaims(ServerDatabase database)
{
    /// <summary>The claim that holds the language that the user has chosen, if any.</summary>
    public const string Language = "language";

    /// <summary>In a token: the API client, its stamp, and the roles that its scopes give.</summary>
    public const string Client = "dias_client", ClientStamp = "dias_stamp", Scoped = "dias_roles";

    private const string Stamp = "AspNet.Identity.SecurityStamp";

    /// <summary>For a principal that <see cref="RefreshAsync"/> gave.</summary>
    public static Caller ToCaller(ClaimsPrincipal user) => new(user.Identity!.Name!, RoleNames.Parse(user.FindAll(ClaimTypes.Role).Select(claim => claim.Value)));

    /// <summary>The principal with today's roles. Null if its account or client is disabled, or its session has been ended.</summary>
    public async Task<ClaimsPrincipal?> RefreshAsync(ClaimsPrincipal stated)
    {
        await using var db = database.Connect();
        if (stated.FindFirstValue(Client) is { } name)
            return await ForClient(db, stated, name);
        var (id, stamp) = (stated.FindFirstValue(ClaimTypes.NameIdentifier), stated.FindFirstValue(Stamp));
        var user = id is null ? null : await db.Users.AsNoTracking().FirstOrDefaultAsync(user => user.Id == id);
        return user is { IsDisabled: false } && user.SecurityStamp == stamp ? Principal(user, user.Roles, new(ClaimTypes.NameIdentifier, user.Id), new(Stamp, stamp!)) : null;
    }

    private static async Task<ClaimsPrincipal?> ForClient(ServerContext db, ClaimsPrincipal token, string name)
    {
        var found = await db.Clients.AsNoTracking().Where(client => client.Name == name && !client.IsDisabled)
            .Join(db.Users.Where(user => !user.IsDisabled), client => client.Account, user => user.UserName, (client, user) => new { client, user }).FirstOrDefaultAsync();
        return found is not null && found.client.Stamp.ToString() == token.FindFirstValue(ClientStamp) && Enum.TryParse<Roles>(token.FindFirstValue(Scoped), out var scoped)
            ? Principal(found.user, found.user.Roles & found.client.Roles & scoped, new Claim(Client, name))
            : null;
    }

    private static ClaimsPrincipal Principal(UserRow user, Roles roles, params Claim[] more)
    {
        var roleClaims = roles.Names().Select(role => new Claim(ClaimTypes.Role, role));
        var identity = new ClaimsIdentity([new(ClaimTypes.Name, user.UserName!), .. roleClaims, .. more], DepotAuthentication.Name);
        if (user.Language is not null)
            identity.AddClaim(new Claim(Language, user.Language));
        return new ClaimsPrincipal(identity);
    }
}
