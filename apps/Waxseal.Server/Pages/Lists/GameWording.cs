using Waxseal.Client.Games;
using Waxseal.Client.Indexing;

namespace Waxseal.Server.Pages.Lists;

internal static class GameWording
{
    public static string TitleOf(IndexedGame game) =>
        $"{char.ToUpperInvariant(game.Kind[0])}{game.Kind[1..]} #{game.Id}"
        + (game.Turns > 1 ? $", best of {game.Turns}" : "");

    public static string StateOf(IndexedGame game) => (game.Phase, game.Verdict) switch
    {
        (GamePhase.Open, _) => game.Invited is null ? "Open" : "By invitation",
        (GamePhase.Committing, _) => "Sealing",
        (GamePhase.Revealing, _) => "Revealing",
        (GamePhase.Decided, _) => "Decided",
        (_, Verdict.Draw) => "Draw",
        (_, Verdict.Refunded) => "Refunded",
        _ => "Finished",
    };

    /// <summary>
    /// The command that joins an open game; null if there is none. People paste it into a shell, so it holds only
    /// numbers and addresses, and never a token's symbol.
    /// </summary>
    public static string? JoinCommandOf(IndexedGame game)
    {
        if (game.Phase != GamePhase.Open || game.Asset is not { } asset)
            return null;

        var stake = $"--stake {(asset with { Symbol = "" }).Format(game.Stake).TrimEnd()}";
        return (game.Kind, asset.Token) switch
        {
            ("game", _) => $"waxseal game play --id {game.Id} {stake}",
            ("duel", _) => $"waxseal duel accept --id {game.Id} {stake}",
            ("match", null) => $"waxseal match join --id {game.Id} {stake}",
            ("match", _) => $"waxseal match join --id {game.Id}",
            ("wager", null) => $"waxseal wager join --id {game.Id} {stake} --move MOVE",
            ("wager", var token) => $"waxseal wager join --id {game.Id} {stake} --token {token} --move MOVE",
            _ => null,
        };
    }
}
