using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client;
using Waxseal.Client.Accounts;
using Waxseal.Client.Chain;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Server.Sponsoring;

/// <summary>A transaction that the sponsor is about to sign. It is recorded first, to be found after a crash.</summary>
/// <param name="Key">Its <see cref="TransactionRequest.Key"/>.</param>
/// <param name="MaxGas">Its highest gas limit.</param>
internal sealed record Payment(string Key, long MaxGas)
{
    public static Payment New(long maxGas) => new($"server/{Guid.NewGuid():N}", maxGas);
}

/// <summary>What became of a payment. With no receipt and no failure, it had no effect and may be made again.</summary>
/// <param name="Gas">What to charge, for a revert too.</param>
/// <param name="Receipt">That of a success.</param>
/// <param name="Failure">Why it was rejected, or reverted.</param>
internal sealed record Paid(long Gas, TransactionReceipt? Receipt, Exception? Failure)
{
    /// <summary>Whether it left no trace, so that <see cref="Gas"/> is only the most that it can have cost.</summary>
    public bool IsInDoubt => Receipt is null && Failure is null;
}

/// <summary>Sends one sponsored transaction at a time for a client of the library, and says what it cost.</summary>
internal static class Cashier
{
    public static Sponsor SponsorOn(WaxsealConnection chain) => new(chain, SponsorPolicy.For(
        chain.ReadDeployment() ?? throw new WaxsealException("The server has no deployment record.")));

    /// <param name="chain">The sponsor's connection.</param>
    /// <param name="begin">Records the payment durably, before each attempt at it is signed. It may refuse.</param>
    /// <param name="send">Sends through the connection that it is given.</param>
    /// <exception cref="Exception">The outcome is unknown. A payment that began must be recovered.</exception>
    public static async Task<Paid> PayAsync(
        WaxsealConnection chain, Func<TransactionRequest, Task<Payment>> begin, Func<WaxsealConnection, Task> send)
    {
        var route = new MeteredRoute(chain, begin);
        try
        {
            await send(chain.Through(route, chain.Signers));
            return new(route.Gas, route.Receipt, null);
        }
        catch (Exception error) when (error is (WaxsealException or ArgumentException)
            and not (NodeUnreachableException or VaultException or LeaseLostException))
        {
            if (route.Receipt is not null)
                return new(route.Gas, route.Receipt, null);

            // One that is signed may still be mined.
            if (route.Payment is { } payment && await chain.HasSentAsync(payment.Key))
                throw;
            return new(route.Gas, null, error);
        }
    }

    /// <summary>Sees an interrupted payment through. With no receipt it may have reverted, so costs all.</summary>
    public static async Task<Paid> RecoverAsync(
        WaxsealConnection chain, Payment payment, CancellationToken cancellationToken) =>
        await chain.FindSentAsync(payment.Key, cancellationToken) is { } receipt
            ? new((long)receipt.GasUsed.Value, receipt, null)
            : new(payment.MaxGas, null, null);

    private sealed class MeteredRoute(WaxsealConnection chain, Func<TransactionRequest, Task<Payment>> begin)
        : ICallRoute
    {
        public Payment? Payment { get; private set; }

        public TransactionReceipt? Receipt { get; private set; }

        public long Gas { get; private set; }

        public Address Player => chain.Player;

        public TransactionSender Sender => chain.Sender;

        public async Task<TransactionReceipt> SendAsync(TransactionRequest request, CancellationToken cancellationToken)
        {
            chain.RequireWritable();
            Payment = await begin(request);

            // Without an intent nobody else can take the transaction over, and so hide its cost.
            var call = request with { Key = Payment.Key, Intent = null, MaxGas = Payment.MaxGas - Gas };
            try
            {
                Receipt = await chain.SendAsync(call, cancellationToken);
                Gas += (long)Receipt.GasUsed.Value;
                return Receipt;
            }
            catch (ContractRefusedException revert) when (revert.TransactionHash is { } hash)
            {
                Gas += (long?)(await chain.Node.GetReceiptAsync(hash, cancellationToken))?.GasUsed.Value
                    ?? call.MaxGas.Value;
                throw;
            }
        }
    }
}
