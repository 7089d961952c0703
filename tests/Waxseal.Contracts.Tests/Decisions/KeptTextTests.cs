using Nethereum.Util;
using Waxseal.Contracts.DecisionCommitment;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Decisions;

internal sealed class KeptTextTests : ChainTest
{
    // A contract holds 24,576 bytes. A page spends 1 on STOP and, if another follows, 20 on its address.
    private const int FullPage = 24_575;
    private const int LinkedPage = FullPage - 20;

    // The three lengths, and the output, model and nonce of the decisions below.
    private const int OtherBytes = 12 + 10 + 16 + 66;

    private DecisionCommitmentService _decisions = null!;

    protected override async Task SetUpChainAsync() =>
        _decisions = await DecisionCommitmentService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

    [TestCase(FullPage - 1)]
    [TestCase(FullPage)]
    [TestCase(FullPage + 1)]
    [TestCase(LinkedPage + FullPage)]
    public Task TextAroundTheCodeSizeLimit_ReadsBackWhole(int recordSize) =>
        ShouldReadBackAsync(PlainDecision.OfSize(recordSize - OtherBytes, 10), 0);

    [Test]
    public Task OutputLongerThanAPage_ReadsBackWhole() => ShouldReadBackAsync(PlainDecision.OfSize(10, 25_000), 0);

    [Test]
    public async Task EveryMixOfEmptyAndAwkwardFields_ReadsBack()
    {
        for (var mix = 0; mix < 16; mix++)
        {
            // U+FEFF starts with 0xEF, the byte that no contract's code may start with.
            var text = new PlainDecision(Field(1, "\uFEFFp\0"), Field(2, "\0o🚀"), Field(4, "m\r\n"), Field(8, "n\0"));
            await ShouldReadBackAsync(text, mix);

            string Field(int bit, string value) => (mix & bit) == 0 ? "" : value;
        }
    }

    [Test]
    public async Task TextThatSpellsCode_DoesNotRun()
    {
        await ShouldReadBackAsync(PlainDecision.Sample, 0);

        var page = ContractUtils.CalculateContractAddress(_decisions.ContractHandler.ContractAddress, 1);
        var code = await Node.Web3.Eth.GetCode.SendRequestAsync(page);

        code.ShouldStartWith("0x00");
        code.ShouldContain(Convert.ToHexStringLower("Ship release"u8));
    }

    private async Task ShouldReadBackAsync(PlainDecision text, int id)
    {
        await text.CommitAsync(_decisions);
        await text.RevealAsync(_decisions, id, toLog: false);

        var stored = (await _decisions.GetCommitmentQueryAsync(id)).ReturnValue1;
        new PlainDecision(stored.Prompt, stored.Output, stored.ModelVersion, stored.Nonce).ShouldBe(text);
        stored.Hash.ShouldBe(text.Hash());
    }
}
