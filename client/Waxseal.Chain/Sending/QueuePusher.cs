using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Keeps the way open for one waiting transaction. Any transaction resends and raises itself, and fills a gap ahead.
/// One with a deadline does the same to every nonce ahead of it, whoever signed what is there.
/// </summary>
/// <param name="queue">The key's queue.</param>
/// <param name="broadcaster">Null if the key is not held here, so that nothing can be signed.</param>
/// <param name="deadline">The waiting transaction's deadline.</param>
internal sealed class QueuePusher(NonceQueue queue, Broadcaster? broadcaster, DateTimeOffset? deadline)
{
    // Beyond this many, a fee only follows the market. Nine raises of a quarter make it more than seven times as high.
    private const int MaxVersions = 10;

    // A node that is far behind makes every nonce look like a gap.
    private const int MaxFillsAtOnce = 16;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    private readonly HashSet<(string, long)> _told = [];
    private DateTimeOffset? _pushedAt;
    private DateTimeOffset? _pushedAtChainTime;

    /// <summary>Whether it has sent a filler, which is left for the waiting transaction to clear away.</summary>
    public bool HasFilled { get; private set; }

    /// <summary>The earlier nonce that was not mined at the last look, if there was one.</summary>
    public long? BlockedBy { get; private set; }

    private ChainSession Chain => queue.Chain;

    /// <returns>A refusal of the waiting transaction that no fee can overcome.</returns>
    public async Task<NodeRefusedException?> PushAsync(
        JournalEntry own, QueueRound round, long mined, CancellationToken cancellationToken)
    {
        BlockedBy = mined < own.Nonce ? mined : null;
        var pooled = await round.CountAsync("pending", cancellationToken).ConfigureAwait(false);
        var look = new Look(round, mined, pooled, IsOverdue(own, round.Head));

        using var turn = await queue.Locks.TakeTurnAsync(deadline, true, cancellationToken).ConfigureAwait(false);
        using var urgency = Urgency.Until(DateTimeOffset.MinValue);
        var slots = (await queue.Journal.ListAsync(bestEffort: true, cancellationToken).ConfigureAwait(false))
            .ToLookup(each => each.Nonce);
        var fills = 0;
        for (var nonce = mined; nonce < own.Nonce && fills < MaxFillsAtOnce; nonce++)
        {
            if (slots[nonce].LastOrDefault() is { } ahead)
            {
                await PushAheadAsync(ahead, look, cancellationToken).ConfigureAwait(false);
                continue;
            }

            fills++;
            if (!await FillAsync(nonce, null, look, cancellationToken).ConfigureAwait(false))
                break;
        }

        // A later transaction with the same nonce, such as a cancellation, takes priority.
        NodeRefusedException? refusal = null;
        own = own.With(slots[own.Nonce].FirstOrDefault(each => each.Id == own.Id));
        if (slots[own.Nonce].LastOrDefault() is { } rival && rival.Id != own.Id
            && (rival.Tags.IsFiller || await queue.AnyIsAliveAsync([rival], cancellationToken).ConfigureAwait(false)))
            await PushAheadAsync(rival, look, cancellationToken).ConfigureAwait(false);
        else
            refusal = await ReviveAsync(own, look, isOwn: true, cancellationToken).ConfigureAwait(false);

        if (look.IsOverdue)
            (_pushedAt, _pushedAtChainTime) = (Chain.Clock.GetUtcNow(), round.Head.Time);
        return refusal?.Kind == RpcErrorKind.Underpriced ? null : refusal;
    }

    // Overdue is a minute without being mined or, with a deadline, half that or a sixth of the time that was left.
    private bool IsOverdue(JournalEntry own, BlockHeader head)
    {
        var since = _pushedAtChainTime ??= head.Time;
        _pushedAt ??= own.Newest.SignedAt;
        if (deadline is not { } due)
            return Chain.Clock.GetUtcNow() - _pushedAt >= Patience;

        var waited = head.Time - since;
        return waited >= Patience / 2 || (waited > TimeSpan.Zero && due > since && waited >= (due - since) / 6);
    }

