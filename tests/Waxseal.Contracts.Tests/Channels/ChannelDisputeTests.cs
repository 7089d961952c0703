using Waxseal.Contracts.MatchChannel.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Channels;

public sealed class ChannelDisputeTests : ChannelTest
{
    private TestChannel channel = null!;

    protected override async Task SetUpChainAsync()
    {
        await base.SetUpChainAsync();
        channel = await StartAsync(turns: 5);
    }

    [Test]
    public async Task ANewerTurn_ReplacesAnOlderOneUpToTheLastSecond_AndGivesAFullWindow()
    {
        var stale = await channel.DisputeAsync(Bob, channel.Sign(2, 0, 1, Rock, Paper));
        await channel.RevealAsync(Bob, Paper);

        await NextBlockAtAsync(stale, Window);
        var answer = await channel.DisputeAsync(Alice, channel.Sign(4, 1, 2, Paper, Rock))
            .ShouldEmit(new TurnDisputedEventDTO { ChannelId = channel.Id, Player = Alice, Turn = 4 });

        var table = await channel.ReadAsync();
        ((int)table.Turn, (int)table.ScoreA, (int)table.ScoreB, (Phase)table.Phase)
            .ShouldBe((4, 1, 2, Phase.Revealing));
        table.Deadline.ShouldBe(await Node.GetTimeAsync(answer) + Window);
        await channel.RevealAsync(Bob, Paper).ShouldRevertWith<InvalidCommitError>();
    }

    [Test]
    public async Task AnEqualOrOlderTurn_NeitherReplacesNorRestartsTheClock()
    {
        var first = await channel.DisputeAsync(Alice, channel.Sign(3, 1, 1, Paper, Rock));

        await channel.DisputeAsync(Bob, channel.Sign(3, 1, 1, Paper, Rock))
            .ShouldRevertWith(new StaleTurnError { Turn = 3, CurrentTurn = 3 });
        await channel.DisputeAsync(Bob, channel.Sign(3, 1, 1, Paper, Scissors)).ShouldRevertWith<StaleTurnError>();
        await channel.DisputeAsync(Bob, channel.Sign(2, 0, 1, Paper, Rock)).ShouldRevertWith<StaleTurnError>();

        (await channel.ReadAsync()).Deadline.ShouldBe(await Node.GetTimeAsync(first) + Window);
    }

    [Test]
    public async Task AfterTheDeadline_NoTurnCounts_AndWhoeverAloneRevealedWins()
    {
        var claim = await channel.DisputeAsync(Bob, channel.Sign(2, 1, 0, Paper, Rock));
        await channel.RevealAsync(Bob, Rock)
            .ShouldEmit(new MoveRevealedEventDTO { ChannelId = channel.Id, Player = Bob, Move = 1, Turn = 2 });
        await channel.ClaimAsync(Bob).ShouldRevertWith<DeadlineNotPassedError>();

        await NextBlockAtAsync(claim, Window + 1);
        var newer = channel.Sign(3, 2, 0, Paper, Rock);
        await channel.DisputeAsync(Alice, newer).ShouldRevertWith<DeadlinePassedError>();
        await channel.SettleAsync(Alice, newer, Paper, Rock).ShouldRevertWith<DeadlinePassedError>();
        await channel.ClaimAsync(Carol).ShouldChangeBalance(Bob, 2 * Stake)
            .ShouldEmit(Closed(channel, Outcome.PlayerB));
    }

    [Test]
    public async Task AWithheldTurn_CannotReplaceThePairThatTheChainCollected()
    {
        // Alice signed turn 3 off chain, Bob kept his signature, and the turn was then played on chain.
        var withheld = channel.Sign(3, 2, 0, Paper, Scissors);
        await ForceTurnThreeAsync();
        await channel.CommitAsync(Alice, 3, Paper);
        await channel.CommitAsync(Bob, 3, Rock);

        await channel.DisputeAsync(Bob, withheld).ShouldRevertWith<StaleTurnError>();
        await channel.RevealAsync(Alice, Paper);
        await channel.DisputeAsync(Bob, withheld).ShouldRevertWith<StaleTurnError>();
        await channel.SettleAsync(Bob, withheld, Paper, Scissors).ShouldRevertWith<StaleTurnError>();
        await channel.RevealAsync(Bob, Scissors).ShouldRevertWith<InvalidCommitError>();
        await channel.RevealAsync(Bob, Rock).ShouldChangeBalance(Alice, 2 * Stake)
            .ShouldEmit(Closed(channel, Outcome.PlayerA));
    }

