using System.Collections.Concurrent;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Deployment;

/// <summary>Finds the contracts on a chain, and checks that they are what they are said to be.</summary>
internal sealed class ContractDirectory
{
    private readonly ConcurrentDictionary<Address, DeployedContract> _located = new();
    private readonly Dictionary<Address, Task<DeployedContract>> _looking = [];
    private readonly ChainConnection _chain;
    private readonly DeploymentRecord? _given;
    private readonly IReadOnlyList<CatalogEntry> _catalog;
    private readonly CreationFinder _creations;
    private readonly ContractVerifier _verifier;

    public ContractDirectory(ChainConnection chain, DeploymentRecord? given, IReadOnlyList<CatalogEntry> catalog)
    {
        (_given, _catalog) = (given, catalog);
        (_chain, _creations) = (chain, new CreationFinder(chain, FindRecorded));
        _verifier = new ContractVerifier(chain, catalog, _creations);
    }

    /// <summary>Where <c>deploy</c> keeps this chain's record.</summary>
    public string RecordPath => Path.Combine(_chain.Options.Home, "deployments", $"{_chain.ChainKey}.json");

    public bool IsRecordGiven => _given is not null;

    /// <summary>The record that the caller gave, or else the one in the home folder, if there is one.</summary>
    public DeploymentRecord? ReadRecord()
    {
        var record = _given ?? (File.Exists(RecordPath) ? DeploymentRecord.Load(RecordPath) : null);
        return record is null || record.ChainId == _chain.Network.ChainId
            ? record
            : throw new WaxsealException(
                $"The deployment record is for {Network.FromChainId(record.ChainId)}, "
                + $"but the node is on {_chain.Network}.");
    }

    /// <summary>The contract at an address, or else the recorded one. It has code, which may be anyone's.</summary>
    public async Task<DeployedContract> LocateAsync(string name, Address? address, CancellationToken cancellationToken)
    {
        if (address is { } given && _located.TryGetValue(given, out var known))
            return known;

        var recorded = address is null ? ReadRecord()?.Contracts.GetValueOrDefault(name) : FindRecorded(address.Value);
        var target = address ?? recorded?.Address ?? throw new ContractNotRecordedException(name, _chain.Network);
        if (_located.TryGetValue(target, out known))
            return known;

        // Games that start together share one lookup, which none of them may cancel for the others.
        Task<DeployedContract>? looking;
        lock (_looking)
        {
            if (!_looking.TryGetValue(target, out looking) || looking.IsCompleted)
                _looking[target] = looking = LookAsync(name, target, recorded, CancellationToken.None);
        }

        return await looking.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    public async Task<ContractVersion?> IdentifyAsync(Address address, CancellationToken cancellationToken)
    {
        var code = await _chain.Node.GetCodeAsync(address, cancellationToken).ConfigureAwait(false);
        if ((Delegation.TargetOf(code) ?? Clones.TargetOf(code)) is { } target)
            code = await _chain.Node.GetCodeAsync(target, cancellationToken).ConfigureAwait(false);
        return _catalog.FirstOrDefault(entry => entry.Matches(code))?.Contract;
    }

    /// <summary>Whether the contract at an address passes a check. It warns of what cannot be checked.</summary>
    public async Task<bool> HoldsAsync(
        string name, Address address, Scrutiny scrutiny, CancellationToken cancellationToken)
    {
        try
        {
            await VerifyAsync(name, address, scrutiny, cancellationToken).ConfigureAwait(false);
            return true;
        }
        catch (UntrustedContractException)
        {
            return false;
        }
    }

    /// <inheritdoc cref="ContractVerifier.VerifyAsync"/>
    public Task<long?> VerifyAsync(
        string name, Address address, Scrutiny scrutiny, CancellationToken cancellationToken) =>
        _verifier.VerifyAsync(name, address, scrutiny, cancellationToken);

    private async Task<DeployedContract> LookAsync(
        string name, Address target, DeployedContract? recorded, CancellationToken cancellationToken)
    {
        if ((await ExpectedCode.ReadAsync(_chain, target, cancellationToken).ConfigureAwait(false)).Length == 0)
            throw Inspection.NoContract(_chain, name, target);

        // A record may be from an earlier run of a dev chain, with the same addresses in other blocks.
        var block = _chain.Network.Kind == NetworkKind.Dev
            ? 0
            : recorded?.Block ?? await FindDeploymentBlockAsync(target, cancellationToken).ConfigureAwait(false);
        return _located[target] = (recorded ?? new DeployedContract(target)) with { Block = block };
    }

    private DeployedContract? FindRecorded(Address address) =>
        ReadRecord()?.Contracts.Values.FirstOrDefault(contract => contract.Address == address);

    // Reading logs from the first block is slow, but misses none.
    private async Task<long> FindDeploymentBlockAsync(Address address, CancellationToken cancellationToken)
    {
        try
        {
            return await _creations.FindFirstBlockAsync(address, cancellationToken).ConfigureAwait(false) ?? 0;
        }
        catch (WaxsealException error) when (error is NodeRefusedException or NodeUnreachableException)
        {
            return 0;
        }
    }
}
