using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>Reads one batch contract: Waxseal's, or one with ClawCommit's calls alone.</summary>
internal sealed class BatchContract
{
    private const string Name = "BatchCommitment";
    private const int Neighbours = 64;

    private readonly WaxsealConnection _connection;
    private readonly bool _isKnownCode;

    private BatchContract(WaxsealConnection connection, Address address, bool isKnownCode) =>
        (_connection, Address, _isKnownCode) = (connection, address, isKnownCode);

    public Address Address { get; }

    /// <summary>Whether it can reveal to the log, and so also keeps text as code and not in storage.</summary>
    public bool CanLog { get; private set; }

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
    public async Task<BatchState> GetAsync(long batchId, CancellationToken cancellationToken) =>
        await FindAsync(batchId, cancellationToken).ConfigureAwait(false) ?? throw NoSuchBatch(batchId);

    public WaxsealException NoSuchBatch(long batchId) =>
        new($"{Address} has no batch {batchId}. Check the id, the contract and the network.");

    public async Task<BatchState?> FindAsync(long batchId, CancellationToken cancellationToken)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(batchId);
        var stored = (await _connection
            .QueryAsync<GetBatchFunction, GetBatchOutputDTO>(Address, new() { BatchId = batchId }, cancellationToken)
            .ConfigureAwait(false)).ReturnValue1;
        var committer = Address.Parse(stored.Committer);
        if (committer.IsZero)
            return null;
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

    /// <summary>Whether each of these leaves is open.</summary>
    public async Task<List<bool>> AreRevealedAsync(
        long batchId, IEnumerable<long> leafIndexes, CancellationToken cancellationToken)
    {
        List<bool> open = [];
        foreach (var page in leafIndexes.Pages())
        {
            var queries = page.Select(index => new GetRevealedLeafFunction { BatchId = batchId, LeafIndex = index });
            var leaves = await _connection
                .QueryManyAsync<GetRevealedLeafFunction, GetRevealedLeafOutputDTO>(Address, queries, cancellationToken)
                .ConfigureAwait(false);
            open.AddRange(leaves.Select(each => each.Leaf.Revealed));
        }

        return open;
    }

    /// <summary>The id of the player's batch with this root, among those that a reorganisation could confuse.</summary>
    public async Task<long?> FindNearAsync(long batchId, Hash32 root, CancellationToken cancellationToken)
    {
        var ids = Paging.Upwards(Math.Max(0, batchId - Neighbours), long.MaxValue - 1).Take(2 * Neighbours).ToArray();
        var batches = await _connection
            .QueryManyAsync<GetBatchFunction, GetBatchOutputDTO>(
                Address, ids.Select(id => new GetBatchFunction { BatchId = id }), cancellationToken)
            .ConfigureAwait(false);
        var place = Array.FindIndex(batches, each =>
            _connection.Player == each.ReturnValue1.Committer && new Hash32(each.ReturnValue1.MerkleRoot) == root);
        return place < 0 ? null : ids[place];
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
        catch (ContractRefusedException revert)
        {
            return revert.As<EmptyRevealSetError>() is not null;
        }
    }
}
