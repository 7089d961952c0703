namespace Waxseal.Client.Deployment;

/// <summary>
/// Deploys and wires the contracts, recording each in the home folder as it goes. Run again, after an interruption
/// or not, it does only what is left.
/// </summary>
/// <param name="connection">The deployer's.</param>
public sealed class Deployer(WaxsealConnection connection)
{
    private static readonly IDeploymentStep[] Steps = [.. Features.All.SelectMany(feature => feature.Deployment)];

    /// <summary>The names of all the contracts that can be deployed.</summary>
    public static IReadOnlyList<string> ContractNames { get; } = [.. Steps.SelectMany(step => step.Contracts)];

    /// <summary>The file in the home folder that holds this chain's record. It may not exist yet.</summary>
    public string RecordPath => connection.Contracts.RecordPath;

    /// <summary>Deploys what is missing, and returns the whole record.</summary>
    /// <exception cref="ArgumentException">A name or the fee is not valid; nothing was sent.</exception>
    public async Task<DeploymentRecord> DeployAsync(
        DeployOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new DeployOptions();
        var wanted = Validate(options);
        connection.RequireWritable();
        using var alone = await connection.Folder("deploy").LockAsync(cancellationToken).ConfigureAwait(false);
        var run = new DeploymentRun(connection, Steps, options, cancellationToken);
        foreach (var name in wanted)
            await run.RequireAsync(name).ConfigureAwait(false);
        run.Save();
        return run.Record;
    }

    /// <summary>Checks options without a node, as <see cref="DeployAsync"/> does first.</summary>
    /// <returns>The names of the contracts wanted.</returns>
    /// <exception cref="ArgumentException">A name or the fee is not valid.</exception>
    public static IReadOnlyList<string> Validate(DeployOptions options)
    {
        ArgumentNullException.ThrowIfNull(options);
        if (options.FeePercent is < 0 or > Wiring.MaxFeePercent)
            throw new ArgumentException($"The fee is from 0 to 10 percent, not {options.FeePercent}.");
        if (options.Only is { Count: 0 })
            throw new ArgumentException("Name at least one contract to deploy.");

        return options.Only?.Select(KnownName).ToList() ?? ContractNames;
    }

    private static string KnownName(string name) =>
        ContractNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"Unknown contract '{name}'. Choose from: {string.Join(", ", ContractNames)}.");
}
