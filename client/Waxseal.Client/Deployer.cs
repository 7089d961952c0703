namespace Waxseal.Client.Deployment;

/// <summary>What to deploy.</summary>
public sealed record DeployOptions
{
    /// <summary>The contracts wanted, by name in any letter case; what they need comes too. Null means all.</summary>
    public IReadOnlyCollection<string>? Only { get; init; }

    /// <summary>
    /// The share of each match's pot that goes to the deployer, from 0 to 10. A recorded contract with a different
    /// fee is deployed again. Null keeps a recorded contract, and deploys a new one without a fee.
    /// </summary>
    public int? FeePercent { get; init; }

    /// <summary>Starts a new deployment, whatever is recorded. The old record is kept under a dated name.</summary>
    public bool Fresh { get; init; }
}

/// <summary>
/// Deploys and wires the contracts, recording each in the home folder as it goes. Run again, after an interruption
/// or not, it does only what is left.
/// </summary>
/// <param name="connection">The deployer's.</param>
public sealed class Deployer(WaxsealConnection connection)
{
    internal const int MaxFeePercent = 10;

    /// <summary>The names of all the contracts that can be deployed.</summary>
    public static IReadOnlyList<string> ContractNames { get; } =
        [.. DeploymentRun.Steps.SelectMany(step => step.Contracts)];

    /// <summary>Deploys what is missing, and returns the whole record.</summary>
    /// <exception cref="ArgumentException">A name or the fee is not valid; nothing was sent.</exception>
    public async Task<DeploymentRecord> DeployAsync(
        DeployOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new DeployOptions();
        var wanted = Validate(options);
        connection.Chain.RequireWritable();
        using var alone = await connection.Folder("deploy").LockAsync(cancellationToken).ConfigureAwait(false);
        var run = new DeploymentRun(connection, options, cancellationToken);
        foreach (var name in wanted)
            await run.RequireAsync(name).ConfigureAwait(false);
        run.Save();
        return run.Record;
    }

    /// <returns>The names of the contracts wanted.</returns>
    internal static IReadOnlyList<string> Validate(DeployOptions options)
    {
        if (options.FeePercent is < 0 or > MaxFeePercent)
            throw new ArgumentException($"The fee is from 0 to 10 percent, not {options.FeePercent}.");
        if (options.Only is { Count: 0 })
            throw new ArgumentException("Name at least one contract to deploy.");

        return options.Only?.Select(KnownName).ToList() ?? ContractNames;
    }

    private static string KnownName(string name) =>
        ContractNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"Unknown contract '{name}'. Choose from: {string.Join(", ", ContractNames)}.");
}
