namespace Waxseal.Client.Games;

public sealed partial class PlayerGames
{
    /// <summary>Plays one of the games in <see cref="ChainConnection.Games"/> to its end, whatever its kind.</summary>
    /// <param name="game">The vault's listing.</param>
    /// <param name="fallback">For a game of Waxseal's own whose moves are not in the vault.</param>
    /// <param name="cancellationToken">Stops playing. The game stays in the vault.</param>
    /// <returns>Null if a live task or process is playing it, or nothing was staked.</returns>
    public Task<ResumeOutcome?> ResumeGameAsync(
        OpenGame game, Strategy fallback, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(game);
        ArgumentNullException.ThrowIfNull(fallback);
        if (GameKinds.Named(game.Kind) is not { } kind)
            return _ledger.ResumeAsync(game, cancellationToken);

        return _ledger.ResumeAsync(game, PlayAsync, cancellationToken);

        async Task<object?> PlayAsync(OpenGame staked, CancellationToken token)
        {
            connection.RequireWritable();
            var strategy = TableKind.StrategyOf(connection, staked) ?? fallback;
            return await kind.ResumeAsync(connection, staked, strategy, progress: null, token).ConfigureAwait(false);
        }
    }
}
