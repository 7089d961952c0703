using System.Numerics;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Contracts.Tests.Games;
using Waxseal.Harness;
using Waxseal.Harness.NUnit;

namespace Waxseal.Contracts.Tests.Arcade;

public sealed class ArcadePlayTests : ArcadeTest
{
    [Test]
    public async Task EveryPairOfMoves_IsRecordedPaidAndReturned(
        [Values(Move.Rock, Move.Paper, Move.Scissors)] Move a, [Values(Move.Rock, Move.Paper, Move.Scissors)] Move b)
    {
        var id = await DecideAsync(Alices, a, Bobs, b);
        await ShouldBeWithAsync(Alices, Hall.ContractAddress);
        await ShouldBeWithAsync(Bobs, Hall.ContractAddress);

        var outcome = Judge(a, b);
        await SettleAsync(id).ShouldEmit(
            new MatchEndedEventDTO { MatchId = id, Outcome = (byte)outcome, MoveA = (byte)a, MoveB = (byte)b });

        var (won, lost, tied) = (Once(Outcome.PlayerA), Once(Outcome.PlayerB), Once(Outcome.Draw));
        (await RecordAsync(Alices), await RecordAsync(Bobs)).ShouldBe(((won, lost, tied), (lost, won, tied)));
        (await TicketsOfAsync(Alice), await TicketsOfAsync(Bob)).ShouldBe((10 * won, 10 * lost));
        await ShouldBeHomeAsync(Alices, Bobs);

        int Once(Outcome when) => outcome == when ? 1 : 0;
    }

    [Test]
    public async Task AFinishedMatch_KeepsItsMovesAndPieces_AndCannotBeSettledAgain()
    {
        var id = await DecideAsync(Alices, Move.Scissors, Carols, Move.Paper);
        await SettleAsync(id);

        var match = (await Hall.MatchOfQueryAsync(id)).ReturnValue1;
        ((Move)match.Table.HandA, (Move)match.Table.HandB).ShouldBe((Move.Scissors, Move.Paper));
        (match.PieceA.Collection, match.PieceB.Collection).ShouldBe(
            (Checksummed(Monsters.ContractAddress), Checksummed(Unruly.ContractAddress)));
        await SettleAsync(id).ShouldRevertWith(new WrongPhaseError { Phase = (byte)Phase.Closed });

        static string Checksummed(string address) => new Nethereum.Util.AddressUtil().ConvertToChecksumAddress(address);
    }

    [Test]
    public async Task OpenMatches_AreListedForEachPlayerUntilSettled()
    {
        var first = await DecideAsync(Alices, Move.Rock, Bobs, Move.Rock);
        var second = await OpenAsync(await MintAsync(Alice), invited: Carol);

        (await Hall.OpenMatchesOfQueryAsync(Alice)).ShouldBe([first, second], ignoreOrder: true);
        (await Hall.OpenMatchesOfQueryAsync(Bob)).ShouldBe([first]);
        (await Hall.OpenMatchesOfQueryAsync(Carol)).ShouldBeEmpty();

        await SettleAsync(first);
        (await Hall.OpenMatchesOfQueryAsync(Alice)).ShouldBe([second]);
        (await Hall.OpenMatchesOfQueryAsync(Bob)).ShouldBeEmpty();
        (await Hall.MatchCountQueryAsync()).ShouldBe(2);
    }

    [Test]
    public async Task OpenMatches_StayRight_WhicheverEndsFirst(
        [Values("1 2 3", "1 3 2", "2 1 3", "3 1 2")] string order)
    {
        await SeatAsync(Alices, Bobs);
        await OpenAsync(await MintAsync(Alice));
        await SeatAsync(Carols, await MintAsync(Alice));
        List<BigInteger> open = [1, 2, 3];

        foreach (var id in order.Split(' ').Select(BigInteger.Parse))
        {
            await AbandonAsync(id, Alice);
            open.Remove(id);
            (await Hall.OpenMatchesOfQueryAsync(Alice)).ShouldBe(open, ignoreOrder: true);
        }
    }

    [Test]
    public async Task AnInvitation_HoldsTheSeat()
    {
        var id = await OpenAsync(Alices, invited: Bob);

        await JoinAsync(id, Carols).ShouldRevertWith(new NotInvitedError { Invited = Bob });
        await JoinAsync(id, Bobs).ShouldEmit(new MatchJoinedEventDTO { MatchId = id, Player = Bob });
    }

