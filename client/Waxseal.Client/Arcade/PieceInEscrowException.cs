namespace Waxseal.Client.Arcade;

/// <summary>The piece is the player's, but the arcade holds it.</summary>
public sealed class PieceInEscrowException : WaxsealException
{
    internal PieceInEscrowException(long matchId, bool isMatchOver)
        : base(isMatchOver ? "That piece is still at the arcade." : ArcadeRevertMessages.InPlay(matchId)) =>
        (MatchId, IsMatchOver) = (matchId, isMatchOver);

    /// <summary>The match that it was escrowed for.</summary>
    public long MatchId { get; }

    /// <summary>If so, <see cref="ArcadeClient.RetrieveAsync"/> takes it back.</summary>
    public bool IsMatchOver { get; }
}
