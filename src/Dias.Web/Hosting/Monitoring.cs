using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Dias.Web;

/// <summary>What the operator watches: the log, the metrics and the health check.</summary>
internal static class Monitoring
{
    public static void AddMonitoring(this WebApplicationBuilder builder)
    {
        // A failure to start is reported by whoever asked for the start. The key ring is guarded by the depot's folder.
        builder.Logging.SetMinimumLevel(LogLevel.Warning).AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.Error)
            .AddFilter("Dias.Web.JobRunner", builder.Configuration.GetValue("Logging:LogLevel:Default", LogLevel.Information))
            .AddConfiguration(builder.Configuration.GetSection("Logging"))
            .AddJsonConsole(json => (json.TimestampFormat, json.UseUtcTimestamp) = ("O", true))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        Quartz.QuartzHealthCheckExtensions.AddQuartz(builder.Services.AddHealthChecks().AddCheck<DatabaseCheck>("databases"));
        if ((builder.Configuration["OTEL_EXPORTER_OTLP_ENDPOINT"] ?? builder.Configuration["OTEL_EXPORTER_OTLP_METRICS_ENDPOINT"]) is null)
            return;
        builder.Services.AddOpenTelemetry().ConfigureResource(resource => resource.AddService(builder.Configuration["OTEL_SERVICE_NAME"] ?? "dias"))
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter(JobMetrics.MeterName, "System.Runtime").AddOtlpExporter());
    }

    public static void MapHealth(this WebApplication app) => app.MapHealthChecks("/healthz").AllowAnonymous();

    private sealed class DatabaseCheck(DiasDepot depot, ServerDatabase database) : IHealthCheck
    {
        public async Task<HealthCheckResult> CheckHealthAsync(HealthCheckContext context, CancellationToken cancellationToken = default)
        {
            depot.Log.Find(Jobs.Scheduler, new LogQuery { Take = 1 });
            await using var db = database.Connect();
            await db.Users.AnyAsync(cancellationToken);
            return HealthCheckResult.Healthy();
        }
    }
}
