using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Arcade;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>One player's side of an <see cref="IndexedGame"/>.</summary>
/// <param name="Player">Who sits there. The arcade's house sits as the arcade's own address.</param>
public sealed record IndexedSeat(Address Player)
{
    /// <summary>The turns that they have won; 0 in a wager.</summary>
    public int Score { get; init; }

    /// <summary>Whether their move in the current, or last, turn is fixed.</summary>
    public bool HasCommitted { get; init; }

    /// <summary>That move, once it is public: a <see cref="Primitives.Move"/>, or what a wager's rules take.</summary>
    public uint? Move { get; init; }

    /// <summary>Their piece in an arcade match; null for the house.</summary>
    public Piece? Piece { get; init; }
}

/// <summary>A game of any kind, as the chain's confirmed events left it.</summary>
public sealed record IndexedGame
{
    /// <summary>One of <see cref="GameQuery.Kinds"/>.</summary>
    public required string Kind { get; init; }

    /// <summary>The contract that holds it.</summary>
    public required Address Contract { get; init; }

    /// <summary>Its number in that contract.</summary>
    public required long Id { get; init; }

    /// <summary>How far it has come. A wager is committing until its guest moves, and then revealing.</summary>
    public GamePhase Phase { get; init; } = GamePhase.Open;

    /// <summary>The player who created it.</summary>
    public required IndexedSeat Creator { get; init; }

    /// <summary>The other player, once one has joined.</summary>
    public IndexedSeat? Opponent { get; init; }

    /// <summary>The only player who may join, if the creator named one.</summary>
    public Address? Invited { get; init; }

    /// <summary>What it is played for; null in the arcade, where nothing is staked.</summary>
    public StakeAsset? Asset { get; init; }

    /// <summary>Each player's stake, in the asset's smallest unit.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Stake { get; init; }

    /// <summary>What the contract kept of the pot.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Fee { get; init; }

    /// <summary>The most turns that it can last.</summary>
    public int Turns { get; init; } = 1;

    /// <summary>The current turn, from 1.</summary>
    public int Turn { get; init; } = 1;

    /// <summary>How long each commit and each reveal may take.</summary>
    public TimeSpan Timeout { get; init; }

    /// <summary>The last second of the current phase, by the chain's clock; null while no clock runs.</summary>
    public DateTimeOffset? Deadline { get; init; }

    /// <summary>Its result, once it has one.</summary>
    public Verdict? Verdict { get; init; }

    /// <summary>Who won; null while there is no result, and after a draw or a refund.</summary>
    [JsonIgnore]
    public Address? Winner => Verdict switch
    {
        Games.Verdict.CreatorWon => Creator.Player,
        Games.Verdict.OpponentWon => Opponent?.Player,
        _ => (Address?)null,
    };

    /// <summary>The contract that judges a wager. It may be anyone's.</summary>
    public Address? Rules { get; init; }

    /// <summary>The block whose hash is the house's move, in an arcade match against the house.</summary>
    public long? HouseBlock { get; init; }

    /// <summary>The time of the block that created it.</summary>
    public DateTimeOffset CreatedAt { get; init; }

    /// <summary>The time of the block that last changed it, which is its end once it has finished.</summary>
    public DateTimeOffset UpdatedAt { get; init; }

    /// <summary>The number of that block.</summary>
    public long Block { get; init; }
}
