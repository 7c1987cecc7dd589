namespace Dias.Web;

internal sealed record Person(string Name, IReadOnlyList<string> Roles);

internal sealed record ListedUser(string Name, IReadOnlyList<string> Roles, bool IsDisabled, bool IsLockedOut, bool HasTotp, bool IsExternal, DateTime? LastSignIn)
{
    public static ListedUser Of(UserAccount user) => new(user.Name, user.Roles.Names(), user.IsDisabled, user.IsLockedOut, user.HasTotp, user.IsExternal, user.LastSignIn);
}

internal sealed record ListedClient(string Name, string Account, IReadOnlyList<string> Roles, bool IsDisabled)
{
    public static ListedClient Of(ApiClient client) => new(client.Name, client.Account, client.Roles.Names(), client.IsDisabled);
}

internal sealed record NewClient(string Name, string Account, IReadOnlyList<string> Roles);

internal sealed record RoleList(IReadOnlyList<string> Roles);

internal sealed record Disabling(bool Disabled);

/// <summary>A password or a client's secret. It is shown this once.</summary>
internal sealed record NewSecret(string Secret);

internal sealed class AccountRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var all = api.MapGroup("").WithTags("Accounts");
        all.MapGet("me", (ApiCall call) => new Person(call.Caller.Name, call.Caller.Roles.Names())).Allow(Roles.All).WithSummary("See whom you act as, and with which roles.");
        all.MapGet("users", async (ApiCall call, UserAccounts accounts, [AsParameters] Paging page) => page.Of([.. (await accounts.ListAsync(call.Caller)).Select(ListedUser.Of)]))
            .Allow(Roles.Overseers).WithSummary("List the users.");
        all.MapGet("clients", async (ApiCall call, ApiClients clients, [AsParameters] Paging page) => page.Of([.. (await clients.ListAsync(call.Caller)).Select(ListedClient.Of)]))
            .Allow(Roles.Administrator | Roles.Auditor).WithSummary("List the API clients.");
        MapUsers(all.MapGroup("users").Allow(Roles.Administrator));
        MapClients(all.MapGroup("clients").Allow(Roles.Administrator));
    }

    private static void MapUsers(RouteGroupBuilder users)
    {
        users.MapPost("", async (ApiCall call, UserAccounts accounts, Person body) =>
            new NewSecret(await accounts.CreateAsync(call.Caller, body.Name, RoleNames.Parse(body.Roles))))
            .WithSummary("Add a user, and get their password.");
        users.MapPut("{name}/roles", async (ApiCall call, UserAccounts accounts, string name, RoleList body) =>
            ListedUser.Of(await accounts.SetRolesAsync(call.Caller, name, RoleNames.Parse(body.Roles)))).WithSummary("Set a user's roles.");
        users.MapPut("{name}/disabled", async (ApiCall call, UserAccounts accounts, string name, Disabling body) =>
            ListedUser.Of(await accounts.SetDisabledAsync(call.Caller, name, body.Disabled))).WithSummary("Disable or enable a user.");
        users.MapPost("{name}/reset", async (ApiCall call, UserAccounts accounts, string name) => new NewSecret(await accounts.ResetAsync(call.Caller, name)))
            .WithSummary("Give a user a new password, and turn their second factor off.");
    }

    private static void MapClients(RouteGroupBuilder routes)
    {
        routes.MapPost("", async (ApiCall call, ApiClients clients, NewClient body) =>
            new NewSecret(await clients.CreateAsync(call.Caller, body.Name, body.Account, RoleNames.Parse(body.Roles))))
            .WithSummary("Add an API client, and get its secret.");
        routes.MapPut("{name}/roles", async (ApiCall call, ApiClients clients, string name, RoleList body) =>
            ListedClient.Of(await clients.SetRolesAsync(call.Caller, name, RoleNames.Parse(body.Roles)))).WithSummary("Set the scopes that a client may ask for.");
        routes.MapPut("{name}/disabled", async (ApiCall call, ApiClients clients, string name, Disabling body) =>
            ListedClient.Of(await clients.SetDisabledAsync(call.Caller, name, body.Disabled))).WithSummary("Disable or enable a client.");
        routes.MapPost("{name}/reset", async (ApiCall call, ApiClients clients, string name) => new NewSecret(await clients.ResetAsync(call.Caller, name)))
            .WithSummary("Give a client a new secret, which ends its tokens.");
    }
}
