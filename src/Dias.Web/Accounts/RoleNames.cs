namespace Dias.Web;

/// <summary>Roles as words, as the API, scopes, settings and the command line spell them.</summary>
public static class RoleNames
{
    public static IReadOnlyList<Roles> Each { get; } = [Roles.Archivist, Roles.Tester, Roles.Administrator, Roles.Auditor];

    public static IReadOnlyList<string> Names(this Roles roles) => [.. Each.Where(role => roles.HasFlag(role)).Select(role => role.ToString().ToLowerInvariant())];

    /// <exception cref="RefusedException">A word is no role.</exception>
    public static Roles Parse(IEnumerable<string> names) => names.Aggregate(Roles.None, (roles, name) =>
        Each.FirstOrDefault(role => role.ToString().Equals(name?.Trim(), StringComparison.OrdinalIgnoreCase)) is var role and not Roles.None
            ? roles | role
            : throw new RefusedException(Refusal.BadRequest, $"'{name}' is no role. There are: {string.Join(", ", Roles.All.Names())}."));

    internal static string Text(this Roles roles) => roles == Roles.None ? "none" : string.Join(", ", roles.Names());
}
