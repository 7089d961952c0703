using Microsoft.Extensions.Logging;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;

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
        var contract = (await table.LocateAsync(cancellationToken).ConfigureAwait(false)).Address;
        var unlisted = new OpenGame(table.Kind.Name, contract, id);
        var listing = await table.Ledger.FindAsync(unlisted, cancellationToken).ConfigureAwait(false) ?? unlisted;
        var seat = new ChannelSeat(_connection, listing);
        // A seat that is not in the vault is never locked, since each lock leaves a file behind.
        using var held = ReferenceEquals(listing, unlisted)
            ? null
            : await seat.LockAsync(cancellationToken).ConfigureAwait(false);

        var result = await PlayAsync(listing, seat, cancellationToken).ConfigureAwait(false);
        await TryToWriteAsync(async () =>
        {
            await table.Ledger.RemoveAsync(listing).ConfigureAwait(false);
            await seat.ClearAsync().ConfigureAwait(false);
        }).ConfigureAwait(false);
        return result;
    }

    private async Task<GameResult> PlayAsync(OpenGame listing, ChannelSeat seat, CancellationToken cancellationToken)
    {
        // Another process may have finished the match, and cleared the seat, while this one waited for it.
        using var key = await seat.FindKeyAsync(cancellationToken).ConfigureAwait(false);
        var game = await ReadAsync(listing.Id!.Value, persist: key is not null, cancellationToken)
            .ConfigureAwait(false);
        if (key is null)
            return await RecoverAsync(game, cancellationToken).ConfigureAwait(false);

        await TryToWriteAsync(() => table.Ledger.TrackAsync(listing with { Plan = strategy.Plan }, cancellationToken))
            .ConfigureAwait(false);
        using var reopened = transport is null
            ? await ReopenAsync(game, seat, cancellationToken).ConfigureAwait(false)
            : null;
        var wait = patience ?? await seat.FindPatienceAsync(cancellationToken).ConfigureAwait(false) ?? DefaultPatience;
        return await new ChannelLoop(table, game, seat, key, transport ?? reopened, strategy, wait, progress)
            .RunAsync(cancellationToken)
            .ConfigureAwait(false);
    }

    // The deadline is not known until a read succeeds.
    private async Task<GameState> ReadAsync(long id, bool persist, CancellationToken cancellationToken)
    {
        var retry = table.NewRetryPolicy(id);
        retry.PersistFor(persist ? PlayDemand.StandardPhase : TimeSpan.Zero);
        while (true)
        {
            try
            {
                return await table.GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested)
            {
                if (GameKinds.IsMissing(error) || !retry.ShouldRetry(error))
                    throw;
            }

            await retry.PauseAsync(cancellationToken).ConfigureAwait(false);
        }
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
                + "Use the WAXSEAL_HOME that staked on it.");
        }

        var owed = await table.CollectAsync(game, cancellationToken).ConfigureAwait(false);
        return new GameResult(game.OutcomeFor(_connection.Player)!.Value, game, owed);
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

    // Neither the match nor its result waits for the vault's bookkeeping.
    private async Task TryToWriteAsync(Func<Task> write)
    {
        try
        {
            await write().ConfigureAwait(false);
        }
        catch (Exception error) when (error is VaultException or IOException)
        {
            _connection.Logger.LogWarning("{Cause}", error.Message);
        }
    }
}
