using Microsoft.AspNetCore.Authorization;

namespace Dias.Web;

/// <summary>
/// Lets in those who have any of the roles: <c>@attribute [Allow(Roles.Archivist | Roles.Tester)]</c> on a page, and
/// <c>.Allow(…)</c> on a route. A test demands this or <c>AllowAnonymous</c> of every page and route.
/// </summary>
[AttributeUsage(AttributeTargets.Class | AttributeTargets.Method)]
public sealed class AllowAttribute(Roles allowed) : AuthorizeAttribute(Policies.For(allowed))
{
    public Roles Allowed { get; } = allowed;
}

internal static class Policies
{
    /// <summary>The name of the policy that lets in any of the roles, as for <c>&lt;AuthorizeView Policy="…"&gt;</c>.</summary>
    public static string For(Roles allowed) => $"roles-{(int)allowed}";

    public static TBuilder Allow<TBuilder>(this TBuilder route, Roles allowed) where TBuilder : IEndpointConventionBuilder =>
        route.RequireAuthorization(new AllowAttribute(allowed));

    public static void Add(AuthorizationOptions options)
    {
        options.FallbackPolicy = options.DefaultPolicy;
        foreach (var allowed in Enumerable.Range(1, (int)Roles.All).Select(bits => (Roles)bits))
            options.AddPolicy(For(allowed), policy => policy.RequireRole(allowed.Names()));
    }
}