    private async Task PushAheadAsync(JournalEntry ahead, Look look, CancellationToken cancellationToken)
    {
        if (deadline is null && !ahead.Tags.IsFiller)
        {
            if (look.IsOverdue && ahead.Nonce == look.Mined && _told.Add(("waiting", ahead.Nonce)))
                Chain.Logger.LogWarning("Waiting behind transaction {Transaction}, which is not being mined.", ahead);
            return;
        }

        // A filler needs so little gas that it may be affordable, or under the node's cap, when the other is not.
        if (await ReviveAsync(ahead, look, isOwn: false, cancellationToken).ConfigureAwait(false) is not null
            && !ahead.Tags.IsFiller)
            await FillAsync(ahead.Nonce, ahead, look, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Raises a transaction that is too cheap, and resends one that the node has lost.</summary>
    /// <returns>Why it could not be, if that leaves it no chance of being mined.</returns>
    private async Task<NodeRefusedException?> ReviveAsync(
        JournalEntry entry, Look look, bool isOwn, CancellationToken cancellationToken)
    {
        // Another waiting transaction may have raised it lately.
        var isStale = look.IsOverdue && entry.Newest.SignedAt <= _pushedAt;
        var isPricedOut = entry.Newest.Fees.Max < look.Round.Head.BaseFee;
        var mayRaise = deadline is not null || entry.Nonce == look.Mined || isPricedOut;
        Broadcast? result = null;
        if ((isStale && mayRaise) || (isPricedOut && deadline is not null))
            result = await RaiseAsync(entry, look, isOwn, cancellationToken).ConfigureAwait(false);
        if (result is { Refusal: null } or { IsContested: true })
            return null;

        var isStuck = isPricedOut || (isStale && entry.Nonce == look.Mined);
        var refusal = isStuck && !isOwn ? result?.Refusal : null;
        if ((entry.Nonce > look.Mined && entry.Nonce < look.Pooled)
            || !look.Round.IsFirstTo($"resend {entry.Id} {isOwn}", entry.Nonce)
            || await Broadcast.IsKnownAsync(Chain.Node, entry.Hashes, cancellationToken).ConfigureAwait(false))
            return refusal;

        await AnnounceAsync(entry, isOwn, "sending it again", cancellationToken).ConfigureAwait(false);
        result = await Broadcast.SendAsync(Chain, entry.Newest, cancellationToken).ConfigureAwait(false);
        if (result.Outage is { } outage)
            throw outage;
        if (result.Refusal?.Kind == RpcErrorKind.Underpriced)
            result = await RaiseAsync(entry, look, isOwn, cancellationToken).ConfigureAwait(false);
        return result is null or { IsContested: true } ? null : result.Refusal ?? refusal;
    }

    private async Task<Broadcast?> RaiseAsync(
        JournalEntry entry, Look look, bool isOwn, CancellationToken cancellationToken)
    {
        if (broadcaster is null || !look.Round.IsFirstTo($"raise {isOwn}", entry.Nonce))
            return null;

        var (head, fees) = (look.Round.Head, entry.Newest.Fees);
        var market = await look.Round.GetMarketAsync(cancellationToken).ConfigureAwait(false);
        if (entry.Versions.Count >= MaxVersions && fees.Max >= market.Leanest(head.BaseFee) && !(fees.Tip < market.Tip))
            return null;

        Broadcast? result;
        try
        {
            result = await broadcaster.RaiseAsync(entry, market, head, isUrgent: true, cancellationToken)
                .ConfigureAwait(false);
        }
        catch (SignerException error)
        {
            TellOf(error, entry.Nonce);
            return null;
        }

        if (result is { Refusal: null })
            await AnnounceAsync(entry, isOwn, "raising its fee", cancellationToken).ConfigureAwait(false);
        else if (_told.Add(("limit", entry.Nonce)))
        {
            Chain.Logger.LogWarning(
                "Transaction {Transaction} is not being mined, and its fee cannot be raised. {Cause}",
                entry,
                result?.Refusal?.Message ?? "It is at the maximum fee that was set.");
        }

        return result;
    }

    /// <returns>False if the nonces after this one should be left for now.</returns>
    private async Task<bool> FillAsync(
        long nonce, JournalEntry? replaced, Look look, CancellationToken cancellationToken)
    {
        // Another program's pending transaction first gets time to be mined, and is replaced only for a deadline.
        var displaces = deadline is not null && (look.IsOverdue || replaced is not null);
        var isGap = nonce >= look.Pooled && (deadline is not null || look.IsOverdue);
        if (broadcaster is null || !(displaces || isGap) || !look.Round.IsFirstTo($"fill {displaces}", nonce))
            return true;
        if (!displaces
            && await Chain.Node.GetNonceAsync(queue.From, "pending", cancellationToken).ConfigureAwait(false) != nonce)
            return true;

        var market = await look.Round.GetMarketAsync(cancellationToken).ConfigureAwait(false);
        if (await broadcaster.DraftFillerAsync(nonce, market, replaced?.Newest.Fees, cancellationToken)
            .ConfigureAwait(false) is not { } draft)
            return false;

        HasFilled = true;
        SignedTransaction filler;
        Broadcast result;
        try
        {
            (filler, result) = await broadcaster
                .OfferAsync(draft with { DisplacesOthers = displaces }, look.Round.Head, cancellationToken)
                .ConfigureAwait(false);
        }
        catch (SignerException error)
        {
            TellOf(error, nonce);
            return false;
        }

        if (result.Refusal is null)
        {
            Chain.Logger.LogWarning(
                "Nonce {Nonce} holds up a later transaction, so it is being used up by an empty one, {Hash}. "
                + "That cancels any other transaction with this nonce.",
                nonce,
                filler.Hash);
        }

        return result.Refusal is null;
    }

    // What is already signed may still be mined, so the wait goes on, and the signer is asked again at the next push.
    private void TellOf(SignerException error, long nonce)
    {
        if (_told.Add(("signer", nonce)))
            Chain.Logger.LogWarning("Nonce {Nonce} cannot be hurried for now. {Cause}", nonce, error.Message);
    }

    private async Task AnnounceAsync(JournalEntry entry, bool isOwn, string action, CancellationToken cancellationToken)
    {
        if (!_told.Add((action, entry.Nonce)))
            return;

        if (isOwn || entry.Tags.IsFiller
            || await queue.Locks.IsInUseAsync(entry.Id, cancellationToken).ConfigureAwait(false))
        {
            Chain.Logger.LogInformation("Transaction {Transaction} is not being mined; {Action}.", entry, action);
            return;
        }

        Chain.Logger.LogWarning(
            "Transaction {Transaction} was left unfinished, and holds up one with a deadline; {Action}.",
            entry,
            action);
    }

    /// <summary>The queue at one head: how many of the key's nonces are mined, and how many mined or pooled.</summary>
    private sealed record Look(QueueRound Round, long Mined, long Pooled, bool IsOverdue);
}
