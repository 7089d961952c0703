using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Reads one batch contract: Waxseal's, or one with ClawCommit's calls alone.</summary>
internal sealed class BatchContract
{
    private const string Name = "BatchCommitment";

    private readonly WaxsealConnection _connection;
    private readonly bool _isKnownCode;

    private BatchContract(WaxsealConnection connection, Address address, bool isKnownCode) =>
        (_connection, Address, _isKnownCode) = (connection, address, isKnownCode);

    public Address Address { get; }

    /// <summary>Whether it can reveal to the log, and so also keeps text as code and not in storage.</summary>
    public bool CanLog { get; private set; }

    /// <summary>The most bytes of one decision that it can keep.</summary>
    public int KeptLimit => CanLog ? RevealLimits.Kept : RevealLimits.KeptInStorage;

    /// <summary>The most bytes of one decision that it can reveal in any way.</summary>
    public int LargestReveal => CanLog ? RevealLimits.ToLog : KeptLimit;

    /// <exception cref="WaxsealException">There is no batch contract at the address.</exception>
    public static async Task<BatchContract> OpenAsync(
        WaxsealConnection connection, Address? address, CancellationToken cancellationToken)
    {
        var found = (await connection.LocateAsync(Name, address, cancellationToken).ConfigureAwait(false)).Address;
        var isKnownCode = await connection.HoldsAsync(Name, found, cancellationToken).ConfigureAwait(false);
        var contract = new BatchContract(connection, found, isKnownCode);
        if (!isKnownCode && !await contract.HashesLeavesAsync(cancellationToken).ConfigureAwait(false))
        {
            throw new WaxsealException(
                $"{found} is neither a {Name} nor a ClawCommitBatch contract. Check the address and the network.");
        }

        contract.CanLog = isKnownCode || await contract.HasRevealToLogAsync(cancellationToken).ConfigureAwait(false);
        return contract;
    }

    /// <exception cref="WaxsealException">There is no such batch.</exception>
    public async Task<BatchState> GetAsync(long batchId, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(batchId);
        var stored = (await _connection
            .QueryAsync<GetBatchFunction, GetBatchOutputDTO>(Address, new() { BatchId = batchId }, cancellationToken)
            .ConfigureAwait(false)).ReturnValue1;
        var committer = Address.Parse(stored.Committer);
        if (committer.IsZero)
            throw new WaxsealException(
                $"{Address} has no batch {batchId}. Check the id, the contract and the network.");
        if (stored.Timestamp > (ulong)DateTimeOffset.MaxValue.ToUnixTimeSeconds())
            throw new WaxsealException(
                $"{Address} dates batch {batchId} to a time that no block has. Do not rely on it.");

        return new BatchState
        {
            BatchId = batchId,
            Contract = Address,
            IsKnownCode = _isKnownCode,
            Committer = committer,
            CommittedAt = DateTimeOffset.FromUnixTimeSeconds((long)stored.Timestamp),
            Root = new Hash32(stored.MerkleRoot),
            LeafCount = stored.LeafCount,
            ModelVersion = stored.ModelVersion,
            ManifestHash = new Hash32(stored.ManifestHash),
        };
    }

    public async Task<bool> IsRevealedAsync(long batchId, int leafIndex, CancellationToken cancellationToken)
    {
        var query = new GetRevealedLeafFunction { BatchId = batchId, LeafIndex = leafIndex };
        return (await _connection
            .QueryAsync<GetRevealedLeafFunction, GetRevealedLeafOutputDTO>(Address, query, cancellationToken)
            .ConfigureAwait(false)).Leaf.Revealed;
    }

    // ClawCommit's bytecode varies with its compiler, so it is recognised by what it does.
    private async Task<bool> HashesLeavesAsync(CancellationToken cancellationToken)
    {
        var probe = new ComputeLeafHashFunction { Prompt = "a", Output = "b", ModelVersion = "c", DecisionNonce = "d" };
        try
        {
            var hash = await _connection.QueryAsync<ComputeLeafHashFunction, byte[]>(Address, probe, cancellationToken)
                .ConfigureAwait(false);
            return new Hash32(hash) == DecisionHash.ComputeLeaf("a", "b", "c", "d", leafIndex: 0);
        }
        catch (ContractRefusedException)
        {
            return false;
        }
    }

    // Another release of Waxseal's contract names the fault in an empty reveal; ClawCommit's has no such call.
    private async Task<bool> HasRevealToLogAsync(CancellationToken cancellationToken)
    {
        try
        {
            var probe = new RevealBatchLeavesToLogFunction { Reveals = [], Siblings = [] };
            await _connection.QueryAsync<RevealBatchLeavesToLogFunction, bool>(Address, probe, cancellationToken)
                .ConfigureAwait(false);
            return false;
        }
        catch (ContractRefusedException refusal)
        {
            return refusal.As<EmptyRevealSetError>() is not null;
        }
    }
}
