using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>
/// The batch format written as plainly as it can be, sharing nothing with the contract or the client.
/// </summary>
internal sealed class PlainTree
{
    private readonly List<LeafRevealData> _leaves;

    /// <param name="leaves">In tree order. A dishonest test may give one an index that is not its position.</param>
    public PlainTree(IEnumerable<(int Index, PlainDecision Text)> leaves)
    {
        var all = leaves.ToList();
        _leaves = [.. all.Select(leaf => new LeafRevealData
        {
            LeafIndex = leaf.Index,
            Prompt = leaf.Text.Prompt,
            Output = leaf.Text.Output,
            Nonce = leaf.Text.Nonce,
        })];
        Levels = [[.. all.Select(leaf => leaf.Text.LeafHash(leaf.Index))]];
        while (Levels[^1].Count > 1)
            Levels.Add([.. Levels[^1].Chunk(2).Select(pair => Parent(pair[0], pair[^1]))]);
    }

    public static byte[] ManifestHash { get; } = Sha3Keccack.Current.CalculateHashAsBytes("manifest");

    /// <summary>Every level's hashes, from the leaves to the root.</summary>
    public List<List<byte[]>> Levels { get; }

    public byte[] Root => Levels[^1][0];

    public static PlainTree Of(params IEnumerable<PlainDecision> texts) => new(texts.Index());

    public static PlainTree OfCount(int count, int promptSize = 8, int outputSize = 4) =>
        Of(Enumerable.Range(0, count).Select(index => PlainDecision.OfSize(promptSize, outputSize, index)));

    public static byte[] Parent(byte[] left, byte[] right) => Sha3Keccack.Current.CalculateHash([.. left, .. right]);

    /// <summary>A copy, which a test may spoil.</summary>
    public LeafRevealData Leaf(int position) => new()
    {
        LeafIndex = _leaves[position].LeafIndex,
        Prompt = _leaves[position].Prompt,
        Output = _leaves[position].Output,
        Nonce = _leaves[position].Nonce,
    };

    /// <summary>The proof of a leaf, or of an inner node if <paramref name="level"/> is above 0.</summary>
    public MerkleProofData Proof(int position, int level = 0)
    {
        var proof = new MerkleProofData { Siblings = [], Path = [] };
        foreach (var nodes in Levels[level..^1])
        {
            var isRight = position % 2 == 1;
            proof.Siblings.Add(nodes[isRight ? position - 1 : Math.Min(position + 1, nodes.Count - 1)]);
            proof.Path.Add(isRight);
            position /= 2;
        }

        return proof;
    }

    public Task<TransactionReceipt> CommitAsync(BatchCommitmentService contract, uint? claimedCount = null) =>
        contract.CommitBatchRequestAndWaitForReceiptAsync(
            Root, claimedCount ?? (uint)_leaves.Count, PlainDecision.UsualModel, ManifestHash);

    public Task<TransactionReceipt> RevealAsync(
        BatchCommitmentService contract, int batchId, bool toLog, params int[] positions)
    {
        var leaves = positions.Select(Leaf).ToList();
        var proofs = positions.Select(position => Proof(position)).ToList();
        return toLog
            ? contract.RevealBatchLeavesToLogRequestAndWaitForReceiptAsync(
                batchId, leaves, proofs.ConvertAll(p => p.Siblings))
            : contract.RevealBatchLeavesRequestAndWaitForReceiptAsync(batchId, leaves, proofs);
    }
}
