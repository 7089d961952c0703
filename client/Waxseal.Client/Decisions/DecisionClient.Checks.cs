namespace Waxseal.Client.Decisions;

// The calls that verify a decision.
public sealed partial class DecisionClient
{
    /// <summary>Checks a commitment by its id. It needs no key, and one that is still sealed is not verified.</summary>
    /// <exception cref="WaxsealException">There is no such commitment.</exception>
    public async Task<CommitmentCheck> VerifyAsync(long commitId, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        var state = await GetAsync(commitId, cancellationToken).ConfigureAwait(false);
        if (state.Decision is not { } decision)
        {
            var unopened = Verdict.OnChain($"Commitment {commitId} has not been revealed.");
            return new(state, unopened, replayHash: null, contractVerified: false, target.IsKnownCode);
        }

        var reveal = await new RevealVerifier(connection, target).VerifyAsync(state, decision, cancellationToken)
            .ConfigureAwait(false);
        return new(state, reveal.Verdict, reveal.ReplayHash, reveal.ContractVerified, reveal.IsKnownCode);
    }

    /// <summary>Opens a commitment, and then checks it as <see cref="VerifyAsync"/> does.</summary>
    /// <param name="commitId">One of the signer's commitments.</param>
    /// <param name="given">The texts that are not to come from the vault.</param>
    /// <param name="toLog">Only log the text, at a fraction of the cost of keeping it in the contract.</param>
    /// <param name="cancellationToken">Stops waiting; a transaction that was already sent may still be mined.</param>
    /// <exception cref="MissingTextException">Some texts are given, and the vault lacks the others.</exception>
    /// <exception cref="WaxsealException">It is someone else's, is already open, or has another hash.</exception>
    public async Task<RevealedDecision> RevealAndVerifyAsync(
        long commitId, PartialDecision? given = null, bool toLog = false, CancellationToken cancellationToken = default)
    {
        given ??= new();
        var writer = await OpenWriterAsync(cancellationToken).ConfigureAwait(false);
        var state = await writer.Ids.ResolveAsync(commitId, given.Whole()?.ComputeHash(), cancellationToken)
            .ConfigureAwait(false);
        var stored = await FindReadableAsync(state.Hash, cancellationToken).ConfigureAwait(false);
        var decision = given.Complete(stored, state.Hash);
        var receipt = await writer.RevealAsync(state, decision, toLog, cancellationToken).ConfigureAwait(false);
        return await writer.VerifyAsync(receipt, state, decision!, toLog, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>
    /// Commits a decision, reveals it at once and replays it. After an interruption the same call goes on from there.
    /// </summary>
    /// <exception cref="ArgumentException">The text holds the signing key, or is too large to be revealed.</exception>
    public async Task<DecisionCycle> CycleAsync(
        Decision decision, CycleOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(decision);
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        return await DecisionCycle.RunAsync(connection, target, decision, options ?? new(), cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>A commitment's record, made from the chain alone. If it is revealed, the reveal is replayed.</summary>
    /// <exception cref="WaxsealException">There is no such commitment, or the node has dropped its logs.</exception>
    public async Task<CycleRecord> GetRecordAsync(long commitId, CancellationToken cancellationToken = default)
    {
        var target = await OpenAsync(cancellationToken).ConfigureAwait(false);
        return await ChainRecord.ReadAsync(connection, target, commitId, cancellationToken).ConfigureAwait(false);
    }
}
