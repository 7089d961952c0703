using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;
using Erc20 = Waxseal.Contracts.WinningToken.ContractDefinition;

namespace Waxseal.Contracts.Tests.Games;

public sealed class TokenMatchTests : MatchTest
{
    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        foreach (var (player, winner) in new[] { (Alice, "A"), (Bob, "B") })
        {
            await PlayTurnsAsync(await Match.StartAsync(Alice, Bob, Stake), winner);
            await Match.Token.As(player).ApproveRequestAndWaitForReceiptAsync(Match.Address, 1);
        }
    }

    [Test]
    public async Task TheToken_IsWholeNumberedAndMintedOnlyByTheGame()
    {
        (await Match.Token.NameQueryAsync()).ShouldBe("Rock Paper Scissors Winner Token");
        (await Match.Token.SymbolQueryAsync()).ShouldBe("RPSW");
        (await Match.Token.DecimalsQueryAsync()).ShouldBe((byte)0);
        (await Match.Service.TokenOwnerQueryAsync()).ShouldBe(Match.Address, StringCompareShould.IgnoreCase);
        await ShouldHoldAsync(alice: 1, bob: 1);
        await Match.Token.MintRequestAndWaitForReceiptAsync(Deployer, 1)
            .ShouldRevertWith<Erc20.OwnableUnauthorizedAccountError>();
    }

    [Test]
    public async Task TheToken_CanBeBurntByItsHolderOrByAllowance()
    {
        await Match.Token.As(Alice).BurnRequestAndWaitForReceiptAsync(1);
        await Match.Token.As(Bob).ApproveRequestAndWaitForReceiptAsync(Carol, 1);
        await Match.Token.As(Carol).BurnFromRequestAndWaitForReceiptAsync(Bob, 1);

        await ShouldHoldAsync(alice: 0, bob: 0);
    }

    [TestCase("A", 2, 0)]
    [TestCase("B", 0, 2)]
    [TestCase("D", 1, 1)]
    public async Task APlayedMatch_MovesOnlyTheStakedTokens(string winner, int alice, int bob)
    {
        var id = await OpenAsync();
        await JoinAsync(id, Bob).ShouldEmit(new PlayerJoinedEventDTO { GameId = id, Player = Bob });
        (await Match.Token.BalanceOfQueryAsync(Match.Address)).ShouldBe(2);

        await PlayTurnsAsync(id, winner).ShouldEmit<GameFinishedEventDTO>(end => end.Prize == 0)
            .ShouldNotEmit<FeeCollectedEventDTO>();

        await ShouldHoldAsync(alice, bob);
    }

    [Test]
    public async Task ACancelledMatch_ReturnsTheSameToken()
    {
        await Match.CancelAsync(await OpenAsync(), Alice);

        await ShouldHoldAsync(alice: 1, bob: 1);
    }

    [Test]
    [Category("Timeout")]
    public async Task AnAbandonedMatch_ReturnsWhatWasStaked([Values] bool joined)
    {
        var id = await OpenAsync();
        if (joined) await JoinAsync(id, Bob);
        await PassDeadlineAsync(Match.OpenSeatSeconds);

        await Match.ClaimAsync(id, Carol);

        await ShouldHoldAsync(alice: 1, bob: 1);
    }

    [Test]
    public async Task Joining_WithTheOtherAssetOrNothing_IsRefusedAndLeavesTheSeatFree()
    {
        var forToken = await OpenAsync();
        var forEther = await Match.OpenAsync(Alice, Bob, Stake);

        await Match.JoinAsync(forToken, Bob, 0).ShouldRevertWith<WrongAssetError>();
        await Match.JoinAsync(forToken, Bob, Stake).ShouldRevertWith<WrongAssetError>();
        await JoinAsync(forToken, Carol).ShouldRevertWith<Erc20.ERC20InsufficientAllowanceError>();
        await JoinAsync(forEther, Bob).ShouldRevertWith<WrongAssetError>();
        await Match.JoinAsync(forEther, Bob, 0).ShouldRevertWith(new WrongStakeError { Sent = 0, Stake = Stake });
        await JoinAsync(9, Bob).ShouldRevertWith<UnknownGameError>();

        await JoinAsync(forToken, Bob).ShouldSucceed();
        await Match.JoinAsync(forEther, Bob, Stake).ShouldSucceed();
    }

    [Test]
    public Task Creating_WithoutAToken_IsRefused() =>
        Match.Service.As(Carol).CreateGameWithTokenRequestAndWaitForReceiptAsync(1, 600)
            .ShouldRevertWith<Erc20.ERC20InsufficientAllowanceError>();

    private async Task<BigInteger> OpenAsync() =>
        Match.IdIn(await Match.Service.As(Alice).CreateGameWithTokenRequestAndWaitForReceiptAsync(1, 600));

    private Task<TransactionReceipt> JoinAsync(BigInteger id, Actor player) =>
        Match.Service.As(player).JoinGameWithTokenRequestAndWaitForReceiptAsync(id);

    private async Task ShouldHoldAsync(int alice, int bob)
    {
        (await Match.Token.BalanceOfQueryAsync(Alice)).ShouldBe(alice);
        (await Match.Token.BalanceOfQueryAsync(Bob)).ShouldBe(bob);
        (await Match.Token.TotalSupplyQueryAsync()).ShouldBe(alice + bob);
    }
}
