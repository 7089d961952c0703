using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

internal sealed class RevealLeavesTests : ChainTest
{
    private static readonly PlainTree Tree = PlainTree.OfCount(5);

    private BatchCommitmentService _batches = null!;

    protected override async Task SetUpChainAsync()
    {
        _batches = await BatchCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await Tree.CommitAsync(_batches);
    }

    [Test]
    public async Task Leaves_AreLoggedInTheOrderGiven_EachFollowedByItsNonce([Values] bool toLog)
    {
        int[] order = [4, 0, 2];

        var receipt = await Tree.RevealAsync(_batches, 0, toLog, order);

        receipt.Events<BatchLeafRevealedEventDTO>().Select(leaf => (int)leaf.LeafIndex).ShouldBe(order);
        receipt.Events<LeafNonceRevealedEventDTO>().Select(leaf => leaf.Nonce)
            .ShouldBe(order.Select(index => Tree.Leaf(index).Nonce));
        receipt.Logs.Select(log => $"{log.Topics[0]}".StartsWith("0xcb41b9c5", StringComparison.Ordinal))
            .ShouldBe([true, false, true, false, true, false]);
    }

    [Test]
    public async Task RepeatedLeaf_FailsTheWholeSet([Values] bool toLog)
    {
        await Tree.RevealAsync(_batches, 0, toLog, 0, 1, 0).ShouldRevertWith<LeafAlreadyRevealedError>();

        await Tree.RevealAsync(_batches, 0, toLog, 0, 1).ShouldSucceed();
    }

    [Test]
    public Task EmptySet_IsRefused_BeforeTheCallerIsChecked([Values] bool toLog) =>
        Tree.RevealAsync(_batches.As(Bob), 0, toLog).ShouldRevertWith<EmptyRevealSetError>();

    [Test]
    public async Task TooFewOrTooManyProofs_AreRefused([Values(0, 2)] int proofCount)
    {
        var proofs = Enumerable.Repeat(Tree.Proof(0), proofCount).ToList();

        await _batches.RevealBatchLeavesRequestAndWaitForReceiptAsync(0, [Tree.Leaf(0)], proofs)
            .ShouldRevertWith<RevealSetLengthMismatchError>();
        await _batches
            .RevealBatchLeavesToLogRequestAndWaitForReceiptAsync(0, [Tree.Leaf(0)], proofs.ConvertAll(p => p.Siblings))
            .ShouldRevertWith<RevealSetLengthMismatchError>();
    }

    [Test]
    public async Task PathOfAnotherLength_IsRefused([Values(2, 4)] int length)
    {
        var proof = Tree.Proof(0);
        proof.Path = [.. new bool[length]];

        await _batches.RevealBatchLeafRequestAndWaitForReceiptAsync(0, Tree.Leaf(0), proof)
            .ShouldRevertWith<ProofLengthMismatchError>();
        await _batches.VerifyBatchInclusionQueryAsync(0, Tree.Levels[0][0], proof.Siblings, proof.Path)
            .ShouldRevertWith<ProofLengthMismatchError>();
    }

    [Test]
    public async Task PathThatDisagreesWithTheIndex_IsRefused([Range(0, 2)] int level)
    {
        var proof = Tree.Proof(4);
        proof.Path[level] = !proof.Path[level];

        await _batches.RevealBatchLeafRequestAndWaitForReceiptAsync(0, Tree.Leaf(4), proof)
            .ShouldRevertWith<LeafHashMismatchError>();
    }

    [Test]
    public async Task LeafLongerThanOneContract_ReadsBackWhole()
    {
        var text = PlainDecision.OfSize(25_000, 50);
        var tree = PlainTree.Of(PlainDecision.Sample, text);
        await tree.CommitAsync(_batches);

        // The gas is given because Hardhat's estimator tries three times the need, which is over the cap.
        await _batches.RevealBatchLeavesRequestAndWaitForReceiptAsync(new RevealBatchLeavesFunction
        {
            BatchId = 1,
            Reveals = [tree.Leaf(0), tree.Leaf(1)],
            Proofs = [tree.Proof(0), tree.Proof(1)],
            Gas = 7_000_000,
        });

        var leaf = await _batches.RevealedLeavesQueryAsync(1, 1);
        (leaf.Prompt, leaf.Output, leaf.Nonce).ShouldBe((text.Prompt, text.Output, text.Nonce));
        (await _batches.RevealedLeavesQueryAsync(1, 0)).Prompt.ShouldBe(PlainDecision.Sample.Prompt);
    }
}
