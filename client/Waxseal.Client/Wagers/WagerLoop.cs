using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;
using Waxseal.Client.Games;

namespace Waxseal.Client.Wagers;

/// <summary>
/// Sees one side of a wager through. Each round reads the chain and does the one thing that it calls for, so a crash,
/// a reorganisation or a second process only changes what the next round sees.
/// </summary>
/// <param name="connection">The chain and who sends.</param>
/// <param name="reader">Reads the wager's contract.</param>
/// <param name="seat">The move to make: a host's if it has a salt, and otherwise a guest's.</param>
/// <param name="progress">Told of each change.</param>
/// <param name="cancellationToken">Stops playing.</param>
internal sealed class WagerLoop(
    ChainConnection connection,
    WagerReader reader,
    WagerSeat seat,
    IProgress<WagerState>? progress,
    CancellationToken cancellationToken)
{
    private const int MaxMissingReads = 12;

    private readonly StepRetryPolicy _retries = new(connection, WagerKind.Instance, seat.Terms.Id);
    private readonly WagerReader _reader = reader.From(seat.FromBlock);
    private WagerState? _seen;
    private bool _hasDeferred;
    private int _missingReads;

    private bool IsHost => seat.Salt is not null;

    /// <param name="untilMoved">Whether a guest leaves once their move is confirmed.</param>
    public async Task<WagerState> RunAsync(bool untilMoved = false)
    {
        // Until it has been read, the wager may have a deadline running.
        _retries.RetryAnyErrorFor(connection.OutageTimeout);
        for (BlockHeader? idleAt = null; ;)
        {
            try
            {
                var head = await WakeAsync(idleAt).ConfigureAwait(false);
                idleAt = null;
                using var urgency = Urgency.Until(_seen?.Deadline > head.Time ? _seen.Deadline : null);
                var wager = await ReadAsync(head.Number).ConfigureAwait(false) ?? throw new WagerNotFoundException(
                    $"The chain does not show the stake on wager {seat.Terms.Id}.");
                Note(wager, head.Time);

                if (wager.IsOver || (untilMoved && wager.Phase == WagerPhase.Played))
                {
                    if (await IsConfirmedAsync(wager).ConfigureAwait(false))
                        return await _reader.WithMovesAsync(wager, head.Number, cancellationToken)
                            .ConfigureAwait(false);
                    idleAt = head;
                }
                else if (!await ActAsync(wager, head.Time).ConfigureAwait(false))
                {
                    idleAt = head;
                }

                _retries.Reset();
            }
            catch (Exception error) when (ShouldRetry(error))
            {
                idleAt = null;
                await _retries.PauseAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }

    // A local chain that has lost a stake was rolled back, while a real one is likely to mine it again.
    private bool ShouldRetry(Exception error) =>
        !cancellationToken.IsCancellationRequested
        && (error is WagerNotFoundException
            ? ++_missingReads < MaxMissingReads || (!connection.IsLocal && _retries.ShouldRetry(error))
            : _retries.ShouldRetry(error));

    private Task<BlockHeader> WakeAsync(BlockHeader? idleAt) =>
        connection.WaitForHeadAsync(idleAt, _retries.OutageTimeoutOn(connection), cancellationToken);

    /// <returns>Null if the block does not show the player's stake.</returns>
    private async Task<WagerState?> ReadAsync(long block)
    {
        try
        {
            var wager = await _reader.ReadAsync(_seen?.Terms ?? seat.Terms, block, cancellationToken)
                .ConfigureAwait(false);
            // A reorganisation can give an open seat to another guest.
            if (wager is null && _seen is not null && _seen.Terms != seat.Terms)
                return await _reader.ReadAsync(seat.Terms, block, cancellationToken).ConfigureAwait(false);
            return IsHost || wager?.Phase != WagerPhase.Offered ? wager : null;
        }
        catch (LogSearchUnavailableException) when (seat.Terms.Guest is not null)
        {
            // These terms never change, so once the stake is in, other terms in the slot are a later wager's.
            var listing = await connection.Games.FindAsync(WagerKind.Listing(seat.Terms), cancellationToken)
                .ConfigureAwait(false);
            if (listing?.StakeHash is not { } hash)
                throw;
            var stake = await connection.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false);
            if (stake is null || stake.Status?.Value == 0 || stake.BlockNumber.Value > block)
                return null;
            return _seen is { IsOver: true } ? _seen : new(seat.Terms, WagerPhase.Unknown, null);
        }
    }

    private void Note(WagerState wager, DateTimeOffset now)
    {
        // During an outage, a guest can sit down and move, each in their last second.
        var left = (wager.Deadline ?? now) - now;
        _retries.RetryAnyErrorFor(wager.Phase switch
        {
            WagerPhase.Offered or WagerPhase.Seated when IsHost => left + (2 * wager.Terms.Timeout),
            // A reorganisation can take a guest's move back.
            WagerPhase.Played when IsHost || !connection.IsLocal => left,
            WagerPhase.Seated => left,
            _ => TimeSpan.Zero,
        });

        _missingReads = 0;
        if (wager == _seen)
            return;
        _seen = wager;
        _retries.Reset();
        if (progress is null && wager.Deadline is { } deadline)
        {
            var awaited = wager.Phase switch
            {
                WagerPhase.Offered => "an opponent",
                WagerPhase.Seated => "the guest's move",
                _ => "the host's reveal",
            };
            connection.Logger.LogInformation(
                "Wager {Id}: waiting for {Awaited}, until {End:u}.", wager.Id, awaited, deadline);
        }

        _retries.ReportProgress(connection.Logger, () => progress?.Report(wager));
    }

    private async Task<bool> IsConfirmedAsync(WagerState wager)
    {
        if (connection.Confirmations == 1)
            return true;
        var block = await connection.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        return await ReadAsync(block).ConfigureAwait(false) is { } confirmed
            && (confirmed.Terms, confirmed.Phase) == (wager.Terms, wager.Phase)
            && (wager.IsOver || confirmed.GuestMove == wager.GuestMove);
    }

    /// <returns>Whether to look again at once.</returns>
    private async Task<bool> ActAsync(WagerState wager, DateTimeOffset now)
    {
        if (now > wager.Deadline)
        {
            // If both players settled at once, one would pay for a revert. Whoever kept their deadline goes first.
            if (IsHost == (wager.Phase == WagerPhase.Played) && !_hasDeferred)
            {
                await Task.Delay(8 * connection.PollInterval, connection.TimeProvider, cancellationToken)
                    .ConfigureAwait(false);
                return _hasDeferred = true;
            }

            await connection.SendAsync(WagerCalls.Settle(wager), cancellationToken).ConfigureAwait(false);
            return true;
        }

        // Sending shows a move to the node, so it waits until the other player can no longer answer it.
        if (wager.Phase != (IsHost ? WagerPhase.Played : WagerPhase.Seated)
            || !await IsConfirmedAsync(wager).ConfigureAwait(false))
            return false;

        var call = seat.Salt is { } salt
            ? WagerCalls.Reveal(wager, new(seat.Terms, seat.Move, salt))
            : WagerCalls.Play(wager, seat.Move);

        // A host who saw a guest's late move could hold it up, and be refunded. With no move, both are refunded anyway.
        if (!IsHost && wager.Deadline - now < wager.Terms.Timeout / 4
            && !await connection.HasSentAsync(call.Key!, cancellationToken).ConfigureAwait(false))
            return false;

        await connection.SendAsync(call, cancellationToken).ConfigureAwait(false);
        return true;
    }
}
