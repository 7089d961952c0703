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
        AtomicFile.CreatePrivateFolder(connection.Options.Home);
        var result = await RunAsync(options, wanted, dryRun: false, cancellationToken).ConfigureAwait(false);
        return new(connection.Network.ChainId, result.Contracts);
    }

    /// <summary>What <see cref="DeployAsync"/> would send, and its cost. Nothing is sent or recorded.</summary>
    /// <exception cref="ArgumentException">A name or the fee is not valid.</exception>
    public Task<DeploymentResult> DryRunAsync(
        DeployOptions? options = null, CancellationToken cancellationToken = default)
    {
        options ??= new DeployOptions();
        return RunAsync(options, Validate(options), dryRun: true, cancellationToken);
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

    private async Task<DeploymentResult> RunAsync(
        DeployOptions options, IReadOnlyList<string> wanted, bool dryRun, CancellationToken cancellationToken)
    {
        var published = options.PublishTo is { } file ? new PublishedRecord(connection, file, cancellationToken) : null;
        var start = options.Fresh ? null : connection.Contracts.ReadRecord()?.Contracts;
        if (published is not null && !options.Fresh && !connection.Contracts.IsRecordGiven)
            start = await published.ChooseAsync(start).ConfigureAwait(false);

        var settings = new PlanOptions(RecordPath)
        {
            DryRun = dryRun,
            Fresh = options.Fresh,
            Recorded = start,
            PublishTo = options.PublishTo,
        };
        var result = await DeploymentPlan.RunAsync(connection, settings, StepsAsync, cancellationToken)
            .ConfigureAwait(false);
        if (published is not null && !dryRun)
            await published.FinishAsync().ConfigureAwait(false);
        return result;

        async Task StepsAsync(DeploymentPlan plan)
        {
            if (published is not null && !dryRun)
                await published.BeginAsync().ConfigureAwait(false);
            var run = new DeploymentRun(connection, plan, Steps, options);
            foreach (var name in wanted)
                await run.RequireAsync(name).ConfigureAwait(false);
        }
    }

    private static string KnownName(string name) =>
        ContractNames.FirstOrDefault(known => known.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"Unknown contract '{name}'. Choose from: {string.Join(", ", ContractNames)}.");
}
