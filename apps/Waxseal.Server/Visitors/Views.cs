using Waxseal.Client.Arcade;
using Waxseal.Primitives;

namespace Waxseal.Server.Visitors;

/// <summary>All that a page needs to draw one visitor's arcade.</summary>
/// <param name="Turn">Goes back with the next action, so that a form sent twice acts once.</param>
/// <param name="Player">Null until the visitor's account has been made.</param>
/// <param name="Match">The match in play, or else the last one.</param>
/// <param name="Pending">What the server is doing for the visitor. No other action is taken meanwhile.</param>
/// <param name="Error">Why the last action failed, or is slow. Plain text.</param>
/// <param name="Budget">What the sponsor will still pay for.</param>
internal sealed record ArcadeView(
    long Turn, PlayerView? Player, MatchView? Match, ActionKind? Pending, string? Error, BudgetView Budget)
{
    /// <summary>Whether the view can change without the visitor, so that the page should ask again.</summary>
    public bool IsLive => Pending is not null || Match is { Step: not MatchStep.Finished };
}

/// <summary>A visitor's account, and what it holds.</summary>
internal sealed record PlayerView(
    Address Account,
    Piece Monster,
    long Wins,
    long Losses,
    long Ties,
    long Tickets,
    long DuckPrice,
    IReadOnlyList<Piece> Ducks,
    Custody Custody,
    Address? Wallet);

/// <summary>Who controls a visitor's account.</summary>
internal enum Custody
{
    /// <summary>The server's key alone.</summary>
    Server,

    /// <summary>The server's key, and a wallet that may take whatever the account holds.</summary>
    Linked,

    /// <summary>The wallet alone. The server's key has no power, and has been erased.</summary>
    Wallet,
}

internal enum ActionKind
{
    Start,
    PlayHouse,
    Challenge,
    Join,
    Seal,
    Cancel,
    BuyDuck,
    Link,
    TakeOver,
}

internal enum MatchStep
{
    /// <summary>Open, and nobody has joined.</summary>
    WaitingForOpponent,

    /// <summary>The visitor has to choose a move.</summary>
    YourMove,

    /// <summary>The visitor has chosen, and the commitment is on its way.</summary>
    Sealing,

    /// <summary>The visitor's move is sealed, and the opponent's is not.</summary>
    WaitingForSeal,

    /// <summary>Both are sealed, and the visitor's is being opened.</summary>
    Revealing,

    /// <summary>The visitor's move is open, and the opponent's is not.</summary>
    WaitingForReveal,

    /// <summary>The house's block has yet to be mined.</summary>
    WaitingForHouse,

    /// <summary>Decided or expired, and the monsters are on their way back.</summary>
    Settling,

    Finished,
}

internal enum MatchResult
{
    Won,
    Lost,
    Tied,

    /// <summary>Cancelled, or out of time before both moves were sealed.</summary>
    NoResult,
}

/// <summary>One side of a match.</summary>
/// <param name="Player">The account; for the house, the arcade's address.</param>
/// <param name="Piece">Null for the house. It may be of any collection, whose art and names are untrusted.</param>
/// <param name="HasSealed">Whether the commitment is on chain.</param>
/// <param name="Commitment">The hash on chain; null before then, and against the house.</param>
/// <param name="Move">The visitor's own move once chosen; the opponent's only once it is revealed on chain.</param>
/// <param name="HasRevealed">Whether the move is on chain.</param>
internal sealed record SideView(
    Address Player, Piece? Piece, bool HasSealed, Hash32? Commitment, Move? Move, bool HasRevealed);

/// <summary>A match, from the visitor's side.</summary>
/// <param name="Id">Its number in the arcade.</param>
/// <param name="AgainstHouse">Whether the opponent is the house.</param>
/// <param name="Step">What it is waiting for.</param>
/// <param name="You">The visitor.</param>
/// <param name="Opponent">Null until somebody joins.</param>
/// <param name="Deadline">When the step runs out, by the server's clock and not the chain's.</param>
/// <param name="Result">Set once it is finished.</param>
/// <param name="HouseBlock">The block whose hash is the house's move.</param>
internal sealed record MatchView(
    long Id,
    bool AgainstHouse,
    MatchStep Step,
    SideView You,
    SideView? Opponent,
    DateTimeOffset? Deadline,
    MatchResult? Result,
    long? HouseBlock)
{
    /// <summary>The contract lets a player leave until their own move is sealed.</summary>
    public bool CanCancel => Step is MatchStep.WaitingForOpponent or MatchStep.YourMove;
}

/// <summary>A visitor's match that another visitor may join.</summary>
internal sealed record ChallengeView(long Id, Address Creator, Piece Monster, DateTimeOffset Deadline);

/// <summary>What the sponsor will still pay for today.</summary>
/// <param name="GasLeft">The lesser of what is left of the visitor's budget and of everyone's.</param>
/// <param name="GasLimit">A visitor's budget for a day.</param>
/// <param name="CanPlay">Whether that covers another match.</param>
/// <param name="RenewsAt">The next midnight, UTC.</param>
internal sealed record BudgetView(long GasLeft, long GasLimit, bool CanPlay, DateTimeOffset RenewsAt);

/// <summary>Why an action was not taken. The message is plain text for the visitor.</summary>
internal sealed record Refusal(RefusalKind Kind, string Message);

internal enum RefusalKind
{
    /// <summary>The input is malformed, or a signature is wrong.</summary>
    Invalid,

    /// <summary>It cannot be done as things stand.</summary>
    NotNow,

    /// <summary>A budget or a limit is used up.</summary>
    OverBudget,
}
