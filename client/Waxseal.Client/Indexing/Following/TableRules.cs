using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>A log does not follow from those before it, so the node has left one out.</summary>
internal sealed class MissingLogsException(string kind, long id)
    : WaxsealException($"The node has left out some of the logs of {kind} {id}.");

/// <summary>What each step does to a table, as Tables.sol has it.</summary>
internal static class TableRules
{
    public static IndexedGame Require(this IndexedGame game, bool holds) =>
        holds ? game : throw new MissingLogsException(game.Kind, game.Id);

    public static IndexedGame Start(this IndexedGame game, GamePhase phase, DateTimeOffset now) =>
        game with { Phase = phase, Deadline = now + game.Timeout };

    public static IndexedGame Join(this IndexedGame game, string player, DateTimeOffset now) =>
        game.Require(game.Phase == GamePhase.Open).Start(GamePhase.Committing, now) with
        {
            Opponent = new(Address.Parse(player)),
        };

    public static IndexedGame Commit(this IndexedGame game, string player, DateTimeOffset now)
    {
        game = game.Require(game.Phase <= GamePhase.Committing && !game.SeatOf(player).HasCommitted)
            .With(game.SeatOf(player) with { HasCommitted = true });
        if (game is { Creator.HasCommitted: true, Opponent.HasCommitted: true })
            return game.Start(GamePhase.Revealing, now);

        // A channel's clock stands still until the first move on chain.
        return game.Deadline is null ? game.Start(game.Phase, now) : game;
    }

    /// <summary>A reveal in a game of one round, where the first gives the other player a new phase.</summary>
    public static IndexedGame RevealOnly(this IndexedGame game, string player, uint move, DateTimeOffset now) =>
        game.Start(game.Phase, now).Reveal(player, move, now);

    public static IndexedGame Reveal(this IndexedGame game, string player, uint move, DateTimeOffset now)
    {
        game = game.Require(game.Phase == GamePhase.Revealing && game.SeatOf(player).Move is null)
            .With(game.SeatOf(player) with { Move = move });
        if (game is not { Creator.Move: not null, Opponent.Move: not null })
            return game;

        game = game.Scored();
        var (lead, turnsLeft) = (game.Creator.Score - game.Opponent!.Score, game.Turns - game.Turn);
        if (Math.Abs(lead) > turnsLeft || turnsLeft == 0)
        {
            var verdict = lead > 0 ? Verdict.CreatorWon : lead < 0 ? Verdict.OpponentWon : Verdict.Draw;
            return game with { Phase = GamePhase.Decided, Deadline = null, Verdict = verdict };
        }

        return game.AtTurn(game.Turn + 1, GamePhase.Committing, now);
    }

    /// <summary>Gives a point to the better of two moves.</summary>
    public static IndexedGame Scored(this IndexedGame game)
    {
        if (game is not { Creator: { Move: { } a } creator, Opponent: { Move: { } b } opponent } || a == b)
            return game;
        var winner = a == (b % 3) + 1 ? creator : opponent;
        return game.With(winner with { Score = winner.Score + 1 });
    }

    public static IndexedGame AtTurn(this IndexedGame game, int turn, GamePhase phase, DateTimeOffset now) =>
        game.Require(game.Opponent is not null).Start(phase, now) with
        {
            Turn = turn,
            Verdict = null,
            Creator = game.Creator with { HasCommitted = phase == GamePhase.Revealing, Move = null },
            Opponent = game.Opponent! with { HasCommitted = phase == GamePhase.Revealing, Move = null },
        };

    public static IndexedGame End(this IndexedGame game, Verdict verdict) =>
        game.Require(game.Phase != GamePhase.Finished && Enum.IsDefined(verdict)
            && (verdict == Verdict.Refunded || game.Opponent is not null)) with
        {
            Phase = GamePhase.Finished,
            Deadline = null,
            Verdict = verdict,
        };

    /// <summary>Ends it for a winner, or as a draw if that is the zero address.</summary>
    public static IndexedGame EndFor(this IndexedGame game, string winner) => game.End(
        Address.Zero == winner ? Verdict.Draw
        : game.SeatOf(winner).Player == game.Creator.Player ? Verdict.CreatorWon
        : Verdict.OpponentWon);

    public static IndexedSeat SeatOf(this IndexedGame game, string player) =>
        game.Creator.Player == player ? game.Creator
        : game.Require(game.Opponent is { } opponent && opponent.Player == player).Opponent!;

    public static IndexedGame With(this IndexedGame game, IndexedSeat seat) =>
        seat.Player == game.Creator.Player ? game with { Creator = seat } : game with { Opponent = seat };

    /// <summary>From a contract's <c>Hand</c>: 0 is empty, 1 to 3 are revealed moves, and 4 is sealed.</summary>
    public static IndexedSeat Holding(this IndexedSeat seat, byte hand) =>
        seat with { HasCommitted = hand != 0, Move = hand is >= 1 and <= 3 ? hand : null };
}
