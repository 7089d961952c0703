using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>How far a game has come.</summary>
public enum GamePhase
{
    /// <summary>Waiting for a second player.</summary>
    Open = 1,

    /// <summary>Waiting for this turn's commitments.</summary>
    Committing,

    /// <summary>Both moves are sealed, and waiting to be revealed.</summary>
    Revealing,

    /// <summary>The result is known, and anyone may settle the game.</summary>
    Decided,

    /// <summary>It has paid out.</summary>
    Finished,
}

/// <summary>How a game ended.</summary>
public enum Verdict
{
    /// <summary>It was cancelled, or expired with nobody or everybody at fault.</summary>
    Refunded,

    /// <summary>The player who created it won.</summary>
    CreatorWon,

    /// <summary>The player who joined it won.</summary>
    OpponentWon,

    /// <summary>It was played out, and nobody won.</summary>
    Draw,
}

/// <summary>How a game ended for one player.</summary>
public enum GameOutcome
{
    /// <summary>By play, or because the other player missed a deadline.</summary>
    Won,

    /// <summary>By play, or by missing a deadline.</summary>
    Lost,

    /// <summary>Nobody won.</summary>
    Draw,

    /// <summary>The stake came back unplayed.</summary>
    Refunded,
}

/// <summary>One player's side of a game.</summary>
/// <param name="Player">Who sits there.</param>
/// <param name="Score">The turns that they have won.</param>
/// <param name="HasCommitted">Whether they have sealed a move in the current turn.</param>
/// <param name="Move">That move, once they have revealed it.</param>
public sealed record Seat(Address Player, int Score, bool HasCommitted, Move? Move)
{
    /// <summary>The hash that they sealed, or zero.</summary>
    public Hash32 Commitment { get; init; }

    /// <summary>From a contract's <c>Hand</c>: 0 is empty, 1 to 3 are revealed moves, and 4 is sealed.</summary>
    internal static Seat Of(string player, int score, byte hand, byte[] commitment) =>
        new(Address.Parse(player), score, hand != 0, hand is >= 1 and <= 3 ? (Move)hand : null)
        {
            Commitment = new Hash32(commitment),
        };
}

/// <summary>A game, a duel or a match, as the chain has it.</summary>
public sealed record GameState
{
    [JsonConstructor]
    internal GameState()
    {
    }

    /// <summary>What it is, as the command line names it: <c>game</c>, <c>duel</c>, <c>match</c> and so on.</summary>
    public required string Kind { get; init; }

    /// <summary>The contract that holds the stakes.</summary>
    public required Address Contract { get; init; }

    /// <summary>Its number in that contract.</summary>
    public required long Id { get; init; }

    /// <summary>How far it has come.</summary>
    public required GamePhase Phase { get; init; }

    /// <summary>Each player's stake in wei; 0 if it is not played for ETH.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Stake { get; init; }

    /// <summary>The most turns that it can last.</summary>
    public int Turns { get; init; } = 1;

    /// <summary>The current turn, from 1.</summary>
    public int Turn { get; init; } = 1;

    /// <summary>How long each commit and each reveal may take.</summary>
    public TimeSpan Timeout { get; init; } = PlayDemand.StandardPhase;

    /// <summary>The last second of the current phase, by the chain's clock; null once there is a result.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>The player who created it.</summary>
    public required Seat Creator { get; init; }

    /// <summary>The other player, once one has joined.</summary>
    public Seat? Opponent { get; init; }

    /// <summary>The only player who may join, if the creator named one.</summary>
    public Address? Invited { get; init; }

    /// <summary>Its result, once it has one.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Who won; null while there is no result, and after a draw or a refund.</summary>
    public Address? Winner => Verdict switch
    {
        Games.Verdict.CreatorWon => Creator.Player,
        Games.Verdict.OpponentWon => Opponent?.Player,
        _ => (Address?)null,
    };

    /// <summary>Who gets how much; null while there is no result, or if it is not played for ETH.</summary>
    public Payout? Payout => Verdict is { } verdict && !Stake.IsZero
        ? Payout.Of(verdict, Stake, hasOpponent: Opponent is not null, FeePercent)
        : null;

    /// <summary>The share of the pot that the contract keeps, once there is a result.</summary>
    [JsonInclude]
    internal int FeePercent { get; init; }

    /// <summary>A player's own seat, or null if they are not in the game.</summary>
    public Seat? SeatOf(Address player) =>
        Creator.Player == player ? Creator : Opponent?.Player == player ? Opponent : null;

    /// <summary>The seat across from a player, or null if it is empty.</summary>
    public Seat? SeatAgainst(Address player) => Creator.Player == player ? Opponent : Creator;

    /// <summary>How it ended for a player; null while it has no result, or if they are not in it.</summary>
    public GameOutcome? OutcomeFor(Address player) => SeatOf(player) is null ? null : Verdict switch
    {
        null => null,
        Games.Verdict.Refunded => GameOutcome.Refunded,
        Games.Verdict.Draw => GameOutcome.Draw,
        _ => (Verdict == Games.Verdict.CreatorWon) == (Creator.Player == player) ? GameOutcome.Won : GameOutcome.Lost,
    };

    /// <summary>Whether the game is waiting for this seat to commit or to reveal.</summary>
    public bool Awaits(Seat? seat) =>
        (Phase, seat) is (GamePhase.Committing, { HasCommitted: false }) or (GamePhase.Revealing, { Move: null });

    /// <summary>From any contract's generated <c>TableView</c>. The types differ, but their fields do not.</summary>
    internal static GameState FromTable(string kind, Address contract, long id, object tableView, BigInteger stake)
    {
        var table = TableViews.ToCommon(tableView);
        var phase = (GamePhase)table.Phase;
        var opponent = Seat.Of(table.PlayerB, table.ScoreB, table.HandB, table.CommitB);
        return new GameState
        {
            Kind = kind,
            Contract = contract,
            Id = id,
            Phase = phase,
            Stake = stake,
            Turns = table.TotalTurns,
            Turn = table.Turn,
            Timeout = TimeSpan.FromSeconds(table.PhaseSeconds),
            Deadline = phase < GamePhase.Decided ? DateTimeOffset.FromUnixTimeSeconds((long)table.Deadline) : null,
            Creator = Seat.Of(table.PlayerA, table.ScoreA, table.HandA, table.CommitA),
            Opponent = opponent.Player.IsZero ? null : opponent,
            Verdict = phase < GamePhase.Decided ? null : (Verdict)table.Outcome,
        };
    }
}

/// <summary>A game that has been played to its end.</summary>
/// <param name="Outcome">How it ended for the player.</param>
/// <param name="State">The finished game.</param>
/// <param name="Owed">
/// Wei that the player's address would not accept, and that waits to be withdrawn to another.
/// </param>
public sealed record GameResult(
    GameOutcome Outcome,
    GameState State,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Owed = default)
{
    /// <summary>The game's number in its contract.</summary>
    public long Id => State.Id;

    /// <inheritdoc cref="GameState.Payout"/>
    public Payout? Payout => State.Payout;
}
