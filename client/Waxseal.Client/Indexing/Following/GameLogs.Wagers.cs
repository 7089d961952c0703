using System.Numerics;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;
using Waxseal.Contracts.Wager.ContractDefinition;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

// Two wagers can be made to share an id, and their events then cannot be told apart. The first is kept, without a
// result unless it already has one, and whatever follows under that id is passed over.
internal sealed partial class GameLogs
{
    private const string WagerKind = "wager";
    private const int RoundCountBits = 24;

    // The log of an offer has the words of its terms in their order: two topics, and then the data.
    private static bool HasTermsOf(LogContext offer, byte[] digest)
    {
        var words = offer.Log.Topics[2..].Append(offer.Log.Data)
            .SelectMany(hex => Convert.FromHexString($"{hex}"[2..]));
        return Keccak256.Hash([.. words]).ToArray().AsSpan(0, 24).SequenceEqual(digest);
    }

    private static LogStep ChangeWager(BigInteger id, Func<IndexedGame, IndexedGame> change) =>
        Change(WagerKind, id, game => game.Phase == GamePhase.Finished ? game : change(game));

    private static IndexedGame GuestMoves(IndexedGame game, uint move, DateTimeOffset now)
    {
        if (game is { Phase: GamePhase.Open, Invited: { } guest })
            game = game.Join(guest, now);
        return game.Require(game.Phase == GamePhase.Committing).Start(GamePhase.Revealing, now)
            .With(game.Opponent! with { HasCommitted = true, Move = move });
    }

    private static IndexedGame EndWager(IndexedGame game, WagerPhase ending, uint hostMove)
    {
        game = game.Require((ending == WagerPhase.Lapsed) == (game.Phase < GamePhase.Revealing)).End(ending switch
        {
            WagerPhase.HostWon => Verdict.CreatorWon,
            WagerPhase.GuestWon or WagerPhase.Forfeited => Verdict.OpponentWon,
            WagerPhase.Drawn => Verdict.Draw,
            _ => Verdict.Refunded,
        });
        return ending is WagerPhase.Forfeited or WagerPhase.Lapsed
            ? game
            : game.With(game.Creator with { Move = hostMove });
    }

    private void AddWagers()
    {
        const string Name = "Wager";
        OnAsking<WagerOpenedEventDTO>(Name, async (e, at) =>
        {
            // The offer's lifetime is in no event.
            var index = (ushort)(e.Round >> RoundCountBits);
            var slot = await at.Facts
                .AskThenAsync<SlotOfFunction, SlotOfOutputDTO>(at, new() { Host = e.Host, Index = index })
                .ConfigureAwait(false);
            var isOffered = (WagerPhase)slot.Phase == WagerPhase.Offered && HasTermsOf(at, slot.Digest);
            var offer = New(WagerKind, e.Id, e.Host, at) with
            {
                Creator = new(Address.Parse(e.Host)) { HasCommitted = true },
                Invited = InvitedOf(e.Guest),
                Asset = await at.Facts.AssetAsync(Address.Parse(e.Token)).ConfigureAwait(false),
                Stake = e.Stake,
                Rules = Address.Parse(e.Rules),
                Timeout = TimeSpan.FromSeconds(e.Timeout),
                Deadline = isOffered ? TimeOf(slot.Deadline) : null,
            };
            return new(WagerKind, offer.Id, twin =>
                twin is null ? offer : twin with { Phase = GamePhase.Finished, Deadline = null });
        });
        On<SeatTakenEventDTO>(Name, (e, at) => ChangeWager(e.Id, game => game.Join(e.Guest, at.Time)));
        On<GuestMovedEventDTO>(Name, (e, at) => ChangeWager(e.Id, game => GuestMoves(game, e.Move, at.Time)));
        On<OfferCancelledEventDTO>(Name, (e, _) =>
            ChangeWager(e.Id, game => game with { Deadline = TimeOf(e.Deadline) }));
        On<WagerEndedEventDTO>(Name, (e, _) =>
            ChangeWager(e.Id, game => EndWager(game, (WagerPhase)e.Ending, e.HostMove)));
    }
}
