using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace AntPat.Hosting;

/// <summary>Logs, traces and metrics. Nothing leaves the process until an OTLP endpoint is configured.</summary>
public static class Telemetry
{
    public static bool IsExported(IConfiguration configuration) => !string.IsNullOrEmpty(configuration["OTEL_EXPORTER_OTLP_ENDPOINT"]);

    internal static void AddLogging(WebApplicationBuilder builder, IConfiguration configuration, LogFormat format)
    {
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.Critical) // A failure to start is thrown, and reported once.
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.Critical)
            .AddFilter("Orleans", LogLevel.Error)
            .AddConfiguration(configuration.GetSection("Logging"))
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace)
            .Configure(options => options.ActivityTrackingOptions = ActivityTrackingOptions.TraceId | ActivityTrackingOptions.SpanId);
        _ = format == LogFormat.Json
            ? builder.Logging.AddJsonConsole(console => (console.IncludeScopes, console.UseUtcTimestamp, console.TimestampFormat) = (true, true, "O"))
            : builder.Logging.AddSimpleConsole(console => console.SingleLine = true);
    }

    internal static void AddTracesAndMetrics(WebApplicationBuilder builder, IConfiguration configuration, string serviceName)
    {
        builder.Configuration.AddInMemoryCollection(
            configuration.AsEnumerable().Where(setting => setting.Key.StartsWith("OTEL_", StringComparison.Ordinal)));
        var telemetry = builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(configuration["OTEL_SERVICE_NAME"] ?? serviceName, serviceVersion: Product.Version))
            .WithMetrics(metrics => metrics.AddAspNetCoreInstrumentation().AddMeter(Product.Metrics.Name, "System.Runtime").AddPrometheusExporter());
        if (IsExported(configuration))
        {
            telemetry
                .WithTracing(traces => traces.AddAspNetCoreInstrumentation().AddSource(Product.Traces.Name, "System.Net.Http"))
                .UseOtlpExporter();
        }
    }
}
