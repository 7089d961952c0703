using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>Sees one recorded transaction through to its confirmations. The chain's follower wakes it.</summary>
internal sealed class PendingTransaction
{
    private readonly NonceQueue _queue;
    private readonly QueuePusher _pusher;
    private readonly ReceiptFinder _receipts;
    private readonly long _startedAt;
    private readonly bool _hasDeadline;
    private long? _acceptedAt;
    private long _minedIn;
    private NodeRefusedException? _refusal;

    public PendingTransaction(NonceQueue queue, Broadcaster broadcaster, JournalEntry entry, DateTimeOffset? deadline)
    {
        (_queue, Entry, _hasDeadline) = (queue.Of(entry.From), entry, deadline is not null);
        _pusher = new QueuePusher(_queue, broadcaster.From == entry.From ? broadcaster : null, deadline);
        var mayRepeat = deadline is not null || entry.Tags is { ForgetWhenDone: true } or { Intent: null, Key: null };
        _receipts = new ReceiptFinder(Chain, CheckInterval * (deadline is null ? 4 : 1), mayRepeat);
        _startedAt = Chain.Clock.GetTimestamp();
    }

    public JournalEntry Entry { get; private set; }

    /// <summary>The head at which it was signed; null if it was found in the journal.</summary>
    public BlockHeader? SignedAt { get; init; }

    /// <summary>Whether the node has just taken it, so that there is no need to look after it at once.</summary>
    public bool WasAccepted
    {
        init => _acceptedAt = value ? _startedAt : null;
    }

    private ChainSession Chain => _queue.Chain;

    // A pool can lose a transaction while no block comes.
    private TimeSpan CheckInterval => Chain.PollInterval * 2;

    /// <summary>Notes that nobody waits for a transaction any longer, and returns the error with its name.</summary>
    public static Exception Abandon(NonceQueue queue, JournalEntry entry, Exception error)
    {
        queue.NoteAbandoned(entry);
        var message = $"{error.Message} Transaction {entry} is signed, and may still be mined.";
        return error switch
        {
            OperationCanceledException stop => new TaskCanceledException(message, stop, stop.CancellationToken),
            NodeUnreachableException => new NodeUnreachableException(message, error),
            NodeRefusedException refusal => new NodeRefusedException(message, refusal.Code, refusal.Reason)
            {
                Kind = refusal.Kind,
            },
            _ => error,
        };
    }

    /// <param name="onSuccess">What to keep of it if it succeeds.</param>
    /// <param name="lease">The caller's claim to it. Losing that stops the wait, unless there is a deadline.</param>
    /// <param name="cancellationToken">Stops the wait, and leaves the transaction in the journal.</param>
    /// <returns>The receipt of a success, or null if a different transaction took the nonce.</returns>
    public async Task<TransactionReceipt?> FinishAsync(
        Closure onSuccess, VaultLease? lease, CancellationToken cancellationToken)
    {
        TransactionReceipt? receipt;
        try
        {
            receipt = await WaitAsync(_hasDeadline ? null : lease, cancellationToken).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            await RefreshAsync().ConfigureAwait(false);
            if (Abandon(_queue, Entry, error) is var named && named != error)
                throw named;
            throw;
        }

        var succeeded = receipt is not null && receipt.Status?.Value != 0;
        await CloseAsync(succeeded ? onSuccess : Closure.Forget).ConfigureAwait(false);
        _queue.NoteFinished(Entry, wasMined: receipt is not null);
        if (receipt is null)
            return null;

        Chain.Logger.LogDebug(
            "Transaction {Hash} {Outcome} in block {Block}.",
            receipt.TransactionHash,
            succeeded ? "succeeded" : "reverted",
            receipt.BlockNumber.Value);
        Chain.Options.OnTransaction?.Invoke(receipt);
        return succeeded
            ? receipt
            : throw await ChainHistory.ExplainRevertAsync(Chain.Node, Entry.Newest, receipt, cancellationToken)
                .ConfigureAwait(false);
    }

