using Microsoft.AspNetCore.Identity;

namespace Dias.Web;

/// <summary>How the server's own services refuse, in the same way as the depot's operations.</summary>
internal static class Refusals
{
    /// <summary>Refuses, and logs, a caller who has none of the roles.</summary>
    public static void Require(this DiasDepot depot, Caller caller, Roles allowed, ServerEvent kind)
    {
        if (!caller.HasAny(allowed))
            throw depot.Refuse(caller, kind, $"This takes the role of {string.Join(" or ", allowed.Names())}, which {caller.Name} does not have.");
    }

    public static RefusedException Refuse(this DiasDepot depot, Caller caller, ServerEvent kind, string why)
    {
        depot.Record(kind, caller.Name, why, refused: true);
        return new RefusedException(Refusal.NotAllowed, why);
    }

    public static void OrRefuse(this IdentityResult result)
    {
        if (!result.Succeeded)
            throw new RefusedException(Refusal.BadRequest, string.Join(' ', result.Errors.Select(error => error.Description)));
    }
}
