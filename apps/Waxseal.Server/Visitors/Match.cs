using System.Text.Json.Serialization;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Server.Visitors;

/// <summary>One side of a match, as anyone can read it on chain.</summary>
internal sealed record Side(Address Player, Piece? Piece, bool HasSealed, Hash32? Commitment, Move? Move)
{
    public static Side Of(Seat seat, Piece? piece) =>
        new(seat.Player, piece, seat.HasCommitted, seat.Commitment.IsZero ? null : seat.Commitment, seat.Move);

    public SideView ToView(Move? chosen) => new(Player, Piece, HasSealed, Commitment, Move ?? chosen, Move is not null);
}

/// <summary>A visitor's match, as the chain last showed it.</summary>
internal sealed record Match(Address Contract, long Id, Side Own, DateTimeOffset EnteredAt)
{
    // Less than this is the jitter of block times, and not worth a write.
    private static readonly TimeSpan Drift = TimeSpan.FromSeconds(15);

    /// <summary>The visitor's <see cref="Visitors.Hand"/>, encrypted; null until they choose.</summary>
    public string? Hand { get; init; }

    /// <summary>The highest number among the visitor's earlier matches in this contract.</summary>
    public long After { get; init; }

    public Side? Other { get; init; }

    public GamePhase Phase { get; init; } = GamePhase.Open;

    public long? HouseBlock { get; init; }

    /// <summary>By the chain's clock.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>The same moment by the server's clock. A dev chain's can be years from it.</summary>
    public DateTimeOffset? EndsAt { get; init; }

    public bool IsLate { get; init; }

    /// <summary>Set once the match is settled, and that is confirmed.</summary>
    public MatchResult? Result { get; init; }

    [JsonIgnore]
    public MatchStep Step => this switch
    {
        { Result: not null } => MatchStep.Finished,
        { IsLate: true } or { Phase: >= GamePhase.Decided } => MatchStep.Settling,
        { HouseBlock: not null } => MatchStep.WaitingForHouse,
        { Phase: GamePhase.Open } => MatchStep.WaitingForOpponent,
        { Phase: GamePhase.Committing, Own.HasSealed: true } => MatchStep.WaitingForSeal,
        { Phase: GamePhase.Committing } => Hand is null ? MatchStep.YourMove : MatchStep.Sealing,
        { Own.Move: null } => MatchStep.Revealing,
        _ => MatchStep.WaitingForReveal,
    };

    public static MatchResult ResultOf(GameOutcome? outcome) => outcome switch
    {
        GameOutcome.Won => MatchResult.Won,
        GameOutcome.Lost => MatchResult.Lost,
        GameOutcome.Draw => MatchResult.Tied,
        _ => MatchResult.NoResult,
    };

    public Match Showing(ArcadeMatch read, DateTimeOffset chainTime, DateTimeOffset now)
    {
        var game = read.State;
        var creator = Side.Of(game.Creator, read.CreatorPiece);
        var opponent = game.Opponent is { } seat ? Side.Of(seat, read.OpponentPiece) : null;
        var (own, other) = creator.Player == Own.Player ? (creator, opponent) : (opponent, creator);
        var deadline = read.HouseBlock is null ? game.Deadline : null;
        var endsAt = now + (deadline - chainTime);
        return this with
        {
            Own = own!,
            Other = other,
            Phase = game.Phase,
            HouseBlock = read.HouseBlock,
            Deadline = deadline,
            EndsAt = deadline == Deadline && (endsAt - EndsAt)?.Duration() < Drift ? EndsAt : endsAt,
            IsLate = chainTime > deadline,
        };
    }

    public MatchView ToView(Move? chosen) => new(
        Id,
        HouseBlock is not null,
        Step,
        Own.ToView(chosen),
        Other?.ToView(null),
        Step is MatchStep.Settling or MatchStep.Finished ? null : EndsAt,
        Result,
        HouseBlock);
}
