using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Chain;
using Waxseal.Contracts.AccountRelay.ContractDefinition;
using Waxseal.Primitives;
using BatchExecuted = Waxseal.Contracts.PlayerAccount.ContractDefinition.BatchExecutedEventDTO;

namespace Waxseal.Client.Accounts;

/// <summary>
/// Pays the gas of accounts' batches. It simulates each one first and never sends ETH with it. It can delay or drop a
/// batch, but cannot change it.
/// </summary>
/// <param name="connection">Its player pays.</param>
/// <param name="policy">Null to pay for anything, which suits only one's own accounts.</param>
public sealed class Sponsor(WaxsealConnection connection, SponsorPolicy? policy = null)
{
    // The relay's encoding of a batch beside its data: an offset, three fields, a length and padding.
    private const int BytesPerBatch = 6 * Hash32.Size;

    internal WaxsealConnection Connection => connection;

    /// <summary>Relays one batch.</summary>
    /// <exception cref="SponsorRefusedException">It is outside the policy.</exception>
    /// <exception cref="ContractRefusedException">The account, or a contract that it called, refused.</exception>
    public async Task<TransactionReceipt> SendAsync(SignedBatch batch, CancellationToken cancellationToken = default)
    {
        var intent = Intents.Of([batch]);
        var receipt = await connection.Sender.FinishAbandonedAsync(intent, cancellationToken)
            .ConfigureAwait(false);
        if (receipt is null)
        {
            var tuples = await AdmitAsync(batch, cancellationToken).ConfigureAwait(false);
            var call = AccountFormats.Signed(batch).Carrying(tuples) with { Intent = intent };
            receipt = await PayAsync(batch.Account, AskedIn(batch), call, cancellationToken).ConfigureAwait(false);
        }

        return Ran(batch, receipt) ? receipt : throw Skipped(batch);
    }

    /// <summary>
    /// Relays the batches of many accounts in one transaction, or in as few as will hold them. Each is simulated alone,
    /// so none may depend on another, and one's failure leaves the rest standing.
    /// </summary>
    /// <returns>A result for each batch, in order.</returns>
    public async Task<IReadOnlyList<RelayResult>> SendManyAsync(
        IReadOnlyList<SignedBatch> batches, CancellationToken cancellationToken = default)
    {
        var located = await AccountCode.LocateAsync(connection, AccountsStep.Relay, cancellationToken)
            .ConfigureAwait(false);
        var relay = located.Address;
        var results = new RelayResult[batches.Count];
        Queue<Passenger> waiting = [];
        HashSet<(Address, Address?, long, long)> places = [];
        foreach (var (index, batch) in batches.Index())
        {
            try
            {
                var passenger = await BoardAsync(relay, index, batch, cancellationToken).ConfigureAwait(false);
                if (!places.Add((batch.Account, batch.Session, batch.Lane, batch.Sequence)))
                    throw new SponsorRefusedException(
                        "An earlier batch in the list has the same nonce key and sequence number.");
                waiting.Enqueue(passenger);
            }
            catch (WaxsealException refusal) when (refusal is not NodeUnreachableException)
            {
                results[index] = new RelayResult(batch, null, refusal);
            }
        }

        while (waiting.Count > 0)
        {
            // Asked each time, as a refusal may have taught a lower limit.
            var load = await GasBudget.GetLoadAsync(connection, cancellationToken).ConfigureAwait(false);
            List<Passenger> passengers = [waiting.Dequeue()];
            while (waiting.TryPeek(out var next)
                && passengers.Sum(each => each.Gas) + next.Gas <= load.MaxGas
                && passengers.Sum(each => each.Bytes) + next.Bytes + BytesPerBatch <= load.MaxBytes)
            {
                passengers.Add(waiting.Dequeue());
            }

            await RelayAsync(relay, [.. passengers], results, cancellationToken).ConfigureAwait(false);
        }

        return results;
    }

