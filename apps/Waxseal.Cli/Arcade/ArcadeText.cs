using System.Numerics;
using Waxseal.Cli.Games;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;
using static Waxseal.Cli.Common.Wording;

namespace Waxseal.Cli.Arcade;

/// <summary>The arcade in words, and as JSON.</summary>
internal static class ArcadeText
{
    public static string Tally(PieceRecord record) =>
        $"{Count(record.Wins, "win", "wins")}, {Count(record.Losses, "loss", "losses")}, "
        + Count(record.Ties, "tie", "ties")
        + (record.Resets == 0 ? "" : $", after {Count(record.Resets, "reset", "resets")}");

    public static string Tickets(BigInteger count) => Count(count, "ticket", "tickets");

    /// <summary>A match from one side: that of <paramref name="player"/>, who sits in it.</summary>
    public static string Line(ArcadeMatch match, Address player, DateTimeOffset now)
    {
        var game = match.State;
        var (own, other) = (game.SeatOf(player)!, game.SeatAgainst(player));
        var piece = game.Creator.Player == player ? match.CreatorPiece : match.OpponentPiece!;
        var result = game.Phase != GamePhase.Finished
            ? GameText.Standing(game, now)
            : ResultFor(game, player) is { } word
                ? $"{word}, {Shown(own)} against {Shown(other)}"
                : "ended before play";
        return $"{GameText.Title(game)}: piece {piece.TokenId} against {GameText.Name(game, other)}; {result}";

        static string Shown(Seat? seat) => seat?.Move is { } move ? GameText.Word(move) : "no move";
    }

    public static Dictionary<string, object?> Json(ArcadeMatch match, Address player) => new(GameText.Json(match.State))
    {
        ["creatorPiece"] = Json(match.CreatorPiece),
        ["opponentPiece"] = match.OpponentPiece is null ? null : Json(match.OpponentPiece),
        ["houseBlock"] = match.HouseBlock,
        ["result"] = ResultFor(match.State, player),
    };

    /// <summary>The id is a number where every JSON reader keeps it exactly, and a decimal string beyond.</summary>
    public static Dictionary<string, object?> Json(Piece piece) => new()
    {
        ["collection"] = piece.Collection,
        ["tokenId"] = piece.TokenId < (1L << 53) ? (long)piece.TokenId : $"{piece.TokenId}",
    };

    /// <summary>What went on the piece's record, if anything.</summary>
    private static string? ResultFor(GameState game, Address player) => game.OutcomeFor(player) switch
    {
        _ when game.Phase != GamePhase.Finished => null,
        GameOutcome.Won => "win",
        GameOutcome.Draw => "tie",
        GameOutcome.Lost => "loss",
        // Both sealed a move and neither showed it.
        _ => game.BothCommitted() ? "loss" : null,
    };
}
