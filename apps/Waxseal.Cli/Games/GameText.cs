using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Cli.Games;

/// <summary>Games in words, and as JSON.</summary>
internal static class GameText
{
    public static string Title(string kind, long? id) => $"{char.ToUpperInvariant(kind[0])}{kind[1..]} {id}".TrimEnd();

    public static string Title(GameState game) => Title(game.Kind, game.Id);

    public static string Word(Move move) => move.ToString().ToLowerInvariant();

    public static string Name(GameState game, Seat? seat) =>
        game.Contract.Equals(seat?.Player) ? "the house" : seat?.Player.ToString() ?? "nobody";

    public static string Terms(GameState game) =>
        (game.Turns > 1 ? $"best of {game.Turns}, " : "")
        + (game.Stake.IsZero ? "no ETH at stake" : $"{Ether.Format(game.Stake)} ETH each");

    public static bool BothCommitted(this GameState game) =>
        game is { Creator.HasCommitted: true, Opponent.HasCommitted: true };

    /// <summary>Where a game stands, for an onlooker.</summary>
    public static string Standing(GameState game, DateTimeOffset now)
    {
        var phase = (game.Phase, game.Verdict) switch
        {
            (GamePhase.Open, _) => $"waiting for {game.Invited?.ToString() ?? "an opponent"}",
            (GamePhase.Revealing, _) when ArcadeClient.IsAgainstHouse(game) => "waiting for the house",
            (GamePhase.Committing, _) => $"turn {game.Turn}, committing",
            (GamePhase.Revealing, _) => $"turn {game.Turn}, revealing",
            (_, Verdict.CreatorWon) => $"won by {game.Creator.Player}",
            (_, Verdict.OpponentWon) => $"won by {Name(game, game.Opponent)}",
            (_, Verdict.Draw) => "a draw",
            _ => "refunded",
        };
        return phase + game switch
        {
            { Phase: GamePhase.Decided } => ", not yet paid out",
            { Deadline: { } deadline } =>
                deadline < now ? ", past its deadline" : $", {Wording.Clock(deadline - now)} left",
            _ => "",
        };
    }

    public static string Summary(GameState game, DateTimeOffset now) =>
        $"{Title(game)}: {Terms(game)}; {Standing(game, now)}";

    public static string Score(GameState game, Address player) =>
        $"{game.SeatOf(player)?.Score ?? 0}-{game.SeatAgainst(player)?.Score ?? 0}";

    /// <summary>How it ended, for one of its players.</summary>
    public static string Ending(GameResult result, Address player)
    {
        var game = result.State;
        var (own, other) = (game.SeatOf(player)?.Move, game.SeatAgainst(player)?.Move);
        var how = (own, other) switch
        {
            _ when game.Opponent is null && result.Outcome == GameOutcome.Refunded => "nobody joined",
            ({ } mine, { } theirs) when game.Turns == 1 => $"{Word(mine)} against {Word(theirs)}",
            (not null, not null) => Score(game, player),
            _ when result.Outcome == GameOutcome.Won => "your opponent ran out of time",
            _ when result.Outcome == GameOutcome.Lost => "you ran out of time",
            // An arcade match can also be abandoned, and the chain keeps no sign of which it was.
            _ when game.Kind == Table.Arcade.Name && !game.BothCommitted() => "it ended before play",
            _ => "time ran out",
        };
        var outcome = result.Outcome switch
        {
            GameOutcome.Won => "you won",
            GameOutcome.Lost => "you lost",
            GameOutcome.Draw => "a draw",
            _ => "refunded",
        };
        return $"{Title(game)}: {outcome} ({how}); {Terms(game)}.";
    }

    /// <summary>The deadline is in Unix seconds, as the chain keeps it.</summary>
    public static Dictionary<string, object?> Json(GameState game) => new()
    {
        ["kind"] = game.Kind,
        ["id"] = game.Id,
        ["contract"] = game.Contract,
        ["phase"] = game.Phase,
        ["stake"] = game.Stake,
        ["turns"] = game.Turns,
        ["turn"] = game.Turn,
        ["deadline"] = game.Deadline?.ToUnixTimeSeconds(),
        ["creator"] = Json(game.Creator),
        ["opponent"] = Json(game.Opponent),
        ["invited"] = game.Invited,
        ["verdict"] = game.Verdict,
        ["winner"] = game.Winner,
        ["payout"] = game.Payout,
    };

    public static Dictionary<string, object?> Json(GameResult result) =>
        new(Json(result.State)) { ["outcome"] = result.Outcome, ["owed"] = result.Owed };

    /// <summary>How it ended for a player, and what they get.</summary>
    public static string?[] Lines(GameResult result, Address player) =>
        [Ending(result, player), Share(result, player), OwedHint(result)];

    /// <summary>Prints a game's result, with what this run spent on gas.</summary>
    public static void Show(Invocation run, GameResult result, Address player) => run.Output.Result(
        new Dictionary<string, object?>(Json(result)) { ["gasUsed"] = run.Gas.GasUsed, ["gasCost"] = run.Gas.Cost },
        [.. Lines(result, player), run.Gas.Line]);

    public static string? Share(GameResult result, Address player)
    {
        if (result.Payout is not { } payout)
            return null;

        var share = result.State.Creator.Player == player ? payout.Creator : payout.Opponent;
        var fee = share.IsZero || payout.Fee.IsZero ? "" : $", after the pot's fee of {Ether.Format(payout.Fee)} ETH";
        return $"Your payout is {Ether.Format(share)} ETH{fee}.";
    }

    public static string? OwedHint(GameResult result) => result.Owed.IsZero
        ? null
        : $"Your address rejected {Ether.Format(result.Owed)} ETH. Collect it with `waxseal withdraw --to ADDRESS`.";

    private static Dictionary<string, object?>? Json(Seat? seat) => seat is null ? null : new()
    {
        ["player"] = seat.Player,
        ["score"] = seat.Score,
        ["hasCommitted"] = seat.HasCommitted,
        ["move"] = seat.Move,
    };
}
