using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.EntityFrameworkCore;

namespace Dias.Web;

/// <summary>A program that may use the API. It acts in the name of an account, so that a person and their script count as one.</summary>
/// <param name="Name">Its <c>client_id</c>.</param>
/// <param name="Account">Whom it acts as.</param>
/// <param name="Roles">The scopes that it may ask for. It never gets a role that its account lacks.</param>
/// <param name="IsDisabled">Its tokens do not work, and it gets no new ones.</param>
public sealed record ApiClient(string Name, string Account, Roles Roles, bool IsDisabled);

internal sealed class ClientRow
{
    public required string Name { get; init; }

    public required string Account { get; init; }

    public Roles Roles { get; set; }

    public bool IsDisabled { get; set; }

    /// <summary>A secret is 256 random bits, so a fast hash is enough.</summary>
    public byte[] SecretHash { get; set; } = [];

    /// <summary>Tokens carry it, and die when it changes.</summary>
    public Guid Stamp { get; set; }

    public ApiClient ToClient() => new(Name, Account, Roles, IsDisabled);

    public bool Accepts(string secret) => CryptographicOperations.FixedTimeEquals(SecretHash, Hash(secret));

    public string NewSecret()
    {
        var secret = Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(32));
        (SecretHash, Stamp) = (Hash(secret), Guid.NewGuid());
        return secret;
    }

    private static byte[] Hash(string secret) => SHA256.HashData(Encoding.UTF8.GetBytes(secret));
}

/// <summary>The API's clients, for administrators. Changes are logged, and reach tokens that are already issued.</summary>
internal sealed class ApiClients(DiasDepot depot, ServerDatabase database, UserAccounts accounts)
{
    public async Task<IReadOnlyList<ApiClient>> ListAsync(Caller caller)
    {
        depot.Require(caller, Roles.Administrator | Roles.Auditor, ServerEvent.Account);
        await using var db = database.Connect();
        return [.. (await db.Clients.OrderBy(client => client.Name).ToListAsync()).Select(client => client.ToClient())];
    }

    /// <returns>The secret. It cannot be shown again.</returns>
    public async Task<string> CreateAsync(Caller caller, string name, string account, Roles roles)
    {
        depot.Require(caller, Roles.Administrator, ServerEvent.Account);
        var owner = await accounts.FindAsync(account) ?? throw new RefusedException(Refusal.NotFound, $"There is no account called '{account}'.");
        var client = new ClientRow { Name = AccountNames.Checked(name), Account = owner.Name, Roles = roles & Roles.All };
        var secret = client.NewSecret();
        await using var db = database.Connect();
        if (await db.Clients.FindAsync(client.Name) is not null)
            throw new RefusedException(Refusal.BadRequest, $"There is an API client called {client.Name} already.");
        db.Clients.Add(client);
        await db.SaveChangesAsync();
        depot.Record(ServerEvent.Account, caller.Name, $"Made the API client {client.Name}, which acts as {owner.Name}. Scopes: {roles.Text()}.");
        return secret;
    }

    public Task<ApiClient> SetRolesAsync(Caller caller, string name, Roles roles) =>
        Change(caller, name, $"Scopes: {roles.Text()}.", client => client.Roles = roles & Roles.All);

    public Task<ApiClient> SetDisabledAsync(Caller caller, string name, bool disabled) =>
        Change(caller, name, disabled ? "Disabled." : "Enabled.", client => (client.IsDisabled, client.Stamp) = (disabled, disabled ? Guid.NewGuid() : client.Stamp));

    /// <returns>The new secret. It cannot be shown again.</returns>
    public async Task<string> ResetAsync(Caller caller, string name)
    {
        var secret = "";
        await Change(caller, name, "Got a new secret.", client => secret = client.NewSecret());
        return secret;
    }

    private async Task<ApiClient> Change(Caller caller, string name, string done, Action<ClientRow> change)
    {
        depot.Require(caller, Roles.Administrator, ServerEvent.Account);
        await using var db = database.Connect();
        var client = await db.Clients.FindAsync(AccountNames.Checked(name)) ?? throw new RefusedException(Refusal.NotFound, $"There is no API client called '{name}'.");
        change(client);
        await db.SaveChangesAsync();
        depot.Record(ServerEvent.Account, caller.Name, $"The API client {client.Name}: {done}");
        return client.ToClient();
    }
}
