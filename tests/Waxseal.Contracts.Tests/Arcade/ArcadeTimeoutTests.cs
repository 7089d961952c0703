using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class ArcadeTimeoutTests : ArcadeTest
{
    [Test]
    public async Task AnOpenMatch_IsAbandonedByItsCreatorAlone()
    {
        var id = await OpenAsync(Alices, invited: Bob);

        await AbandonAsync(id, Bob).ShouldRevertWith<NotRegisteredPlayerError>();
        await AbandonAsync(id, Alice).ShouldEmit(new MatchEndedEventDTO { MatchId = id });

        await ShouldBeHomeAsync(Alices);
        await JoinAsync(id, Bobs).ShouldRevertWith<WrongPhaseError>();
        await AbandonAsync(id, Alice).ShouldRevertWith<WrongPhaseError>();
    }

    [Test]
    public async Task APlayerWhoHasNotCommitted_MayChangeTheirMind([Values] Seat leaver)
    {
        var (leaving, staying) = leaver == Seat.A ? (Alice, Bob) : (Bob, Alice);
        var id = await SeatAsync(Alices, Bobs);
        await CommitAsync(id, staying, Move.Rock);

        await AbandonAsync(id, staying).ShouldRevertWith<AlreadyCommittedError>();
        await AbandonAsync(id, leaving).ShouldNotEmit<ResultRecordedEventDTO>();

        await ShouldBeHomeAsync(Alices, Bobs);
        (await Hall.OpenMatchesOfQueryAsync(staying)).ShouldBeEmpty();
    }

    [Test]
    public async Task ASeatThatNobodyTakes_Expires()
    {
        var id = await OpenAsync(Alices);
        await SettleAsync(id).ShouldRevertWith<DeadlineNotPassedError>();
        await Node.AdvanceTimeAsync(PastDeadline);

        await JoinAsync(id, Bobs).ShouldRevertWith<DeadlinePassedError>();
        await SettleAsync(id).ShouldNotEmit<ResultRecordedEventDTO>();
        await ShouldBeHomeAsync(Alices);
    }

    [Test]
    public async Task MovesNeverSubmitted_ReturnBothPiecesWithNoRecord([Values] bool oneCommits)
    {
        var id = await SeatAsync(Alices, Bobs);
        if (oneCommits) await CommitAsync(id, Alice, Move.Rock);
        await Node.AdvanceTimeAsync(PastDeadline);

        await SettleAsync(id).ShouldEmit(new MatchEndedEventDTO { MatchId = id })
            .ShouldNotEmit<ResultRecordedEventDTO>();

        await ShouldBeHomeAsync(Alices, Bobs);
        (await Tickets.TotalSupplyQueryAsync()).ShouldBe(0);
    }

    [Test]
    public async Task GoingSilentAfterCommitting_IsALoss_EvenWithTheBetterMove([Values] Seat silent)
    {
        var id = await SealAsync(
            Alices, silent == Seat.A ? Move.Paper : Move.Rock, Bobs, silent == Seat.B ? Move.Paper : Move.Rock);
        var (loser, winner) = silent == Seat.A ? (Alices, Bobs) : (Bobs, Alices);
        await RevealAsync(id, winner.Player, Move.Rock);
        await Node.AdvanceTimeAsync(PastDeadline);

        await SettleAsync(id).ShouldChangeTokenBalance(Tickets.ContractAddress, winner.Player, 10);

        (await RecordAsync(winner), await RecordAsync(loser)).ShouldBe(((1, 0, 0), (0, 1, 0)));
        await ShouldBeHomeAsync(Alices, Bobs);
    }

    [Test]
    public async Task BothGoingSilent_IsALossForEach_AndPaysNobody()
    {
        var id = await SealAsync(Alices, Move.Rock, Bobs, Move.Paper);
        await Node.AdvanceTimeAsync(PastDeadline);

        await SettleAsync(id).ShouldEmit(new MatchEndedEventDTO { MatchId = id });

        (await RecordAsync(Alices), await RecordAsync(Bobs)).ShouldBe(((0, 1, 0), (0, 1, 0)));
        (await Tickets.TotalSupplyQueryAsync()).ShouldBe(0);
        await ShouldBeHomeAsync(Alices, Bobs);
    }

    [Test]
    public async Task ALastSecondReveal_GivesTheOtherPlayerTenMinutesExactly()
    {
        var id = await SealAsync(Alices, Move.Rock, Bobs, Move.Paper);
        var deadline = await Node.GetTimeAsync() + 600;
        await Node.SetNextBlockTimestampAsync(deadline);
        await RevealAsync(id, Alice, Move.Rock);

        await Node.SetNextBlockTimestampAsync(deadline + 600);
        await SettleAsync(id).ShouldRevertWith(new DeadlineNotPassedError { Deadline = deadline + 600 });
        await Node.SetNextBlockTimestampAsync(deadline + 601);
        await RevealAsync(id, Bob, Move.Paper).ShouldRevertWith<DeadlinePassedError>();
        await SettleAsync(id).ShouldEmit<MatchEndedEventDTO>(ended => ended.Outcome == (byte)Outcome.PlayerA);
    }
}
