using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Vault;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// The one way that Waxseal writes to a chain: simulate, sign once, record, send, and wait for confirmations. Any
/// number of tasks, and of processes that share a vault, may send with one key.
/// </summary>
internal sealed class TransactionSender(ChainSession chain, ITransactionSigner signer, VaultFolder chainFolder)
    : ICallRoute
{
    // EIP-7825's limit on one transaction.
    private const long GasCap = 1 << 24;
    private const int MostNonces = 8;

    // After this long, a recorded transaction that the node lacks is taken as abandoned, and its nonce is reused.
    private static readonly TimeSpan ClaimLifetime = TimeSpan.FromMinutes(2);

    private readonly SendJournal _journal = new(chainFolder, signer, chain.Logger);
    private readonly NodeLimits _limits = new(chain, chainFolder);
    private readonly RollupFees _rollupFees = new(chain);
    private bool _pruned;

    public Address Player => signer.Address;

    TransactionSender ICallRoute.Sender => this;

    /// <summary>The call is shown to the node straight away, so a reveal must be safe before it comes here.</summary>
    public async Task<TransactionReceipt> SendAsync(ContractCall call, CancellationToken cancellationToken)
    {
        chain.RequireWritable();
        for (var attempt = 0; attempt < MostNonces; attempt++)
        {
            var pending = await ResumeAsync(call, cancellationToken).ConfigureAwait(false)
                ?? await StartAsync(call, cancellationToken).ConfigureAwait(false);
            if (await pending.FinishAsync(cancellationToken).ConfigureAwait(false) is { } receipt)
                return receipt;
            chain.Logger.LogDebug("Another transaction took the nonce; sending again with the next.");
        }

        throw new WaxsealException($"Another program keeps taking the nonces of {Player}. Stop it and try again.");
    }

    /// <summary>
    /// Sees the transaction with this key through, if there is one; null if none has succeeded or can.
    /// </summary>
    public async Task<TransactionReceipt?> FindAsync(string key, CancellationToken cancellationToken)
    {
        try
        {
            var call = new ContractCall(null, []) { Key = key };
            return await ResumeAsync(call, cancellationToken).ConfigureAwait(false) is { } pending
                ? await pending.FinishAsync(cancellationToken).ConfigureAwait(false)
                : null;
        }
        catch (Exception error) when (error is ContractRefusedException or NodeRefusedException)
        {
            if (await HasAsync(key, cancellationToken).ConfigureAwait(false))
                throw;
            return null;
        }
    }

    /// <summary>Whether a transaction is filed under this key. It asks the vault alone, and sends nothing.</summary>
    public async Task<bool> HasAsync(string key, CancellationToken cancellationToken) =>
        (await _journal.FindAsync(key, cancellationToken).ConfigureAwait(false)).Count > 0;

    public async Task ForgetAsync(string key, CancellationToken cancellationToken)
    {
        if (await _journal.FindAsync(key, cancellationToken).ConfigureAwait(false) is { Count: > 0 } versions)
            await _journal.CloseAsync(versions, key).ConfigureAwait(false);
    }

    public Task<TransactionLimits> GetLimitsAsync(CancellationToken cancellationToken) =>
        _limits.GetAsync(cancellationToken);

    /// <summary>The wei that the balance must cover, beside its value, for one transaction to be taken now.</summary>
    public async Task<BigInteger> GetCostAsync(long gas, int dataBytes, CancellationToken cancellationToken)
    {
        var head = await chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        var fees = await _limits.SuggestFeesAsync(head, cancellationToken).ConfigureAwait(false);
        return (gas * fees.CappedAt(chain.Options.MaxFeePerGas).Max)
            + await _rollupFees.GetAsync(gas, dataBytes, cancellationToken).ConfigureAwait(false);
    }

    public Task<TransactionReceipt?> FinishAbandonedAsync(string intent, CancellationToken cancellationToken) =>
        FindAsync($"intent/{intent}", cancellationToken);

    /// <summary>Simulates the call, and returns the gas that it needs now.</summary>
    public async Task<BigInteger> EstimateGasAsync(ContractCall call, CancellationToken cancellationToken)
    {
        var request = RequestFor(call);
        if (call.Authorizations is { } authorize)
        {
            var nonce = await chain.Node.GetNonceAsync(Player, "pending", cancellationToken).ConfigureAwait(false);
            request.AuthorisationList = [.. authorize(nonce)];
        }

        try
        {
            return await chain.Node.GetNumberAsync("eth_estimateGas", [request], cancellationToken)
                .ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal) when (refusal.Reason.Contains("than the cap", StringComparison.Ordinal))
        {
            // Hardhat's search tries limits above its own cap, even for a call that fits under it.
            request.Gas = new HexBigInteger(GasCap);
            await chain.Node.CallAsync<string>("eth_call", [request, "pending"], cancellationToken)
                .ConfigureAwait(false);
            return GasCap;
        }
    }

    private async Task<PendingTransaction?> ResumeAsync(ContractCall call, CancellationToken cancellationToken) =>
        await _journal.FindAsync(call.Key, cancellationToken).ConfigureAwait(false) is { Count: > 0 } versions
            ? new PendingTransaction(chain, _journal, Player, call, versions)
            : null;

    private async Task<PendingTransaction> StartAsync(ContractCall call, CancellationToken cancellationToken)
    {
        var estimate = await EstimateGasAsync(call, cancellationToken).ConfigureAwait(false);
        if (estimate > call.MaxGas)
            throw new WaxsealException($"The call needs {estimate} gas, and at most {call.MaxGas} is allowed.");

        var head = await chain.Node.GetBlockAsync("latest", cancellationToken).ConfigureAwait(false);
        var fees = await Fees.SuggestAsync(chain.Node, head, cancellationToken).ConfigureAwait(false);
        if (call.Authorizations is not null && fees.Tip is null)
            throw new WaxsealException($"{chain.Network} does not support EIP-7702.");

        using var turn = await _journal.LockAsync(cancellationToken).ConfigureAwait(false);
        if (await ResumeAsync(call, cancellationToken).ConfigureAwait(false) is { } startedMeanwhile)
            return startedMeanwhile;

        var nonce = await NextNonceAsync(cancellationToken).ConfigureAwait(false);
        var ceiling = BigInteger.Min(head.GasLimit, Math.Min(call.MaxGas ?? GasCap, GasCap));
        var extra = call.ExtraState == default
            ? 0
            : (await GasSchedule.OfAsync(chain, cancellationToken).ConfigureAwait(false)).Of(call.ExtraState);
        var padded = BigInteger.Min(estimate + (estimate / 5) + call.ExtraGas + extra, ceiling);
        var request = RequestFor(call);
        request.ChainId = new HexBigInteger(chain.Network.ChainId);
        request.Nonce = new HexBigInteger(nonce);
        request.Gas = new HexBigInteger(BigInteger.Max(estimate, padded));
        request.AuthorisationList = call.Authorizations?.Invoke(nonce).ToList();
        fees.CappedAt(chain.Options.MaxFeePerGas).ApplyTo(request);

        var version = await _journal.SignAndRecordAsync(request, call, (long)head.Number!.Value, cancellationToken)
            .ConfigureAwait(false);
        var pending = new PendingTransaction(chain, _journal, Player, call, [version]);
        await pending.OfferFirstAsync(cancellationToken).ConfigureAwait(false);
        return pending;
    }

    // The node is asked every time, so a refused send or a reverted snapshot cannot leave a gap.
    private async Task<long> NextNonceAsync(CancellationToken cancellationToken)
    {
        if (!_pruned)
            await _journal.PruneAsync(cancellationToken).ConfigureAwait(false);
        _pruned = true;

        var nonce = await chain.Node.GetNonceAsync(Player, "pending", cancellationToken).ConfigureAwait(false);
        while (await _journal.FindAsync(nonce, cancellationToken).ConfigureAwait(false) is { } claim
            && DateTimeOffset.UtcNow - claim.SignedAt < ClaimLifetime
            && (await Broadcast.SendAsync(chain.Node, claim, cancellationToken).ConfigureAwait(false)).Refusal is null)
        {
            nonce++;
        }

        return nonce;
    }

    private TransactionInput RequestFor(ContractCall call) => new()
    {
        From = Player,
        To = call.To?.ToString(),
        Data = Hex.Encode(call.Data),
        Value = new HexBigInteger(call.Value),
    };
}
