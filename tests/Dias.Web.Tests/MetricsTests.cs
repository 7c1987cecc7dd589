using System.Text;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using OpenTelemetry.Metrics;

namespace Dias.Web.Tests;

/// <summary>Runs alone: meters belong to the process, so another server that stops would end this one's measurements too.</summary>
[Collection(nameof(MetricsTests))]
[CollectionDefinition(nameof(MetricsTests), DisableParallelization = true)]
public sealed class MetricsTests
{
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
