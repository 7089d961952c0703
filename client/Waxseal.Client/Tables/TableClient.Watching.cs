using System.Runtime.CompilerServices;

namespace Waxseal.Client.Games;

// Following the contract's events.
public abstract partial class TableClient
{
    /// <summary>
    /// Confirmed events, past and then new: one game's until it ends, or every game's until cancelled.
    /// </summary>
    public IAsyncEnumerable<GameEvent> WatchAsync(long? id = null, CancellationToken cancellationToken = default) =>
        WatchAsync(id, after: null, cancellationToken).Select(update => update.Log).OfType<GameEvent>();

    /// <inheritdoc/>
    public async IAsyncEnumerable<LogUpdate<GameEvent>> WatchAsync(
        long? id, LogCursor? after, [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var contract = await LocateAsync(cancellationToken).ConfigureAwait(false);
        var emitters = await GetEmittersAsync(contract.Address, cancellationToken).ConfigureAwait(false);
        var updates = Connection.Logs
            .FollowAsync(emitters, [Kind.Events.Topics, id], contract.Block, after, cancellationToken);
        var mayHaveEnded = after is not null;
        await foreach (var (kind, log, cursor) in updates.ConfigureAwait(false))
        {
            var happened = log is null ? null : Kind.Events.Read(log);
            if (happened is { Kind: GameEventKind.Ended })
            {
                var end = await FindEndAsync(happened.GameId, null, cancellationToken).ConfigureAwait(false)
                    ?? await FindEndAsync(happened.GameId, happened.Block, cancellationToken).ConfigureAwait(false);
                happened = happened with { State = end };
            }

            yield return new(kind, happened, cursor);
            if (id is not { } only)
                continue;
            if (happened is { Kind: GameEventKind.Ended })
                yield break;

            // The cursor may be past the end of the game, and then no event will come.
            if (kind == LogUpdateKind.CaughtUp && mayHaveEnded)
            {
                if (await FindEndAsync(only, cursor.Block, cancellationToken).ConfigureAwait(false) is not null)
                    yield break;
                mayHaveEnded = false;
            }
        }
    }

    /// <returns>Null unless the node shows the game as finished.</returns>
    private async Task<GameState?> FindEndAsync(long id, long? block, CancellationToken cancellationToken)
    {
        try
        {
            var game = await NewRetryPolicy(id)
                .RunAsync(() => GetAsync(id, block, cancellationToken), cancellationToken)
                .ConfigureAwait(false);
            return game.Phase == GamePhase.Finished ? game : null;
        }
        catch (WaxsealException error) when (Kind.IsMissing(error))
        {
            return null;
        }
    }
}
