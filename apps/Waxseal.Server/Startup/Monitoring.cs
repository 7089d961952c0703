using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Waxseal.Server.Startup;

/// <summary>The worst state of the checks, and each one's: Healthy, Degraded or Unhealthy.</summary>
internal sealed record Health(string Status, IReadOnlyDictionary<string, string> Checks);

/// <summary>The health routes, and the export of traces and metrics.</summary>
internal sealed class Monitoring(HealthCheckService checks)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1);

    private readonly Lock _lock = new();
    private Task<HealthReport>? _report;
    private long _checkedAt;

    public static void Register(WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.Services.AddSingleton<Monitoring>();
        if (settings.Variable("OTEL_EXPORTER_OTLP_ENDPOINT") is { } endpoint)
        {
            if (!Uri.TryCreate(endpoint, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
                throw new FormatException("OTEL_EXPORTER_OTLP_ENDPOINT must start with http:// or https://.");
            AddExport(builder, settings);
        }
    }

    public static void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/health", (Monitoring monitoring) => monitoring.CheckAsync())
            .WithName("getHealth").WithTags("Health")
            .WithSummary("Whether the node, the storage and the background work are sound")
            .Produces<Health>().Produces<Health>(StatusCodes.Status503ServiceUnavailable);
        routes.MapGet("/health/live", () => TypedResults.Ok(new Health("Healthy", new Dictionary<string, string>())))
            .WithName("getLiveness").WithTags("Health")
            .WithSummary("Whether the process answers, whatever the node and the storage do");

        // Many uptime monitors ask this way.
        routes.MapMethods("/health", [HttpMethods.Head], (Monitoring monitoring) => monitoring.CheckAsync())
            .ExcludeFromDescription();
        routes.MapMethods("/health/live", [HttpMethods.Head], () => TypedResults.Ok()).ExcludeFromDescription();
    }

    // ASP.NET Core's metrics name a route by its template, so no id or name leaves with them. Logs are not exported,
    // as they would bypass ServerLog.
    private static void AddExport(WebApplicationBuilder builder, ServerSettings settings)
    {
        builder.Configuration.AddInMemoryCollection(settings.Environment
            .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(variable => KeyValuePair.Create(variable.Key, (string?)variable.Value)));
        builder.Services.AddOpenTelemetry()
            .ConfigureResource(resource =>
                resource.AddService(settings.Variable("OTEL_SERVICE_NAME") ?? "waxseal-server"))
            .WithTracing(traces => traces.AddSource(Telemetry.Name, "Microsoft.AspNetCore").AddOtlpExporter())
            .WithMetrics(metrics => metrics
                .AddMeter(Telemetry.Name, "System.Runtime")
                .AddMeter("Microsoft.AspNetCore.Hosting", "Microsoft.AspNetCore.RateLimiting")
                .AddOtlpExporter());
    }

    // The route is open and a check writes to the vault, so callers share one. The causes name hosts, and are logged.
    private async Task<JsonHttpResult<Health>> CheckAsync()
    {
        Task<HealthReport> latest;
        lock (_lock)
        {
            if (_report is null || (_report.IsCompleted && TimeProvider.System.GetElapsedTime(_checkedAt) > Freshness))
                (_report, _checkedAt) = (checks.CheckHealthAsync(), TimeProvider.System.GetTimestamp());
            latest = _report;
        }

        var report = await latest;
        var states = report.Entries.ToDictionary(check => check.Key, check => check.Value.Status.ToString());
        var status = report.Status == HealthStatus.Unhealthy ? 503 : 200;
        return TypedResults.Json(new Health(report.Status.ToString(), states), statusCode: status);
    }
}
