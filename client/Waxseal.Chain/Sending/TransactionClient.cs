using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The transactions that one key has signed with this vault, in any process, and that have not been seen through.
/// </summary>
public sealed class TransactionClient
{
    private readonly NonceQueue _queue;
    private readonly Broadcaster _broadcaster;

    internal TransactionClient(NonceQueue queue, Broadcaster broadcaster) =>
        (_queue, _broadcaster) = (queue, broadcaster);

    private ChainSession Chain => _queue.Chain;

    /// <summary>Lists them by nonce. It sends nothing.</summary>
    public async Task<IReadOnlyList<UnfinishedTransaction>> ListAsync(CancellationToken cancellationToken = default)
    {
        List<UnfinishedTransaction> listed = [];
        foreach (var entry in await _queue.Journal.ListAsync(false, cancellationToken).ConfigureAwait(false))
        {
            var isInUse = await _queue.Locks.IsInUseAsync(entry.Id, cancellationToken).ConfigureAwait(false);
            listed.Add(await DescribeAsync(entry, cancellationToken).ConfigureAwait(false) with { IsInUse = isInUse });
        }

        return listed;
    }

    /// <summary>
    /// Sees through each one that nobody is waiting for, sending it again and raising its fee as needed. For a day
    /// afterwards, the first repeat of the call that made one gets its receipt and sends nothing.
    /// </summary>
    /// <returns>An outcome for each, by nonce. One that fails does not stop the others.</returns>
    public async Task<IReadOnlyList<TransactionOutcome>> FinishAllAsync(CancellationToken cancellationToken = default)
    {
        using var leases = new Leases();
        List<JournalEntry> abandoned = [];
        var entries = await _queue.Journal.ListAsync(bestEffort: false, cancellationToken).ConfigureAwait(false);
        foreach (var entry in entries)
        {
            if (await leases.TryTakeAsync(_queue, entry, cancellationToken).ConfigureAwait(false)
                && await _queue.Journal.FindAsync(entry.Nonce, entry.Id).ConfigureAwait(false) is { } open)
                abandoned.Add(open);
        }

        return await Task.WhenAll(abandoned.Select(entry => FinishAsync(
            entry, entries.Any(each => each.Nonce == entry.Nonce && each.Tags.IsFiller), leases, cancellationToken)))
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Uses up a transaction's nonce with an empty one at a higher fee, and waits to see which of them is mined.
    /// </summary>
    /// <returns>The transaction's outcome, which is not <c>Cancelled</c> if it was mined first.</returns>
    /// <exception cref="WaxsealException">
    /// No unfinished transaction has this nonce, someone is waiting for it, or it cannot be outbid.
    /// </exception>
    public async Task<TransactionOutcome> CancelAsync(long nonce, CancellationToken cancellationToken = default)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(nonce);
        Chain.RequireWritable();
        using var leases = new Leases();
        var entries = await _queue.Journal.ListAsync(nonce, bestEffort: false, cancellationToken).ConfigureAwait(false);
        if (entries.Count == 0)
            throw new WaxsealException($"{_queue.From} has no unfinished transaction with nonce {nonce}.");
        foreach (var entry in entries)
        {
            if (!await leases.TryTakeAsync(_queue, entry, cancellationToken).ConfigureAwait(false))
                throw new WaxsealException($"A running program is waiting for transaction {entry}. Stop it first.");
        }

        if (await TryOutbidAsync(entries, cancellationToken).ConfigureAwait(false) is { } filler)
            entries.Add(filler);
        var hasFiller = entries.Any(each => each.Tags.IsFiller);
        var outcomes = await Task
            .WhenAll(entries.Select(each => FinishAsync(each, hasFiller, leases, cancellationToken)))
            .ConfigureAwait(false);
        if (outcomes.FirstOrDefault(each => each.Kind == TransactionOutcomeKind.Failed) is { Error: { } error })
            throw error;

        var own = outcomes.Where(each => !each.Transaction.IsCancellation).ToList();
        return own.Find(each => each.Hash is not null)
            ?? own.LastOrDefault()
            ?? outcomes[^1] with { Kind = TransactionOutcomeKind.Cancelled };
    }

