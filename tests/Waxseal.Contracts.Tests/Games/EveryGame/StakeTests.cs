using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

public sealed class StakeTests(GameKind kind) : EveryGameTest(kind)
{
    [TestCase(Move.Rock, Move.Rock, Outcome.Draw, 1)]
    [TestCase(Move.Rock, Move.Paper, Outcome.PlayerB, 0)]
    [TestCase(Move.Rock, Move.Scissors, Outcome.PlayerA, 2)]
    [TestCase(Move.Paper, Move.Rock, Outcome.PlayerA, 2)]
    [TestCase(Move.Paper, Move.Paper, Outcome.Draw, 1)]
    [TestCase(Move.Paper, Move.Scissors, Outcome.PlayerB, 0)]
    [TestCase(Move.Scissors, Move.Rock, Outcome.PlayerB, 0)]
    [TestCase(Move.Scissors, Move.Paper, Outcome.PlayerA, 2)]
    [TestCase(Move.Scissors, Move.Scissors, Outcome.Draw, 1)]
    public async Task EveryPairOfMoves_PaysByTheRules(Move moveA, Move moveB, Outcome outcome, int stakesToA)
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);
        var payOut = await Game.PlayUpToPayoutAsync(id, Alice, moveA, Bob, moveB);

        await payOut().ShouldChangeBalance(Alice, stakesToA * Stake).ShouldChangeBalance(Bob, (2 - stakesToA) * Stake);

        (await Game.ResultAsync(id)).ShouldBe(outcome);
    }

    [Test]
    public async Task Settling_MovesOnlyThatGamesPot()
    {
        var large = await Game.StartAsync(Carol, Dave, Ether(1));
        var small = await Game.StartAsync(Alice, Bob, Stake);
        large.ShouldNotBe(small);

        await (await Game.PlayUpToPayoutAsync(small, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, 2 * Stake);
        (await Game.ResultAsync(large)).ShouldBeNull();
        await (await Game.PlayUpToPayoutAsync(large, Carol, Move.Paper, Dave, Move.Rock))()
            .ShouldChangeBalance(Carol, Ether(2));

        (await Node.GetBalanceAsync(Game.Address)).ShouldBe(0);
    }

    [Test]
    public async Task Joining_WithAnotherStake_IsRefusedAndLeavesTheSeatFree([Values(-1, 1)] int weiOff)
    {
        var id = await Game.OpenAsync(Alice, Bob, 2 * Stake);

        await Game.ShouldRefuseAsync(Game.JoinAsync(id, Bob, 2 * Stake + weiOff), Refusal.UnequalStake);

        await Game.JoinAsync(id, Bob, 2 * Stake).ShouldChangeBalance(Game.Address, 2 * Stake);
    }

    [Test]
    public async Task Joining_AFilledSeat_IsRefusedAndTheFirstJoinerKeepsIt()
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);

        // A duel admits only the invited address, so the one who could join twice is the opponent.
        var latecomer = Kind == GameKind.Duel ? Bob : Carol;
        await Game.ShouldRefuseAsync(Game.JoinAsync(id, latecomer, Stake), Refusal.SeatTaken);

        await (await Game.PlayUpToPayoutAsync(id, Alice, Move.Rock, Bob, Move.Paper))()
            .ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task Joining_OnesOwnGame_IsRefused()
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);

        await Game.ShouldRefuseAsync(Game.JoinAsync(id, Alice, Stake), Refusal.SelfJoin);
    }

    [Test]
    public async Task AGameThatDoesNotExist_CannotBeJoinedOrEnded()
    {
        await Game.ShouldRefuseAsync(Game.JoinAsync(7, Bob, Stake), Refusal.UnknownGame);
        await Game.ShouldRefuseAsync(Game.ClaimAsync(7, Bob), Refusal.UnknownGame);
    }

    [Test]
    public async Task Cancelling_BeforeAnyoneJoins_RefundsAndLetsTheCreatorPlayAgain()
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);

        await Game.CancelAsync(id, Alice).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, 0)
            .ShouldNotEmit<PaymentCreditedEventDTO>();

        (await Game.ResultAsync(id)).ShouldBe(Outcome.None);
        await Game.ShouldRefuseAsync(Game.JoinAsync(id, Bob, Stake), Refusal.Ended);
        (await Game.StartAsync(Alice, Bob, Stake)).ShouldBe(id + 1);
    }

    [Test]
    public async Task Cancelling_AfterTheOpponentPaid_IsRefused()
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);

        await Game.ShouldRefuseAsync(Game.CancelAsync(id, Alice), Refusal.SeatTaken);
    }

    [Test]
    public async Task Cancelling_SomeoneElsesGame_IsRefused()
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);

        var attempt = Game.CancelAsync(id, Bob);

        await (Kind == GameKind.Game
            ? Game.ShouldRefuseAsync(attempt, Refusal.Outsider)
            : attempt.ShouldRevertWith<NotCreatorError>());
    }

    [Test]
    public Task PlainTransfer_IsRefused() =>
        Alice.SendAsync(Game.Address, Stake).ShouldRevertWith<PlainTransferRefusedError>();

    [Test]
    public async Task ForcedEther_ChangesNoPayout()
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);
        await Node.SetBalanceAsync(Game.Address, 2 * Stake + Ether(5));

        await (await Game.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, 2 * Stake);

        (await Node.GetBalanceAsync(Game.Address)).ShouldBe(Ether(5));
    }

    [Test]
    public async Task APlayerWhoGainsCodeMidGame_StillPlaysAndIsPaid()
    {
        var wallet = await HostileReceiver.DeployAsync(Node);
        var id = await Game.StartAsync(Alice, Bob, Stake);
        await Alice.DelegateToAsync(wallet);

        await (await Game.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock))()
            .ShouldChangeBalance(Alice, 2 * Stake);
    }

    [Test]
    public async Task APlayerWhoDelegatesToCodeThatRefusesEther_BlocksNobody()
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);
        var payOut = await Game.PlayUpToPayoutAsync(id, Alice, Move.Rock, Bob, Move.Rock);
        await Alice.DelegateToAsync(Game.Address);

        await payOut().ShouldChangeBalance(Bob, Stake).ShouldChangeBalance(Alice, 0);

        await Game.WithdrawAsync(Alice, Carol).ShouldChangeBalance(Carol, Stake);
    }
}
