using Waxseal.Client.Games;
using Waxseal.Contracts.Arcade.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

// Arcade matches, between players or against the house.
internal sealed partial class GameLogs
{
    private void AddArcade()
    {
        const string Name = "Arcade", Kind = IndexKeys.Arcade;
        On<MatchOpenedEventDTO>(Name, (e, at) => Create(
            New(Kind, e.MatchId, e.Creator, at) with { Invited = InvitedOf(e.Invited) },
            firstId: 1));
        On<HouseChallengedEventDTO>(Name, (e, at) => Create(
            New(Kind, e.MatchId, e.Player, at) with
            {
                Phase = GamePhase.Revealing,
                Creator = new IndexedSeat(Address.Parse(e.Player)).Holding(e.Move),
                Opponent = new(at.Contract),
                HouseBlock = (long)e.HouseBlock,
                Timeout = TimeSpan.Zero,
                Deadline = null,
            },
            firstId: 1));
        On<PieceEscrowedEventDTO>(Name, (e, _) => Change(Kind, e.MatchId, game =>
            game.With(game.SeatOf(e.Depositor) with { Piece = new(Address.Parse(e.Collection), e.TokenId) })));
        On<MatchJoinedEventDTO>(Name, (e, at) => Change(Kind, e.MatchId, game => game.Join(e.Player, at.Time)));
        On<HandSealedEventDTO>(Name, (e, at) => Change(Kind, e.MatchId, game => game.Commit(e.Player, at.Time)));
        On<HandShownEventDTO>(Name, (e, at) =>
            Change(Kind, e.MatchId, game => game.RevealOnly(e.Player, e.Move, at.Time)));
        On<MatchEndedEventDTO>(Name, (e, _) => Change(Kind, e.MatchId, game =>
            (game.HouseBlock is null ? game : game.With(game.Opponent!.Holding(e.MoveB)).Scored())
                .End((Verdict)e.Outcome)));
    }
}
