using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>
/// Plays one game to its end. Each round reads the chain and does the one thing that its state calls for, so a crash,
/// a reorganisation or a second process playing the same seat only changes what the next round sees.
/// </summary>
internal sealed class PlayLoop(
    TableClient client,
    long id,
    Strategy strategy,
    IProgress<GameProgress>? progress,
    CancellationToken cancellationToken) : IDisposable
{
    private readonly ChainConnection _chain = client.Connection;
    private readonly StepRetryPolicy _retries = client.NewRetryPolicy(id);
    private readonly TurnHistory _history = new(client.Connection.Player);
    private TrackedGame? _game;
    private GameProgress? _seen;
    private MoveChoice? _choice;
    private long? _overSince;
    private bool _hasSealed;
    private bool _isUnrecoverable;

    private Address Player => client.Connection.Player;

    // How long a player who need not settle first leaves it to the other.
    private TimeSpan SettleDelay => 8 * _chain.PollInterval;

    public async Task<GameResult> RunAsync()
    {
        for (BlockHeader? idleAt = null; ;)
        {
            BlockHeader? head = null;
            try
            {
                await FindListingAsync().ConfigureAwait(false);
                head = await WakeAsync(idleAt).ConfigureAwait(false);
                idleAt = null;
                if (await ReadAsync(head).ConfigureAwait(false) is not { } game)
                {
                    await _retries.PauseAsync(cancellationToken).ConfigureAwait(false);
                    continue;
                }

                if (game.State.Phase == GamePhase.Finished
                    && await TryFinishAsync(game.State).ConfigureAwait(false) is { } result)
                    return result;
                if (game.State.Phase == GamePhase.Finished || !await ActAsync(game).ConfigureAwait(false))
                    idleAt = head;
                _retries.Reset();
            }
            catch (Exception error) when (ShouldRetry(error, wasWaiting: head is null && _seen is not null))
            {
                idleAt = null;
                await _retries.PauseAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }

    public void Dispose() => DropChoice();

    private bool ShouldRetry(Exception error, bool wasWaiting)
    {
        // The follower has already waited for the node as long as the retry policy would.
        var isOutageOver = wasWaiting && error is NodeUnreachableException && _retries.RetryTimeLeft <= TimeSpan.Zero;
        return !cancellationToken.IsCancellationRequested
            && !_isUnrecoverable
            && !isOutageOver
            && _choice is not { HasFailed: true }
            && _retries.ShouldRetry(error);
    }

    private async Task FindListingAsync()
    {
        if (_game is not null)
            return;

        var contract = await client.LocateAsync(cancellationToken).ConfigureAwait(false);
        var game = new TrackedGame(
            client.Connection, new OpenGame(client.Kind.Name, contract.Address, id, strategy.Plan));
        await game.FindAsync(cancellationToken).ConfigureAwait(false);
        _game = game;

        // Until it has been read, a game that was staked on may have a deadline running.
        if (game.IsListed)
            _retries.RetryAnyErrorFor(_chain.OutageTimeout);
    }

    /// <summary>The head, once it differs from <paramref name="idleAt"/> or there is something else to do.</summary>
    private async Task<BlockHeader> WakeAsync(BlockHeader? idleAt)
    {
        var outageTimeout = _retries.OutageTimeoutOn(_chain);
        using var woken = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var next = _chain.WaitForHeadAsync(idleAt, outageTimeout, woken.Token);
        List<Task> causes = [next];
        if (idleAt is not null && _choice is { IsAwaited: true })
            causes.Add(_choice.Move);
        if (idleAt is not null && (_chain.IsLocal || _overSince is not null))
            causes.Add(Task.Delay(TimeToNextTick(), _chain.TimeProvider, woken.Token));
        var first = await Task.WhenAny(causes).ConfigureAwait(false);
        await woken.CancelAsync().ConfigureAwait(false);
        return await (first == next ? next : _chain.WaitForHeadAsync(null, outageTimeout, cancellationToken))
            .ConfigureAwait(false);
    }

    // A local chain may never make the block that would correct a stale read. All games tick together, to share a read.
    private TimeSpan TimeToNextTick()
    {
        var period = Math.Max(1, 4 * _chain.PollInterval.Ticks);
        return TimeSpan.FromTicks(period - (_chain.TimeProvider.GetUtcNow().UtcTicks % period))
            + TimeSpan.FromMilliseconds(1);
    }

    /// <returns>Null if the chain does not show the player's seat, but may yet.</returns>
    private async Task<GameProgress?> ReadAsync(BlockHeader head)
    {
        using var urgency = Urgency.Until(_seen?.TimeLeft > TimeSpan.Zero ? _seen.State.Deadline : null);
        GameState game;
        try
        {
            if (_seen is not { State.Turn: > 1 })
                await _game!.FollowAsync(cancellationToken).ConfigureAwait(false);
            // The head's time comes first: a deadline that had passed by then has passed for what is read.
            game = await client.GetOwnAsync(_game!.Id, head, cancellationToken).ConfigureAwait(false);
        }
        catch (WaxsealException error) when (client.Kind.IsMissing(error))
        {
            if (await _game!.TryRecoverAsync(cancellationToken).ConfigureAwait(false))
                return null;
            _isUnrecoverable = !_hasSealed || _chain.IsLocal;
            throw;
        }

        if (game != _seen?.State)
        {
            _overSince = null;
            _retries.Reset();
        }

        if (_choice is not null && (_choice.Turn != game.Turn || game.Phase > GamePhase.Revealing))
            DropChoice();
        _choice?.IsAwaited = false;

        _seen = new GameProgress(game, Player, head.Time, _history.LastTurnOf(game));
        _hasSealed |= game.Turn > 1 || game.SeatOf(Player)!.HasCommitted;
        ExtendRetries(_seen);
        await _game.MarkSeenAsync(cancellationToken).ConfigureAwait(false);
        Report(_seen);
        return _seen;
    }

    // During an outage, the opponent can commit at the last second, and restart the clock by revealing.
    // A dev chain that fails before a move is sealed has most likely been stopped, and is not waited for so long.
    private void ExtendRetries(GameProgress seen) => _retries.RetryAnyErrorFor(client.TimeAtRisk(seen.State)
        ?? ((_hasSealed || !_chain.IsLocal)
            && seen.State.Phase < GamePhase.Decided
            && !(seen.Now > seen.State.Deadline)
            ? seen.TimeLeft + (2 * seen.State.Timeout)
            : TimeSpan.Zero));

    private void Report(GameProgress seen) => _retries.ReportProgress(_chain.Logger, () => progress?.Report(seen));

    /// <returns>Whether it sent a transaction.</returns>
    private async Task<bool> ActAsync(GameProgress seen)
    {
        var game = seen.State;
        if (await client.TryActAsync(game, cancellationToken).ConfigureAwait(false) is { } acted)
            return acted;
        if (game.Phase == GamePhase.Decided || seen.Now > game.Deadline)
        {
            DropChoice();
            if (!IsTimeToSettle(game))
                return false;
            await client.SettleAsync(game, cancellationToken).ConfigureAwait(false);
            return true;
        }

        using var urgency = Urgency.Until(game.Deadline);
        if (game.Phase == GamePhase.Revealing)
            return await TryRevealAsync(game).ConfigureAwait(false);
        return game.Awaits(game.SeatOf(Player)) && await TryCommitAsync(seen).ConfigureAwait(false);
    }

    private async Task<bool> TryCommitAsync(GameProgress seen)
    {
        // A person may think for minutes, and the game is watched meanwhile.
        _choice ??= new MoveChoice(strategy, seen, cancellationToken);
        _choice.IsAwaited = !_choice.Move.IsCompleted;
        if (_choice.IsAwaited)
            return false;

        var move = await _choice.Move.ConfigureAwait(false);
        if (!_hasSealed && seen.State.Creator.Player == Player)
            await client.RequireAuthorityAsync(seen.State, cancellationToken).ConfigureAwait(false);
        try
        {
            await client.CommitAsync(seen.State, move, cancellationToken).ConfigureAwait(false);
            return _hasSealed = true;
        }
        catch (WaxsealException error) when (error is TransactionPendingException or NodeUnreachableException)
        {
            // It may still be mined.
            _hasSealed = true;
            throw;
        }
        finally
        {
            ExtendRetries(seen);
        }
    }

    private async Task<bool> TryRevealAsync(GameState game)
    {
        if (game.SeatOf(Player)!.Move is { } shown)
        {
            _history.Remember(game, shown);
            return false;
        }

        var secret = await client.Secrets.FindAsync(game, cancellationToken).ConfigureAwait(false);
        _isUnrecoverable = secret is null;
        _history.Remember(game, secret?.Move ?? throw MoveSecrets.Missing(game));
        return await client.TryRevealAsync(game, secret, cancellationToken).ConfigureAwait(false);
    }

    // If both players settled at once, one would pay for a revert. Whoever gains goes first, or else the creator.
    private bool IsTimeToSettle(GameState game)
    {
        var (ownDefault, otherDefault) = (game.Awaits(game.SeatOf(Player)), game.Awaits(game.SeatAgainst(Player)));
        var goesFirst = game.OutcomeFor(Player) switch
        {
            GameOutcome.Won => true,
            GameOutcome.Lost => false,
            _ => ownDefault == otherDefault ? game.Creator.Player == Player : otherDefault,
        };
        var clock = _chain.TimeProvider;
        return goesFirst || clock.GetElapsedTime(_overSince ??= clock.GetTimestamp()) >= SettleDelay;
    }

    private async Task<GameResult?> TryFinishAsync(GameState game)
    {
        if (await client.GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false) != game)
            return null;

        var result = await client.CollectAsync(game, cancellationToken).ConfigureAwait(false);
        await client.Ledger.RemoveAsync(_game!.Listing).ConfigureAwait(false);
        return result;
    }

    private void DropChoice()
    {
        _choice?.Dispose();
        _choice = null;
    }
}
