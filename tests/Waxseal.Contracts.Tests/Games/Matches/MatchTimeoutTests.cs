using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>The deadlines that only a match has: those of its later turns.</summary>
[Category("Timeout")]
public sealed class MatchTimeoutTests : MatchTest
{
    [Test]
    public async Task ALaterTurn_GetsAFullNewPhase()
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns: 3);
        var lastReveal = await Match.PlayUpToPayoutAsync(id, Alice, Move.Paper, Bob, Move.Rock);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(9));
        var turnEnd = await lastReveal();
        await Match.CommitAsync(id, Alice, Paper);
        await NextBlockAtAsync(turnEnd, 600);

        await Match.ClaimAsync(id, Alice).ShouldRevertWith<DeadlineNotPassedError>();
        await Match.CommitAsync(id, Bob, Rock).ShouldSucceed();
    }

    [Test]
    public async Task ALaterPhase_MissedByOne_PaysTheOtherWhateverTheScore(
        [Values(Phase.Committing, Phase.Revealing)] Phase phase, [Values] Seat actor)
    {
        var id = await ReachSecondTurnAsync(phase);
        var (winner, secret) = actor == Seat.A ? (Alice, Paper) : (Bob, Rock);
        await (phase == Phase.Committing ? Match.CommitAsync(
            id, winner, secret) : Match.RevealAsync(id, winner, secret));
        (await CanTimeoutAsync(id)).ShouldBe((false, AddressUtil.ZERO_ADDRESS));
        await PassDeadlineAsync();
        (await CanTimeoutAsync(id)).ShouldBe((true, winner.Address));

        await Match.ClaimAsync(id, Carol).ShouldChangeBalance(winner, Prize)
            .ShouldChangeTokenBalance(Match.Token.ContractAddress, winner, 1)
            .ShouldEmit(new GameFinishedEventDTO { GameId = id, Winner = winner, Prize = Prize });

        (await CanTimeoutAsync(id)).ShouldBe((false, AddressUtil.ZERO_ADDRESS));
    }

    [Test]
    public async Task ALaterPhase_MissedByBoth_RefundsWithoutAFee(
        [Values(Phase.Committing, Phase.Revealing)] Phase phase)
    {
        var id = await ReachSecondTurnAsync(phase);
        await PassDeadlineAsync();
        (await CanTimeoutAsync(id)).ShouldBe((true, AddressUtil.ZERO_ADDRESS));

        await Match.ClaimAsync(id, Carol).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake)
            .ShouldEmit(new GameCancelledEventDTO { GameId = id }).ShouldNotEmit<FeeCollectedEventDTO>();
    }

    [Test]
    public async Task EachTimeoutCall_ServesOnlyItsOwnPhases()
    {
        var open = await Match.OpenAsync(Alice, Bob, Stake);
        var joined = await Match.StartAsync(Alice, Bob, Stake);
        (await Match.Service.CanTimeoutJoinQueryAsync(open)).ShouldBeFalse();
        await PassDeadlineAsync(Match.OpenSeatSeconds);

        (await Match.Service.CanTimeoutJoinQueryAsync(open)).ShouldBeTrue();
        (await Match.Service.CanTimeoutJoinQueryAsync(joined)).ShouldBeFalse();
        (await CanTimeoutAsync(open)).Can.ShouldBeFalse();
        (await CanTimeoutAsync(9)).Can.ShouldBeFalse();
        await Match.Service.TimeoutRevealRequestAndWaitForReceiptAsync(open).ShouldRevertWith<WrongPhaseError>();
        await Match.Service.TimeoutJoinRequestAndWaitForReceiptAsync(joined).ShouldRevertWith<WrongPhaseError>();
    }

    private async Task<BigInteger> ReachSecondTurnAsync(Phase phase)
    {
        var id = await Match.StartAsync(Alice, Bob, Stake, turns: 5);
        await PlayTurnsAsync(id, "A");
        if (phase == Phase.Revealing)
        {
            await Match.CommitAsync(id, Alice, Paper);
            await Match.CommitAsync(id, Bob, Rock);
        }

        return id;
    }

    private async Task<(bool Can, string Winner)> CanTimeoutAsync(BigInteger id)
    {
        var answer = await Match.Service.CanTimeoutRevealQueryAsync(id);
        return (answer.CanTimeout, answer.WinnerIfTimeout);
    }
}
