using System.Net;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Contracts.PlayerAccount.ContractDefinition;
using Waxseal.Hosting;
using Waxseal.Primitives;

namespace Waxseal.Server.Sponsoring;

/// <summary>A batch that was mined.</summary>
/// <param name="Digest">The EIP-712 hash that its signers signed.</param>
/// <param name="TxHash">The transaction that carried it.</param>
/// <param name="GasUsed">What it took from the budgets.</param>
/// <param name="Failure">Why it did not run; null if it did.</param>
internal sealed record Relayed(Hash32 Digest, Hash32 TxHash, long GasUsed, string? Failure);

/// <summary>The relay will not pay for a batch. Nothing was sent.</summary>
internal sealed class RelayRefusedException(string message) : Exception(message);

/// <summary>Pays for batches that were signed elsewhere, each once, and never from a visitor's budget.</summary>
internal sealed class Relay(WaxsealConnector connector, Budgets budgets)
{
    /// <summary>Marks an account whose key the server holds. The relay refuses its batches.</summary>
    public static string HeldKey(WaxsealConnection chain, Address account) =>
        chain.Folder("server", "held").KeyOf(account.ToLowerHex());

    /// <exception cref="OverBudgetException">A budget does not cover it.</exception>
    public async Task<Relayed> SendAsync(SignedBatch batch, IPAddress? from, CancellationToken cancellationToken)
    {
        var chain = await connector.GetConnectionAsync(cancellationToken);

        // The arcade's own batches name the sponsor as their relayer, and one that reverted is public and still valid.
        if (await chain.Vault.FindAsync(HeldKey(chain, batch.Account), cancellationToken) is not null)
            throw new RelayRefusedException("That is a visitor's account, which acts through the arcade's pages.");

        var digest = batch.ComputeDigest();
        using var lease = await chain.Folder("server", "relaying").LockAsync($"{digest}", cancellationToken);
        var (key, entry) = await FindAsync(chain, digest, cancellationToken);
        if (entry is { Open: { } interrupted })
            entry = await BookAsync(await Cashier.RecoverAsync(chain, interrupted.Payment, cancellationToken));
        if (entry?.Result is { } earlier)
            return earlier;

        var paid = await Cashier.PayAsync(
            chain, BeginAsync, metered => Cashier.SponsorOn(metered).SendAsync(batch, cancellationToken));
        if (entry?.Open is not null)
            entry = await BookAsync(paid);
        return entry?.Result ?? throw paid.Failure ?? new RelayRefusedException("The batch has been relayed already.");

        // By now the batch has passed simulation, so its signers are the account's, and the account may be charged.
        async Task<Payment> BeginAsync(TransactionRequest call)
        {
            var estimate = (long)await chain.Sender.EstimateGasAsync(call, cancellationToken);
            var payment = Payment.New(Math.Min(estimate + (estimate / 5), call.MaxGas ?? long.MaxValue));
            var meters = MetersOf(await budgets.GetLimitsAsync(cancellationToken), batch.Account, from);
            await lease.EnsureHeldAsync(cancellationToken);
            using var edit = new VaultEdit(chain.Vault);
            await edit.ReadAsync<Entry>(key, cancellationToken);
            var reservation = await budgets.ReserveAsync(edit, payment.MaxGas, meters, cancellationToken);
            edit.Put(key, entry = new Entry(new(payment, reservation), null));
            await edit.CommitAsync(cancellationToken);
            return payment;
        }

        async Task<Entry> BookAsync(Paid outcome)
        {
            var open = entry!.Open!;
            var booked = new Entry(null, ResultOf(batch.Account, digest, outcome));
            await lease.EnsureHeldAsync(cancellationToken);
            using (var edit = new VaultEdit(chain.Vault))
            {
                await edit.ReadAsync<Entry>(key, cancellationToken);
                await budgets.CloseAsync(edit, open.Reservation, outcome.Gas, cancellationToken);
                edit.Put(key, booked);
                await edit.CommitAsync(cancellationToken);
            }

            await chain.ForgetSentAsync(open.Payment.Key, cancellationToken);
            return booked;
        }
    }

    // Accounts cost nothing to make, so an address has a budget too, and the relay a share of the day.
    private static Meter[] MetersOf(Limits limits, Address account, IPAddress? from) =>
    [
        Budgets.Everyone(limits),
        new("relay", limits.RelayGas, "The relay's budget for today does not cover this batch."),
        new(
            $"relay-accounts/{account.ToLowerHex()}",
            limits.VisitorGas,
            "The account's budget for today does not cover this batch."),
        new(
            $"relay-addresses/{Budgets.NetworkOf(from)}",
            limits.VisitorGas,
            "Your address's budget for today does not cover this batch."),
    ];

    private static Relayed? ResultOf(Address account, Hash32 digest, Paid paid) => paid switch
    {
        { Receipt: { } receipt } => new(
            digest,
            receipt.Hash(),
            paid.Gas,
            receipt.EventsOf<BatchExecutedEventDTO>(account).Any(log => new Hash32(log.Digest) == digest)
                ? null
                : "The transaction was mined, but the batch did not run."),
        { Failure: ContractRefusedException { TransactionHash: { } hash } revert } =>
            new(digest, hash, paid.Gas, revert.Message),
        _ => null,
    };

    private async Task<(string Key, Entry? Entry)> FindAsync(
        WaxsealConnection chain, Hash32 digest, CancellationToken cancellationToken)
    {
        var today = budgets.Today;
        foreach (var key in new[] { KeyOn(today), KeyOn(today.AddDays(-1)) })
        {
            if (await ServerRecords.FindAsync<Entry>(chain.Vault, key, cancellationToken) is { } entry)
                return (key, entry);
        }

        return (KeyOn(today), null);

        string KeyOn(DateOnly day) => Budgets.FolderOf(chain, day).KeyOf($"batches/{digest}");
    }

    private sealed record Entry(OpenPayment? Open, Relayed? Result);

    private sealed record OpenPayment(Payment Payment, Reservation Reservation);
}
