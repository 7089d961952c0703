using Microsoft.Extensions.Logging;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>Takes a channel's seat in the vault, has it played to the end, and clears the seat.</summary>
/// <param name="table">The contract.</param>
/// <param name="transport">Null for the WebSocket address that was first used, or else for the chain alone.</param>
/// <param name="strategy">Chooses the moves.</param>
/// <param name="patience">Null for the one that the channel began with.</param>
/// <param name="progress">Told of each turn and each round.</param>
internal sealed class ChannelRun(
    ChannelTable table,
    IChannelTransport? transport,
    Strategy strategy,
    TimeSpan? patience,
    IProgress<GameProgress>? progress)
{
    public static readonly TimeSpan DefaultPatience = TimeSpan.FromMinutes(2);

    private readonly WaxsealConnection _connection = table.Connection;

    public async Task<GameResult> RunAsync(long id, CancellationToken cancellationToken)
    {
        using var lease = GameLease.Begin();
        return await lease
            .RunAsync(_connection, $"{table.Kind.Name} {id}", token => RunAsync(id, lease, token), cancellationToken)
            .ConfigureAwait(false);
    }

    private async Task<GameResult> RunAsync(long id, GameLease lease, CancellationToken cancellationToken)
    {
        var (tracked, seat) = await RetryAsync(FindAsync, id, isAtRisk: false, cancellationToken).ConfigureAwait(false);
        using var held = seat is null ? null : await seat.LockAsync(cancellationToken).ConfigureAwait(false);
        if (held is not null)
            lease.DependOn(held);

        // Another process may have finished the match, and cleared the seat, while this one waited for it.
        using var key = seat is null ? null : await FindKeyAsync(seat, cancellationToken).ConfigureAwait(false);
        GameResult? result = null;
        while (result is null)
        {
            var game = await RetryAsync(
                    () => ReadAsync(tracked, cancellationToken), id, isAtRisk: key is not null, cancellationToken)
                .ConfigureAwait(false);
            result = key is null
                ? await RecoverAsync(game, cancellationToken).ConfigureAwait(false)
                : await PlayAsync(tracked, game, seat!, key, cancellationToken).ConfigureAwait(false);
        }

        await ClearAsync(tracked.Listing, seat).ConfigureAwait(false);
        return result;

        async Task<(TrackedGame, ChannelSeat?)> FindAsync()
        {
            var contract = (await table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
            var found = new TrackedGame(_connection, new OpenGame(table.Kind.Name, contract, id, strategy.Plan));

            // The key is filed under the listing's ticket, so no new listing will do in its place.
            await table.Ledger.RelistAsync(found.Listing, cancellationToken).ConfigureAwait(false);
            await found.FindAsync(cancellationToken).ConfigureAwait(false);
            return (found, await ChannelSeat.FindAsync(_connection, found.Listing, cancellationToken)
                .ConfigureAwait(false));
        }
    }

    /// <returns>Null if the channel now has another id.</returns>
    private async Task<GameResult?> PlayAsync(
        TrackedGame tracked, GameState game, ChannelSeat seat, PrivateKey key, CancellationToken cancellationToken)
    {
        using var reopened = transport is null
            ? await ReopenAsync(game, seat, cancellationToken).ConfigureAwait(false)
            : null;
        var wait = patience ?? await seat.FindPatienceAsync(cancellationToken).ConfigureAwait(false) ?? DefaultPatience;
        return await new ChannelLoop(table, tracked, game, seat, key, transport ?? reopened, strategy, wait, progress)
            .RunAsync(cancellationToken)
            .ConfigureAwait(false);
    }

    private async Task<PrivateKey?> FindKeyAsync(ChannelSeat seat, CancellationToken cancellationToken)
    {
        try
        {
            return await seat.FindKeyAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (VaultException error) when (error.DamagedKey is not null)
        {
            _connection.Logger.LogWarning("{Cause}", error.Message);
            return null;
        }
    }

    private async Task<GameState> ReadAsync(TrackedGame tracked, CancellationToken cancellationToken)
    {
        var backoff = _connection.NewBackoff();
        while (true)
        {
            try
            {
                var head = await _connection.GetHeadAsync(cancellationToken).ConfigureAwait(false);
                return await table.GetOwnAsync(tracked.Id, head, cancellationToken).ConfigureAwait(false);
            }
            catch (WaxsealException error) when (table.Kind.IsMissing(error))
            {
                if (!await tracked.TryRecoverAsync(cancellationToken).ConfigureAwait(false))
                    throw;
            }

            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    // Until it has been read, a channel whose key is here may have a deadline running.
    private Task<T> RetryAsync<T>(Func<Task<T>> step, long id, bool isAtRisk, CancellationToken cancellationToken)
    {
        var retry = table.NewRetryPolicy(id);
        retry.RetryAnyErrorFor(isAtRisk ? _connection.OutageTimeout : TimeSpan.Zero);
        return retry.RunAsync(step, cancellationToken);
    }

    /// <summary>Does what needs no secret. A move on chain could contradict a turn that another vault signed.</summary>
    private async Task<GameResult> RecoverAsync(GameState game, CancellationToken cancellationToken)
    {
        var now = await _connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        if (now > game.Deadline)
            game = await table.SettleAsync(game.Id, cancellationToken).ConfigureAwait(false);
        if (game.Phase != GamePhase.Finished)
        {
            throw new VaultException(
                $"This vault does not hold your key and turns for channel {game.Id}. "
                + "Use the vault that staked on it.");
        }

        return await table.CollectAsync(game, cancellationToken).ConfigureAwait(false);
    }

    private async Task<IChannelTransport?> ReopenAsync(
        GameState game, ChannelSeat seat, CancellationToken cancellationToken)
    {
        if (game.Phase == GamePhase.Finished
            || await seat.FindUrlAsync(cancellationToken).ConfigureAwait(false) is not { } url)
            return null;

        try
        {
            return WebSocketTransport.Reopen(url, listen: game.Creator.Player == _connection.Player);
        }
        catch (IOException error)
        {
            _connection.Logger.LogWarning(
                "{Cause} Channel {Id} goes on through the chain alone.", error.Message, game.Id);
            return null;
        }
    }

    // The result does not wait for a disk that cannot be written.
    private async Task ClearAsync(OpenGame listing, ChannelSeat? seat)
    {
        try
        {
            await table.Ledger.RemoveAsync(listing).ConfigureAwait(false);
            await (seat?.ClearAsync() ?? Task.CompletedTask).ConfigureAwait(false);
        }
        catch (Exception error) when (error is VaultException or IOException)
        {
            _connection.Logger.LogWarning("{Cause}", error.Message);
        }
    }
}