    private async Task<TransactionReceipt?> WaitAsync(VaultLease? lease, CancellationToken cancellationToken)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var (outage, head) = (new Outage(Chain), SignedAt);
        Task<BlockHeader>? next = null;
        try
        {
            while (true)
            {
                if (lease?.Lost.IsCancellationRequested == true)
                    throw new LeaseLostException($"transaction {Entry}, which is signed and may still be mined,");

                try
                {
                    head ??= await Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
                    if (await CheckAsync(head, cancellationToken).ConfigureAwait(false) is (true, var receipt))
                        return receipt;
                    outage.End();
                }
                catch (WaxsealException error) when (error is NodeUnreachableException or NodeRefusedException
                    && outage.Tolerates(error as NodeUnreachableException ?? new(error.Message, error)))
                {
                }
                catch (LeaseLostException)
                {
                    // The lost lock was only for raising a fee, and the next round takes it again.
                }

                if (_refusal is not null)
                    throw _refusal;
                if (Chain.Clock.GetElapsedTime(_startedAt) is var waited && waited > Chain.Options.TransactionTimeout)
                {
                    await RefreshAsync().ConfigureAwait(false);
                    throw new TransactionPendingException(Entry.Hash, waited, _pusher.BlockedBy);
                }

                next ??= Chain.Follower.NextAsync(head, stop.Token);
                await ((Task)next).WaitAsync(CheckInterval, Chain.Clock, cancellationToken)
                    .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                cancellationToken.ThrowIfCancellationRequested();
                if (next.IsCompleted)
                    (head, next) = (await next.ConfigureAwait(false), null);
            }
        }
        finally
        {
            await stop.CancelAsync().ConfigureAwait(false);
        }
    }

    private async Task<(bool IsOver, TransactionReceipt? Receipt)> CheckAsync(
        BlockHeader head, CancellationToken cancellationToken)
    {
        var isFresh = _acceptedAt is { } at && Chain.Clock.GetElapsedTime(at) < Chain.PollInterval;
        if (isFresh && Chain.IsLocal && Chain.Confirmations == 1)
        {
            // A local chain mines at once, so asking for the nonce first would only add a request.
            var early = await _receipts.FindAsync(Entry, cancellationToken).ConfigureAwait(false);
            return (early is not null, early);
        }

        if (isFresh && head == SignedAt)
            return default;

        // One count serves the whole queue, and receipts are asked for only once it has passed them.
        var round = _queue.RoundAt(head);
        var mined = await round.CountAsync("latest", cancellationToken).ConfigureAwait(false);
        if (mined <= Entry.Nonce)
        {
            _minedIn = 0;
            _receipts.Reset();
            _refusal = await _pusher.PushAsync(Entry, round, mined, cancellationToken).ConfigureAwait(false);
            return default;
        }

        if (Chain.ConfirmedAt(head) < _minedIn)
            return default;

        await RefreshAsync().ConfigureAwait(false);
        if (await _receipts.FindAsync(Entry, cancellationToken).ConfigureAwait(false) is not { } receipt)
            return (await _receipts.IsReplacedAsync(Entry, round, cancellationToken).ConfigureAwait(false), null);

        _minedIn = Math.Min((long)receipt.BlockNumber.Value, head.Number + 1);
        return (await _receipts.IsConfirmedAsync(receipt, head, cancellationToken).ConfigureAwait(false), receipt);
    }

    // Any task or process with a deadline may have raised it.
    private async Task RefreshAsync() =>
        Entry = Entry.With(await _queue.Journal.FindAsync(Entry.Nonce, Entry.Id).ConfigureAwait(false));

    private async Task CloseAsync(Closure closure)
    {
        // One that was found in the journal may be finished by two at once, and must not outlive its caller's claim.
        using (SignedAt is null ? await _queue.Locks.GuardAsync(CancellationToken.None).ConfigureAwait(false) : null)
            await _queue.Journal.CloseAsync(Entry, closure).ConfigureAwait(false);
        if (!_pusher.HasFilled)
            return;

        var queued = await _queue.Journal.ListAsync(bestEffort: true, CancellationToken.None).ConfigureAwait(false);
        foreach (var filler in queued.Where(each => each.Tags.IsFiller && each.Nonce <= Entry.Nonce))
            await _queue.Journal.CloseAsync(filler, Closure.Forget).ConfigureAwait(false);
    }
}
