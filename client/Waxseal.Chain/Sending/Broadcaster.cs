using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Newtonsoft.Json;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// The only place that signs. It records a version, offers it, and answers a refusal by learning the node's limit and
/// trying what fits. Its caller holds the key's turn.
/// </summary>
internal sealed class Broadcaster(NonceQueue queue, ITransactionSigner signer)
{
    private const int MaxOffers = 8;

    // Geth's default --rpc.txfeecap, in wei.
    private static readonly BigInteger UsualFeeCap = BigInteger.Pow(10, 18);

    public Address From => signer.Address;

    private ChainSession Chain => queue.Chain;

    /// <returns>The last version, which stays recorded unless it was refused for a fault of its own.</returns>
    public async Task<(SignedTransaction Version, Broadcast Result)> OfferAsync(
        TransactionDraft draft, BlockHeader head, CancellationToken cancellationToken)
    {
        Chain.RequireWritable();
        for (var offers = 1; ; offers++)
        {
            var version = await SignAsync(draft, head, cancellationToken).ConfigureAwait(false);
            await RecordInTurnAsync(version, draft.IsUrgent).ConfigureAwait(false);
            Telemetry.Signed(Chain.Network, draft.Tags.IsFiller ? "cancel" : draft.Replaces is null ? "new" : "raise");
            var result = await Broadcast.SendAsync(Chain, version, cancellationToken).ConfigureAwait(false);
            if (result.ReportedHash is { } hash)
            {
                version = version with { ReportedHash = hash };
                await queue.Journal.RecordAsync(version, bestEffort: true).ConfigureAwait(false);
            }

            if (result.Accepted)
                Chain.Logger.LogDebug("Sent transaction {Hash} (nonce {Nonce}).", version.Hash, version.Nonce);

            var isOutbid = draft.DisplacesOthers && result.Refusal?.Kind == RpcErrorKind.ReplacementUnderpriced;
            if (result.Refusal is not { } refusal || (result.IsContested && !isOutbid && !draft.Tags.IsFiller))
                return (version, result);

            // Forgetting one that is then mined would make it look like another program's, and the call be repeated.
            if (!result.MayBeOut || draft.Tags.IsFiller)
                await queue.Journal.RemoveAsync(version).ConfigureAwait(false);
            var next = await AdaptAsync(draft, version, refusal, head, offers, cancellationToken).ConfigureAwait(false);
            if (offers == MaxOffers || next == draft || (next.Replaces is { } old && !next.Fees.Outbids(old)))
                return (version, result);
            draft = next;
        }
    }

    /// <summary>Offers a transaction again at a higher fee; null if the user's limit leaves no room for one.</summary>
    public async Task<Broadcast?> RaiseAsync(
        JournalEntry entry, Fees market, BlockHeader head, bool isUrgent, CancellationToken cancellationToken)
    {
        var (request, old) = (entry.Newest.ReadRequest(), entry.Newest.Fees);
        var fees = old.RaisedTo(market).CappedAt(Chain.Options.MaxFeePerGas);
        if (!fees.Outbids(old))
            return null;

        // Only the first version can be found by key or intent, so a raise that is recorded too late misleads nobody.
        var tags = new TransactionTags(entry.Id) { IsFiller = entry.Tags.IsFiller };
        var draft = new TransactionDraft(request, tags, (long)request.Gas.Value, fees)
        {
            Replaces = old,
            IsUrgent = isUrgent,
        };
        return (await OfferAsync(draft, head, cancellationToken).ConfigureAwait(false)).Result;
    }

    /// <summary>
    /// A transfer of nothing to the sender, which only uses up a nonce; null if the user's limit does not let it
    /// outbid <paramref name="replaces"/>.
    /// </summary>
    public async Task<TransactionDraft?> DraftFillerAsync(
        long nonce, Fees market, Fees? replaces, CancellationToken cancellationToken)
    {
        var fees = (replaces?.RaisedTo(market) ?? market).CappedAt(Chain.Options.MaxFeePerGas);
        if (replaces is not null && !fees.Outbids(replaces))
            return null;

        var request = new TransactionInput { From = From, To = From, Data = "0x", Value = new HexBigInteger(0) };
        long gas;
        try
        {
            gas = (long)await Chain.Node.GetNumberAsync("eth_estimateGas", [request], cancellationToken)
                .ConfigureAwait(false);
        }
        catch (WaxsealException error) when (error is ContractRefusedException or NodeRefusedException)
        {
            // A delegated key runs code when it is called. Even if that fails, the nonce is used.
            gas = (await GasSchedule.OfAsync(Chain, cancellationToken).ConfigureAwait(false)).Transaction;
        }

        (request.ChainId, request.Nonce) = (new HexBigInteger(Chain.Network.ChainId), new HexBigInteger(nonce));
        return new TransactionDraft(request, TransactionTags.New() with { IsFiller = true }, gas + (gas / 5), fees)
        {
            Replaces = replaces,
            IsUrgent = true,
        };
    }

