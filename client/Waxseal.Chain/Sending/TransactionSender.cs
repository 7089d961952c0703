using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The one way that Waxseal writes to a chain: simulate, sign, record, send, and wait for confirmations. Any number
/// of tasks and processes may send with one key.
/// </summary>
/// <remarks>
/// Programs send through their <c>ChainConnection</c>, which puts the player's address before each key. This class
/// takes keys as they are, and is for an <see cref="ICallRoute"/> to send what it has wrapped.
/// </remarks>
public sealed class TransactionSender : ICallRoute
{
    private const int MaxNonceAttempts = 8;

    private readonly NonceQueue _queue;
    private readonly Broadcaster _broadcaster;
    private readonly CallEstimator _estimator;

    internal TransactionSender(ChainSession chain, ITransactionSigner signer, VaultFolder chainFolder)
    {
        _queue = NonceQueue.Of(chain, chainFolder, signer.Address);
        (_broadcaster, _estimator) = (new Broadcaster(_queue, signer), new CallEstimator(_queue));
        Transactions = new TransactionClient(_queue, _broadcaster);
    }

    /// <summary>The address that signs and pays.</summary>
    public Address Address => _queue.From;

    internal TransactionClient Transactions { get; }

    Address ICallRoute.Player => Address;

    TransactionSender ICallRoute.Sender => this;

    private static DateTimeOffset? AmbientDeadline =>
        Urgency.Deadline == DateTimeOffset.MaxValue ? null : Urgency.Deadline;

    private ChainSession Chain => _queue.Chain;

    /// <summary>Simulates, signs, records and sends a call from this key, and waits for its confirmations.</summary>
    /// <remarks>The node sees the call straight away, so a reveal must be safe before it is passed here.</remarks>
    public async Task<TransactionReceipt> SendAsync(
        TransactionRequest request, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(request);
        request.Validate();
        Chain.RequireWritable();
        using var operation = Telemetry.StartSend(Chain.Network, Chain.Clock);
        operation.Describe("waxseal.transaction.from", Address.ToString());
        operation.Describe("waxseal.transaction.to", request.To?.ToString());
        try
        {
            var receipt = await SendUntilMinedAsync(request, cancellationToken).ConfigureAwait(false);
            operation.Describe("waxseal.transaction.hash", receipt.TransactionHash);
            return receipt;
        }
        catch (Exception error)
        {
            var hash = (error as ContractRefusedException)?.TransactionHash
                ?? (error as TransactionPendingException)?.TransactionHash;
            operation.Describe("waxseal.transaction.hash", hash?.ToString());
            operation.Fail(error.GetType().Name);
            throw;
        }
    }

    /// <summary>
    /// Sees the transaction with this key through, if there is one; null if none has succeeded or can.
    /// </summary>
    public async Task<TransactionReceipt?> FindAsync(string key, CancellationToken cancellationToken = default)
    {
        var deadline = AmbientDeadline;
        try
        {
            return await _queue.Journal.FindByKeyAsync(key, deadline is not null, cancellationToken)
                .ConfigureAwait(false) is { } entry
                ? await JoinAsync(entry, deadline, Closure.Reported, cancellationToken).ConfigureAwait(false)
                : null;
        }
        catch (ContractRefusedException)
        {
            return null;
        }
    }

    /// <summary>Whether a transaction is filed under this key. It asks the vault alone, and sends nothing.</summary>
    internal async Task<bool> HasAsync(string key, CancellationToken cancellationToken) =>
        await _queue.Journal.FindByKeyAsync(key, bestEffort: false, cancellationToken).ConfigureAwait(false)
            is not null;

    /// <summary>Whether this key's transaction has a used nonce, so that finishing it sends nothing.</summary>
    internal async Task<bool> IsNonceUsedAsync(string key, CancellationToken cancellationToken) =>
        await _queue.Journal.FindByKeyAsync(key, bestEffort: true, cancellationToken).ConfigureAwait(false) is { } entry
        && await Chain.Node.GetNonceAsync(entry.From, "latest", cancellationToken).ConfigureAwait(false) > entry.Nonce;

    /// <summary>
    /// Frees a key, so that the next send with it makes a new transaction. It cancels nothing: a transaction that is
    /// still pending may yet be mined.
    /// </summary>
    public async Task ForgetAsync(string key, CancellationToken cancellationToken = default)
    {
        if (await _queue.Journal.FindByKeyAsync(key, bestEffort: true, cancellationToken).ConfigureAwait(false)
            is { } entry)
            await _queue.Of(entry.From).Journal.CloseAsync(entry, Closure.Forget).ConfigureAwait(false);
    }

