using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Nethereum.Util;
using Waxseal.Contracts.RockPaperScissors.ContractDefinition;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Games;

/// <summary>Every phase, with either player silent or both, one second either side of its deadline.</summary>
[Category("Timeout")]
public sealed class TimeoutTests(GameKind kind) : EveryGameTest(kind)
{
    [Test]
    public async Task OpenSeat_CanBeTakenInItsLastSecond()
    {
        var creation = await Game.CreateAsync(Alice, Bob, Stake);
        var id = Game.IdIn(creation);
        await NextBlockAtAsync(creation, Game.OpenSeatSeconds);

        await Game.ClaimAsync(id, Carol).ShouldRevertWith<DeadlineNotPassedError>();
        await Game.JoinAsync(id, Bob, Stake).ShouldSucceed();
    }

    [Test]
    public async Task OpenSeat_NobodyJoins_AnyoneRefundsTheCreator()
    {
        var creation = await Game.CreateAsync(Alice, Bob, Stake);
        var id = Game.IdIn(creation);
        await NextBlockAtAsync(creation, Game.OpenSeatSeconds + 1);

        await Game.JoinAsync(id, Bob, Stake).ShouldRevertWith<DeadlinePassedError>();
        await Game.ClaimAsync(id, Carol).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Game.Address, -Stake);
    }

    [Test]
    public async Task FirstCommitment_GetsAFullPhaseFromTheJoin()
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(9));
        var join = await Game.JoinAsync(id, Bob, Stake);
        await Game.CommitAsync(id, Alice, Paper);
        await NextBlockAtAsync(join, 600);

        await Game.ClaimAsync(id, Alice).ShouldRevertWith(
            new DeadlineNotPassedError { Deadline = await Node.GetTimeAsync(join) + 600 });
        await Game.CommitAsync(id, Bob, Rock).ShouldSucceed();
    }

    [TestCase(true, false)]
    [TestCase(false, true)]
    [TestCase(false, false)]
    public async Task FirstCommitment_Missed_RefundsBoth(bool aliceActs, bool bobActs)
    {
        var id = await Game.OpenAsync(Alice, Bob, Stake);
        var join = await Game.JoinAsync(id, Bob, Stake);
        if (aliceActs) await Game.CommitAsync(id, Alice, Paper);
        if (bobActs) await Game.CommitAsync(id, Bob, Rock);
        await NextBlockAtAsync(join, 601);

        await Game.CommitAsync(id, aliceActs ? Bob : Alice, Secret.Of(Move.Rock, 3))
            .ShouldRevertWith(new DeadlinePassedError { Deadline = await Node.GetTimeAsync(join) + 600 });
        await Game.ClaimAsync(id, Carol).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);

        (await Game.ResultAsync(id)).ShouldBe(Outcome.None);
    }

    [Test]
    public async Task Reveal_GetsAFullPhaseFromTheSecondCommitment()
    {
        var (id, secondCommitment) = await CommitSlowlyAsync();
        await NextBlockAtAsync(secondCommitment, 600);

        await Game.ClaimAsync(id, Bob).ShouldRevertWith<DeadlineNotPassedError>();
        await Game.RevealAsync(id, Alice, Paper).ShouldSucceed();
    }

    [Test]
    public async Task Reveal_MissedByBoth_RefundsBoth()
    {
        var (id, secondCommitment) = await CommitSlowlyAsync();
        await NextBlockAtAsync(secondCommitment, 601);

        await Game.RevealAsync(id, Alice, Paper).ShouldRevertWith<DeadlinePassedError>();
        await Game.ClaimAsync(id, Carol).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);

        (await Game.ResultAsync(id)).ShouldBe(Outcome.None);
    }

    [Test]
    public async Task Reveal_MissedByOne_PaysTheOtherWhateverTheMoves([Values] Seat revealer)
    {
        var (id, secondCommitment) = await CommitSlowlyAsync();
        var (winner, shown, silent, hidden) =
            revealer == Seat.A ? (Alice, Paper, Bob, Rock) : (Bob, Rock, Alice, Paper);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(9));
        var firstReveal = await Game.RevealAsync(id, winner, shown);
        var clockStart = Kind == GameKind.Match ? secondCommitment : firstReveal;

        await NextBlockAtAsync(clockStart, 600);
        await Game.ClaimAsync(id, winner).ShouldRevertWith<DeadlineNotPassedError>();
        await NextBlockAtAsync(clockStart, 601);
        await Game.RevealAsync(id, silent, hidden).ShouldRevertWith<DeadlinePassedError>();
        await Game.ClaimAsync(id, silent).ShouldChangeBalance(winner, 2 * Stake).ShouldChangeBalance(silent, 0);

        (await Game.ResultAsync(id)).ShouldBe(revealer == Seat.A ? Outcome.PlayerA : Outcome.PlayerB);
    }

    [Test]
    public async Task ADecidedGame_PaysItsWinnerEvenWhenTheLoserClaimsATimeout()
    {
        var (id, _) = await CommitSlowlyAsync();
        await Game.RevealAsync(id, Alice, Paper);
        var before = await Alice.GetBalanceAsync();
        await Game.RevealAsync(id, Bob, Rock);
        await Node.AdvanceTimeAsync(TimeSpan.FromDays(30));

        // A match has already paid, in the deciding reveal.
        var claim = Game.ClaimAsync(id, Bob);
        await (Kind == GameKind.Match ? Game.ShouldRefuseAsync(claim, Refusal.Ended) : claim);

        (await Alice.GetBalanceAsync() - before).ShouldBe(2 * Stake);
    }

    private async Task<(BigInteger Id, TransactionReceipt SecondCommitment)> CommitSlowlyAsync()
    {
        var id = await Game.StartAsync(Alice, Bob, Stake);
        await Game.CommitAsync(id, Alice, Paper);
        await Node.AdvanceTimeAsync(TimeSpan.FromMinutes(9));
        return (id, await Game.CommitAsync(id, Bob, Rock));
    }
}
