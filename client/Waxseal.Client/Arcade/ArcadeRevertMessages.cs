using Waxseal.Client.Chain;

namespace Waxseal.Client.Arcade;

/// <summary>The arcade's custom errors, in a player's words.</summary>
internal sealed class ArcadeRevertMessages : IRevertMessageProvider
{
    public static string InPlay(object matchId) =>
        $"That piece is in arcade match {matchId}. Finish the match first.";

    public string? Explain(string errorName, IReadOnlyList<object> arguments) => (errorName, arguments) switch
    {
        ("NotInvited", [var invited]) => $"Only {invited} may join that match.",
        ("HouseNotReady", [var block]) => $"The house has no move until block {block} is past. Try again in a moment.",
        ("NotPieceOwner", [var collection, var id]) => $"Piece {id} of {collection} is not yours.",
        ("NotDepositor", [var collection, var id]) => $"The arcade is not holding piece {id} of {collection} for you.",
        ("PieceInPlay", [var matchId]) => InPlay(matchId),
        ("PieceNotMoved", [var collection, var id]) => $"The collection {collection} did not transfer piece {id}.",
        ("UnexpectedPiece" or "SentToArcade", _) => "A piece cannot be sent to the arcade, which takes it for a match.",
        ("PartOutOfRange", [var part, var max]) => $"A part must be from 0 to {max}, not {part}.",
        ("NotAGame", [var game]) => $"There is no contract at {game}, so it is not a game.",
        ("AlreadyAttached", [var game]) => $"The piece already shows the game at {game}.",
        ("NotAttached", [var game]) => $"The piece does not show the game at {game}.",
        ("TooManyAttachments", [var max]) => $"A piece shows at most {max} other games. Detach one first.",
        ("PriceAboveLimit", [var price, var most]) => $"The duck costs {price} tickets, over your limit of {most}.",
        ("ERC721NonexistentToken", [var id]) => $"There is no token {id} in that collection.",
        ("ERC721InsufficientApproval", [_, var id]) => $"Token {id} is not yours, or is in a match.",
        ("ERC721InvalidReceiver", [var to]) => $"{to} cannot receive an NFT. Choose another address.",
        _ => null,
    };
}
