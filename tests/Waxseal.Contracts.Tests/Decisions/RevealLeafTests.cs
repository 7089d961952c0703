using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

public enum LeafReveal
{
    One,
    Several,
    ToLog,
}

/// <summary>Everything here holds for each of the three calls that reveal a leaf.</summary>
[TestFixture(LeafReveal.One)]
[TestFixture(LeafReveal.Several)]
[TestFixture(LeafReveal.ToLog)]
internal sealed class RevealLeafTests(LeafReveal call) : ChainTest
{
    private static readonly PlainTree Tree = PlainTree.OfCount(5);
    private static readonly PlainDecision Approve = PlainDecision.Sample with { Output = "APPROVE" };
    private static readonly PlainDecision Reject = PlainDecision.Sample with { Output = "REJECT" };

    private BatchCommitmentService _batches = null!;

    protected override async Task SetUpChainAsync()
    {
        _batches = (await BatchCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new())).As(Alice);
        await Tree.CommitAsync(_batches);
    }

    [Test]
    public async Task Reveal_LogsEnoughToRecomputeTheLeaf()
    {
        await Tree.CommitAsync(_batches);
        var leaf = Tree.Leaf(3);

        await RevealAsync(1, leaf, Tree.Proof(3))
            .ShouldEmit(new BatchLeafRevealedEventDTO
            {
                BatchId = 1,
                LeafIndex = 3,
                LeafHash = Tree.Levels[0][3],
                Revealer = Alice,
                Prompt = leaf.Prompt,
                Output = leaf.Output,
            })
            .ShouldEmit(new LeafNonceRevealedEventDTO { BatchId = 1, Nonce = leaf.Nonce });
    }

    [Test]
    public async Task Views_ShowThatLeafAlone_WithTextOnlyIfItWasKept()
    {
        await Tree.CommitAsync(_batches);
        var leaf = Tree.Leaf(3);
        await RevealAsync(0, leaf, Tree.Proof(3));
        var expected = call == LeafReveal.ToLog
            ? (new byte[32].ToHex(), "", "", "", 3, true)
            : (Tree.Levels[0][3].ToHex(), leaf.Prompt, leaf.Output, leaf.Nonce, 3, true);

        var whole = (await _batches.GetRevealedLeafQueryAsync(0, 3)).Leaf;
        (whole.LeafHash.ToHex(), whole.Prompt, whole.Output, whole.Nonce, (int)whole.LeafIndex, whole.Revealed)
            .ShouldBe(expected);
        var flat = await _batches.RevealedLeavesQueryAsync(0, 3);
        (flat.LeafHash.ToHex(), flat.Prompt, flat.Output, flat.Nonce, (int)flat.LeafIndex, flat.Revealed)
            .ShouldBe(expected);
        foreach (var (batchId, index) in new[] { (0, 2), (0, 4), (0, 3 + 256), (1, 3) })
            (await _batches.RevealedLeavesQueryAsync(batchId, index)).Revealed.ShouldBeFalse();
    }

    [Test]
    public async Task StrangerOrUnknownBatch_IsRefused()
    {
        await RevealAsync(0, Tree.Leaf(0), Tree.Proof(0), Bob).ShouldRevertWith<OnlyBatchCommitterError>();
        await RevealAsync(1, Tree.Leaf(0), Tree.Proof(0)).ShouldRevertWith<OnlyBatchCommitterError>();
    }

    [Test]
    public async Task LeafPastTheCommittedCount_IsRefused()
    {
        await Tree.CommitAsync(_batches, claimedCount: 4);

        await RevealAsync(1, Tree.Leaf(4), Tree.Proof(4)).ShouldRevertWith<LeafIndexOutOfRangeError>();
    }

    [Test]
    public async Task SecondReveal_OfEitherKind_IsRefused([Values] bool firstToLog)
    {
        await Tree.RevealAsync(_batches, 0, firstToLog, 1);

        await RevealAsync(0, Tree.Leaf(1), Tree.Proof(1)).ShouldRevertWith<LeafAlreadyRevealedError>();
    }

    [Test]
    public async Task WrongTextOrProof_IsRefused_AndTheRightOneStillOpensIt()
    {
        Action<LeafRevealData, MerkleProofData>[] spoilers =
        [
            (leaf, _) => leaf.Prompt += " ",
            (leaf, _) => leaf.Output = "",
            (leaf, _) => leaf.Nonce = leaf.Nonce[2..],
            (leaf, _) => leaf.LeafIndex = 0,
            (_, proof) => proof.Siblings[2] = PlainTree.ManifestHash,
            (_, proof) => (proof.Siblings, proof.Path) = (proof.Siblings[..2], proof.Path[..2]),
            (_, proof) => (proof.Siblings, proof.Path) = ([.. proof.Siblings, Tree.Root], [.. proof.Path, false]),
        ];
        foreach (var spoil in spoilers)
        {
            var (leaf, proof) = (Tree.Leaf(1), Tree.Proof(1));
            spoil(leaf, proof);
            await RevealAsync(0, leaf, proof).ShouldRevertWith<LeafHashMismatchError>();
        }

        await RevealAsync(0, Tree.Leaf(1), Tree.Proof(1)).ShouldSucceed();
    }

    [Test]
    public async Task BatchCommittedUnderAnotherModel_DoesNotOpen()
    {
        await _batches.CommitBatchRequestAndWaitForReceiptAsync(Tree.Root, 5, "another", PlainTree.ManifestHash);

        await RevealAsync(1, Tree.Leaf(0), Tree.Proof(0)).ShouldRevertWith<LeafHashMismatchError>();
    }

    [Test]
    public async Task TwoAnswersForOneIndex_OnlyTheOneInThatPositionOpens()
    {
        var hedged = new PlainTree([(0, Approve), (0, Reject)]);
        await hedged.CommitAsync(_batches);

        await RevealAsync(1, hedged.Leaf(1), hedged.Proof(1)).ShouldRevertWith<LeafHashMismatchError>();
        await RevealAsync(1, hedged.Leaf(0), hedged.Proof(0)).ShouldSucceed();
    }

    [Test]
    public async Task AnswerHiddenBelowTheLeaves_DoesNotOpen()
    {
        var deeper = PlainTree.OfCount(4);
        await deeper.CommitAsync(_batches, claimedCount: 2);

        await RevealAsync(1, deeper.Leaf(0), deeper.Proof(0)).ShouldRevertWith<LeafHashMismatchError>();
    }

    [Test]
    public async Task OnlyLeaf_OpensWithAnEmptyProof_EvenWithEmptyText()
    {
        var single = PlainTree.Of(new PlainDecision("", "", PlainDecision.UsualModel, ""));
        await single.CommitAsync(_batches);

        await RevealAsync(1, single.Leaf(0), single.Proof(0));

        var leaf = await _batches.RevealedLeavesQueryAsync(1, 0);
        leaf.Revealed.ShouldBeTrue();
        leaf.LeafHash.ShouldBe(call == LeafReveal.ToLog ? new byte[32] : single.Root);
    }

    private Task<TransactionReceipt> RevealAsync(
        int batchId, LeafRevealData leaf, MerkleProofData proof, Actor? by = null)
    {
        var batches = _batches.As(by ?? Alice);
        return call switch
        {
            LeafReveal.One => batches.RevealBatchLeafRequestAndWaitForReceiptAsync(batchId, leaf, proof),
            LeafReveal.Several => batches.RevealBatchLeavesRequestAndWaitForReceiptAsync(batchId, [leaf], [proof]),
            _ => batches.RevealBatchLeavesToLogRequestAndWaitForReceiptAsync(batchId, [leaf], [proof.Siblings]),
        };
    }
}
