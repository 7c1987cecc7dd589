using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Dias.Web.Tests;

/// <summary>What the one who runs a server sets up: settings and certificates.</summary>
public sealed class OperatorTests
{
    [Fact]
    public async Task Settings_and_certificates_are_changed_through_the_api_but_no_folder_is()
    {
        await using var server = await TestServer.StartAsync();
        using var admin = await server.ProgramAsync("admin", Roles.Administrator);
        using var key = ECDsa.Create();
        using var signer = new CertificateRequest("CN=Havnestyret", key, HashAlgorithmName.SHA256).CreateSelfSigned(DateTimeOffset.UtcNow, DateTimeOffset.UtcNow.AddDays(1));

        await admin.CallAsync("PUT", "settings/quarantine-days", new { value = "7" });
        await admin.CallAsync("PUT", "settings/quarantine-days", new { value = "a week" }, HttpStatusCode.BadRequest);
        await admin.CallAsync("PUT", "settings/exchange-folder", new { value = server.Temp["out"] }, HttpStatusCode.BadRequest);
        await admin.CallAsync("POST", "certificates", new { pem = "no certificate" }, HttpStatusCode.BadRequest);
        await admin.CallAsync("POST", "certificates", new { pem = signer.ExportCertificatePem() });

        Assert.Equal((7, null), (server.Depot.Settings.QuarantineDays, server.Depot.Settings.ExchangeFolder));
        Assert.Contains((await admin.CallAsync("GET", "settings"))["items"]!.AsArray(), setting => (string?)setting!["value"] == "7");
        Assert.Equal("CN=Havnestyret", (string?)(await admin.CallAsync("GET", "certificates"))["items"]![0]!["subject"]);
        await admin.CallAsync("DELETE", $"certificates/{signer.Thumbprint}");
        Assert.Empty(server.Depot.Administration.Certificates(Caller.Owner));
    }
}
