using System.Numerics;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Arcade;

internal sealed class ArcadeTokenTests : ArcadeClientTest
{
    private const byte Behave = 0;
    private const byte Revert = 1;
    private const byte BurnGas = 2;

    [Test]
    public async Task APieceThatCouldNotBeReturned_IsListedAndRetrievedLater()
    {
        var id = await SeatAsync(await Alices.MintAsync(), Foreigner);
        await Unruly.MisbehaveRequestAndWaitForReceiptAsync(Revert);

        (await AliceWinsAsync(id))[1].Outcome.ShouldBe(GameOutcome.Lost);

        var bob = Bobs.Connection.Player;
        (await Bobs.GetUnreturnedPiecesAsync(bob)).ShouldBe([Foreigner]);
        (await RefusalOfAsync(Bobs.ChallengeAsync(Foreigner))).ShouldContain("still at the arcade");
        await Unruly.MisbehaveRequestAndWaitForReceiptAsync(Behave);
        await Bobs.RetrieveAsync(Foreigner, Address.Parse(Dave));
        (await Unruly.OwnerOfQueryAsync(7)).ShouldBe(Dave.Address);
        (await Bobs.GetUnreturnedPiecesAsync(bob)).ShouldBeEmpty();
    }

    [Test]
    public async Task ACollectionThatTurnsAfterTheGasIsEstimated_DoesNotStopASettlement()
    {
        var monster = await Alices.MintAsync();
        var id = await SeatAsync(monster, Foreigner);
        await Node.AdvanceTimeAsync(PastDeadline);
        var proxy = StartProxy();
        var fooled = proxy.On("eth_estimateGas", async call =>
        {
            var estimate = await call.ForwardAsync();
            await Unruly.MisbehaveRequestAndWaitForReceiptAsync(BurnGas);
            return estimate;
        });

        await new ArcadeClient(await ConnectAsync(Alice, via: proxy)).SettleAsync(id);

        await fooled;
        (await Bobs.GetUnreturnedPiecesAsync(Bobs.Connection.Player)).ShouldBe([Foreigner]);
        (await Alices.GetOwnerAsync(monster, default)).ShouldBe(Alices.Connection.Player);
    }

    [Test]
    public async Task Retrieve_SettlesAnExpiredMatch_AndSendsThePieceOn()
    {
        await Bobs.ChallengeAsync(Foreigner);
        await Node.AdvanceTimeAsync(PastDeadline);

        await Bobs.RetrieveAsync(Foreigner, Address.Parse(Dave));

        (await Unruly.OwnerOfQueryAsync(7)).ShouldBe(Dave.Address);
        (await new PlayerGames(Bobs.Connection).ListAsync()).ShouldBeEmpty();
    }

    [Test]
    public async Task Redeem_SendsNothingWithoutEnoughTickets_OrOverTheLimit()
    {
        await AliceWinsAsync(await SeatAsync(await Alices.MintAsync(), Foreigner));
        await new ArcadeClient(await ConnectAsync(Deployer)).SetPriceAsync(7);
        var before = await Node.GetBlockNumberAsync();

        (await RefusalOfAsync(Bobs.RedeemAsync(10))).ShouldContain("costs 7 tickets, and you have 0");
        (await RefusalOfAsync(Alices.RedeemAsync(6))).ShouldContain("over your limit of 6");
        (await RefusalOfAsync(Alices.SetPriceAsync(0))).ShouldContain("administrator");
        (await Node.GetBlockNumberAsync()).ShouldBe(before);

        await Alices.RedeemAsync(10, to: Bobs.Connection.Player);
        (await Alices.GetTicketsAsync(Alices.Connection.Player)).ShouldBe(3);
        (await Alices.GetHoldingsAsync(Bobs.Connection.Player)).Prizes.ShouldBe([1]);
    }

    [Test]
    public async Task Picture_OfAnotherCollection_IsRefused() =>
        (await RefusalOfAsync(Bobs.GetPictureAsync(Foreigner))).ShouldContain("not a collection of Waxseal's");

    [Test]
    public async Task Mint_ForAnArcadeThatIsNotTheRecordedOne_IsRefused()
    {
        var other = await ArcadeService.DeployContractAndGetServiceAsync(Deployer.Web3, new());
        var arcade = new ArcadeClient(Alices.Connection, Address.Parse(other.ContractAddress));

        (await Should.ThrowAsync<ArgumentException>(arcade.MintAsync())).Message.ShouldContain("deployment record");
    }

    [Test]
    public void ValuesOutOfRange_AreRefused()
    {
        Should.Throw<ArgumentException>(() => new PieceParts(0, 0, 20, 0)).Message.ShouldContain("torso");
        Should.Throw<ArgumentException>(() => new PieceParts(-1, 0, 0, 0)).Message.ShouldContain("background");
        Should.Throw<ArgumentException>(() => new Piece(Address.Zero, -1));
        Should.Throw<ArgumentException>(() => new Piece(Address.Zero, BigInteger.One << 256));
    }
}
