using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Plays one channel to its end. Each round reads the chain, does the one thing that its state calls for, and then
/// plays off chain until it is time to look again.
/// </summary>
internal sealed class ChannelLoop(
    ChannelTable table,
    GameState first,
    ChannelSeat seat,
    PrivateKey key,
    IChannelTransport? transport,
    Strategy strategy,
    TimeSpan patience,
    IProgress<GameProgress>? progress,
    CancellationToken cancellationToken)
{
    private readonly WaxsealConnection _connection = table.Connection;
    private readonly Backoff _backoff = table.Connection.Chain.NewBackoff();
    private readonly Setbacks _setbacks = new(table.Connection.Chain);
    private readonly TaskCompletionSource<Pairing> _pairing = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly bool _isHost = first.Creator.Player == table.Connection.Player;
    private GameState _game = first;
    private DateTimeOffset _now;
    private TimeSpan _window;
    private OffChainPlay? _play;
    private (long Timestamp, DateTimeOffset ChainTime) _advanced;
    private long _expectedAt;
    private long? _overSince;

    private Address Player => _connection.Player;

    /// <summary>Long enough for the opponent to notice something on chain, and act on it.</summary>
    private TimeSpan Grace => 12 * _connection.Chain.PollInterval;

    /// <returns>The finished match, once that is confirmed.</returns>
    public async Task<GameState> RunAsync()
    {
        var offer = OfferMessage.Of(_connection.Network.ChainId, _game.Contract, _game.Id);
        var line = new PeerLine(transport, _isHost, offer, _pairing.Task, _connection.Logger);
        try
        {
            var outage = new Outage(_connection.Chain);
            while (!await TryRoundAsync(line, outage).ConfigureAwait(false))
            {
                var pause = _backoff.WaitAsync(cancellationToken);
                var play = _game.Phase == GamePhase.Finished ? null : _play;
                await (play?.RunAsync(pause) ?? pause).ConfigureAwait(false);
            }

            return _game;
        }
        finally
        {
            _play?.Dispose();
            await line.DisposeAsync().ConfigureAwait(false);
        }
    }

    /// <returns>Whether the match is finished.</returns>
    private async Task<bool> TryRoundAsync(PeerLine line, Outage outage)
    {
        try
        {
            await ReadAsync().ConfigureAwait(false);
            outage.End();
            if (_game.Phase == GamePhase.Finished)
                return await table.GetConfirmedAsync(_game, cancellationToken).ConfigureAwait(false) == _game;

            if (_now > _game.Deadline)
            {
                await ClaimTimeoutAsync().ConfigureAwait(false);
            }
            else if (_game.Phase != GamePhase.Open)
            {
                _play ??= await TryBeginAsync(line).ConfigureAwait(false);
                if (_play is not null)
                    await ActAsync(_play, line).ConfigureAwait(false);
            }
        }
        catch (NodeUnreachableException error) when (outage.Tolerates(error))
        {
        }
        catch (WaxsealException error) when (_setbacks.MayPass(error, View()))
        {
            _connection.Logger.LogDebug("Looking at the channel again after: {Cause}", error.Message);
        }

        return false;
    }

    private async Task ReadAsync()
    {
        cancellationToken.ThrowIfCancellationRequested();
        _now = await _connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var game = await table.GetOwnAsync(_game.Id, cancellationToken).ConfigureAwait(false);
        if (game != _game)
        {
            (_game, _overSince) = (game, null);
            _setbacks.Reset();
            _backoff.Reset();
        }

        Report();
    }

    // Nothing is signed until the join is confirmed: a reorganisation could still seat someone else.
    private async Task<OffChainPlay?> TryBeginAsync(PeerLine line)
    {
        var opponent = _game.SeatAgainst(Player)!.Player;
        var confirmed = await table.GetConfirmedAsync(_game, cancellationToken).ConfigureAwait(false);
        if (confirmed?.SeatAgainst(Player)?.Player.Equals(opponent) != true)
            return null;

        var block = await _connection.Chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        var terms = await table.QueryAsync(_game.Contract, _game.Id, block, cancellationToken).ConfigureAwait(false);
        if (Address.Parse(terms.Table.PlayerB).IsZero)
            return null;

        var pairing = new Pairing(table.DomainOf(_game), _isHost, Player, opponent, key, terms.Keys, _game.Turns);
        var position = await seat.GetPositionAsync(cancellationToken).ConfigureAwait(false);
        _pairing.SetResult(pairing);
        _window = TimeSpan.FromSeconds(terms.Table.PhaseSeconds);
        _expectedAt = transport is null ? 0 : Stopwatch.GetTimestamp();
        return new OffChainPlay(
            new Exchange(pairing, position, seat.SaveAsync),
            line,
            turnOver => strategy.ChooseAsync(View(), turnOver),
            Report,
            _connection.Logger);
    }

    private async Task ActAsync(OffChainPlay play, PeerLine line)
    {
        var exchange = play.Exchange;
        if (exchange.Outcome is { } outcome)
        {
            var goesFirst = outcome == GameOutcome.Won || (outcome == GameOutcome.Draw && _isHost);
            if (IsTimeToEnd(goesFirst))
                await table.SettleAsync(_game, exchange.ToSignedTurn(), exchange.FinalMoves(), cancellationToken)
                    .ConfigureAwait(false);
            return;
        }

        if (_game.Turn > exchange.Current.Number
            && await table.GetConfirmedAsync(_game, cancellationToken).ConfigureAwait(false) is { } confirmed)
        {
            await exchange.FollowAsync(confirmed.Turn, confirmed.Creator.Score, confirmed.Opponent?.Score ?? 0)
                .ConfigureAwait(false);
            _expectedAt = line.IsConnected ? Stopwatch.GetTimestamp() : 0;
        }

        if (_game.Deadline is { } deadline ? !MayGoOnOffChain(play, deadline) : HasOpponentStopped(play))
            await MoveOnChainAsync(exchange).ConfigureAwait(false);
    }

    // An opponent who has come back can finish the match off chain, which spares both players a transaction a step.
    private bool MayGoOnOffChain(OffChainPlay play, DateTimeOffset deadline)
    {
        var sign = Math.Max(_expectedAt, Math.Max(play.LinkedAt, play.LinkedAt == 0 ? 0 : play.AdvancedAt));
        return sign != 0
            && Stopwatch.GetElapsedTime(sign) < Grace
            && deadline - _now > 0.75 * _window
            && !play.Exchange.Current.IsOnChain;
    }

    private bool HasOpponentStopped(OffChainPlay play)
    {
        if (_advanced.Timestamp != play.AdvancedAt)
            _advanced = (play.AdvancedAt, _now);
        // Either clock may stand still: this one while the machine sleeps, and a dev chain's between blocks.
        var isOverdue = Stopwatch.GetElapsedTime(play.AdvancedAt) > patience || _now - _advanced.ChainTime > patience;
        return play.Exchange.Current.Own is not null && (transport is null || isOverdue);
    }

    private async Task MoveOnChainAsync(Exchange exchange)
    {
        var own = _game.SeatOf(Player)!;
        var isRevealing = _game.Phase == GamePhase.Revealing;
        if (exchange.Signed is { } signed && (isRevealing ? signed.Number > _game.Turn : signed.Number >= _game.Turn))
        {
            _connection.Logger.LogInformation(
                "Channel {Id}: taking turn {Turn} to the chain.", _game.Id, signed.Number);
            await table.DisputeAsync(_game, exchange.ToSignedTurn(), cancellationToken).ConfigureAwait(false);
        }
        else if (isRevealing && _game.Awaits(own))
        {
            if (exchange.Open(own.Commitment) is { } secret)
                await table.Secrets.KeepAsync(_game, own.Commitment, secret, cancellationToken).ConfigureAwait(false);
            await table.TryRevealAsync(_game, cancellationToken).ConfigureAwait(false);
        }
        else if (_game.Awaits(own) && exchange.Current is { Own: { } chosen } turn && turn.Number == _game.Turn)
        {
            _connection.Logger.LogInformation("Channel {Id}: playing turn {Turn} on chain.", _game.Id, turn.Number);
            await exchange.MoveOnChainAsync().ConfigureAwait(false);
            await table.CommitAsync(_game, chosen.Move, cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task ClaimTimeoutAsync()
    {
        var (late, otherLate) = (_game.Awaits(_game.SeatOf(Player)), _game.Awaits(_game.SeatAgainst(Player)));
        if (IsTimeToEnd(goesFirst: late == otherLate ? _isHost : otherLate))
            await table.SettleAsync(_game, cancellationToken).ConfigureAwait(false);
    }

    // If both players ended the match at once, one would pay for a revert. A running clock leaves no time for manners.
    private bool IsTimeToEnd(bool goesFirst)
    {
        if (_overSince is null)
            _backoff.Reset();
        var waited = Stopwatch.GetElapsedTime(_overSince ??= Stopwatch.GetTimestamp());
        return goesFirst || waited > 4 * Grace || (_game.Deadline >= _now && _game.Deadline - _now < 0.75 * _window);
    }

    private void Report() => progress?.Report(View());

    // While no clock runs, the player has at least one whole window.
    private GameProgress View()
    {
        var game = _play?.Exchange.Position.ApplyTo(_game, Player) ?? _game;
        if (_play is not null && game is { Deadline: null, Phase: GamePhase.Committing })
            game = game with { Deadline = _now + _window };
        return new GameProgress(game, Player, _now, _play?.Exchange.LastTurn);
    }
}
