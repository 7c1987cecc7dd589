using System.ComponentModel.DataAnnotations;
using System.Net;
using System.Text;

namespace Dias.Web;

internal static class SettingsFile
{
    private static readonly string[] HostSections = ["Logging", "Kestrel", "urls", "applicationName", "environment", "contentRoot"];

    /// <summary>Adds the file and then <paramref name="overrides"/> to the configuration. A misspelt setting is an error, not a default.</summary>
    /// <exception cref="IOException">Names the setting that is wrong.</exception>
    public static ServerSettings Read(ConfigurationManager configuration, string path, IReadOnlyDictionary<string, string?> overrides)
    {
        try
        {
            if (File.Exists(path))
                configuration.AddJsonStream(new MemoryStream(Encoding.UTF8.GetBytes(Text(path))));
            configuration.AddInMemoryCollection(overrides);
            var own = configuration.AsEnumerable().Where(pair => pair.Value is not null && IsOurs(pair.Key.Split(':')[0]));
            var settings = new ConfigurationBuilder().AddInMemoryCollection(own).Build()
                .Get<ServerSettings>(binder => binder.ErrorOnUnknownConfiguration = true) ?? new ServerSettings();
            Check(settings);
            return settings;
        }
        catch (Exception e) when (e is System.Text.Json.JsonException or FormatException or InvalidOperationException or ValidationException
            or RefusedException or DecoderFallbackException)
        {
            throw new IOException($"The server's settings ({path}, and variables that start with DIAS_SERVER_) cannot be used. {Explain(e)}", e);
        }
    }

    /// <summary>A byte order mark decides the encoding; without one it must be UTF-8.</summary>
    private static string Text(string path) => File.ReadAllText(path, new UTF8Encoding(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true));

    private static bool IsOurs(string section) => !HostSections.Contains(section, StringComparer.OrdinalIgnoreCase) && !section.StartsWith("OTEL_", StringComparison.Ordinal);

    private static void Check(ServerSettings settings)
    {
        Validator.ValidateObject(settings, new ValidationContext(settings), validateAllProperties: true);
        if (settings.Proxies.FirstOrDefault(proxy => !IPAddress.TryParse(proxy, out _)) is { } wrong)
            throw new ValidationException($"The proxy '{wrong}' is no IP address.");
        if (settings.OpenId is not { } openId)
            return;
        Validator.ValidateObject(openId, new ValidationContext(openId), validateAllProperties: true);
        if (new Uri(openId.Authority) is { Scheme: not "https", IsLoopback: false })
            throw new ValidationException("The OpenID Connect authority must have an https address.");
        if (RoleNames.Parse(openId.Roles.Keys) == Roles.None)
            throw new ValidationException("Give OpenId.Roles a list of groups for at least one role, or nobody can sign in that way.");
    }

    private static string Explain(Exception e) => e switch
    {
        DecoderFallbackException => "The file is not in UTF-8.",
        InvalidOperationException when e.GetBaseException().Message.Split("were not found on the instance of") is [_, var rest] =>
            $"There is no setting called{rest[(rest.IndexOf(':') + 1)..]}.",
        _ => e.Message,
    };
}