    /// <returns>Null if the nonce is used already.</returns>
    private async Task<JournalEntry?> TryOutbidAsync(List<JournalEntry> entries, CancellationToken cancellationToken)
    {
        using var turn = await _queue.Locks.TakeTurnAsync(null, true, cancellationToken).ConfigureAwait(false);
        var nonce = entries[0].Nonce;
        var head = await Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        if (await Chain.Node.GetNonceAsync(_queue.From, "latest", cancellationToken).ConfigureAwait(false) > nonce)
            return null;

        var market = await _queue.Limits.SuggestFeesAsync(head, cancellationToken).ConfigureAwait(false);
        var highest = entries.Select(each => each.Newest.Fees).MaxBy(each => each.Max);
        var draft = await _broadcaster.DraftFillerAsync(nonce, market, highest, cancellationToken).ConfigureAwait(false)
            ?? throw new WaxsealException(
                $"Cancelling transaction {entries[^1]} takes a higher fee than the maximum that was set.");
        var (version, result) = await _broadcaster
            .OfferAsync(draft with { DisplacesOthers = true }, head, cancellationToken)
            .ConfigureAwait(false);
        return result.Refusal switch
        {
            null => new JournalEntry([version]),
            { Kind: RpcErrorKind.NonceTooLow } => null,
            var refusal => throw refusal,
        };
    }

    private async Task<TransactionOutcome> FinishAsync(
        JournalEntry entry, bool hasFiller, Leases leases, CancellationToken cancellationToken)
    {
        var transaction = Describe(entry);
        try
        {
            transaction = await DescribeAsync(entry, cancellationToken).ConfigureAwait(false);
            var receipt = await new PendingTransaction(_queue, _broadcaster, entry, entry.Tags.Deadline)
                .FinishAsync(Closure.Unclaimed, leases.Of(entry), cancellationToken)
                .ConfigureAwait(false);
            return receipt is null
                ? new(transaction, hasFiller ? TransactionOutcomeKind.Cancelled : TransactionOutcomeKind.Replaced)
                : new(transaction, TransactionOutcomeKind.Succeeded, receipt.Hash());
        }
        catch (ContractRefusedException revert)
        {
            return new(transaction, TransactionOutcomeKind.Reverted, revert.TransactionHash, revert);
        }
        catch (WaxsealException error)
        {
            return new(transaction, TransactionOutcomeKind.Failed, error: error);
        }
    }

    private async Task<UnfinishedTransaction> DescribeAsync(JournalEntry entry, CancellationToken cancellationToken)
    {
        // Asked first, so that one that is mined meanwhile is not taken for superseded.
        var mined = await Chain.Node.GetNonceAsync(entry.From, "latest", cancellationToken).ConfigureAwait(false);
        if (mined > entry.Nonce)
        {
            return await new ReceiptFinder(Chain, TimeSpan.Zero, mayRepeat: false)
                .FindAsync(entry, cancellationToken)
                .ConfigureAwait(false) is { } receipt
                ? Describe(entry) with { State = TransactionState.Mined, Hash = receipt.Hash() }
                : Describe(entry) with { State = TransactionState.Superseded };
        }

        var isKnown = await Broadcast.IsKnownAsync(Chain.Node, entry.Hashes, cancellationToken).ConfigureAwait(false);
        return Describe(entry) with { State = isKnown ? TransactionState.Pending : TransactionState.NotInPool };
    }

    internal static UnfinishedTransaction Describe(JournalEntry entry)
    {
        var request = entry.First.ReadRequest();
        return new UnfinishedTransaction
        {
            From = entry.From,
            Nonce = entry.Nonce,
            Hash = entry.Hash,
            To = request.To is null ? (Address?)null : Address.Parse(request.To),
            Value = request.Value.Value,
            SignedAt = entry.First.SignedAt,
            IsCancellation = entry.Tags.IsFiller,
        };
    }

    private sealed class Leases : IDisposable
    {
        private readonly List<(string Id, VaultLease Lease)> _held = [];

        public VaultLease? Of(JournalEntry entry) => _held.Find(held => held.Id == entry.Id).Lease;

        public async Task<bool> TryTakeAsync(NonceQueue queue, JournalEntry entry, CancellationToken cancellationToken)
        {
            if (await queue.Locks.TryLeaseAbandonedAsync(entry.Id, cancellationToken).ConfigureAwait(false)
                is not { } lease)
                return false;
            _held.Add((entry.Id, lease));
            return true;
        }

        public void Dispose() => _held.ForEach(held => held.Lease.Dispose());
    }
}
