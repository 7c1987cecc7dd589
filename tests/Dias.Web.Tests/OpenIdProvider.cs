using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Dias.Web.Tests;

/// <summary>An OpenID Connect provider on loopback, with the code flow and PKCE. It signs in whoever <see cref="Person"/> is, without asking.</summary>
internal sealed class OpenIdProvider : IAsyncDisposable
{
    public const string Client = "dias", Secret = "the client's secret";

    private readonly RSA _key = RSA.Create(2048);
    private readonly WebApplication _app;
    private (string Code, string Nonce, string Challenge) _asked;

    public OpenIdProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRouting();
        _app = builder.Build();
        _app.MapGet(".well-known/openid-configuration", () => new
        {
            issuer = Issuer,
            authorization_endpoint = $"{Issuer}/authorize",
            token_endpoint = $"{Issuer}/token",
            userinfo_endpoint = $"{Issuer}/userinfo",
            jwks_uri = $"{Issuer}/keys",
        });
        _app.MapGet("keys", () => new { keys = new[] { new { kty = "RSA", kid = "1", n = Base64Url.EncodeToString(_key.ExportParameters(false).Modulus), e = "AQAB" } } });
        _app.MapGet("authorize", (string redirect_uri, string state, string nonce, string code_challenge) =>
        {
            _asked = ($"{Guid.NewGuid()}", nonce, code_challenge);
            return Results.Redirect($"{redirect_uri}?code={_asked.Code}&state={Uri.EscapeDataString(state)}");
        });
        _app.MapPost("token", (HttpRequest request) => request.Form is var form && form["client_secret"] == Secret && form["code"] == _asked.Code
            && Base64Url.EncodeToString(SHA256.HashData(Encoding.ASCII.GetBytes(form["code_verifier"].ToString()))) == _asked.Challenge
                ? Results.Json(new { access_token = "opaque", token_type = "Bearer", id_token = IdToken() })
                : Results.BadRequest(new { error = "invalid_grant" }));
        _app.MapGet("userinfo", () => new { sub = Person.Subject, preferred_username = Person.Name, groups = Person.Groups });
    }

    public string Issuer => _app.Urls.Single();

    public (string Subject, string Name, string[] Groups) Person { get; set; }

    /// <summary>Signs with a key that the provider does not publish.</summary>
    public bool Forges { get; set; }

    public Task StartAsync() => _app.StartAsync();

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        _key.Dispose();
    }

    private string IdToken()
    {
        static string Part(object json) => Base64Url.EncodeToString(JsonSerializer.SerializeToUtf8Bytes(json));
        var now = DateTimeOffset.UtcNow.ToUnixTimeSeconds();
        var signed = $"{Part(new { alg = "RS256", kid = "1" })}.{Part(new { iss = Issuer, aud = Client, sub = Person.Subject, nonce = _asked.Nonce, iat = now, exp = now + 600 })}";
        using var other = RSA.Create(2048);
        return $"{signed}.{Base64Url.EncodeToString((Forges ? other : _key).SignData(Encoding.ASCII.GetBytes(signed), HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1))}";
    }
}
