using Waxseal.Contracts.BatchCommitment;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

/// <summary>Each scenario is a contract's second use, as the first also pays to start its counter.</summary>
[Category("Gas")]
internal sealed class DecisionGasTests : ChainTest
{
    private static readonly GasSnapshot Gas = new("decisions.gas.json");
    private static readonly PlainTree Tree = PlainTree.OfCount(1024, promptSize: 200, outputSize: 50);

    private DecisionCommitmentService _decisions = null!;
    private BatchCommitmentService _batches = null!;

    protected override async Task SetUpChainAsync()
    {
        _decisions = await DecisionCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        _batches = await BatchCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        await PlainDecision.Sample.CommitAsync(_decisions);
        await Tree.CommitAsync(_batches);
    }

    [Test]
    public Task CommitDecision() =>
        PlainDecision.Sample.CommitAsync(_decisions).ShouldUseGasAtMost(76_000).ShouldMatchGas(Gas, "commitDecision");

    [Test]
    public Task CommitBatch() =>
        Tree.CommitAsync(_batches).ShouldUseGasAtMost(122_000).ShouldMatchGas(Gas, "commitBatch");

    [Test]
    public Task RevealOneLeafOf1024() => _batches
        .RevealBatchLeafRequestAndWaitForReceiptAsync(0, Tree.Leaf(1), Tree.Proof(1))
        .ShouldMatchGas(Gas, "revealBatchLeaf, leaf 1 of 1,024");

    [Test]
    public async Task CodeSize()
    {
        await Gas.ShouldMatchCodeSize(_decisions);
        await Gas.ShouldMatchCodeSize(_batches);
    }

    [TestCase(200, 50, false, 165_000)]
    [TestCase(2000, 500, false, 700_000)]
    [TestCase(200, 50, true, 50_000)]
    public async Task RevealDecision(int promptSize, int outputSize, bool toLog, int ceiling)
    {
        var text = PlainDecision.OfSize(promptSize, outputSize);
        await text.CommitAsync(_decisions);

        await text.RevealAsync(_decisions, 1, toLog)
            .ShouldUseGasAtMost(ceiling)
            .ShouldMatchGas(Gas, $"revealDecision{(toLog ? "ToLog" : "")}, {promptSize}/{outputSize}/16/66 bytes");
    }

    [TestCase(1, 1, false, 2_600_000)]
    [TestCase(21, 64, false, 2_600_000)]
    [TestCase(1, 1, true, 550_000)]
    [TestCase(21, 64, true, 550_000)]
    public async Task Reveal16LeavesOf1024(int first, int step, bool toLog, int ceiling)
    {
        await Tree.CommitAsync(_batches);

        await Tree.RevealAsync(_batches, 1, toLog, [.. Enumerable.Range(0, 16).Select(n => first + (n * step))])
            .ShouldUseGasAtMost(ceiling)
            .ShouldMatchGas(Gas, $"revealBatchLeaves{(toLog ? "ToLog" : "")}, 16 of 1,024, {step} apart");
    }
}
