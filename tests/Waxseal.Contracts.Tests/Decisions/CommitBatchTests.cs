using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.BatchCommitment.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

internal sealed class CommitBatchTests : ChainTest
{
    private static readonly PlainTree Tree = PlainTree.OfCount(3);

    private BatchCommitmentService _batches = null!;

    protected override async Task SetUpChainAsync() =>
        _batches = await BatchCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

    [TestCase("", 1u)]
    [TestCase("a model version that is too long to fit in one storage slot", uint.MaxValue)]
    public async Task Commit_RecordsEveryField(string model, uint count)
    {
        var time = await Node.GetTimeAsync() + 100;
        await Node.SetNextBlockTimestampAsync(time);

        await _batches.As(Alice)
            .CommitBatchRequestAndWaitForReceiptAsync(Tree.Root, count, model, PlainTree.ManifestHash)
            .ShouldEmit(new BatchCommittedEventDTO
            {
                BatchId = 0,
                Committer = Alice,
                MerkleRoot = Tree.Root,
                LeafCount = count,
                ModelVersion = model,
                ManifestHash = PlainTree.ManifestHash,
                Timestamp = time,
            });

        var expected = (Tree.Root.ToHex(), count, time, Alice.Address, model, PlainTree.ManifestHash.ToHex());
        var whole = (await _batches.GetBatchQueryAsync(0)).ReturnValue1;
        (whole.MerkleRoot.ToHex(), whole.LeafCount, whole.Timestamp, whole.Committer, whole.ModelVersion,
            whole.ManifestHash.ToHex()).ShouldBe(expected);
        var flat = await _batches.BatchesQueryAsync(0);
        (flat.MerkleRoot.ToHex(), flat.LeafCount, flat.Timestamp, flat.Committer, flat.ModelVersion,
            flat.ManifestHash.ToHex()).ShouldBe(expected);
    }

    [Test]
    public async Task Commit_GivesEachBatchItsOwnId()
    {
        await Tree.CommitAsync(_batches.As(Alice));
        var returned = await _batches.ContractHandler.QueryAsync<CommitBatchFunction, System.Numerics.BigInteger>(
            new() { MerkleRoot = Tree.Root, LeafCount = 3, ModelVersion = "", ManifestHash = Tree.Root });

        await Tree.CommitAsync(_batches.As(Bob))
            .ShouldEmit<BatchCommittedEventDTO>(committed => committed.BatchId == 1);

        returned.ShouldBe(1);
        (await _batches.BatchCountQueryAsync()).ShouldBe(2);
        (await _batches.BatchesQueryAsync(0)).Committer.ShouldBe(Alice.Address);
    }

    [Test]
    public Task ZeroRoot_IsRefusedFirst() =>
        _batches.CommitBatchRequestAndWaitForReceiptAsync(new byte[32], 0, "m", Tree.Root)
            .ShouldRevertWith<ZeroRootError>();

    [Test]
    public Task NoLeaves_IsRefused() =>
        Tree.CommitAsync(_batches, claimedCount: 0).ShouldRevertWith<InvalidLeafCountError>();

    [Test]
    public Task Ether_IsRefused() =>
        Alice.SendAsync(_batches.ContractHandler.ContractAddress, 1).ShouldRevertWithoutData();

    [Test]
    public async Task UnknownBatchAndSealedLeaf_ReadAsZeros()
    {
        await Tree.CommitAsync(_batches);

        var batch = (await _batches.GetBatchQueryAsync(1)).ReturnValue1;
        var leaf = (await _batches.GetRevealedLeafQueryAsync(0, 2)).Leaf;

        batch.MerkleRoot.ShouldBe(new byte[32]);
        (batch.LeafCount, batch.Timestamp, batch.ModelVersion).ShouldBe((0u, 0ul, ""));
        leaf.LeafHash.ShouldBe(new byte[32]);
        ((int)leaf.LeafIndex, leaf.Revealed, leaf.Prompt).ShouldBe((0, false, ""));
    }
}
