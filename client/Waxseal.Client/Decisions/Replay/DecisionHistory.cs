using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Finds a commitment's logs. The contract's timestamps narrow the search to a few blocks, whose receipts serve on a
/// node that does not search logs. Block numbers would not do: a contract on some rollups sees the parent chain's.
/// </summary>
internal sealed class DecisionHistory(WaxsealConnection connection, DecisionContract contract)
{
    private readonly BlockTimes _times = new(connection, contract.Deployed.Block);
    private readonly BlockLogs _receipts = new(connection.Node, contract.Address);

    /// <summary>
    /// The transaction and block that logged this very hash and committer, at the time that the contract says.
    /// </summary>
    public async Task<(Hash32 TxHash, long Block)?> FindCommitAsync(
        CommitmentState state, CancellationToken cancellationToken)
    {
        var (first, last) = await _times.FindAsync(state.CommittedAt, cancellationToken).ConfigureAwait(false);
        object?[] topics = [LogReader.TopicOf<CommitCreatedEventDTO>(), state.CommitId, state.Committer];
        FilterLog? log;
        try
        {
            log = await connection.Logs.ReadAsync([contract.Address], topics, first, last, cancellationToken)
                .FirstOrDefaultAsync(IsTheCommit, cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            log = await _receipts.ReadAsync(first, last, cancellationToken).SelectMany(logs => logs)
                .FirstOrDefaultAsync(IsTheCommit, cancellationToken).ConfigureAwait(false);
        }

        return log is null ? null : (Hash32.Parse(log.TransactionHash), (long)log.BlockNumber.Value);

        bool IsTheCommit(FilterLog each) => RevealLog.TryDecode<CommitCreatedEventDTO>(each) is { } created
            && created.CommitId == state.CommitId
            && state.Committer == created.Committer
            && created.Hash.AsSpan().SequenceEqual(state.Hash.AsSpan());
    }

    /// <exception cref="WaxsealException">The node does not have its logs.</exception>
    public async Task<RevealLog> FindRevealAsync(CommitmentState state, CancellationToken cancellationToken)
    {
        // ClawCommit records no time for a reveal, so the search runs on from the commit.
        var (first, last) = await _times.FindAsync(state.RevealedAt ?? state.CommittedAt, cancellationToken)
            .ConfigureAwait(false);
        Hash32[] events = [LogReader.TopicOf<CommitRevealedEventDTO>(), LogReader.TopicOf<NonceRevealedEventDTO>()];
        var end = state.RevealedAt is null ? (long?)null : last;
        RevealLog? reveal = null;
        try
        {
            var logs = await connection.Logs
                .ReadAsync([contract.Address], [events, state.CommitId], first, end, cancellationToken)
                .Take(contract.CanLog ? 2 : 1)
                .ToListAsync(cancellationToken).ConfigureAwait(false);
            reveal = RevealLog.AllIn(logs).FirstOrDefault();
        }
        catch (NodeRefusedException)
        {
            if (end is null)
            {
                if (await FindRevealBlockAsync(state, first, cancellationToken).ConfigureAwait(false) is not { } block)
                    throw;
                (first, end) = (block, block);
            }
        }

        // An index of logs that lags, or has expired, finds nothing and does not say so.
        if (reveal is null && end is not null)
        {
            reveal = await _receipts.ReadAsync(first, end.Value, cancellationToken).SelectMany(RevealLog.AllIn)
                .FirstOrDefaultAsync(log => log.CommitId == state.CommitId, cancellationToken).ConfigureAwait(false);
        }

        return reveal ?? throw new WaxsealException(
            $"Commitment {state.CommitId} is revealed, but this node has no log of it. Ask one that keeps old logs.");
    }

    /// <summary>The text of a reveal to the log, checked against the committed hash.</summary>
    public async Task<Decision> ReadLoggedAsync(CommitmentState state, CancellationToken cancellationToken)
    {
        var decision = (await FindRevealAsync(state, cancellationToken).ConfigureAwait(false)).ToDecision(null);
        return decision.ComputeHash() == state.Hash
            ? decision
            : throw new WaxsealException($"The text logged for commitment {state.CommitId} does not give its hash.");
    }

    /// <summary>The first block whose state shows it revealed; null if the node has dropped that state.</summary>
    private async Task<long?> FindRevealBlockAsync(
        CommitmentState state, long commitBlock, CancellationToken cancellationToken)
    {
        var head = await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        var found = await Blocks.FirstAsync(
            commitBlock, head, async block => await IsRevealedAsync(block).ConfigureAwait(false) ?? false)
            .ConfigureAwait(false);
        return found == commitBlock || await IsRevealedAsync(found - 1).ConfigureAwait(false) == false ? found : null;

        async Task<bool?> IsRevealedAsync(long block)
        {
            try
            {
                return (await connection
                    .QueryAsync<GetCommitmentFunction, GetCommitmentOutputDTO>(
                        contract.Address, new() { CommitId = state.CommitId }, block, cancellationToken)
                    .ConfigureAwait(false)).ReturnValue1.Revealed;
            }
            catch (NodeRefusedException)
            {
                return null;
            }
        }
    }
}
