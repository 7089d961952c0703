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
    private const int ReadsAtOnce = 8;

    private readonly RevealCall _call = new(target, batch.BatchId, toLog);
    private readonly string _key = $"batch/reveal/{target.Address}/{batch.BatchId}";
    private long _gasLimit = RevealCall.MostGas;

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

    private static bool IsTooMuchForTheChain(Exception error) => error switch
    {
        NodeRefusedException refusal => refusal.Reason.Contains("gas", StringComparison.OrdinalIgnoreCase)
            && !refusal.Reason.Contains("funds", StringComparison.OrdinalIgnoreCase)
            && !refusal.Reason.Contains("fee", StringComparison.OrdinalIgnoreCase),

        // Running out of gas reverts without a reason, or as a failure to store the text.
        ContractRefusedException { TransactionHash: null, ErrorName: null or "DeploymentFailed" } => true,
        _ => false,
    };

    // All before the first send, and not left to its simulation, which would show the text to the node.
    private void Check(IReadOnlyList<LeafProof> proofs)
    {
        connection.Chain.RequireWritable();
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
                throw SigningKeyCheck.Refusal(subject);

            var size = RevealCall.TextSize(proof) + Encoding.UTF8.GetByteCount(proof.ModelVersion);
            var limit = toLog ? target.LargestReveal : target.KeptLimit;
            if (size > limit)
            {
                var remedy = size > target.LargestReveal
                    ? "Hand over its proof file"
                    : "Reveal it to the log (--to-log)";
                throw new ArgumentException(
                    $"{subject} has {size} bytes of text, and such a reveal takes at most {limit}. {remedy} instead.");
            }
        }
    }

    private async Task<(List<int> Open, List<LeafProof> ToOpen)> SortAsync(
        IReadOnlyList<LeafProof> proofs, CancellationToken cancellationToken)
    {
        var isOpen = new bool[proofs.Count];
        var options =
            new ParallelOptions { MaxDegreeOfParallelism = ReadsAtOnce, CancellationToken = cancellationToken };
        await Parallel.ForAsync(0, proofs.Count, options, async (position, token) => isOpen[position] =
            await target.IsRevealedAsync(batch.BatchId, proofs[position].LeafIndex, token).ConfigureAwait(false))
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
            var taken = _call.TakeFitting(leaves, _gasLimit);
            try
            {
                var call = _call.For(taken) with { Key = _key, ForgetWhenDone = true };
                var mined = await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
                return new RevealTransaction(
                    mined.Hash(), [.. taken.Select(leaf => leaf.LeafIndex)], (long)mined.GasUsed.Value);
            }
            catch (Exception error) when (taken.Count > 1 && IsTooMuchForTheChain(error))
            {
                // A transaction that was signed after all may yet be mined, and only a new run can tell what it opened.
                if (await connection.HasSentAsync(_key, cancellationToken).ConfigureAwait(false))
                    throw;
                connection.Logger.LogDebug("{Count} leaves are too many for this chain; trying fewer.", taken.Count);
                _gasLimit /= 2;
            }
        }
    }
}
