using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class HouseTests : ArcadeTest
{
    private Entrant House => new(Deployer, Hall.ContractAddress, 0);

    [Test]
    public async Task TheHousesMove_ComesFromTheBlockAfterThePlayers()
    {
        var (seen, expected) = (new HashSet<Outcome>(), (Wins: 0, Losses: 0, Ties: 0));
        // All three outcomes come up within 60 matches, but for once in ten billion runs.
        for (var played = 0; played < 60 && seen.Count < 3; played++)
        {
            var receipt = await PlayHouseAsync(Alices, Move.Rock);
            var match = receipt.Event<HouseChallengedEventDTO>();
            match.HouseBlock.ShouldBe(receipt.BlockNumber.Value + 1);
            await Node.MineAsync(1);
            var house = await HouseMoveAsync(match);
            var outcome = Judge(Move.Rock, house);

            await SettleAsync(match.MatchId).ShouldEmit(
                new MatchEndedEventDTO
                {
                    MatchId = match.MatchId,
                    Outcome = (byte)outcome,
                    MoveA = 1,
                    MoveB = (byte)house,
                });

            var table = (await Hall.MatchOfQueryAsync(match.MatchId)).ReturnValue1.Table;
            ((int)table.ScoreA, (int)table.ScoreB)
                .ShouldBe((house == Move.Scissors ? 1 : 0, house == Move.Paper ? 1 : 0));
            seen.Add(outcome);
            expected.Wins += outcome == Outcome.PlayerA ? 1 : 0;
            expected.Losses += outcome == Outcome.PlayerB ? 1 : 0;
            expected.Ties += outcome == Outcome.Draw ? 1 : 0;
        }

        seen.Count.ShouldBe(3);
        (await RecordAsync(Alices)).ShouldBe(expected);
        (await RecordAsync(House)).ShouldBe((expected.Losses, expected.Wins, expected.Ties));
        (await TicketsOfAsync(Alice), await TicketsOfAsync(Hall.ContractAddress)).ShouldBe((10 * expected.Wins, 0));
        await ShouldBeHomeAsync(Alices);
    }

    [Test]
    public async Task AMatch_CannotBeSettledInThePlayersBlockOrTheHouses()
    {
        var receipts = await Node.MineTogetherAsync(
            () => Hall.As(Alice).PlayHouseRequestAsync(Alices.Collection, Alices.TokenId, (byte)Move.Rock),
            () => Hall.As(Alice).SettleRequestAsync(new SettleFunction { MatchId = 1, Gas = 1_000_000 }));
        receipts.Select(receipt => (int)receipt.Status.Value).ShouldBe([1, 0]);

        await SettleAsync(1)
            .ShouldRevertWith(new HouseNotReadyError { HouseBlock = receipts[0].BlockNumber.Value + 1 });
    }

    [Test]
    public async Task UndoingASettlement_GivesNoSecondDraw()
    {
        var match = (await PlayHouseAsync(Alices, Move.Paper)).Event<HouseChallengedEventDTO>();
        await Node.MineAsync(1);
        var house = await HouseMoveAsync(match);
        var unsettled = await Node.SnapshotAsync();

        for (var attempt = 1; attempt <= 12; attempt++)
        {
            await unsettled.RestoreAsync();
            await Node.AdvanceTimeAsync(TimeSpan.FromHours(attempt));
            await Node.MineAsync(attempt);
            await Hall.As(Node.Accounts[attempt]).SettleRequestAndWaitForReceiptAsync(match.MatchId)
                .ShouldEmit<MatchEndedEventDTO>(ended => ended.MoveB == (byte)house);
        }
    }

    [Test]
    public async Task AWinningMatch_IsPaidForTwoHundredAndFiftySixBlocks_AndThenLost()
    {
        var match = await PlayUntilWinningAsync();
        var (before, tickets) = (await RecordAsync(Alices), await TicketsOfAsync(Alice));
        await Node.MineAsync(255);
        var lastChance = await Node.SnapshotAsync();

        var inTime = await SettleAsync(match.MatchId).ShouldChangeTokenBalance(Tickets.ContractAddress, Alice, 10);
        inTime.BlockNumber.Value.ShouldBe(match.HouseBlock + 256);

        await lastChance.RestoreAsync();
        await Node.MineAsync(1);
        await SettleAsync(match.MatchId).ShouldEmit(
            new MatchEndedEventDTO { MatchId = match.MatchId, Outcome = (byte)Outcome.PlayerB, MoveA = 1, MoveB = 0 });
        (await RecordAsync(Alices), await TicketsOfAsync(Alice))
            .ShouldBe((before with { Losses = before.Losses + 1 }, tickets));
        await ShouldBeHomeAsync(Alices);
    }

    [Test]
    public async Task AMoveAgainstTheHouse_CannotBeTakenBackOrChanged()
    {
        var id = (await PlayHouseAsync(Alices, Move.Rock)).Event<HouseChallengedEventDTO>().MatchId;

        await AbandonAsync(id, Alice).ShouldRevertWith<WrongPhaseError>();
        await RetrieveAsync(Alices, Alice).ShouldRevertWith<PieceInPlayError>();
        await CommitAsync(id, Alice, Move.Paper).ShouldRevertWith<AlreadyCommittedError>();
        await RevealAsync(id, Alice, Move.Paper).ShouldRevertWith<AlreadyRevealedError>();
        await JoinAsync(id, Bobs).ShouldRevertWith<WrongPhaseError>();

        await Node.MineAsync(1);
        await SettleAsync(id);
        await SettleAsync(id).ShouldRevertWith(new WrongPhaseError { Phase = (byte)Phase.Closed });
    }

    [Test]
    public async Task AMoveThatIsNone_IsRefused([Values(0, 4, 255)] int move) =>
        await PlayHouseAsync(Alices, (Move)move).ShouldRevertWith<InvalidMoveError>();

    /// <summary>Leaves a won match unsettled, with the house's block as the latest.</summary>
    private async Task<HouseChallengedEventDTO> PlayUntilWinningAsync()
    {
        while (true)
        {
            var match = (await PlayHouseAsync(Alices, Move.Rock)).Event<HouseChallengedEventDTO>();
            await Node.MineAsync(1);
            if (await HouseMoveAsync(match) == Move.Scissors) return match;
            await SettleAsync(match.MatchId);
        }
    }
}