    [Test]
    public async Task AWithheldTurn_CountsWhileNoMoveCanHaveBeenShown()
    {
        await ForceTurnThreeAsync();
        await channel.CommitAsync(Alice, 3, Rock);

        await channel.DisputeAsync(Bob, channel.Sign(3, 2, 0, Paper, Rock));

        await channel.RevealAsync(Alice, Rock).ShouldRevertWith<InvalidCommitError>();
        await channel.RevealAsync(Alice, Paper).ShouldSucceed();
    }

    [Test]
    public async Task ADispute_DoesNotDelayAWinnerWhoKnowsBothMoves([Values(2, 3)] int disputedTurn)
    {
        await channel.DisputeAsync(Bob, channel.Sign(disputedTurn, disputedTurn - 1, 0, Paper, Rock));

        await channel.SettleAsync(Alice, channel.Sign(3, 2, 0, Paper, Rock), Paper, Rock)
            .ShouldChangeBalance(Alice, 2 * Stake);
    }

    [Test]
    public async Task TheTurnBeingRevealed_IsSettledOnlyWithBothOfItsCommitments()
    {
        await channel.DisputeAsync(Alice, channel.Sign(5, 2, 2, Paper, Rock));

        await channel.SettleAsync(Bob, channel.Sign(5, 2, 2, Scissors, Rock), Scissors, Rock)
            .ShouldRevertWith<StaleTurnError>();
        await channel.SettleAsync(Bob, channel.Sign(5, 2, 2, Paper, Scissors), Paper, Scissors)
            .ShouldRevertWith<StaleTurnError>();
    }

    [Test]
    public async Task AMissedFirstCommitment_RefundsBoth()
    {
        var commit = await channel.CommitAsync(Alice, 1, Paper)
            .ShouldEmit(new MoveCommittedEventDTO { ChannelId = channel.Id, Player = Alice, Turn = 1 });

        await NextBlockAtAsync(commit, Window);
        await channel.ClaimAsync(Alice).ShouldRevertWith<DeadlineNotPassedError>();
        await NextBlockAtAsync(commit, Window + 1);
        await channel.ClaimAsync(Alice).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);
    }

    [Test]
    public async Task ALaterCommitment_IsForcedByItsDeadline_AndNamesItsTurn()
    {
        await ForceTurnThreeAsync();

        await channel.CommitAsync(Bob, 2, Rock).ShouldRevertWith(new WrongTurnError { Turn = 2, CurrentTurn = 3 });
        var deadline = (await channel.ReadAsync()).Deadline;
        await Node.AdvanceTimeAsync(TimeSpan.FromSeconds(Window / 2));
        await channel.CommitAsync(Bob, 3, Rock);
        (await channel.ReadAsync()).Deadline.ShouldBe(deadline, "a lone commitment does not restart the clock");
        await PassDeadlineAsync();
        await channel.ClaimAsync(Bob).ShouldChangeBalance(Bob, 2 * Stake);
    }

    [Test]
    public async Task IfNeitherReveals_BothAreRefunded()
    {
        await channel.DisputeAsync(Alice, channel.Sign(2, 1, 0, Paper, Rock));
        await PassDeadlineAsync();

        await channel.ClaimAsync(Carol).ShouldChangeBalance(Alice, Stake).ShouldChangeBalance(Bob, Stake);
    }

    [Test]
    public async Task ACopiedCommitment_CannotBeOpenedByTheCopier()
    {
        var signed = channel.Sign(1, 0, 0, Paper, Rock);
        signed.CommitB = signed.CommitA;
        await channel.DisputeAsync(Alice, channel.Sign(signed));
        await channel.RevealAsync(Alice, Paper);

        await channel.RevealAsync(Bob, Paper).ShouldRevertWith<InvalidCommitError>();
        await channel.RevealAsync(Carol, Paper).ShouldRevertWith<NotRegisteredPlayerError>();
    }

    private async Task ForceTurnThreeAsync()
    {
        await channel.DisputeAsync(Alice, channel.Sign(2, 1, 0, Paper, Rock));
        await channel.RevealAsync(Alice, Paper);
        await channel.RevealAsync(Bob, Rock);
    }
}