    /// <summary>Sends a transaction through which <paramref name="account"/> makes <paramref name="calls"/>.</summary>
    internal async Task<TransactionReceipt> PayAsync(
        Address account,
        IEnumerable<AccountCall> calls,
        TransactionRequest transaction,
        CancellationToken cancellationToken)
    {
        if (policy is not null)
        {
            if (!transaction.Value.IsZero)
                throw new SponsorRefusedException("A sponsor with a policy pays for gas alone, and sends no ETH.");
            policy.RequireCalls(account, calls);
            var gas = await connection.Sender.EstimateGasAsync(transaction, cancellationToken)
                .ConfigureAwait(false);
            var most = await policy.RequireGasAsync(connection, (long)gas, cancellationToken).ConfigureAwait(false);
            transaction = transaction with { MaxGas = Math.Min(most, transaction.MaxGas ?? long.MaxValue) };
        }

        var receipt = await connection.Route.SendAsync(transaction, cancellationToken).ConfigureAwait(false);
        await new GrantNotes(connection, account).AddAsync(receipt).ConfigureAwait(false);
        return receipt;
    }

    /// <summary>Sends a call that anyone may make to an account, which the policy counts as managing it.</summary>
    internal Task<TransactionReceipt> PayAsync(
        Address account,
        AccountCall call,
        CancellationToken cancellationToken) =>
        PayAsync(account, [call], new TransactionRequest(account, call.Data), cancellationToken);

    /// <summary>A delegation by itself counts as managing an account.</summary>
    internal Task RequireDelegateAsync(Address target, CancellationToken cancellationToken)
    {
        policy?.RequireCalls(Address.Zero, [AccountCalls.RevokeAll]);
        return target.IsZero ? Task.CompletedTask : RequireRecordedAsync(target, cancellationToken);
    }

    // A first batch delegates, and ends the key's old sessions, only as the way to the calls that its signer asked for.
    private static IEnumerable<AccountCall> AskedIn(SignedBatch batch) =>
        batch is { Authorization: not null, Calls: [{ To.IsZero: true, Value.IsZero: true } first, _, ..] }
        && first.Data.AsSpan().SequenceEqual(AccountCalls.RevokeAll.Data.AsSpan())
            ? batch.Calls.Skip(1)
            : batch.Calls;

    private static bool Ran(SignedBatch batch, TransactionReceipt receipt) =>
        receipt.EventsOf<BatchExecuted>(batch.Account).Any(log => new Hash32(log.Digest) == batch.ComputeDigest());

    private static WaxsealException Skipped(SignedBatch batch) => new(
        $"The transaction was mined, but the batch of {batch.Account} did not run: it ran out of gas, or the key's "
        + "nonce or code changed first. Sign it again.");

    private static TransactionRequest RelayCall(Address relay, Passenger[] passengers)
    {
        var batches = passengers.Select(each => new RelayedBatch
        {
            Account = each.Batch.Account,
            GasLimit = (ulong)each.Gas,
            ExecutionData = AccountFormats.ExecutionData(each.Batch),
        });
        var call = TransactionRequest.Of(relay, new RelayFunction { Batches = [.. batches] });

        // Any batch may come to burn its whole limit, which must not leave the later ones short.
        return call.Carrying([.. passengers.SelectMany(each => each.Tuples).Distinct()]) with
        {
            ExtraGas = passengers.Sum(each => each.Gas) / 2,
            Intent = $"{Intents.Of(passengers.Select(each => each.Batch))}/{relay}",
        };
    }

