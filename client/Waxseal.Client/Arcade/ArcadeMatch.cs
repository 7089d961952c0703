using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Client.Games;

namespace Waxseal.Client.Arcade;

/// <summary>An arcade match, with its pieces.</summary>
/// <param name="State">Its players, moves and result. The house sits as the arcade's own address.</param>
/// <param name="CreatorPiece">The piece of the player who opened it.</param>
/// <param name="OpponentPiece">Null against the house, or if nobody has joined.</param>
/// <param name="HouseBlock">The block whose hash is the house's move; null in a match between players.</param>
public sealed record ArcadeMatch(GameState State, Piece CreatorPiece, Piece? OpponentPiece, long? HouseBlock);

/// <summary>What an address has of the arcade's own tokens.</summary>
/// <param name="Tickets">Its tickets.</param>
/// <param name="Pieces">Its monsters' ids, ascending, with those that are in a match.</param>
/// <param name="Prizes">Its ducks' ids, ascending.</param>
public sealed record ArcadeHoldings(
    [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger Tickets,
    IReadOnlyList<long> Pieces,
    IReadOnlyList<long> Prizes);