    /// <summary>
    /// Takes over an abandoned transaction with this <see cref="TransactionRequest.Intent"/>, for a caller that cannot
    /// even prepare its call again once that has run; null if none has succeeded or can.
    /// </summary>
    public Task<TransactionReceipt?> FinishAbandonedAsync(
        string intent, CancellationToken cancellationToken = default) =>
        TakeOverAsync(TransactionTags.HashIntent(intent), null, AmbientDeadline, cancellationToken);

    /// <summary>The most that one transaction may hold, by the chain's rules and the node's refusals so far.</summary>
    public Task<TransactionLimits> GetLimitsAsync(CancellationToken cancellationToken = default) =>
        _queue.Limits.GetAsync(cancellationToken);

    /// <summary>The wei that the balance must cover, beside its value, for one transaction to be taken now.</summary>
    public async Task<BigInteger> GetCostAsync(long gas, int dataBytes, CancellationToken cancellationToken = default)
    {
        var head = await Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        var fees = await _queue.Limits.SuggestFeesAsync(head, cancellationToken).ConfigureAwait(false);
        return (gas * fees.CappedAt(Chain.Options.MaxFeePerGas).Max)
            + await _queue.RollupFees.GetAsync(gas, dataBytes, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Simulates the call, and returns the gas that it needs now.</summary>
    public Task<BigInteger> EstimateGasAsync(TransactionRequest call, CancellationToken cancellationToken = default) =>
        _estimator.EstimateGasAsync(call, cancellationToken);

    private static Closure ClosureOf(TransactionTags tags) => tags.ForgetWhenDone ? Closure.Forget : Closure.Reported;

    private async Task<TransactionReceipt> SendUntilMinedAsync(
        TransactionRequest call, CancellationToken cancellationToken)
    {
        var deadline = call.Deadline ?? AmbientDeadline;

        // An idempotency key that is kept promises one transaction at most, so such a call must be recorded.
        var mayGoUnrecorded = deadline is not null && (call.Key is null || call.ForgetWhenDone);
        call = call with { Deadline = deadline, IsUrgent = call.IsUrgent || mayGoUnrecorded };
        using var urgency = Urgency.Until(deadline);
        for (var attempt = 0; attempt < MaxNonceAttempts; attempt++)
        {
            var isLast = attempt == MaxNonceAttempts - 1;
            if (await TrySendAsync(call, isLast, cancellationToken).ConfigureAwait(false) is { } receipt)
                return receipt;
            Chain.Logger.LogDebug("Another transaction took the nonce; sending again with the next.");
        }

        throw new WaxsealException($"Another program keeps taking the nonces of {Address}. Stop it and try again.");
    }

    /// <returns>Null if a different transaction took the nonce.</returns>
    private async Task<TransactionReceipt?> TrySendAsync(
        TransactionRequest call, bool isLastAttempt, CancellationToken cancellationToken)
    {
        var tags = TransactionTags.Of(call);
        if (await FindKeyedAsync(call, cancellationToken).ConfigureAwait(false) is { } earlier)
            return await JoinAsync(earlier, call.Deadline, ClosureOf(tags), cancellationToken).ConfigureAwait(false);
        if (tags.Intent is { } intent
            && await TakeOverAsync(intent, call, call.Deadline, cancellationToken).ConfigureAwait(false) is { } receipt)
            return receipt;

        var (draft, head) = await _estimator.DraftAsync(call, tags, cancellationToken).ConfigureAwait(false);
        using var lease = await _queue.Locks.TryLeaseAsync(tags.Id, cancellationToken).ConfigureAwait(false);
        PendingTransaction pending;
        try
        {
            pending = await StartAsync(call, draft, head, cancellationToken).ConfigureAwait(false);
        }
        catch (LeaseLostException) when (!isLastAttempt)
        {
            // Nothing was sent, and the nonce may be another machine's by now.
            return null;
        }

        return await pending.FinishAsync(ClosureOf(tags), lease, cancellationToken).ConfigureAwait(false);
    }

    private async Task<PendingTransaction> StartAsync(
        TransactionRequest call, TransactionDraft draft, BlockHeader head, CancellationToken cancellationToken)
    {
        using var turn = await _queue.Locks.TakeTurnAsync(call.Deadline, call.IsUrgent, cancellationToken)
            .ConfigureAwait(false);

        // Every other send from this key waits for this lock, so requests made under it go first.
        using var urgency = Urgency.Until(DateTimeOffset.MinValue);
        if (await FindKeyedAsync(call, cancellationToken).ConfigureAwait(false) is { } startedMeanwhile)
            return new PendingTransaction(_queue, _broadcaster, startedMeanwhile, call.Deadline);

        var nonce = await _queue.NextNonceAsync(call.IsUrgent, cancellationToken).ConfigureAwait(false);
        draft.Request.Nonce = new HexBigInteger(nonce);
        draft.Request.AuthorisationList = await call.AuthorizeAsync(nonce, cancellationToken).ConfigureAwait(false);
        try
        {
            var (version, result) = await _broadcaster.OfferAsync(draft, head, cancellationToken).ConfigureAwait(false);
            if (result is { Refusal: { } refusal, IsContested: false })
            {
                throw await _queue.Journal.FindAsync(nonce, draft.Tags.Id).ConfigureAwait(false) is { } kept
                    ? PendingTransaction.Abandon(_queue, kept, refusal)
                    : await _estimator.ExplainAsync(refusal, cancellationToken).ConfigureAwait(false);
            }

            return new PendingTransaction(_queue, _broadcaster, new JournalEntry([version]), call.Deadline)
            {
                SignedAt = head,
                WasAccepted = result.Accepted,
            };
        }
        catch (OperationCanceledException error)
        {
            if (await _queue.Journal.FindAsync(nonce, draft.Tags.Id).ConfigureAwait(false) is { } signed)
                throw PendingTransaction.Abandon(_queue, signed, error);
            throw;
        }
    }

    private async Task<JournalEntry?> FindKeyedAsync(TransactionRequest call, CancellationToken cancellationToken) =>
        call.Key is { } key
            ? await _queue.Journal.FindByKeyAsync(key, call.IsUrgent, cancellationToken).ConfigureAwait(false)
            : null;

    // Everyone who sends with one key gets one receipt, so the lease is only taken if it is free.
    private async Task<TransactionReceipt?> JoinAsync(
        JournalEntry entry, DateTimeOffset? deadline, Closure closure, CancellationToken cancellationToken)
    {
        using var lease = await _queue.Of(entry.From).Locks.TryLeaseAsync(entry.Id, cancellationToken)
            .ConfigureAwait(false);
        return await new PendingTransaction(_queue, _broadcaster, entry, deadline ?? entry.Tags.Deadline)
            .FinishAsync(closure, lease, cancellationToken)
            .ConfigureAwait(false);
    }

    private async Task<TransactionReceipt?> TakeOverAsync(
        string intent, TransactionRequest? call, DateTimeOffset? deadline, CancellationToken cancellationToken)
    {
        var isUrgent = call?.IsUrgent ?? deadline is not null;
        foreach (var (id, _) in await ListAsync().ConfigureAwait(false))
        {
            VaultLease? taken;
            using (await _queue.Locks.GuardAsync(cancellationToken).ConfigureAwait(false))
                taken = await _queue.Locks.TryLeaseAsync(id, cancellationToken).ConfigureAwait(false);
            using var lease = taken;

            // Its caller may have finished it, and let go, since it was listed.
            if (lease is null || !(await ListAsync().ConfigureAwait(false)).TryGetValue(id, out var entry))
                continue;
            if (call is not null && call.Key != entry.Tags.Key)
            {
                entry = await _queue.Journal.ReassignAsync(entry, TransactionTags.Of(call), isUrgent)
                    .ConfigureAwait(false);
            }

            try
            {
                var pending = new PendingTransaction(_queue, _broadcaster, entry, deadline ?? entry.Tags.Deadline);
                Chain.Logger.LogInformation("This was begun before, as transaction {Transaction}.", entry);
                if (await pending.FinishAsync(ClosureOf(entry.Tags), lease, cancellationToken).ConfigureAwait(false)
                    is not { } receipt)
                    continue;

                Chain.Logger.LogWarning(
                    "Transaction {Hash} has done this, so no other was sent. To do it twice, repeat it now.",
                    receipt.TransactionHash);
                return receipt;
            }
            catch (ContractRefusedException revert)
            {
                Chain.Logger.LogInformation("The earlier transaction had no effect. {Cause}", revert.Message);
            }
        }

        return null;

        async Task<Dictionary<string, JournalEntry>> ListAsync() =>
            (await _queue.Journal.FindByIntentAsync(intent, isUrgent, cancellationToken).ConfigureAwait(false))
                .DistinctBy(each => each.Id)
                .ToDictionary(each => each.Id);
    }
}
