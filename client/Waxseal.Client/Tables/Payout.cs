using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>How a game's pot is divided, in wei. A player's own stake is part of their share.</summary>
/// <param name="Creator">What the player who created it is paid, or credited if their address refuses it.</param>
/// <param name="Opponent">The same for the player who joined.</param>
/// <param name="Fee">What the contract keeps.</param>
public sealed record Payout(
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Creator,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Opponent,
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Fee)
{
    // The arithmetic of Payouts.sol and Fees.sol.
    internal static Payout Of(Verdict verdict, BigInteger stake, bool hasOpponent, int feePercent)
    {
        var fee = 2 * stake * feePercent / 100;
        var half = (fee + 1) / 2;
        return verdict switch
        {
            Verdict.CreatorWon => new((2 * stake) - fee, 0, fee),
            Verdict.OpponentWon => new(0, (2 * stake) - fee, fee),
            Verdict.Draw => new(stake - half, stake - half, 2 * half),
            _ => new(stake, hasOpponent ? stake : 0, 0),
        };
    }
}

/// <summary>A game that has been paid out.</summary>
/// <param name="State">The finished game.</param>
/// <param name="TransactionHash">The transaction that settled it; null if it was finished already.</param>
public sealed record Settlement(GameState State, Hash32? TransactionHash);