    [Test]
    public async Task ASeat_IsRefusedToTheCreator_ToAThirdPlayer_AndInAnUnknownMatch()
    {
        await ChallengeAsync(Alices, invited: Alice).ShouldRevertWith<InvalidPlayerError>();
        var id = await OpenAsync(Alices);
        await JoinAsync(id, await MintAsync(Alice)).ShouldRevertWith<InvalidPlayerError>();
        await JoinAsync(id, Bobs);

        await JoinAsync(id, Carols).ShouldRevertWith<WrongPhaseError>();
        await JoinAsync(id + 1, Carols).ShouldRevertWith(new UnknownGameError { GameId = id + 1 });
        await CommitAsync(id, Carol, Move.Rock).ShouldRevertWith<NotRegisteredPlayerError>();
    }

    [Test]
    public async Task AMove_CannotBeRevealedEarly_OrChanged()
    {
        var id = await SeatAsync(Alices, Bobs);
        await CommitAsync(id, Alice, Move.Rock).ShouldEmit(new HandSealedEventDTO { MatchId = id, Player = Alice });
        await RevealAsync(id, Alice, Move.Rock).ShouldRevertWith<WrongPhaseError>();
        await CommitAsync(id, Bob, Move.Paper);

        await RevealAsync(id, Alice, Move.Scissors).ShouldRevertWith<InvalidCommitError>();
        await RevealAsync(id, Alice, Move.Rock)
            .ShouldEmit(new HandShownEventDTO { MatchId = id, Player = Alice, Move = 1 });
    }

    [Test]
    public async Task ACommitment_OpensOnlyForItsOwn([Values("player", "match", "contract", "chain")] string binding)
    {
        var id = await SeatAsync(Alices, Bobs);
        var foreign = Commitment(
            binding == "match" ? id + 1 : id,
            binding == "player" ? Bob : Alice,
            Move.Rock,
            binding == "chain" ? BigInteger.One : null,
            binding == "contract" ? Prizes.ContractAddress : null);
        await Hall.As(Alice).CommitRequestAndWaitForReceiptAsync(id, foreign);
        await CommitAsync(id, Bob, Move.Paper);

        await RevealAsync(id, Alice, Move.Rock).ShouldRevertWith<InvalidCommitError>();
    }

    [Test]
    public async Task TwoCollectionsWithTheSameTokenId_KeepSeparateRecords()
    {
        Alices.TokenId.ShouldBe(Carols.TokenId);

        await BeatAsync(Carols, Alices);

        (await RecordAsync(Carols), await RecordAsync(Alices)).ShouldBe(((1, 0, 0), (0, 1, 0)));
        await ShouldBeHomeAsync(Alices, Carols);
    }

    [Test]
    public async Task ARecord_FollowsThePiece_AndOnlyItsOwnerResetsIt()
    {
        await BeatAsync(Alices, Bobs);
        await Monsters.As(Alice).TransferFromRequestAndWaitForReceiptAsync(Alice, Carol, Alices.TokenId);
        var sold = Alices with { Player = Carol };
        await BeatAsync(Bobs, sold);
        (await RecordAsync(sold)).ShouldBe((1, 1, 0));

        await ResetAsync(Alices).ShouldRevertWith<NotPieceOwnerError>();
        await ResetAsync(sold).ShouldEmit<RecordResetEventDTO>();

        var record = await Hall.RecordOfQueryAsync(sold.Collection, sold.TokenId);
        (record.Wins, record.Losses, record.Resets).ShouldBe((0UL, 0UL, 1UL));
        (await RecordAsync(Bobs)).ShouldBe((1, 1, 0));
    }

    [Test]
    public async Task EveryReset_IsCounted()
    {
        await ResetAsync(Alices);
        await ResetAsync(Alices);

        (await Hall.RecordOfQueryAsync(Alices.Collection, Alices.TokenId)).Resets.ShouldBe(2UL);
    }

    [Test]
    public async Task APieceOfAnotherCollection_CanBeReset()
    {
        await BeatAsync(Alices, Carols);

        await ResetAsync(Carols);

        (await RecordAsync(Carols)).ShouldBe((0, 0, 0));
    }

    [Test]
    public async Task ALosingPiece_CannotLeaveOrBeResetBeforeItsLossIsRecorded()
    {
        var id = await SealAsync(Alices, Move.Paper, Bobs, Move.Rock);
        await RevealAsync(id, Alice, Move.Paper);

        await AbandonAsync(id, Bob).ShouldRevertWith<WrongPhaseError>();
        await RetrieveAsync(Bobs, Bob).ShouldRevertWith(new PieceInPlayError { MatchId = id });
        await ResetAsync(Bobs).ShouldRevertWith<NotPieceOwnerError>();
        await ChallengeAsync(Bobs).ShouldRevertWith<PieceInPlayError>();
        await Monsters.As(Bob).TransferFromRequestAndWaitForReceiptAsync(Hall.ContractAddress, Bob, Bobs.TokenId)
            .ShouldRevert();
    }
}
