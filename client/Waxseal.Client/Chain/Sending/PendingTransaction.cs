using System.Diagnostics;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// Sees one recorded transaction through to its confirmations. All that it ever sends has the same nonce, so at most
/// one version is mined.
/// </summary>
internal sealed class PendingTransaction(
    ChainSession chain, SendJournal journal, Address signer, ContractCall call, List<SignedTransaction> versions)
{
    private const int MostVersions = 10;

    private readonly List<Hash32> _hashes = [.. versions.Select(version => version.ComputeHash()).OfType<Hash32>()];
    private readonly Stopwatch _waited = Stopwatch.StartNew();
    private TimeSpan _nextCheck;
    private TimeSpan? _nonceGoneAt;
    private (DateTimeOffset ChainTime, TimeSpan Waited)? _priced;

    private SignedTransaction Newest => versions[^1];

    private TimeSpan CheckInterval => chain.PollInterval * 2;

    /// <summary>
    /// A lost answer is no failure here: <see cref="FinishAsync"/> looks, and sends the same bytes again.
    /// </summary>
    public async Task OfferFirstAsync(CancellationToken cancellationToken)
    {
        try
        {
            await OfferAsync(cancellationToken).ConfigureAwait(false);
        }
        catch (NodeUnreachableException)
        {
        }
    }

    /// <returns>The receipt of a success, or null if a different transaction took the nonce.</returns>
    public async Task<TransactionReceipt?> FinishAsync(CancellationToken cancellationToken)
    {
        var receipt = await WaitAsync(cancellationToken).ConfigureAwait(false);
        var succeeded = receipt is not null && receipt.Status?.Value != 0;
        await journal.CloseAsync(versions, succeeded && !call.ForgetWhenDone ? null : call.Key).ConfigureAwait(false);
        if (receipt is null)
            return null;

        chain.Options.OnTransaction?.Invoke(receipt);
        return succeeded
            ? receipt
            : throw await ChainHistory
                .ExplainRevertAsync(chain.Node, Newest, receipt, cancellationToken)
                .ConfigureAwait(false);
    }

    private async Task<TransactionReceipt?> WaitAsync(CancellationToken cancellationToken)
    {
        var (backoff, outage) = (chain.NewBackoff(), new Outage(chain));
        while (true)
        {
            try
            {
                // Asked afresh each time, as a reorganisation can take a receipt back.
                if (await FindReceiptAsync(cancellationToken).ConfigureAwait(false) is { } receipt)
                {
                    if (await IsConfirmedAsync(receipt, cancellationToken).ConfigureAwait(false))
                        return receipt;
                }
                else if (_waited.Elapsed >= _nextCheck
                    && !await KeepAliveAsync(cancellationToken).ConfigureAwait(false))
                {
                    return null;
                }

                outage.End();
                if (_waited.Elapsed > chain.Options.TransactionTimeout)
                    throw new TransactionPendingException(_hashes.Count > 0 ? _hashes[^1] : null, _waited.Elapsed);
            }
            catch (NodeUnreachableException error) when (outage.Tolerates(error))
            {
            }

            await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    private async Task<TransactionReceipt?> FindReceiptAsync(CancellationToken cancellationToken)
    {
        foreach (var hash in Enumerable.Reverse(_hashes))
        {
            if (await chain.Node.GetReceiptAsync(hash, cancellationToken).ConfigureAwait(false) is { } receipt)
                return receipt;
        }

        return null;
    }

    private async Task<bool> IsConfirmedAsync(TransactionReceipt receipt, CancellationToken cancellationToken)
    {
        if (chain.Confirmations == 1)
            return true;
        if (await chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false) < receipt.BlockNumber.Value)
            return false;

        var block = await chain.Node
            .GetBlockAsync(receipt.BlockNumber.HexValue, cancellationToken)
            .ConfigureAwait(false);
        return block.Hash == receipt.BlockHash;
    }

    /// <returns>False once it is certain that a different transaction has the nonce.</returns>
    private async Task<bool> KeepAliveAsync(CancellationToken cancellationToken)
    {
        _nextCheck = _waited.Elapsed + CheckInterval;
        var confirmed = await chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
        var used = await chain.Node
            .GetNonceAsync(Newest.From, Node.Tag(confirmed), cancellationToken)
            .ConfigureAwait(false);
        if (used > Newest.Nonce)
            return await MayHaveBeenMinedAsync(confirmed, cancellationToken).ConfigureAwait(false);

        _nonceGoneAt = null;
        if (await IsStuckAsync(cancellationToken).ConfigureAwait(false)
            && await TryRaiseFeesAsync(cancellationToken).ConfigureAwait(false))
        {
            await OfferAsync(cancellationToken).ConfigureAwait(false);
        }
        else if (!await IsKnownToNodeAsync(cancellationToken).ConfigureAwait(false))
        {
            await OfferAsync(cancellationToken).ConfigureAwait(false);
        }

        return true;
    }

    private async Task<bool> MayHaveBeenMinedAsync(long confirmedBlock, CancellationToken cancellationToken)
    {
        // Another process, or a wallet, may have mined a version whose hash is not known here.
        var mined = await ChainHistory.FindByNonceAsync(chain.Node, versions[0], confirmedBlock, cancellationToken)
            .ConfigureAwait(false);
        if (mined is null)
        {
            // Without proof either way, allow for a provider whose receipts lag behind its nonces.
            _nonceGoneAt ??= _waited.Elapsed;
            return _waited.Elapsed - _nonceGoneAt < 4 * CheckInterval;
        }

        var request = Newest.ReadRequest();
        var isSameCall = string.Equals(mined.To, request.To, StringComparison.OrdinalIgnoreCase)
            && mined.Input == request.Data
            && mined.Value.Value == request.Value.Value;
        if (isSameCall)
            Watch(Hash32.Parse(mined.TransactionHash));
        return isSameCall;
    }

    // Stuck is a third of the way to the deadline since the fee was last set or, without one, a minute.
    private async Task<bool> IsStuckAsync(CancellationToken cancellationToken)
    {
        var now = await chain.GetTimeAsync(cancellationToken).ConfigureAwait(false);
        var (since, waited) = _priced ??= (now, _waited.Elapsed);
        return call.Deadline is { } deadline
            ? now > since && now <= deadline && now - since >= (deadline - since) / 3
            : _waited.Elapsed - waited >= TimeSpan.FromMinutes(1);
    }

    private async Task<bool> TryRaiseFeesAsync(CancellationToken cancellationToken)
    {
        _priced = null;
        if (versions.Count >= MostVersions || Newest.From != signer)
            return false;

        var head = await chain.Node.GetBlockAsync("latest", cancellationToken).ConfigureAwait(false);
        var market = await Fees.SuggestAsync(chain.Node, head, cancellationToken).ConfigureAwait(false);
        var request = Newest.ReadRequest();
        var raised = Fees.Of(request).RaisedTo(market).CappedAt(chain.Options.MaxFeePerGas);
        if (raised.Max * 10 < Fees.Of(request).Max * 11)
            return false;

        chain.RequireWritable();
        raised.ApplyTo(request);
        versions.Add(await journal.SignAndRecordAsync(request, call, versions[0].Block, cancellationToken)
            .ConfigureAwait(false));
        chain.Logger.LogInformation("The transaction is not being mined; raising its fee.");
        return true;
    }

    private async Task OfferAsync(CancellationToken cancellationToken)
    {
        chain.RequireWritable();
        Watch(Newest.ComputeHash());
        var result = await Broadcast.SendAsync(chain.Node, Newest, cancellationToken).ConfigureAwait(false);
        Watch(result.Hash);
        if (result.Accepted)
        {
            chain.Logger.LogDebug("Sent transaction {Hash}.", result.Hash);
            _nextCheck = _waited.Elapsed + CheckInterval;
        }
        else if (result.Underpriced && await TryRaiseFeesAsync(cancellationToken).ConfigureAwait(false))
        {
            await OfferAsync(cancellationToken).ConfigureAwait(false);
        }
        else if (result.Refusal is { } refusal && !await IsKnownToNodeAsync(cancellationToken).ConfigureAwait(false))
        {
            await journal.CloseAsync(versions, call.Key).ConfigureAwait(false);
            throw refusal;
        }
    }

    private async Task<bool> IsKnownToNodeAsync(CancellationToken cancellationToken)
    {
        foreach (var hash in Enumerable.Reverse(_hashes))
        {
            if (await chain.Node.GetTransactionAsync(hash, cancellationToken).ConfigureAwait(false) is not null)
                return true;
        }

        return false;
    }

    private void Watch(Hash32? hash)
    {
        if (hash is { } known && !_hashes.Contains(known))
            _hashes.Add(known);
    }
}
