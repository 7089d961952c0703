using Waxseal.Client.Games;
using Waxseal.Primitives;
using Waxseal.Server.Pages.Art;
using Waxseal.Server.Pages.Common;
using Waxseal.Server.Visitors;

namespace Waxseal.Server.Pages.Booth;

/// <summary>What the booth shows a visitor, and its words for that.</summary>
/// <param name="View">The visitor's arcade.</param>
/// <param name="Challenges">The matches that they could join.</param>
/// <param name="Stranger">The opponent's piece, if it is of another collection.</param>
/// <param name="Now">The server's time.</param>
internal sealed record Scene(
    ArcadeView View, IReadOnlyList<ChallengeView> Challenges, TokenCard? Stranger, DateTimeOffset Now)
{
    /// <summary>The last match stays on show until another is asked for.</summary>
    public MatchView? Match => IsOpening && View.Match?.Step == MatchStep.Finished ? null : View.Match;

    public bool IsHandedOver => View.Player?.Custody == Custody.Wallet;

    /// <summary>Whether the server would act for the visitor.</summary>
    public bool IsIdle => View.Player is not null && !View.IsLive && !IsHandedOver;

    public bool CanPlay => IsIdle && View.Budget.CanPlay;

    public bool FacesHouse =>
        Match?.AgainstHouse ?? View.Pending is not (ActionKind.Challenge or ActionKind.Join);

    public (string Headline, string Detail) Words => (View.Player, View.Pending, Match) switch
    {
        (null, null, _) => ("Seal your move. Break the wax.",
            "Rock, paper, scissors, where your rival cannot peek. You need no wallet, and it costs nothing."),
        (null, _, _) => ("Hatching your monster…", "The server is making your account, and paying for it."),
        _ when IsHandedOver => ("The account is yours", "Your wallet alone controls it and all that it holds."),
        (_, ActionKind.Cancel, _) => ("Leaving the match…", "Your monster is on its way back."),
        (_, ActionKind.PlayHouse, null) => ("Playing your move…", "It goes on chain before the house has one."),
        (_, ActionKind.Challenge, null) => ("Posting your challenge…", "Your monster is entering the ring."),
        (_, ActionKind.Join, null) => ("Joining the match…", "Your monster is entering the ring."),
        (_, _, { } match) => WordsFor(match),
        _ => ("Your monster is ready", "A win pays 10 tickets towards the rainbow duck."),
    };

    private bool IsOpening => View.Pending is ActionKind.PlayHouse or ActionKind.Challenge or ActionKind.Join;

    private static (string, string) WordsFor(MatchView match) => match.Step switch
    {
        MatchStep.WaitingForOpponent =>
            ("Waiting for a rival…", "Every visitor can see your challenge. Send a friend this page's address."),
        MatchStep.YourMove => ("Your move", match.Opponent is { HasSealed: true }
            ? "Your rival's move is sealed, and can no longer change."
            : "Only its hash goes on chain, until both moves are sealed."),
        MatchStep.Sealing => ("Pressing the seal…", "The hash of your move is on its way to the chain."),
        MatchStep.WaitingForSeal => ("Your move is sealed", "Your rival sees only its hash, and has yet to choose."),
        MatchStep.Revealing => ("Breaking the seals…", "Both moves are fixed, so it is safe to show them."),
        MatchStep.WaitingForReveal => ("Your seal is broken", "If your rival does not reveal in time, you win."),
        MatchStep.WaitingForHouse =>
            ("The house is drawing…", "Its move comes from the hash of the block after yours."),
        MatchStep.Settling => ("Settling the match…", "The arcade records the result and sends the pieces home."),
        _ => ResultOf(match),
    };

    private static (string, string) ResultOf(MatchView match)
    {
        var (mine, theirs) = (match.You.HasRevealed ? match.You.Move : null, match.Opponent?.Move);
        return (match.Result, mine, theirs) switch
        {
            (MatchResult.Won, { } a, { } b) => ("You win!", $"{Beats(a, b)} You get 10 tickets."),
            (MatchResult.Won, _, _) => ("You win!", "Your rival did not reveal in time. You get 10 tickets."),
            (MatchResult.Lost, { } a, { } b) when ((int)b - (int)a + 3) % 3 == 1 => ("You lose", Beats(b, a)),
            (MatchResult.Lost, _, _) => ("You lose", "Time ran out before the match could be finished."),
            (MatchResult.Tied, { } a, _) => ("A tie", $"You both chose {Wording.NameOf(a)}."),
            _ => ("No contest", "The match ended before both moves were sealed, so it does not count."),
        };

        static string Beats(Move winner, Move loser) =>
            $"{winner} {winner switch { Move.Rock => "blunts", Move.Paper => "wraps", _ => "cut" }} "
            + $"{Wording.NameOf(loser)}.";
    }
}
