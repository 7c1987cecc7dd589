namespace Dias.Web;

internal sealed record ListedSetting(string Key, string? Value, string Meaning, bool IsWritable)
{
    public static ListedSetting Of(Setting setting, DepotSettings values) => new(setting.Key, setting.Get(values), setting.Meaning, !setting.IsPlace);
}

/// <param name="Value">None restores the default.</param>
internal sealed record NewValue(string? Value = null);

/// <param name="Pem">The certificate as PEM text.</param>
internal sealed record NewCertificate(string Pem);

/// <summary>The depot's settings and trusted certificates.</summary>
internal sealed class AdministrationRoutes : IApiRoutes
{
    public void Map(RouteGroupBuilder api)
    {
        var settings = api.MapGroup("settings").WithTags("Administration").Allow(Roles.Administrator);
        settings.MapGet("", (ApiCall call, [AsParameters] Paging page) => page.Of([.. Administration.Settings.Select(setting => ListedSetting.Of(setting, call.Depot.Settings))]))
            .WithSummary("List the depot's settings.");
        settings.MapPut("{key}", Set).WithSummary("Change a setting that names no place on the server.");

        var certificates = api.MapGroup("certificates").WithTags("Administration");
        certificates.MapGet("", (ApiCall call, [AsParameters] Paging page) => page.Of(call.Depot.Administration.Certificates(call.Caller)))
            .Allow(Roles.Overseers).WithSummary("List the certificates that deliveries may be signed with.");
        certificates.MapPost("", (ApiCall call, NewCertificate body) => call.Depot.Administration.Trust(call.Caller, System.Text.Encoding.UTF8.GetBytes(body.Pem)))
            .Allow(Roles.Administrator).WithSummary("Trust a certificate.");
        certificates.MapDelete("{thumbprint}", (ApiCall call, string thumbprint) => call.Depot.Administration.Distrust(call.Caller, thumbprint))
            .Allow(Roles.Administrator).WithSummary("Stop trusting a certificate.");
    }

    private static ListedSetting Set(ApiCall call, string key, NewValue body)
    {
        var setting = Administration.Settings.FirstOrDefault(setting => setting.Key == key) ?? throw new RefusedException(Refusal.NotFound, $"There is no setting '{key}'.");
        return setting.IsPlace
            ? throw new RefusedException(Refusal.BadRequest, $"'{key}' names a place on the server. Change it on the page Settings, or on the command line.")
            : ListedSetting.Of(setting, call.Depot.Administration.Set(call.Caller, key, body.Value));
    }
}
