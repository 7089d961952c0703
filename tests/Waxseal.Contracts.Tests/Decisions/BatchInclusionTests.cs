using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

internal sealed class BatchInclusionTests : ChainTest
{
    private BatchCommitmentService _batches = null!;

    protected override async Task SetUpChainAsync() =>
        _batches = await BatchCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

    [Test]
    public async Task EveryLeaf_VerifiesAndOpens([Range(1, 33)] int count)
    {
        var tree = PlainTree.OfCount(count);
        int[] positions = [.. Enumerable.Range(0, count)];
        await tree.CommitAsync(_batches);

        var verdicts = await Task.WhenAll(positions.Select(at => IncludesAsync(tree.Levels[0][at], tree.Proof(at))));
        var receipt = await tree.RevealAsync(_batches, 0, toLog: true, positions);

        verdicts.ShouldAllBe(included => included);
        receipt.Events<BatchLeafRevealedEventDTO>().Select(leaf => leaf.LeafHash.ToHex())
            .ShouldBe(tree.Levels[0].Select(hash => hash.ToHex()));
    }

    [Test]
    public async Task EveryVectorProof_Verifies()
    {
        var vectors = DecisionVectors.Read("batches").AsArray();

        vectors.ShouldNotBeEmpty();
        foreach (var (batchId, vector) in vectors.Index())
        {
            var root = vector.Text("root").HexToByteArray();
            await _batches.CommitBatchRequestAndWaitForReceiptAsync(root, (uint)vector!["leafCount"]!, "", root);
            foreach (var proof in vector["proofs"]!.AsArray())
            {
                var included = await _batches.VerifyBatchInclusionQueryAsync(
                    batchId,
                    $"{vector["leafHashes"]![(int)proof!["leafIndex"]!]}".HexToByteArray(),
                    [.. proof["siblings"]!.AsArray().Select(hash => $"{hash}".HexToByteArray())],
                    [.. proof["path"]!.AsArray().Select(side => (bool)side!)]);
                included.ShouldBeTrue(vector.Text("name"));
            }
        }
    }

    [Test]
    public async Task ComputeLeafHash_GivesTheVectors()
    {
        var vector = DecisionVectors.Read("batches").AsArray().First(batch => (int)batch!["leafCount"]! == 5);
        var leaves = System.Text.Json.Nodes.JsonNode.Parse(vector.Text("canonicalJson"))!["leaves"]!.AsArray();

        foreach (var (index, leaf) in leaves.Index())
        {
            var hash = await _batches.ComputeLeafHashQueryAsync(
                leaf.Text("prompt"), leaf.Text("output"), vector.Text("modelVersion"), leaf.Text("nonce"), index);
            hash.ToHex(prefix: true).ShouldBe(leaf.Text("leafHash"));
        }
    }

    [Test]
    public async Task InnerNodesAndTheRoot_AreNotLeaves([Values(2, 3, 5, 8)] int count)
    {
        var tree = PlainTree.OfCount(count);
        await tree.CommitAsync(_batches);

        for (var level = 1; level < tree.Levels.Count; level++)
        {
            foreach (var (position, node) in tree.Levels[level].Index())
                (await IncludesAsync(node, tree.Proof(position, level))).ShouldBeFalse();
        }
    }

    [Test]
    public async Task CopyThatPadsAnOddLevel_IsNotALeaf_WhateverCountIsClaimed(
        [Values(3, 6)] int count, [Values] bool claimPadding)
    {
        var tree = PlainTree.OfCount(count);
        await tree.CommitAsync(_batches, (uint)(claimPadding ? count / 3 * 4 : count));

        // Three leaves are padded at level 0, and six at level 1.
        var proof = tree.Proof(count - 1);
        proof.Path[(count / 3) - 1] = true;

        (await IncludesAsync(tree.Levels[0][^1], proof)).ShouldBeFalse();
    }

    [TestCase(3, 4, 2, TestName = "CountTooLarge_FailsTheLeafThatIsPairedWithItself")]
    [TestCase(4, 3, 2, TestName = "CountTooSmall_FailsTheLeafBesideTheHiddenOne")]
    [TestCase(4, 3, 3, TestName = "CountTooSmall_FailsTheHiddenLeaf")]
    [TestCase(4, 8, 0, TestName = "CountOfATallerTree_FailsEveryLeaf")]
    [TestCase(2, 1, 0, TestName = "CountOfAShorterTree_FailsEveryLeaf")]
    public async Task WrongCount_FailsTheLeavesThatContradictIt(int count, int claimed, int position)
    {
        var tree = PlainTree.OfCount(count);
        await tree.CommitAsync(_batches, (uint)claimed);

        (await IncludesAsync(tree.Levels[0][position], tree.Proof(position))).ShouldBeFalse();
    }

    [Test]
    public async Task IndexJustPastTheEnd_IsNotALeaf()
    {
        var tree = PlainTree.OfCount(8);
        await tree.CommitAsync(_batches, claimedCount: 7);

        (await IncludesAsync(tree.Levels[0][7], tree.Proof(7))).ShouldBeFalse();
    }

    [Test]
    public async Task LevelAddedAboveTheRoot_IsRefused([Values(1, 2)] int count)
    {
        var tree = PlainTree.OfCount(count);
        var taller = PlainTree.Parent(tree.Root, tree.Root);
        await _batches.CommitBatchRequestAndWaitForReceiptAsync(taller, (uint)count, "", taller);

        var proof = tree.Proof(0);
        proof.Siblings.Add(tree.Root);
        proof.Path.Add(false);

        (await IncludesAsync(tree.Levels[0][0], proof)).ShouldBeFalse();
    }

    [Test]
    public async Task UnknownBatch_IncludesNothing() =>
        (await IncludesAsync(new byte[32], new() { Siblings = [], Path = [] })).ShouldBeFalse();

    [Test]
    public async Task LastLeafOfTheLargestBatch_Verifies()
    {
        // Index 2^32 - 2 has no partner at the bottom, and is the right child at the other 31 levels.
        var leaf = PlainDecision.Sample.Hash();
        var proof = new MerkleProofData
        {
            Siblings = [leaf, .. Enumerable.Repeat(PlainTree.ManifestHash, 31)],
            Path = [false, .. Enumerable.Repeat(true, 31)],
        };
        var root = proof.Siblings.Aggregate(leaf, (node, sibling) => PlainTree.Parent(sibling, node));
        await _batches.CommitBatchRequestAndWaitForReceiptAsync(root, uint.MaxValue, "", root);

        (await IncludesAsync(leaf, proof)).ShouldBeTrue();
    }

    private Task<bool> IncludesAsync(byte[] hash, MerkleProofData proof) =>
        _batches.VerifyBatchInclusionQueryAsync(0, hash, proof.Siblings, proof.Path);
}
