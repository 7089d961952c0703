using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>Which games to list. A game has to pass every test that is set.</summary>
public sealed record GameFilter
{
    /// <summary>Only those in which this player sits, or to which they are invited.</summary>
    public Address? Player { get; init; }

    /// <summary>Only those in this phase.</summary>
    public GamePhase? Phase { get; init; }

    /// <summary>Only those that are open and not past their deadline.</summary>
    public bool IsJoinable { get; init; }

    /// <summary>The least stake, in wei.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger? MinStake { get; init; }

    /// <summary>The highest stake, in wei.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger? MaxStake { get; init; }

    internal bool Matches(GameState game, DateTimeOffset now) =>
        (Player is not { } player || game.SeatOf(player) is not null || player.Equals(game.Invited))
        && (Phase ?? game.Phase) == game.Phase
        && (!IsJoinable || (game.Phase == GamePhase.Open && game.Deadline >= now))
        && !(game.Stake < MinStake || game.Stake > MaxStake);
}
