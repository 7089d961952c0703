using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Client.Games;

namespace Waxseal.Hosting;

/// <summary>Adds Waxseal to a host.</summary>
public static class WaxsealServiceCollectionExtensions
{
    private static readonly TimeSpan HealthTimeout = TimeSpan.FromSeconds(10);

    /// <summary>
    /// Registers a <see cref="WaxsealConnector"/>, the background service that resumes, and three health checks tagged
    /// <c>waxseal</c>. The connection uses any <c>ISigner</c>, <c>IVault</c>, <c>IGameKind</c>,
    /// <see cref="Strategy"/> and <see cref="TimeProvider"/> that is registered as a singleton.
    /// </summary>
    /// <param name="services">The host's services.</param>
    /// <param name="configuration">The root, whose <c>Waxseal</c> section is read, or the section itself.</param>
    /// <param name="configure">Has the last word on the options, for those that text cannot express.</param>
    /// <exception cref="InvalidOperationException">A setting is missing, unknown or unusable.</exception>
    public static IServiceCollection AddWaxseal(
        this IServiceCollection services,
        IConfiguration configuration,
        Func<IServiceProvider, ConnectionOptions, ConnectionOptions>? configure = null)
    {
        ArgumentNullException.ThrowIfNull(services);
        ArgumentNullException.ThrowIfNull(configuration);
        if (services.Any(service => service.ServiceType == typeof(WaxsealConnector)))
            throw new InvalidOperationException("Waxseal has been added already. A host has one connection.");

        var settings = new HostSettings(configuration as IConfigurationSection ?? configuration.GetSection("Waxseal"));
        services.AddSingleton(provider => new WaxsealConnector(settings, provider, configure));
        services.AddSingleton(provider => new ResumeService(
            provider.GetRequiredService<WaxsealConnector>(), settings, provider.GetService<Strategy>()));
        services.AddHostedService(provider => provider.GetRequiredService<ResumeService>());

        string[] tags = ["waxseal"];
        services.AddHealthChecks()
            .AddCheck<NodeHealthCheck>("waxseal-node", HealthStatus.Unhealthy, tags, HealthTimeout)
            .AddCheck<VaultHealthCheck>("waxseal-vault", HealthStatus.Unhealthy, tags, HealthTimeout)
            .AddCheck<ResumeHealthCheck>("waxseal-resume", HealthStatus.Degraded, tags, HealthTimeout);
        return services;
    }
}
