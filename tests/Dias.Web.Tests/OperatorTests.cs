using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using OpenTelemetry.Metrics;

namespace Dias.Web.Tests;

/// <summary>What the one who runs a server sets up: settings, certificates and metrics.</summary>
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

    [Fact]
    public async Task Metrics_reach_a_collector()
    {
        var exports = Channel.CreateUnbounded<string>();
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var collector = builder.Build();
        collector.Run(async (HttpContext http) =>
            await exports.Writer.WriteAsync($"{http.Request.Path} {await new StreamReader(http.Request.Body, Encoding.Latin1).ReadToEndAsync()}"));
        await collector.StartAsync();
        await using var server = await TestServer.StartAsync(
            settings: [("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()), ("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf")]);
        var anna = await server.AddUserAsync("anna", Roles.Archivist);
        await server.Get<Jobs>().StartAsync(anna, new VerifyLogJob());

        await TestServer.UntilAsync(async () => server.Get<MeterProvider>().ForceFlush() && (await exports.Reader.ReadAsync()).Contains("verify-log"));

        server.Get<MeterProvider>().ForceFlush();
        Assert.Matches("(?s)^/v1/metrics .*dias.job.duration", await exports.Reader.ReadAsync());
    }
}
