using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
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
    private readonly WaxsealConnection _connection = client.Connection;
    private readonly Backoff _backoff = client.Connection.Chain.NewBackoff();
    private readonly Setbacks _setbacks = new(client.Connection.Chain);
    private GameProgress? _seen;
    private Choice? _choice;
    private (int Turn, Move Move, int Lead)? _revealing;
    private long? _overSince;

    private Address Player => _connection.Player;

    public async Task<GameResult> RunAsync()
    {
        var outage = new Outage(_connection.Chain);
        while (true)
        {
            try
            {
                var game = await ReadAsync().ConfigureAwait(false);
                outage.End();
                if (game.State.Phase == GamePhase.Finished)
                {
                    if (await TryFinishAsync(game.State).ConfigureAwait(false) is { } result)
                        return result;
                }
                else if (await ActAsync(game).ConfigureAwait(false))
                {
                    continue;
                }
            }
            catch (NodeUnreachableException error) when (outage.Tolerates(error))
            {
            }
            catch (WaxsealException error) when (_seen is not null && _setbacks.MayPass(error, _seen))
            {
                _connection.Logger.LogDebug("Looking again after: {Cause}", error.Message);
            }

            var pause = _backoff.WaitAsync(cancellationToken);
            if (_choice is { Move.IsCompleted: false })
                pause = Task.WhenAny(pause, _choice.Move);
            await pause.ConfigureAwait(false);
        }
    }

    public void Dispose() => DropChoice();

    private async Task<GameProgress> ReadAsync()
    {
        cancellationToken.ThrowIfCancellationRequested();
        // The time comes first: a deadline that had passed before the game was read has passed for what was read.
        var now = await _connection.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var game = await client.GetOwnAsync(id, cancellationToken).ConfigureAwait(false);
        if (_seen is null)
            await client.Ledger
                .TrackAsync(TableClient.Listing(game, strategy), cancellationToken)
                .ConfigureAwait(false);
        if (game != _seen?.State)
        {
            _overSince = null;
            _setbacks.Reset();
            _backoff.Reset();
        }

        if (_choice is not null && (_choice.Turn != game.Turn || game.Phase > GamePhase.Revealing))
            DropChoice();

        _seen = new GameProgress(game, Player, now, LastTurnOf(game));
        progress?.Report(_seen);
        return _seen;
    }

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

        if (game.Phase == GamePhase.Revealing && _revealing?.Turn != game.Turn)
            await RememberOwnMoveAsync(game).ConfigureAwait(false);
        if (!game.Awaits(game.SeatOf(Player)))
            return false;
        if (game.Phase == GamePhase.Revealing)
            return await client.TryRevealAsync(game, cancellationToken).ConfigureAwait(false);

        // A person may think for minutes, and the game is watched meanwhile.
        _choice ??= new Choice(strategy, seen, cancellationToken);
        if (!_choice.Move.IsCompleted)
            return false;
        await client
            .CommitAsync(game, await _choice.Move.ConfigureAwait(false), cancellationToken)
            .ConfigureAwait(false);
        return true;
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
        return goesFirst
            || Stopwatch.GetElapsedTime(_overSince ??= Stopwatch.GetTimestamp()) > 8 * _connection.Chain.PollInterval;
    }

    private async Task<GameResult?> TryFinishAsync(GameState game)
    {
        if (await client.GetConfirmedAsync(game, cancellationToken).ConfigureAwait(false) != game)
            return null;

        var owed = await client.CollectAsync(game, cancellationToken).ConfigureAwait(false);
        try
        {
            await client.Ledger.RemoveAsync(TableClient.Listing(game)).ConfigureAwait(false);
        }
        catch (VaultException error)
        {
            _connection.Logger.LogWarning("{Cause}", error.Message);
        }

        return new GameResult(game.OutcomeFor(Player)!.Value, game, owed);
    }

    private async Task RememberOwnMoveAsync(GameState game)
    {
        var move = game.SeatOf(Player)!.Move
            ?? (await client.Secrets.OpenAsync(game, cancellationToken).ConfigureAwait(false)).Move;
        _revealing = (game.Turn, move, LeadIn(game));
    }

    private PlayedTurn? LastTurnOf(GameState game)
    {
        if ((game.SeatOf(Player)?.Move, game.SeatAgainst(Player)?.Move) is ({ } own, { } other))
            return new PlayedTurn(game.Turn, own, other);
        return _revealing is var (turn, move, lead) && game.Turn == turn + 1
            ? PlayedTurn.Infer(turn, move, LeadIn(game) - lead)
            : _seen?.LastTurn;
    }

    private int LeadIn(GameState game) => game.SeatOf(Player)!.Score - (game.SeatAgainst(Player)?.Score ?? 0);

    private void DropChoice()
    {
        _choice?.Dispose();
        _choice = null;
    }

    /// <summary>
    /// The strategy's answer for one turn, which is kept in case the commitment has to be made again.
    /// </summary>
    private sealed class Choice : IDisposable
    {
        private readonly CancellationTokenSource _turnOver;

        public Choice(Strategy strategy, GameProgress game, CancellationToken cancellationToken)
        {
            _turnOver = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
            (Turn, Move) = (game.State.Turn, strategy.ChooseAsync(game, _turnOver.Token));
        }

        public int Turn { get; }

        public Task<Move> Move { get; }

        public void Dispose()
        {
            _turnOver.Cancel();
            _turnOver.Dispose();
        }
    }
}