    // If the turn is still ours after the write, whoever has it next will find the record.
    private async Task RecordInTurnAsync(SignedTransaction version, bool bestEffort)
    {
        await queue.Locks.EnsureTurnAsync(bestEffort).ConfigureAwait(false);
        await queue.Journal.RecordAsync(version, bestEffort).ConfigureAwait(false);
        try
        {
            await queue.Locks.EnsureTurnAsync(bestEffort).ConfigureAwait(false);
        }
        catch (LeaseLostException)
        {
            // A record that stays may be sent by another machine, so the send must then fail and not start again.
            await queue.Journal.RemoveAsync(version, bestEffort).ConfigureAwait(false);
            throw;
        }
    }

    private async Task<SignedTransaction> SignAsync(
        TransactionDraft draft, BlockHeader head, CancellationToken cancellationToken)
    {
        draft.Request.Gas = new HexBigInteger(draft.Gas);
        draft.Fees.ApplyTo(draft.Request);
        var raw = await signer.SignAsync(draft.Request, cancellationToken).ConfigureAwait(false);
        cancellationToken.ThrowIfCancellationRequested();
        return new SignedTransaction(
            Guid.CreateVersion7().ToString("N"),
            From,
            (long)draft.Request.Nonce.Value,
            JsonConvert.SerializeObject(draft.Request, RpcJson.Settings),
            raw is null ? null : Hex.Encode(raw),
            Chain.Clock.GetUtcNow(),
            head.Number)
        {
            Tags = draft.Tags,
        };
    }

    /// <returns>The same draft if nothing can be done.</returns>
    private async Task<TransactionDraft> AdaptAsync(
        TransactionDraft draft,
        SignedTransaction version,
        NodeRefusedException refusal,
        BlockHeader head,
        int offers,
        CancellationToken cancellationToken)
    {
        switch (refusal.Kind)
        {
            case RpcErrorKind.Underpriced when refusal.Limit > (draft.Fees.Tip ?? draft.Fees.Max):
                return Priced(draft.Fees.WithTipOfAtLeast(await LearnAsync(0).ConfigureAwait(false)));
            case RpcErrorKind.Underpriced when offers == 1:
                var latest = await Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
                var market = await queue.Limits.SuggestFeesAsync(latest, cancellationToken).ConfigureAwait(false);
                return Priced(draft.Fees.RaisedTo(market));
            case RpcErrorKind.Underpriced:
            case RpcErrorKind.ReplacementUnderpriced when draft.DisplacesOthers:
                return Priced(draft.Fees.Doubled());
            case RpcErrorKind.FeeCapExceeded:
                var offered = draft.Gas * draft.Fees.Max;
                var cap = await LearnAsync(offered > UsualFeeCap ? UsualFeeCap : offered * 3 / 4).ConfigureAwait(false);
                return draft.Within(cap, head.BaseFee);
            case RpcErrorKind.GasLimitExceeded:
                var most = await LearnAsync(draft.Gas * 3 / 4).ConfigureAwait(false);
                return draft with { Gas = (long)BigInteger.Clamp(most, draft.LeastGas, draft.Gas) };
            case RpcErrorKind.Oversized:
                await LearnAsync((version.Raw ?? draft.Request.Data).Length / 2 * 3 / 4).ConfigureAwait(false);
                return draft;
            case RpcErrorKind.InsufficientFunds when draft.IsUrgent:
                var balance = await Chain.Node.GetBalanceAsync(From, cancellationToken).ConfigureAwait(false);
                var budget = balance - draft.Request.Value.Value - await queue.RollupFees
                    .GetAsync(draft.Gas, draft.Request.Data.Length / 2, cancellationToken)
                    .ConfigureAwait(false);
                return draft.Within(budget, head.BaseFee);
            default:
                return draft;
        }

        TransactionDraft Priced(Fees fees) => draft with { Fees = fees.CappedAt(Chain.Options.MaxFeePerGas) };

        async Task<BigInteger> LearnAsync(BigInteger ifUnstated)
        {
            var limit = refusal.Limit is { Sign: > 0 } stated ? stated : ifUnstated;
            await queue.Limits.LearnAsync(refusal.Kind, limit).ConfigureAwait(false);
            return limit;
        }
    }
}
