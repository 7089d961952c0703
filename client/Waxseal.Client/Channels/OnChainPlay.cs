using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;
using Waxseal.Primitives;

namespace Waxseal.Client.Channels;

/// <summary>
/// Decides when a match that is undecided, or cannot be settled, has to go to the chain, and takes the step there. No
/// step needs a write to the vault once a clock is running.
/// </summary>
/// <param name="table">Sends the steps.</param>
/// <param name="pairing">The seat.</param>
/// <param name="play">The match off chain.</param>
/// <param name="peer">The connection to the opponent; null if there is none.</param>
/// <param name="patience">How long a silent opponent is waited for while no clock runs.</param>
internal sealed class OnChainPlay(
    ChannelTable table, Pairing pairing, OffChainPlay play, PeerConnection? peer, TimeSpan patience)
{
    private readonly ChainConnection _chain = table.Connection;
    private readonly Exchange _exchange = play.Exchange;
    private (long Timestamp, DateTimeOffset ChainTime)? _advanced;
    private long? _expectedAt = peer is null ? null : table.Connection.TimeProvider.GetTimestamp();

    /// <summary>Long enough for the opponent to notice something on chain, and act on it.</summary>
    public static TimeSpan GraceOn(ChainConnection chain) => 12 * chain.PollInterval;

    /// <summary>Whether a running clock has used up the part of its window that may be spent on waiting.</summary>
    public static bool IsDeadlineNear(GameState game, DateTimeOffset now) => game.Deadline - now <= 0.75 * game.Timeout;

    /// <param name="game">The channel at the head.</param>
    /// <param name="now">The chain's time.</param>
    /// <param name="readConfirmed">The channel in the newest confirmed block.</param>
    /// <param name="cancellationToken">Stops the step.</param>
    /// <returns>Whether it sent a transaction.</returns>
    public async Task<bool> ActAsync(
        GameState game, DateTimeOffset now, Func<Task<GameState?>> readConfirmed, CancellationToken cancellationToken)
    {
        if (game.Turn > _exchange.Current.Number && await readConfirmed().ConfigureAwait(false) is { } confirmed)
        {
            _exchange.Follow(confirmed.Turn, confirmed.Creator.Score, confirmed.Opponent?.Score ?? 0);
            _expectedAt = peer?.IsConnected == true ? _chain.TimeProvider.GetTimestamp() : null;
        }

        var own = game.SeatOf(pairing.Player)!;
        // An earlier process may have committed on chain without being able to save that.
        if (own.HasCommitted && _exchange.Current is { OtherSignature: null } current && current.Number == game.Turn
            && _exchange.Open(own.Commitment) is null)
            _exchange.MoveOnChainUnsaved();

        // A decided match has nothing left to wait for off chain.
        if (_exchange.Outcome is null
            && (game.Deadline is null ? !HasOpponentStopped(now) : MayGoOnOffChain(game, now)))
            return false;

        // With the player's move shown, the clock runs against the opponent alone, so the next step is theirs to pay.
        var isRevealing = game.Phase == GamePhase.Revealing;
        if (isRevealing && !game.Awaits(own))
            return false;
        if (_exchange.Signed is { } signed && (isRevealing ? signed.Number > game.Turn : signed.Number >= game.Turn))
            return await DisputeAsync(game, signed.Number, cancellationToken).ConfigureAwait(false);
        return isRevealing
            ? await readConfirmed().ConfigureAwait(false) is { Phase: GamePhase.Revealing }
                && await TryRevealAsync(game, cancellationToken).ConfigureAwait(false)
            : game.Awaits(own) && await TryCommitAsync(game, cancellationToken).ConfigureAwait(false);
    }

    // An opponent who has come back can finish the match off chain, which spares both players a transaction a step.
    private bool MayGoOnOffChain(GameState game, DateTimeOffset now)
    {
        var isGivenUp = _exchange.Current.IsOnChain
            || (game.Phase == GamePhase.Committing
                && game.Turn == _exchange.Current.Number
                && game.SeatAgainst(pairing.Player)!.HasCommitted);
        long?[] signs = [_expectedAt, play.LinkedAt, play.LinkedAt is null ? null : play.AdvancedAt];
        return !isGivenUp
            && !_exchange.StaysOnChain
            && !IsDeadlineNear(game, now)
            && signs.Max() is { } sign
            && _chain.TimeProvider.GetElapsedTime(sign) < GraceOn(_chain);
    }

    private bool HasOpponentStopped(DateTimeOffset now)
    {
        if (_advanced?.Timestamp != play.AdvancedAt)
            _advanced = (play.AdvancedAt, now);
        // Either clock may stand still: this one while the machine sleeps, and a dev chain's between blocks.
        var isOverdue = _chain.TimeProvider.GetElapsedTime(play.AdvancedAt) > patience
            || now - _advanced.Value.ChainTime > patience;
        return _exchange.Current.Own is not null && !play.IsBlocked && (peer is null || isOverdue);
    }

    private async Task<bool> DisputeAsync(GameState game, int turn, CancellationToken cancellationToken)
    {
        _chain.Logger.LogInformation("Channel {Id}: taking turn {Turn} to the chain.", game.Id, turn);
        await table.DisputeAsync(game, _exchange.ToSignedTurn(), cancellationToken).ConfigureAwait(false);
        var stayed = _exchange.StaysOnChain;
        try
        {
            await _exchange.CountDisputeAsync(turn).ConfigureAwait(false);
        }
        catch (PositionNotSavedException error)
        {
            _chain.Logger.LogDebug("{Cause}", error.Message);
        }

        if (_exchange.StaysOnChain && !stayed)
        {
            _chain.Logger.LogWarning(
                "Channel {Id} has cost you a second dispute. The rest is played on chain, where both players pay.",
                game.Id);
        }

        return true;
    }

    private async Task<bool> TryRevealAsync(GameState game, CancellationToken cancellationToken)
    {
        // Release 1.0.0 kept the secret of a commitment on chain with the moves of other games.
        var commitment = game.SeatOf(pairing.Player)!.Commitment;
        var secret = _exchange.Open(commitment)
            ?? pairing.OpenOnChain(game.Turn, commitment)
            ?? await table.Secrets.OpenAsync(game, cancellationToken).ConfigureAwait(false);
        return await table.TryRevealAsync(game, secret, cancellationToken).ConfigureAwait(false);
    }

    private async Task<bool> TryCommitAsync(GameState game, CancellationToken cancellationToken)
    {
        if (_exchange.Current.Number != game.Turn || play.Chosen is not { } move)
            return false;

        try
        {
            await _exchange.MoveOnChainAsync().ConfigureAwait(false);
        }
        catch (PositionNotSavedException) when (game.Deadline is not null)
        {
            // Forgetting this in a crash puts one turn at risk. Missing the deadline loses the match.
            _exchange.MoveOnChainUnsaved();
        }

        _chain.Logger.LogInformation("Channel {Id}: playing turn {Turn} on chain.", game.Id, game.Turn);
        await table.CommitAsync(game, pairing.SealOnChain(game.Turn, move), cancellationToken).ConfigureAwait(false);
        return true;
    }
}
