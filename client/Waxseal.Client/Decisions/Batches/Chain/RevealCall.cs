using System.Text;
using Waxseal.Client.Chain;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>One kind of reveal on one contract: its call, and how many leaves a transaction can carry.</summary>
internal sealed class RevealCall(BatchContract target, long batchId, bool toLog)
{
    /// <summary>
    /// EIP-7825 allows a transaction 16,777,216; the rest is room for an account that relays the call.
    /// </summary>
    public const long MostGas = 15_000_000;

    // Nodes do not pass on a transaction over 128 KiB.
    private const int MostCalldata = 120_000;
    private const int WordSize = 32;

    // Offsets, lengths, the index, and padding after each of the three texts.
    private const int WordsAroundText = 16;

    public static int TextSize(LeafProof leaf) =>
        new[] { leaf.Prompt, leaf.Output, leaf.Nonce }.Sum(Encoding.UTF8.GetByteCount);

    /// <summary>As many of the leaves as fit in one transaction, from the first; always at least that one.</summary>
    public List<LeafProof> TakeFitting(IEnumerable<LeafProof> leaves, long gasLimit)
    {
        List<LeafProof> taken = [];
        long calldata = 0, gas = 0;
        foreach (var leaf in leaves)
        {
            var text = TextSize(leaf);
            var size = text + (WordSize * (WordsAroundText + (leaf.Siblings.Count * (toLog ? 1 : 2))));
            calldata += size;
            gas += GasFor(text, size);
            if (taken.Count > 0 && (calldata > MostCalldata || gas > gasLimit))
                break;
            taken.Add(leaf);
        }

        return taken;
    }

    public ContractCall For(IReadOnlyList<LeafProof> leaves)
    {
        var reveals = leaves.Select(leaf => new LeafRevealData
        {
            LeafIndex = leaf.LeafIndex,
            Prompt = leaf.Prompt,
            Output = leaf.Output,
            Nonce = leaf.Nonce,
        }).ToList();

        return toLog
            ? ContractCall.Of(target.Address, new RevealBatchLeavesToLogFunction
            {
                BatchId = batchId,
                Reveals = reveals,
                Siblings = [.. leaves.Select(SiblingsOf)],
            })
            : ContractCall.Of(target.Address, new RevealBatchLeavesFunction
            {
                BatchId = batchId,
                Reveals = reveals,
                Proofs = [.. leaves.Select(ProofOf)],
            });
    }

    private static MerkleProofData ProofOf(LeafProof leaf) =>
        new() { Siblings = SiblingsOf(leaf), Path = [.. leaf.Path] };

    private static List<byte[]> SiblingsOf(LeafProof leaf) => [.. leaf.Siblings.Select(sibling => sibling.ToArray())];

    // Upper bounds. Calldata costs at most 40 a byte (EIP-7623), code 200, and storage about 700.
    private long GasFor(long text, long calldata) => (40 * calldata) + (toLog, target.CanLog) switch
    {
        (true, _) => 35_000,
        (false, true) => 95_000 + (215 * text),
        (false, false) => 220_000 + (700 * text),
    };
}