    private async Task RelayAsync(
        Address relay, Passenger[] passengers, RelayResult[] results, CancellationToken cancellationToken)
    {
        TransactionReceipt receipt;
        try
        {
            receipt = await connection.SendAsync(RelayCall(relay, passengers), cancellationToken).ConfigureAwait(false);
        }
        catch (TransactionTooLargeException refusal)
        {
            if (passengers is [var alone])
            {
                results[alone.Index] = new RelayResult(alone.Batch, null, refusal);
                return;
            }

            foreach (var half in passengers.Chunk((passengers.Length + 1) / 2))
                await RelayAsync(relay, half, results, cancellationToken).ConfigureAwait(false);
            return;
        }

        foreach (var (passenger, outcome) in passengers.Zip(receipt.EventsOf<BatchRelayedEventDTO>(relay)))
        {
            var failure = Ran(passenger.Batch, receipt) ? null
                : outcome.Reason is { Length: > 0 } reason ? WaxsealReverts.Decoder.Decode(reason)
                : Skipped(passenger.Batch);
            results[passenger.Index] = new RelayResult(passenger.Batch, receipt.Hash(), failure);
            await new GrantNotes(connection, passenger.Batch.Account).AddAsync(receipt).ConfigureAwait(false);
        }
    }

    private async Task<Passenger> BoardAsync(
        Address relay, int index, SignedBatch batch, CancellationToken cancellationToken)
    {
        var tuples = await AdmitAsync(batch, cancellationToken).ConfigureAwait(false);
        policy?.RequireCalls(batch.Account, AskedIn(batch));
        var gas = await Simulation
            .EstimateAsync(connection, relay, AccountFormats.Signed(batch), tuples, cancellationToken)
            .ConfigureAwait(false);
        var most = policy is null
            ? long.MaxValue
            : await policy.RequireGasAsync(connection, gas, cancellationToken).ConfigureAwait(false);
        var bytes = AccountFormats.ExecutionData(batch).Length + BytesPerBatch + (tuples.Length * GasBudget.TupleBytes);
        return new Passenger(index, batch, tuples, Math.Min(gas + (gas / 5), most), bytes);
    }

    // Other code could ignore the batch and spend the gas on anything. A tuple is sent only while it is needed.
    private async Task<SignedAuthorization[]> AdmitAsync(SignedBatch batch, CancellationToken cancellationToken)
    {
        if (batch.ChainId != connection.Network.ChainId)
            throw new SponsorRefusedException(
                $"The batch is for chain {batch.ChainId}, but the node is on {connection.Network}.");
        if (await AccountCode.FindAsync(connection, batch.Account, cancellationToken).ConfigureAwait(false) is { } code)
        {
            await code.VerifyAsync(connection, cancellationToken).ConfigureAwait(false);
            return [];
        }

        var tuple = batch.Authorization ?? throw AccountCode.Missing(connection, batch.Account);
        var delegation = new DelegationClient(connection);
        await delegation.RequireSupportAsync(cancellationToken).ConfigureAwait(false);
        var verdict = (await delegation.PredictAsync([tuple], cancellationToken).ConfigureAwait(false)).Results[0];
        if (verdict.Status != AuthorizationStatus.Valid || verdict.Authority != batch.Account)
            throw new SponsorRefusedException(
                $"The batch's authorization would not delegate {batch.Account}: {verdict.Explain()}.");

        if (batch.Calls.Count == 0)
            await RequireDelegateAsync(tuple.Authorization.Address, cancellationToken).ConfigureAwait(false);
        await RequireRecordedAsync(tuple.Authorization.Address, cancellationToken).ConfigureAwait(false);
        await connection.VerifyAsync(AccountsStep.Implementation, tuple.Authorization.Address, cancellationToken)
            .ConfigureAwait(false);
        return [tuple];
    }

    private async Task RequireRecordedAsync(Address target, CancellationToken cancellationToken)
    {
        if (policy is null)
            return;

        var ours = await AccountCode.LocateAllAsync(connection, AccountsStep.Implementation, cancellationToken)
            .ConfigureAwait(false);
        if (!ours.Any(each => each.Address == target))
            throw new SponsorRefusedException($"The sponsor does not pay for a delegation to {target}.");
    }

    private sealed record Passenger(int Index, SignedBatch Batch, SignedAuthorization[] Tuples, long Gas, int Bytes);
}
