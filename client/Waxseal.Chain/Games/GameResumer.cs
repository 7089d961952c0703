using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>Takes up games that nobody is playing. One that fails does not stop the others.</summary>
/// <param name="connection">The chain, the player and the vault.</param>
/// <param name="ledger">The player's ledger.</param>
/// <param name="kindNamed">Finds a kind by its name.</param>
internal sealed class GameResumer(ChainConnection connection, GameLedger ledger, Func<string, ILedgerKind> kindNamed)
{
    /// <summary>Sees the game's stake through, and has it played while holding its lock.</summary>
    /// <returns>Null if it was left alone, or there proved to be nothing to do.</returns>
    public async Task<Resumed<TResult>?> ResumeAsync<TResult>(
        OpenGame game, Func<OpenGame, Task<TResult?>> play, CancellationToken cancellationToken)
        where TResult : class
    {
        using var lease = GameLease.Begin();
        try
        {
            if (!await lease.TryHoldAsync(connection, game, cancellationToken).ConfigureAwait(false))
            {
                connection.Logger.LogInformation("Leaving {Game} to the process that is playing it.", game);
                return null;
            }

            if (await ResolveAsync(game, cancellationToken).ConfigureAwait(false) is not { } staked)
                return null;

            game = staked;
            var kind = kindNamed(game.Kind);
            try
            {
                return await PlayAsync().ConfigureAwait(false);
            }
            catch (WaxsealException error) when (kind.IsMissing(error))
            {
                var found = await ledger.RenumberAsync(game, cancellationToken).ConfigureAwait(false);
                if (found is not null && found.Id != game.Id)
                {
                    game = found;
                    return await PlayAsync().ConfigureAwait(false);
                }

                if (!connection.Chain.IsLocal)
                    throw;
                connection.Logger.LogWarning("The chain was rolled back to before {Game}, so it is dropped.", game);
                await ledger.RemoveAsync(game).ConfigureAwait(false);
                return null;
            }
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            return new Resumed<TResult>(game, null, error);
        }

        async Task<Resumed<TResult>?> PlayAsync() =>
            await play(game).ConfigureAwait(false) is { } result ? new Resumed<TResult>(game, result, null) : null;
    }

    // The stake may be mined at any moment, and its game's clock then runs.
    private async Task<OpenGame?> ResolveAsync(OpenGame game, CancellationToken cancellationToken)
    {
        var retries = new StepRetryPolicy(connection, $"{game}", isRace: _ => false);
        while (true)
        {
            try
            {
                return await ledger.ResolveAsync(game, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested && retries.ShouldRetry(error))
            {
                await retries.PauseAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }
}

/// <summary>A game's result, or the error that stopped it.</summary>
internal sealed record Resumed<TResult>(OpenGame Game, TResult? Result, Exception? Error)
    where TResult : class;
