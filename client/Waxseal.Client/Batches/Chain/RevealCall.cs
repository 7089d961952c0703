using System.Text;
using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>One kind of reveal on one contract: its call, and how many leaves a transaction can carry.</summary>
internal sealed class RevealCall(BatchContract target, long batchId, bool toLog)
{
    private const int WordSize = 32;

    // Offsets, lengths, the index, and padding after each of the three texts.
    private const int WordsAroundText = 16;

    public static int TextSize(LeafProof leaf) =>
        new[] { leaf.Prompt, leaf.Output, leaf.Nonce }.Sum(Encoding.UTF8.GetByteCount);

    /// <summary>The calldata of one leaf beside its text.</summary>
    public static int FramingOf(int siblings, bool toLog) =>
        WordSize * (WordsAroundText + (siblings * (toLog ? 1 : 2)));

    /// <summary>As many of the leaves as fit in one transaction, from the first; always at least that one.</summary>
    public List<LeafProof> TakeFitting(IEnumerable<LeafProof> leaves, RevealLimits limits)
    {
        List<LeafProof> taken = [];
        long calldata = 0, gas = 0;
        foreach (var leaf in leaves)
        {
            var (text, framing) = (TextSize(leaf), FramingOf(leaf.Siblings.Count, toLog));
            calldata += text + framing;
            gas += limits.GasOf(text, framing, toLog);

            // The eighth is for fees that rise meanwhile, under a node's cap on one transaction's.
            if (taken.Count > 0 && !limits.Fits(calldata, gas + (gas / 8)))
                break;
            taken.Add(leaf);
        }

        return taken;
    }

    public TransactionRequest For(IReadOnlyList<LeafProof> leaves)
    {
        var reveals = leaves.Select(leaf => new LeafRevealData
        {
            LeafIndex = leaf.LeafIndex,
            Prompt = leaf.Prompt,
            Output = leaf.Output,
            Nonce = leaf.Nonce,
        }).ToList();

        return toLog
            ? TransactionRequest.Of(target.Address, new RevealBatchLeavesToLogFunction
            {
                BatchId = batchId,
                Reveals = reveals,
                Siblings = [.. leaves.Select(SiblingsOf)],
            })
            : TransactionRequest.Of(target.Address, new RevealBatchLeavesFunction
            {
                BatchId = batchId,
                Reveals = reveals,
                Proofs = [.. leaves.Select(ProofOf)],
            });
    }

    private static MerkleProofData ProofOf(LeafProof leaf) =>
        new() { Siblings = SiblingsOf(leaf), Path = [.. leaf.Path] };

    private static List<byte[]> SiblingsOf(LeafProof leaf) => [.. leaf.Siblings.Select(sibling => sibling.ToArray())];
}
