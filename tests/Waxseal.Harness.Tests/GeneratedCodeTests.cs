using Nethereum.Contracts;
using Nethereum.Hex.HexConvertors.Extensions;
using Nethereum.Util;
using Waxseal.Contracts.Mocks.Tally;
using Waxseal.Contracts.Mocks.Tally.ContractDefinition;
using Waxseal.Contracts.Mocks.TallyRows;
using Waxseal.Harness.NUnit;

namespace Waxseal.Harness.Tests;

/// <summary>The generator's own additions, on a node. scripts/check-generator.mjs checks its encodings.</summary>
internal sealed class GeneratedCodeTests : ChainTest
{
    private static readonly List<List<Item>> Rows = [[new() { Id = 1, Count = 2 }], [], [new() { Id = 2, Count = 5 }]];

    private readonly TallyDeployment deployment = new();
    private TallyService tally = null!;

    protected override async Task SetUpChainAsync() =>
        tally = await TallyService.DeployContractAndGetServiceAsync(Deployer.Web3, deployment);

    [Test]
    public async Task Libraries_AreDeployedFirst_AndTheMessageIsLeftUnlinked()
    {
        (await tally.TotalQueryAsync(Rows)).ShouldBe(7);
        deployment.ByteCode.ShouldContain(TallyDeployment.LIBRARIES.Keys.Single());
    }

    [Test]
    public async Task ALibraryThatIsLinked_IsNotDeployedAgain()
    {
        var library = await TallyRowsService.DeployContractAndGetServiceAsync(Deployer.Web3, new());

        var linked = new TallyDeployment().LinkTallyRows(library.ContractAddress);
        var second = await TallyService.DeployContractAndGetServiceAsync(Alice.Web3, linked);

        (await second.TotalQueryAsync(Rows)).ShouldBe(7);
        (await Alice.Web3.Eth.Transactions.GetTransactionCount.SendRequestAsync(Alice)).Value.ShouldBe(1);
        Should.Throw<ArgumentException>(() => new TallyDeployment().LinkTallyRows("0x12"));
    }

    [Test]
    public async Task AViewThatReturnsNothing_PassesOrReverts()
    {
        await tally.CheckQueryAsync(9);
        await tally.CheckQueryAsync(10).ShouldRevertWith(new TooHighError { Value = 10 });
    }

    [Test]
    public async Task AnEvent_GivesTheHashesOfWhatIsIndexed_AndItsEnum()
    {
        var receipt = await tally.NoteRequestAndWaitForReceiptAsync(
            new NoteFunction { Item = new() { Id = 1, Count = 2 }, Label = [7], Nonce = 99, ModeAsEnum = Mode.On });

        var noted = receipt.DecodeAllEvents<NotedEventDTO>().Single().Event;
        noted.Item.ShouldBe(Sha3Keccack.Current.CalculateHash($"{1:x64}{2:x64}".HexToByteArray()).ToHex(true));
        noted.Label.ShouldBe(Sha3Keccack.Current.CalculateHash([7]).ToHex(true));
        (noted.Nonce, noted.Mode, noted.ModeAsEnum).ShouldBe((99, (byte)1, Mode.On));
    }
}
