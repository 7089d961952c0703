using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class FeeAndAdminTests : MatchTest
{
    private static readonly BigInteger Fee = Ether(0.002m);

    private RockPaperScissorsService Admin => Match.Service;

    [Test]
    public async Task TheFee_IsFixedAtDeploymentAndAtMostTenPercent()
    {
        (await Admin.ProtocolFeePercentQueryAsync()).ShouldBe(10);
        await MatchDriver.DeployAsync(Deployer, 11).ShouldRevertWith(new FeeTooHighError { Percent = 11, Max = 10 });
    }

    // The pot is 0.02 ETH and 2 * extraWei; a tenth of it, rounded down, is 0.002 ETH and extraWei / 5.
    [TestCase(Move.Paper, 0, 0)]
    [TestCase(Move.Paper, 7, 1)]
    [TestCase(Move.Rock, 0, 0)]
    [TestCase(Move.Rock, 7, 2)]
    [TestCase(Move.Rock, 11, 2)]
    public async Task PayoutsAndFee_AddUpToTheStakesExactly(Move againstRock, int extraWei, int extraFee)
    {
        var id = await Match.StartAsync(Alice, Bob, Stake + extraWei);
        var rest = 2 * (Stake + extraWei) - (Fee + extraFee);
        var (toAlice, toBob) = againstRock == Move.Paper ? (rest, BigInteger.Zero) : (rest / 2, rest / 2);

        await (await Match.PlayUpToPayoutAsync(id, Alice, againstRock, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, toAlice).ShouldChangeBalance(Bob, toBob)
            .ShouldEmit(new FeeCollectedEventDTO { GameId = id, FeeAmount = Fee + extraFee });

        (await Admin.AccumulatedFeesQueryAsync()).ShouldBe(Fee + extraFee);
        (await Node.GetBalanceAsync(Match.Address)).ShouldBe(Fee + extraFee);
    }

    [Test]
    public async Task ALevelMatch_NamesNoWinnerAndMintsNothing()
    {
        var id = await Match.StartAsync(Alice, Bob, Stake);

        await PlayTurnsAsync(id, "D")
            .ShouldEmit(new GameFinishedEventDTO { GameId = id, Winner = AddressUtil.ZERO_ADDRESS, Prize = 0 });

        (await Match.Token.TotalSupplyQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task WithdrawFees_ReachesOnlyEarnedFees()
    {
        await PlayTurnsAsync(await Match.StartAsync(Alice, Bob, Stake), "A");
        await PlayTurnsAsync(await Match.StartAsync(Alice, Bob, Stake), "B");
        await Match.StartAsync(Alice, Bob, Ether(1));

        await Admin.WithdrawFeesRequestAndWaitForReceiptAsync(2 * Fee + 1)
            .ShouldRevertWith(new InsufficientFeesError { Amount = 2 * Fee + 1, Available = 2 * Fee });
        await Admin.WithdrawFeesRequestAndWaitForReceiptAsync(5).ShouldChangeBalance(Deployer, 5);
        await Admin.WithdrawFeesRequestAndWaitForReceiptAsync(BigInteger.Zero)
            .ShouldEmit(new FeeWithdrawnEventDTO { Admin = Deployer, Amount = 2 * Fee - 5 });

        (await Node.GetBalanceAsync(Match.Address)).ShouldBe(Ether(2));
        (await Admin.AccumulatedFeesQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task WithdrawFees_ByAnAdminThatReenters_PaysOnce()
    {
        var hostile = await HostileReceiver.DeployAsync(Node);
        await Admin.SetAdminRequestAndWaitForReceiptAsync(hostile);
        await PlayTurnsAsync(await Match.StartAsync(Alice, Bob, Stake), "A");
        await Match.StartAsync(Alice, Bob, Ether(1));
        await hostile.ReenterWithAsync(Match.Address, new WithdrawFeesFunction { Amount = Fee });

        await Admin.As(hostile).WithdrawFeesRequestAndWaitForReceiptAsync(Fee).ShouldChangeBalance(hostile, Fee);
    }

    [Test]
    public async Task AdminCalls_FromAnyoneElse_AreRefused()
    {
        var stranger = Admin.As(Alice);

        await stranger.WithdrawFeesRequestAndWaitForReceiptAsync(BigInteger.Zero).ShouldRevertWith<NotAdminError>();
        await stranger.SetAdminRequestAndWaitForReceiptAsync(Alice).ShouldRevertWith<NotAdminError>();
        await stranger.SetJoinTimeoutRequestAndWaitForReceiptAsync(3_600).ShouldRevertWith<NotAdminError>();
    }

    [Test]
    public async Task SetAdmin_HandsOverEverything()
    {
        await Admin.SetAdminRequestAndWaitForReceiptAsync(AddressUtil.ZERO_ADDRESS)
            .ShouldRevertWith<InvalidAdminError>();

        await Admin.SetAdminRequestAndWaitForReceiptAsync(Carol)
            .ShouldEmit(new AdminChangedEventDTO { OldAdmin = Deployer, NewAdmin = Carol });

        (await Admin.AdminAddressQueryAsync()).ShouldBe(Carol.Address);
        (await Admin.OwnerQueryAsync()).ShouldBe(Carol.Address);
        await Admin.SetAdminRequestAndWaitForReceiptAsync(Deployer).ShouldRevertWith<NotAdminError>();
    }

    [Test]
    public async Task SetJoinTimeout_AppliesOnlyToLaterMatches()
    {
        var earlier = await Match.OpenAsync(Alice, Bob, Stake);

        await Admin.SetJoinTimeoutRequestAndWaitForReceiptAsync(3_600)
            .ShouldEmit(new JoinTimeoutUpdatedEventDTO { OldTimeout = 86_400, NewTimeout = 3_600 });

        (await Admin.JoinTimeoutQueryAsync()).ShouldBe(3_600u);
        var later = await Match.OpenAsync(Alice, Bob, Stake);
        await PassDeadlineAsync(3_600);
        await Match.JoinAsync(later, Bob, Stake).ShouldRevertWith<DeadlinePassedError>();
        await Match.JoinAsync(earlier, Bob, Stake).ShouldSucceed();
    }

    [Test]
    public Task SetJoinTimeout_OutOfRange_IsRefused([Values(3_599, 30 * 86_400 + 1)] int timeout) =>
        Admin.SetJoinTimeoutRequestAndWaitForReceiptAsync(timeout).ShouldRevertWith<TimeoutOutOfRangeError>();
}
