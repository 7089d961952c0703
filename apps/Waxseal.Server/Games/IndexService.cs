using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Client.Indexing;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Games;

/// <summary>Keeps the index up to date, whenever no other instance does.</summary>
internal sealed class IndexService(GameIndexSource source, ServerSettings settings) : BackgroundService
{
    public override async Task StartAsync(CancellationToken cancellationToken)
    {
        // Reading it here also refuses to start on an index of a newer format.
        var index = await source.GetAsync(cancellationToken);
        await (settings.RebuildIndex ? index.RebuildAsync(cancellationToken) : index.GetStatusAsync(cancellationToken));
        await base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        try
        {
            await (await source.GetAsync(stoppingToken)).RunAsync(stoppingToken);
        }
        catch (Exception) when (stoppingToken.IsCancellationRequested)
        {
            // Whatever stopping cut short was not committed.
        }
    }
}

/// <summary>Lists that are behind degrade the server, which can still play and seal.</summary>
internal sealed class IndexHealthCheck(GameIndexSource source) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            return (await (await source.GetAsync(cancellationToken)).GetStatusAsync(cancellationToken)).State switch
            {
                IndexState.Live => HealthCheckResult.Healthy(),
                IndexState.Building => HealthCheckResult.Degraded("The game index is being built."),
                IndexState.LogsUnavailable =>
                    HealthCheckResult.Degraded("The node does not search the logs that the game index needs."),
                _ => HealthCheckResult.Degraded("The game index has stalled. The log says why."),
            };
        }
        catch (GameIndexException error)
        {
            return HealthCheckResult.Degraded("The game index cannot be read.", error);
        }
    }
}
