using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Deploys and wires any generated contracts. A plan is an ordinary function that awaits its steps in order. Run
/// again, after a crash or not, it does only what is left.
/// </summary>
public sealed partial class DeploymentPlan
{
    private readonly PlanOptions _options;
    private readonly PlanRecord _record;
    private readonly Simulation _simulation;
    private readonly List<PlanStep> _steps = [];
    private int _running;

    private DeploymentPlan(ChainConnection connection, PlanOptions options, CancellationToken cancellationToken)
    {
        (Connection, _options, Cancellation) = (connection, options, cancellationToken);
        (_record, _simulation) = (PlanRecord.Open(connection, options), new Simulation(connection, cancellationToken));
    }

    /// <summary>The chain. What is sent through it directly is no part of the plan, and no dry run stops it.</summary>
    public ChainConnection Connection { get; }

    /// <summary>The address that deploys and calls.</summary>
    public Address Deployer => Connection.Player;

    /// <summary>Whether the steps are only simulated.</summary>
    public bool IsDryRun => _options.DryRun;

    /// <summary>Stops the run. Every step heeds it.</summary>
    public CancellationToken Cancellation { get; }

    /// <summary>The record as it stands, with contracts of earlier runs that this one has yet to check.</summary>
    public IReadOnlyDictionary<string, DeployedContract> Contracts => _record.Contracts.AsReadOnly();

    /// <summary>Runs a plan. Runs that share a vault and a chain take turns.</summary>
    /// <exception cref="InvalidDataException">The record is damaged, or is a fork's; nothing was sent.</exception>
    /// <exception cref="MainnetGuardException">Writing to this chain was not allowed.</exception>
    /// <exception cref="ContractRefusedException">A step reverted. Those before it are recorded.</exception>
    public static async Task<DeploymentResult> RunAsync(
        ChainConnection connection,
        PlanOptions options,
        Func<DeploymentPlan, Task> steps,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(options);
        ArgumentNullException.ThrowIfNull(steps);
        ArgumentException.ThrowIfNullOrEmpty(options.RecordPath);
        _ = connection.Player;
        if (!options.DryRun)
            connection.RequireWritable();

        using var alone = options.DryRun
            ? null
            : await connection.Folder("plans").LockAsync("", cancellationToken).ConfigureAwait(false);
        var plan = new DeploymentPlan(connection, options, cancellationToken);

        // So that a folder that cannot be written costs nothing.
        plan.Save();
        await steps(plan).ConfigureAwait(false);
        return await plan.StepAsync(() => Task.FromResult(plan.Finish())).ConfigureAwait(false);
    }

    private DeploymentResult Finish()
    {
        Save();
        if (_options is { DryRun: false, PublishTo: { } copy })
            _record.Publish(copy);
        return new(
            new SortedDictionary<string, DeployedContract>(_record.Contracts, StringComparer.Ordinal),
            [.. _steps],
            () => [.. _sources.Select(read => read()).OfType<ContractSource>()]);
    }

    private void Save()
    {
        if (!IsDryRun)
            _record.Save(_options.RecordPath);
    }

    // Addresses follow from nonces, so a dry run is true only of steps that have one order.
    private async Task<T> StepAsync<T>(Func<Task<T>> step)
    {
        if (Interlocked.Exchange(ref _running, 1) == 1)
            throw new InvalidOperationException("A plan runs one step at a time. Await each step.");
        try
        {
            Cancellation.ThrowIfCancellationRequested();
            return await step().ConfigureAwait(false);
        }
        catch (ContractRefusedException revert) when (revert.ErrorName is null)
        {
            var abis = _types.Select(each => ContractSource.AbiOf(each.Artifact)).OfType<string>();
            if (new RevertDecoder(abis).Decode(revert.RevertData.ToArray()) is not { ErrorName: not null } named)
                throw;
            named.TransactionHash = revert.TransactionHash;
            throw named;
        }
        finally
        {
            Volatile.Write(ref _running, 0);
        }
    }

    /// <summary>Sends or simulates a step, and lists it. The caller forgets its key once it is recorded.</summary>
    /// <returns>Null in a dry run.</returns>
    private async Task<TransactionReceipt?> TransactAsync(
        PlanAction action, string name, TransactionRequest call, Address? address)
    {
        if (IsDryRun)
        {
            address ??= await _simulation.NextAddressAsync().ConfigureAwait(false);
            Connection.Logger.LogInformation("Simulating {Name}.", name);
            var gas = await _simulation.AddAsync(call, action == PlanAction.Call ? null : address)
                .ConfigureAwait(false);
            var fee = await Connection.Sender.GetCostAsync(gas ?? 0, call.Data.Length, Cancellation)
                .ConfigureAwait(false);
            _steps.Add(new(action, name, address.Value, gas, fee + call.Value));
            return null;
        }

        Connection.Logger.LogInformation(
            "{Action} {Name}.", action == PlanAction.Call ? "Calling" : "Deploying", name);
        var receipt = await Connection.SendAsync(call, Cancellation).ConfigureAwait(false);
        if (!call.ForgetWhenDone && _options.Fresh && _record.Earlier.Contains(receipt.Hash()))
        {
            // A crash kept the last deployment from forgetting this key.
            await Connection.ForgetSentAsync(call.Key!, Cancellation).ConfigureAwait(false);
            receipt = await Connection.SendAsync(call, Cancellation).ConfigureAwait(false);
        }

        address ??= Address.Parse(receipt.ContractAddress ?? throw NeedsKey());
        var paid = receipt.GasUsed.Value * (receipt.EffectiveGasPrice?.Value ?? 0);
        _steps.Add(new(action, name, address.Value, (long)receipt.GasUsed.Value, paid + call.Value));
        return receipt;
    }

    // A dev chain is restarted and rolled back. A public node may have pruned a receipt, so it is not asked.
    private async Task<bool> StandsAsync(Hash32? transaction) =>
        transaction is not { } hash
        || !(Connection.IsLocal || Connection.Network.Kind == NetworkKind.Dev)
        || await Connection.Node.GetReceiptAsync(hash, Cancellation).ConfigureAwait(false)
            is { Status.Value.IsOne: true };

    private static WaxsealException NeedsKey() => new("Contracts are deployed from a key, not through an account.");
}
