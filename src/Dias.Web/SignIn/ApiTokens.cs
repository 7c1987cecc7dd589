using System.Security.Claims;
using System.Security.Cryptography;
using Microsoft.AspNetCore;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.Tokens;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using OpenIddict.Server.AspNetCore;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Dias.Web;

/// <summary>OAuth 2.0 client credentials, for <see cref="ApiClients"/>. A scope is the name of a role.</summary>
internal static class ApiTokens
{
    public const string Path = "/connect/token";

    public static IServiceCollection AddApiTokens(this IServiceCollection services)
    {
        services.AddOpenIddict().AddServer(server =>
        {
            // The degraded mode leaves the clients to us. Tokens need no table, since each use looks its client up.
            server.EnableDegradedMode().AllowClientCredentialsFlow().RegisterScopes([.. Roles.All.Names()]).SetAccessTokenLifetime(TimeSpan.FromHours(1))
                .SetTokenEndpointUris(Path.TrimStart('/')).SetConfigurationEndpointUris(Array.Empty<Uri>()).SetJsonWebKeySetEndpointUris(Array.Empty<Uri>())
                .AddEventHandler<OpenIddictServerEvents.ValidateTokenRequestContext>(handler => handler.UseInlineHandler(CheckClient));
            // Tokens are protected by the depot's key ring. OpenIddict demands these two keys as well, but does not use them.
            server.UseDataProtection();
            server.AddEphemeralSigningKey(SecurityAlgorithms.EcdsaSha256).AddEncryptionKey(new SymmetricSecurityKey(RandomNumberGenerator.GetBytes(32)));
            server.UseAspNetCore().EnableTokenEndpointPassthrough().DisableTransportSecurityRequirement();
        }).AddValidation(validation =>
        {
            validation.UseLocalServer();
            validation.UseDataProtection();
            validation.UseAspNetCore();
        });
        return services;
    }

    public static void MapApiTokens(this WebApplication app) => app.MapPost(Path, Issue).AllowAnonymous().ExcludeFromDescription();

    private static async ValueTask CheckClient(OpenIddictServerEvents.ValidateTokenRequestContext context)
    {
        var http = context.Transaction.GetHttpRequest()!.HttpContext;
        await using var db = http.RequestServices.GetRequiredService<ServerDatabase>().Connect();
        var name = SafeText.Line(context.ClientId ?? "");
        var client = await db.Clients.AsNoTracking().FirstOrDefaultAsync(client => client.Name == name);
        if (client is not { IsDisabled: false }
            || !client.Accepts(context.Request.ClientSecret ?? "")
            || await db.Users.AnyAsync(user => user.UserName == client.Account && user.IsDisabled))
            context.Reject(Errors.InvalidClient, "The client is unknown or disabled, or its secret is wrong.");
        else if ((RoleNames.Parse(context.Request.GetScopes().Intersect(Roles.All.Names())) & ~client.Roles) != Roles.None)
            context.Reject(Errors.InvalidScope, $"The client may ask for these scopes: {client.Roles.Text()}.");
        if (context.IsRejected)
            SignIns.Record(http, client?.Account ?? SignIns.Stranger, $"No token for the API client {client?.Name ?? SignIns.Stranger}. {context.ErrorDescription}", refused: true);
        else
            http.Features.Set(client);
    }

    private static IResult Issue(HttpContext http)
    {
        var client = http.Features.Get<ClientRow>() ?? throw new BadHttpRequestException($"Ask for a token at exactly {Path}.");
        var roles = RoleNames.Parse(http.GetOpenIddictServerRequest()!.GetScopes()) is var asked and not Roles.None ? asked : client.Roles;
        var identity = new ClaimsIdentity(OpenIddictServerAspNetCoreDefaults.AuthenticationScheme)
            .SetClaim(Claims.Subject, client.Name).SetClaim(UserClaims.Client, client.Name).SetClaim(UserClaims.ClientStamp, client.Stamp.ToString())
            .SetClaim(UserClaims.Scoped, $"{(int)roles}").SetScopes(roles.Names()).SetDestinations(_ => [Destinations.AccessToken]);
        SignIns.Record(http, client.Account, $"The API client {client.Name} got a token. Scopes: {roles.Text()}.", refused: false);
        return Results.SignIn(new ClaimsPrincipal(identity), authenticationScheme: OpenIddictServerAspNetCoreDefaults.AuthenticationScheme);
    }
}
