using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Contracts.DecisionCommitment.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions;

/// <summary>
/// Finds a commitment's logs. The contract's timestamps narrow the search to a few blocks, as providers refuse wide
/// ones. Block numbers would not do: a contract on some rollups sees those of the parent chain.
/// </summary>
internal sealed class DecisionHistory(WaxsealConnection connection, DecisionContract contract)
{
    /// <summary>
    /// The transaction and block that logged this very hash and committer, at the time that the contract says.
    /// </summary>
    public async Task<(Hash32 TxHash, long Block)?> FindCommitAsync(
        CommitmentState state, CancellationToken cancellationToken)
    {
        var (first, last) = await BlocksAtAsync(state.CommittedAt, cancellationToken).ConfigureAwait(false);
        object?[] topics = [LogReader.TopicOf<CommitCreatedEventDTO>(), state.CommitId, state.Committer];
        var log = await connection.Logs.ReadAsync([contract.Address], topics, first, last, cancellationToken)
            .FirstOrDefaultAsync(HasTheHash, cancellationToken).ConfigureAwait(false);
        return log is null ? null : (Hash32.Parse(log.TransactionHash), (long)log.BlockNumber.Value);

        bool HasTheHash(FilterLog each) =>
            RevealLog.TryDecode<CommitCreatedEventDTO>(each)?.Hash.AsSpan().SequenceEqual(state.Hash.AsSpan()) ?? false;
    }

    /// <exception cref="WaxsealException">The node does not have its logs.</exception>
    public async Task<RevealLog> FindRevealAsync(CommitmentState state, CancellationToken cancellationToken)
    {
        // ClawCommit records no time for a reveal, so the search runs on from the commit.
        var (first, last) = await BlocksAtAsync(state.RevealedAt ?? state.CommittedAt, cancellationToken)
            .ConfigureAwait(false);
        Hash32[] events = [LogReader.TopicOf<CommitRevealedEventDTO>(), LogReader.TopicOf<NonceRevealedEventDTO>()];
        var end = state.RevealedAt is null ? (long?)null : last;
        var logs = await connection.Logs
            .ReadAsync([contract.Address], [events, state.CommitId], first, end, cancellationToken)
            .Take(contract.CanLog ? 2 : 1)
            .ToListAsync(cancellationToken).ConfigureAwait(false);
        return RevealLog.AllIn(logs).FirstOrDefault() ?? throw new WaxsealException(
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

    // Several blocks can share a second.
    private async Task<(long First, long Last)> BlocksAtAsync(DateTimeOffset time, CancellationToken cancellationToken)
    {
        var head = await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        var first = await Node.FirstBlockAsync(
            contract.Deployed.Block, head, async block => await TimeOfAsync(block).ConfigureAwait(false) >= time)
            .ConfigureAwait(false);

        var span = 1L;
        while (first + span <= head && await TimeOfAsync(first + span).ConfigureAwait(false) <= time)
            span *= 2;
        return (first, Math.Min(first + span - 1, head));

        async Task<DateTimeOffset> TimeOfAsync(long block) =>
            (await connection.Node.GetBlockAsync(Node.Tag(block), cancellationToken).ConfigureAwait(false)).Time;
    }
}
