using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Plays one channel to its end. Each round reads the channel if the chain has changed, does the one thing that its
/// state calls for, and then plays off chain until the next block or the next look at the clock.
/// </summary>
internal sealed class ChannelLoop(
    ChannelTable table,
    TrackedGame tracked,
    GameState first,
    ChannelSeat seat,
    PrivateKey key,
    IChannelTransport? transport,
    Strategy strategy,
    TimeSpan patience,
    IProgress<GameProgress>? progress)
{
    private readonly ChainConnection _chain = table.Connection;
    private readonly Backoff _backoff = table.Connection.NewBackoff();
    private readonly StepRetryPolicy _retry = table.NewRetryPolicy(first.Id);
    private readonly TaskCompletionSource<Pairing> _pairing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly bool _isHost = first.Creator.Player == table.Connection.Player;
    private GameState _game = first;
    private DateTimeOffset _now;
    private Task<BlockHeader>? _nextHead;
    private Task<GameState?>? _confirmed;
    private (OffChainPlay OffChain, OnChainPlay OnChain)? _play;
    private long? _overSince;
    private bool _wasSettleRefused;

    private Address Player => table.Connection.Player;

    /// <returns>The result, once that is confirmed and collected; null if the channel now has another id.</returns>
    public async Task<GameResult?> RunAsync(CancellationToken cancellationToken)
    {
        var offer = OfferMessage.Of(_chain.Network.ChainId, _game.Contract, _game.Id);
        var peer = new PeerConnection(transport, _isHost, offer, _pairing.Task, _chain.TimeProvider, _chain.Logger);
        using var running = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        try
        {
            ExtendRetries(timeLeft: _game.Timeout);
            while (tracked.Id == _game.Id)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Task pause;
                try
                {
                    if (await RoundAsync(peer, running.Token).ConfigureAwait(false) is { } result)
                        return result;
                    _retry.Reset();
                    var tick = _backoff.WaitAsync(running.Token);
                    pause = Task.WhenAny(tick, _nextHead ?? tick);
                }
                catch (Exception error) when (!cancellationToken.IsCancellationRequested)
                {
                    if (!await ShouldRetryAsync(error, cancellationToken).ConfigureAwait(false))
                        throw;
                    (_nextHead, pause) = (null, _retry.PauseAsync(running.Token));
                }

                var play = _game.Phase == GamePhase.Finished ? null : _play?.OffChain;
                await (play?.RunAsync(pause) ?? pause).ConfigureAwait(false);
            }

            return null;
        }
        finally
        {
            await running.CancelAsync().ConfigureAwait(false);
            _play?.OffChain.Dispose();
            await peer.DisposeAsync().ConfigureAwait(false);
        }
    }

    private async Task<bool> ShouldRetryAsync(Exception error, CancellationToken cancellationToken)
    {
        if (!table.Kind.IsMissing(error))
            return _retry.ShouldRetry(error);

        try
        {
            // A local chain that has lost the channel was rolled back, and will not mine it again.
            return await tracked.TryRecoverAsync(cancellationToken).ConfigureAwait(false)
                || (!_chain.IsLocal && _retry.RetryTimeLeft > TimeSpan.Zero);
        }
        catch (Exception failure) when (!cancellationToken.IsCancellationRequested)
        {
            return _retry.ShouldRetry(failure);
        }
    }

    private async Task<GameResult?> RoundAsync(PeerConnection peer, CancellationToken cancellationToken)
    {
        if (_nextHead is not { IsCompleted: false })
            await ReadAsync(cancellationToken).ConfigureAwait(false);
        if (tracked.Id != _game.Id)
            return null;
        Report();

        using var urgency = Urgency.Until(View().State.Deadline);
        if (_game.Phase == GamePhase.Finished)
        {
            if (await ReadConfirmedAsync(cancellationToken).ConfigureAwait(false) != _game)
                return null;
            return await table.CollectAsync(_game, cancellationToken).ConfigureAwait(false);
        }

        if (await ActAsync(peer, cancellationToken).ConfigureAwait(false))
        {
            _nextHead = null;
            _backoff.Reset();
        }

        return null;
    }

    private async Task ReadAsync(CancellationToken cancellationToken)
    {
        using var urgency = Urgency.Until(View().State.Deadline);
        var head = await (_nextHead ?? _chain.GetHeadAsync(cancellationToken)).ConfigureAwait(false);
        if (_play is null)
            await tracked.FollowAsync(cancellationToken).ConfigureAwait(false);
        var game = await table.GetOwnAsync(_game.Id, head, cancellationToken).ConfigureAwait(false);
        await tracked.MarkSeenAsync(cancellationToken).ConfigureAwait(false);
        if (game != _game)
        {
            (_game, _overSince) = (game, null);
            _retry.Reset();
            _backoff.Reset();
        }

        (_now, _confirmed) = (head.Time, null);
        _nextHead = _chain.WaitForHeadAsync(head, _chain.OutageTimeout, cancellationToken);
        ExtendRetries(timeLeft: game.Deadline > _now ? game.Deadline.Value - _now : game.Timeout);
    }

    // During an outage, the opponent can start a new window at the last moment of this one.
    private void ExtendRetries(TimeSpan timeLeft) => _retry.RetryAnyErrorFor(
        _game.Phase == GamePhase.Finished || (_game.Phase == GamePhase.Open && _chain.IsLocal)
            ? TimeSpan.Zero
            : timeLeft + _game.Timeout);

    private Task<GameState?> ReadConfirmedAsync(CancellationToken cancellationToken) =>
        _confirmed ??= table.GetConfirmedAsync(_game, cancellationToken);

    /// <returns>Whether it sent a transaction.</returns>
    private async Task<bool> ActAsync(PeerConnection peer, CancellationToken cancellationToken)
    {
        if (_now > _game.Deadline)
        {
            var (late, otherLate) = (_game.Awaits(_game.SeatOf(Player)), _game.Awaits(_game.SeatAgainst(Player)));
            if (!IsTimeToEnd(goesFirst: late == otherLate ? _isHost : otherLate))
                return false;
            await table.SettleAsync(_game, cancellationToken).ConfigureAwait(false);
            return true;
        }

        if (_game.Phase == GamePhase.Open
            || (_play ??= await TryBeginAsync(peer, cancellationToken).ConfigureAwait(false)) is not { } play)
            return false;

        var exchange = play.OffChain.Exchange;
        if (exchange.Outcome is { } outcome)
        {
            if (!IsTimeToEnd(goesFirst: outcome == GameOutcome.Won || (outcome == GameOutcome.Draw && _isHost)))
                return false;
            if (await TrySettleAsync(exchange, cancellationToken).ConfigureAwait(false))
                return true;
        }

        return await play.OnChain
            .ActAsync(_game, _now, () => ReadConfirmedAsync(cancellationToken), cancellationToken)
            .ConfigureAwait(false);
    }

    // An account or a sponsor may refuse this one call, as when another game has used up a session's. The deciding
    // turn then goes through a dispute, or the loser could start one with an older turn and win on time.
    private async Task<bool> TrySettleAsync(Exchange exchange, CancellationToken cancellationToken)
    {
        try
        {
            await table.SettleAsync(_game, exchange.ToSignedTurn(), exchange.FinalMoves(), cancellationToken)
                .ConfigureAwait(false);
            return true;
        }
        catch (WaxsealException error) when (IsRefusedOutright(error))
        {
            _chain.Logger.Log(
                _wasSettleRefused ? LogLevel.Debug : LogLevel.Warning,
                "{Cause} Channel {Id} cannot be settled, so its last turn is played on chain.",
                error.Message,
                _game.Id);
            _wasSettleRefused = true;
            return false;
        }
    }

    private bool IsRefusedOutright(WaxsealException error) => error switch
    {
        ContractRefusedException revert =>
            revert.TransactionHash is null && !table.Kind.IsRace(revert) && !table.Kind.IsMissing(revert),
        NodeUnreachableException or NodeRefusedException or TransactionPendingException or SignerException
            or VaultException or MainnetGuardException => false,
        _ => true,
    };

    // Nothing is signed until the join is confirmed: a reorganisation could still seat someone else.
    private async Task<(OffChainPlay, OnChainPlay)?> TryBeginAsync(
        PeerConnection peer, CancellationToken cancellationToken)
    {
        var opponent = _game.SeatAgainst(Player)!.Player;
        var confirmed = await ReadConfirmedAsync(cancellationToken).ConfigureAwait(false);
        if (confirmed?.SeatAgainst(Player)?.Player.Equals(opponent) != true)
            return null;

        var block = await _chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        var terms = await table.QueryAsync(_game.Contract, _game.Id, block, cancellationToken).ConfigureAwait(false);
        if (Address.Parse(terms.Table.PlayerB).IsZero)
        {
            _nextHead = null;
            return null;
        }

        var pairing = new Pairing(table.DomainOf(_game), _isHost, Player, opponent, key, terms.Keys, _game.Turns);
        var position = await seat.GetPositionAsync(_game.Id, cancellationToken).ConfigureAwait(false);
        _pairing.SetResult(pairing);
        var offChain = new OffChainPlay(
            new Exchange(pairing, position, seat.SaveAsync),
            peer,
            turnOver => strategy.ChooseAsync(View(), turnOver),
            Report,
            _chain);
        return (offChain, new OnChainPlay(table, pairing, offChain, transport is null ? null : peer, patience));
    }

    // If both players ended the match at once, one would pay for a revert. A running deadline cuts the wait short.
    private bool IsTimeToEnd(bool goesFirst)
    {
        if (_overSince is null)
            _backoff.Reset();
        var waited = _chain.TimeProvider.GetElapsedTime(_overSince ??= _chain.TimeProvider.GetTimestamp());
        return goesFirst
            || waited > 4 * OnChainPlay.GraceOn(_chain)
            || (_game.Deadline >= _now && OnChainPlay.IsDeadlineNear(_game, _now));
    }

    private void Report() => _retry.ReportProgress(_chain.Logger, () => progress?.Report(View()));

    // While no clock runs, the player has at least one whole window.
    private GameProgress View()
    {
        var exchange = _play?.OffChain.Exchange;
        var game = exchange?.Position.ApplyTo(_game, Player) ?? _game;
        if (exchange is not null && game is { Deadline: null, Phase: GamePhase.Committing })
            game = game with { Deadline = _now + _game.Timeout };
        return new GameProgress(game, Player, _now, exchange?.LastTurn);
    }
}
