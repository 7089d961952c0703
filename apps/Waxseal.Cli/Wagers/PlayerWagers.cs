using Waxseal.Cli.Common;
using Waxseal.Client;
using Waxseal.Client.Games;
using Waxseal.Client.Wagers;

namespace Waxseal.Cli.Wagers;

/// <summary>The wagers' part of <c>status</c> and <c>resume</c>.</summary>
internal sealed class PlayerWagers
{
    private readonly Dictionary<WagerTerms, WagerView> _views = [];

    public static async Task<PlayerWagers> OfAsync(
        Invocation run, WaxsealConnection connection, IEnumerable<WagerState?> wagers)
    {
        var all = new PlayerWagers();
        foreach (var wager in wagers.OfType<WagerState>())
            all._views[wager.Terms] = await WagerView.OfAsync(connection, wager.Terms, run.Cancellation);
        return all;
    }

    /// <returns>Null if the game is no wager, as with the other members.</returns>
    public object? Json(UnfinishedGame game) => game.Wager is { } wager
        ? new Dictionary<string, object?>(_views[wager.Terms].Json(wager)) { ["inVault"] = game.IsInVault }
        : null;

    public object? Json(ResumedGame game) => game.Wager is { } result ? _views[result.State.Terms].Json(result) : null;

    public string? Summary(UnfinishedGame game, DateTimeOffset now) => game.Wager is { } wager
        ? _views[wager.Terms].Summary(wager, now) + (game.IsInVault ? "" : " (not in this vault)")
        : null;

    public IEnumerable<string?> Ending(ResumedGame game) =>
        game.Wager is { } result ? _views[result.State.Terms].Ending(result) : [];
}
