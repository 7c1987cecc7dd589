using System.ComponentModel.DataAnnotations;

namespace Dias.Web;

/// <summary>What <c>server.json</c> in the depot's folder may hold. It is read at the start.</summary>
public sealed class ServerSettings
{
    /// <summary>How many jobs this machine runs at once.</summary>
    [Range(1, 256)]
    public int Workers { get; set; } = 2;

    [Range(1, long.MaxValue)]
    public long MostUploadBytes { get; set; } = 1L << 40;

    /// <summary>An upload that nobody has touched for this long is removed.</summary>
    [Range(1, 3650)]
    public int UploadDays { get; set; } = 7;

    /// <summary>Attempts to sign in or get a token, from one address.</summary>
    [Range(1, int.MaxValue)]
    public int SignInsPerMinute { get; set; } = 30;

    /// <summary>Whether what has settled in the drop folder is received without anyone asking.</summary>
    public bool WatchDropFolder { get; set; } = true;

    /// <summary>How long something in the drop folder must have been unchanged.</summary>
    [Range(0, 86_400)]
    public int DropSettleSeconds { get; set; } = 60;

    /// <summary>The addresses of reverse proxies whose <c>X-Forwarded-*</c> headers are believed.</summary>
    public IList<string> Proxies { get; } = [];

    /// <summary>An outside provider of sign-in. Null means that there is none.</summary>
    public OpenIdSettings? OpenId { get; set; }
}

public sealed class OpenIdSettings
{
    /// <summary>What the sign-in page calls the provider.</summary>
    public string Name { get; set; } = "OpenID Connect";

    [Required, Url]
    public string Authority { get; set; } = "";

    [Required]
    public string ClientId { get; set; } = "";

    public string? ClientSecret { get; set; }

    /// <summary>Asked for besides <c>openid</c> and <c>profile</c>.</summary>
    public IList<string> Scopes { get; } = [];

    public string NameClaim { get; set; } = "preferred_username";

    public string GroupsClaim { get; set; } = "groups";

    /// <summary>For each role, the provider's groups that give it.</summary>
    public IDictionary<string, string[]> Roles { get; } = new Dictionary<string, string[]>();
}
