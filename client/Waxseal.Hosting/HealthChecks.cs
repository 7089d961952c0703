using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;

namespace Waxseal.Hosting;

/// <summary>Whether a node of the right chain answers now.</summary>
internal sealed class NodeHealthCheck(WaxsealConnector connector) : IHealthCheck
{
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            var connection = await connector.GetConnectionAsync(cancellationToken).ConfigureAwait(false);
            var block = await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
            return HealthCheckResult.Healthy(
                $"{connection.Network} is at block {block}.",
                new Dictionary<string, object> { ["chainId"] = connection.Network.ChainId, ["block"] = block });
        }
        catch (WaxsealException error)
        {
            return new HealthCheckResult(context.Registration.FailureStatus, error.Message);
        }
    }
}

/// <summary>Whether the vault takes a write, without which nothing is staked. A reader needs only to read.</summary>
internal sealed class VaultHealthCheck(WaxsealConnector connector) : IHealthCheck
{
    private const string Probe = "health/probe";

    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        try
        {
            var vault = (await connector.GetConnectionAsync(cancellationToken).ConfigureAwait(false)).Vault;
            await vault.FindAsync(Probe, cancellationToken).ConfigureAwait(false);
            if (connector.CanWrite)
            {
                await vault.TryWriteAsync([new VaultEntry(Probe, "{}")], [Probe], cancellationToken)
                    .ConfigureAwait(false);
                await vault.TryWriteAsync([], [Probe], cancellationToken).ConfigureAwait(false);
            }

            return HealthCheckResult.Healthy();
        }
        catch (NodeUnreachableException)
        {
            return HealthCheckResult.Degraded("The vault is opened once the node has answered.");
        }
        catch (WaxsealException error)
        {
            return new HealthCheckResult(context.Registration.FailureStatus, error.Message);
        }
    }
}

/// <summary>Whether anything failed when it was last resumed.</summary>
internal sealed class ResumeHealthCheck(ResumeService service) : IHealthCheck
{
    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(service.Failures is { Count: > 0 } failures
            ? new HealthCheckResult(context.Registration.FailureStatus, string.Join('\n', failures))
            : HealthCheckResult.Healthy());
}
