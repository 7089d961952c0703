using System.Text;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Opens leaves of one batch over as many transactions as they need. The chain is the record of how far it has come, so
/// any later run can go on from there.
/// </summary>
internal sealed class LeafRevealer(WaxsealConnection connection, BatchContract target, BatchState batch, bool toLog)
{
    private readonly RevealCall _call = new(target, batch.BatchId, toLog);
    private readonly string _key = $"batch/reveal/{target.Address}/{batch.BatchId}";
    private int _mostLeaves = int.MaxValue;
    private RevealLimits? _limits;

    public async Task<BatchReveal> RevealAsync(
        IReadOnlyList<LeafProof> proofs, IProgress<BatchProgress>? progress, CancellationToken cancellationToken)
    {
        Check(proofs);

        // One reveal at a time, so that the key names one transaction: the one that an interruption left pending.
        using var turn = await connection.Folder("batch-reveals", connection.Player).LockAsync(cancellationToken)
            .ConfigureAwait(false);
        await connection.FindSentAsync(_key, cancellationToken).ConfigureAwait(false);
        await connection.ForgetSentAsync(_key, cancellationToken).ConfigureAwait(false);

        var (open, toOpen) = await SortAsync(proofs, cancellationToken).ConfigureAwait(false);
        List<RevealTransaction> transactions = [];
        for (var done = 0; done < toOpen.Count;)
        {
            var revealed = open.Count + done;
            progress?.Report(new BatchProgress(BatchStage.Revealing, revealed, (double)revealed / proofs.Count));
            transactions.Add(await SendSomeAsync(toOpen.Skip(done), cancellationToken).ConfigureAwait(false));
            done += transactions[^1].LeafIndexes.Count;
        }

        return new BatchReveal(transactions, open);
    }

    private static Exception WithRemedy(bool mayFitLog, Func<string, Exception> error) => mayFitLog
        ? error("Reveal it to the log instead.").With(Remedy.RevealToLog)
        : error("Hand over its proof file instead.");

    // All before the first send, and not left to its simulation, which would show the text to the node.
    private void Check(IReadOnlyList<LeafProof> proofs)
    {
        connection.RequireWritable();
        if (proofs.Count == 0)
            throw new ArgumentException("There are no leaves to reveal.");
        if (proofs.DistinctBy(proof => proof.LeafIndex).Count() < proofs.Count)
            throw new ArgumentException("A leaf index is repeated.");
        if (batch.Committer != connection.Player)
            throw new WaxsealException($"Only {batch.Committer}, who committed batch {batch.BatchId}, can reveal it.");
        if (toLog && !target.CanLog)
            throw new WaxsealException(
                $"{target.Address} has ClawCommit's calls alone, so it cannot reveal to the log.");

        var signingKey = SigningKeyCheck.For(connection);
        foreach (var proof in proofs)
        {
            batch.RequireLeaf(proof, "leaf to reveal");
            var subject = $"Leaf {proof.LeafIndex}";
            if (signingKey.IsIn(proof.Prompt) || signingKey.IsIn(proof.Output) || signingKey.IsIn(proof.Nonce))
                throw SigningKeyCheck.FoundIn(subject);

            var size = RevealCall.TextSize(proof) + Encoding.UTF8.GetByteCount(proof.ModelVersion);
            var limit = RevealLimits.Ceiling(target.CanLog, toLog);
            if (size > limit)
            {
                throw WithRemedy(
                    size <= RevealLimits.Ceiling(target.CanLog, toLog: true),
                    advice => new ArgumentException(
                        $"{subject} has {size} bytes of text, and such a reveal takes at most {limit}. {advice}"));
            }
        }
    }

    private async Task<(List<int> Open, List<LeafProof> ToOpen)> SortAsync(
        IReadOnlyList<LeafProof> proofs, CancellationToken cancellationToken)
    {
        var isOpen = await target
            .AreRevealedAsync(batch.BatchId, proofs.Select(proof => (long)proof.LeafIndex), cancellationToken)
            .ConfigureAwait(false);
        return (
            [.. proofs.Where((_, position) => isOpen[position]).Select(proof => proof.LeafIndex)],
            [.. proofs.Where((_, position) => !isOpen[position])]);
    }

    private async Task<RevealTransaction> SendSomeAsync(
        IEnumerable<LeafProof> leaves, CancellationToken cancellationToken)
    {
        while (true)
        {
            var limits = _limits ??= await LearnLimitsAsync(cancellationToken).ConfigureAwait(false);
            var taken = _call.TakeFitting(leaves.Take(_mostLeaves), limits);

            // A disk that cannot be written may still hold an earlier transaction under the key.
            var key = await connection.HasSentAsync(_key, cancellationToken).ConfigureAwait(false) ? null : _key;
            try
            {
                var call = _call.For(taken) with { Key = key, ForgetWhenDone = true, IsUrgent = true };
                var mined = await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
                return new RevealTransaction(
                    mined.Hash(), [.. taken.Select(leaf => leaf.LeafIndex)], (long)mined.GasUsed.Value);
            }
            catch (WaxsealException error) when (RevealLimits.IsTooLarge(error))
            {
                // A transaction that was signed after all may yet be mined, and only a new run can tell what it opened.
                if (key is not null && await connection.HasSentAsync(key, cancellationToken).ConfigureAwait(false))
                    throw;
                if (taken is [var alone])
                {
                    throw WithRemedy(!toLog && target.CanLog, advice => new WaxsealException(
                        $"Leaf {alone.LeafIndex} was not revealed. {RevealLimits.CauseOf(error)} {advice}", error));
                }

                connection.Logger.LogDebug("{Count} leaves are too many for this chain; trying fewer.", taken.Count);
                _limits = await LearnLimitsAsync(cancellationToken).ConfigureAwait(false);

                // The refusal may not have said what the limit is.
                if (_call.TakeFitting(taken, _limits).Count == taken.Count)
                    _mostLeaves = taken.Count / 2;
            }
        }
    }

    private Task<RevealLimits> LearnLimitsAsync(CancellationToken cancellationToken) =>
        RevealLimits.LearnAsync(connection, target.CanLog, cancellationToken);
}
