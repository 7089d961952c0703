using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>Which leaderboard to read.</summary>
public sealed record LeaderboardQuery
{
    /// <summary>One of <see cref="GameQuery.Kinds"/>; null for all the staked kinds together.</summary>
    public string? Kind { get; init; }

    /// <summary>
    /// Counts only the games played for this token (<see cref="Address.NativeAsset"/> for ETH), and ranks by net
    /// winnings. Without it, players are ranked by wins.
    /// </summary>
    public Address? Token { get; init; }

    /// <summary>The most players to return, from 1 to <see cref="GameQuery.MaxLimit"/>.</summary>
    public int Limit { get; init; } = 20;
}

/// <summary>A player's finished games on one leaderboard. Refunds do not count.</summary>
/// <param name="Player">The player.</param>
public sealed record Standing(Address Player)
{
    /// <summary>By play, or because the other player missed a deadline.</summary>
    public long Wins { get; init; }

    /// <summary>By play, or by missing a deadline.</summary>
    public long Losses { get; init; }

    /// <summary>Played out, with no winner.</summary>
    public long Draws { get; init; }

    /// <summary>The token of the leaderboard; null if it has none, and so counts no amounts.</summary>
    public StakeAsset? Asset { get; init; }

    /// <summary>Payouts less stakes, in the smallest unit of <see cref="Asset"/>; 0 without one.</summary>
    [JsonConverter(typeof(BigIntegerJsonConverter))]
    public BigInteger Net { get; init; }
}
