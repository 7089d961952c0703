using System.Collections.Concurrent;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Finds the contracts on a chain, and checks that they are what they are said to be.</summary>
internal sealed class ContractDirectory(ChainSession chain)
{
    private readonly ConcurrentDictionary<(string Name, Address Address), bool> _recognised = new();
    private readonly ConcurrentDictionary<Address, DeployedContract> _located = new();

    /// <summary>Where <c>deploy</c> keeps this chain's record.</summary>
    public string RecordPath => WaxsealHome.RecordIn(chain.Options.Home, chain.Key);

    /// <summary>The record that the caller gave, or else the one in the home folder, if there is one.</summary>
    public DeploymentRecord? ReadRecord()
    {
        var record = chain.Options.Deployment ?? (File.Exists(RecordPath) ? DeploymentRecord.Load(RecordPath) : null);
        return record is null || record.ChainId == chain.Network.ChainId
            ? record
            : throw new WaxsealException(
                $"The deployment record is for {Network.FromChainId(record.ChainId)}, "
                + $"but the node is on {chain.Network}.");
    }

    /// <summary>The contract at an address, or else the recorded one. It has code, which may be anyone's.</summary>
    public async Task<DeployedContract> LocateAsync(string name, Address? address, CancellationToken cancellationToken)
    {
        if (address is { } given && _located.TryGetValue(given, out var known))
            return known;

        var record = ReadRecord();
        var recorded = address is null
            ? record?.Contracts.GetValueOrDefault(name)
            : record?.Contracts.Values.FirstOrDefault(contract => contract.Address == address.Value);
        var target = address ?? recorded?.Address ?? throw new ArgumentException(
            $"No {name} contract is recorded for {chain.Network}. Run `waxseal deploy`, or name one with "
            + "--deployment FILE or --contract ADDRESS.");
        if (_located.TryGetValue(target, out known))
            return known;
        if ((await chain.Node.GetCodeAsync(target, cancellationToken).ConfigureAwait(false)).Length == 0)
            throw NoContract(name, target);

        // A record may be from an earlier run of a dev chain, with the same addresses in other blocks.
        var block = chain.Network.Kind == NetworkKind.Dev
            ? 0
            : recorded?.Block ?? await FindDeploymentBlockAsync(target, cancellationToken).ConfigureAwait(false);
        return _located[target] = (recorded ?? new DeployedContract(target)) with { Block = block };
    }

    /// <summary>Whether the code at an address is this Waxseal contract's, immutables apart.</summary>
    public async Task<bool> HoldsAsync(string name, Address address, CancellationToken cancellationToken)
    {
        // A local chain can be rolled back, and something else deployed in the same place.
        if (!chain.IsLocal && _recognised.ContainsKey((name, address)))
            return true;

        var code = await chain.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false);
        if (!ContractArtifact.Of(name).Matches(code))
            return false;
        return _recognised[(name, address)] = true;
    }

    /// <summary>To be called before anything of value is sent to an address.</summary>
    public async Task VerifyAsync(string name, Address address, CancellationToken cancellationToken)
    {
        if (await HoldsAsync(name, address, cancellationToken).ConfigureAwait(false))
            return;

        var code = await chain.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false);
        if (code.Length == 0)
            throw NoContract(name, address);

        var actual = ContractArtifact.Names.FirstOrDefault(other => ContractArtifact.Of(other).Matches(code));
        throw new WaxsealException(
            $"{address} on {chain.Network} is not this version of Waxseal's {name} contract"
            + $"{(actual is null ? "" : $", but its {actual}")}. Nothing was sent; check the address.");
    }

    private WaxsealException NoContract(string name, Address address) => new(
        $"There is no contract at {address} on {chain.Network}, where {name} should be. Check the address and the "
        + "network, or run `waxseal deploy`.");

    private async Task<long> FindDeploymentBlockAsync(Address address, CancellationToken cancellationToken)
    {
        try
        {
            var head = await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
            return await Node.FirstBlockAsync(0, head, async block =>
                (await chain.Node.GetCodeAsync(address, cancellationToken, block).ConfigureAwait(false)).Length > 0)
                .ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            // Only an archive node knows old code. Reading logs from the first block is slow, but misses none.
            return 0;
        }
    }
}
