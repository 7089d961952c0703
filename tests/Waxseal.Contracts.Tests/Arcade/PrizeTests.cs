using Nethereum.RPC.Eth.DTOs;
using Waxseal.Contracts.ArcadePrize.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Ticket = Waxseal.Contracts.TicketToken.ContractDefinition;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class PrizeTests : ArcadeTest
{
    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        await BeatAsync(Alices, Bobs);
        await Tickets.As(Alice).ApproveRequestAndWaitForReceiptAsync(Prizes.ContractAddress, 1_000);
    }

    [Test]
    public async Task Tickets_AreWhole_AndMintedByTheArcadeAlone()
    {
        ((int)await Tickets.DecimalsQueryAsync()).ShouldBe(0);
        await Tickets.As(Deployer).MintRequestAndWaitForReceiptAsync(Deployer, 10)
            .ShouldRevertWith<Ticket.NotArcadeError>();
    }

    [Test]
    public async Task OneWin_BuysOneDuck_ForAnyAddress()
    {
        await RedeemAsync(Alice, to: Dave, maxPrice: 10)
            .ShouldEmit(new PrizeRedeemedEventDTO { TokenId = 1, Buyer = Alice, To = Dave, Price = 10 });

        (await Prizes.TokensOfQueryAsync(Dave, 0, 10)).ShouldBe([1]);
        (await Tickets.TotalSupplyQueryAsync()).ShouldBe(0);
        await RedeemAsync(Alice, Alice, maxPrice: 10).ShouldRevertWith<Ticket.ERC20InsufficientBalanceError>();
    }

    [Test]
    public async Task AnotherPlayersApproval_BuysNothing() =>
        await RedeemAsync(Bob, to: Alice, maxPrice: 10).ShouldRevertWith<Ticket.ERC20InsufficientAllowanceError>();

    [Test]
    public async Task TheBuyer_PaysThePrice_AndNeverMoreThanTheirLimit()
    {
        await BeatAsync(Alices, Bobs);
        await Prizes.As(Deployer).SetPriceRequestAndWaitForReceiptAsync(11)
            .ShouldEmit(new PriceChangedEventDTO { Price = 11 });

        await RedeemAsync(Alice, Alice, maxPrice: 10)
            .ShouldRevertWith(new PriceAboveLimitError { Price = 11, MaxPrice = 10 });
        await RedeemAsync(Alice, Alice, maxPrice: 20).ShouldChangeTokenBalance(Tickets.ContractAddress, Alice, -11);
    }

    [Test]
    public async Task ThePrice_IsTheAdministratorsAlone() =>
        await Prizes.As(Alice).SetPriceRequestAndWaitForReceiptAsync(0)
            .ShouldRevertWith<OwnableUnauthorizedAccountError>();

    [Test]
    public async Task ABuyerThatReenters_GetsOnlyTheDuckThatItPaidFor()
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        await Tickets.As(Alice).TransferRequestAndWaitForReceiptAsync(hostile, 10);
        await Tickets.As(hostile).ApproveRequestAndWaitForReceiptAsync(Prizes.ContractAddress, 1_000);
        await hostile.ReenterWithAsync(Prizes.ContractAddress, new RedeemFunction { To = hostile, MaxPrice = 10 });

        await RedeemAsync(hostile, hostile, maxPrice: 10);

        ((int)(await hostile.GetReentriesAsync()).Attempts).ShouldBe(1);
        (await Prizes.TotalSupplyQueryAsync()).ShouldBe(1);
    }

    [Test]
    public async Task ADuck_HasItsPictureOnChain()
    {
        await Prizes.TokenURIQueryAsync(1).ShouldRevertWith<ERC721NonexistentTokenError>();
        await RedeemAsync(Alice, Alice, maxPrice: 10);

        var metadata = new TokenMetadata(await Prizes.TokenURIQueryAsync(1));

        ((string?)metadata.Json["name"]).ShouldBe("Rainbow Duck #1");
        metadata.Picture.Descendants().Count(element => element.Name.LocalName == "stop").ShouldBe(6);
    }

    private Task<TransactionReceipt> RedeemAsync(Actor buyer, string to, int maxPrice) =>
        Prizes.As(buyer).RedeemRequestAndWaitForReceiptAsync(to, maxPrice);
}
