using System.Numerics;
using Microsoft.Extensions.Logging;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Simulates a call, and gives it the gas and fees that the node is known to take.</summary>
internal sealed class CallEstimator(NonceQueue queue)
{
    private ChainSession Chain => queue.Chain;

    public async Task<BigInteger> EstimateGasAsync(TransactionRequest call, CancellationToken cancellationToken)
    {
        var request = RequestFor(call);
        if (call.Authorizations is not null)
        {
            var nonce = await Chain.Node.GetNonceAsync(queue.From, "pending", cancellationToken).ConfigureAwait(false);
            request.AuthorisationList = await call.AuthorizeAsync(nonce, cancellationToken).ConfigureAwait(false);
        }

        try
        {
            return await SimulateAsync(request, cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal)
            when (refusal is { IsTooLarge: true, Kind: not RpcErrorKind.FeeCapExceeded })
        {
            throw await ExplainAsync(refusal, cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>The call as a transaction that lacks only its nonce, and the head at which it was priced.</summary>
    public async Task<(TransactionDraft Draft, BlockHeader Head)> DraftAsync(
        TransactionRequest call, TransactionTags tags, CancellationToken cancellationToken)
    {
        var estimate = (long)BigInteger.Min(
            await EstimateGasAsync(call, cancellationToken).ConfigureAwait(false), int.MaxValue);
        if (estimate > call.MaxGas)
            throw new WaxsealException($"The call needs {estimate} gas, and at most {call.MaxGas} is allowed.");

        // A local chain's head takes two requests, and a game has just read it to decide on this step.
        var head = (Chain.IsLocal && call.Deadline is not null ? Chain.Follower.Recent : null)
            ?? await Chain.Follower.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        var fees = await queue.Limits.SuggestFeesAsync(head, cancellationToken).ConfigureAwait(false);
        if (call.Authorizations is not null && fees.Tip is null)
            throw new WaxsealException($"{Chain.Network} does not support EIP-7702.");

        var maxFee = Chain.Options.MaxFeePerGas;
        if (maxFee < head.BaseFee)
        {
            Chain.Logger.LogWarning(
                "The base fee, {BaseFee} gwei, is above the maximum fee that is set. Nothing is mined until it falls.",
                Gwei(head.BaseFee.Value));
        }

        var padded = estimate + (estimate / 5) + call.ExtraGas;
        if (call.ExtraState != default)
            padded += (await GasSchedule.OfAsync(Chain, cancellationToken).ConfigureAwait(false)).Of(call.ExtraState);

        // Only a large transaction has to know the chain's gas rules, which take requests to measure.
        var ceiling = padded < TransactionLimits.ExecutionGasCap
            ? queue.Limits.CapGas(head, TransactionLimits.ExecutionGasCap)
            : await queue.Limits.GetGasCeilingAsync(head, cancellationToken).ConfigureAwait(false);
        var request = RequestFor(call);
        request.ChainId = new HexBigInteger(Chain.Network.ChainId);
        var draft = new TransactionDraft(request, tags, padded, fees.CappedAt(maxFee))
        {
            LeastGas = estimate,
            IsUrgent = call.IsUrgent,
        };
        draft = draft.Salted(Math.Min(ceiling, call.MaxGas ?? ceiling), maxFee, head.BaseFee);
        return (draft.Within(queue.Limits.FeeCap, head.BaseFee), head);
    }

    /// <summary>The error for a call that the node will not take in any form.</summary>
    public async Task<WaxsealException> ExplainAsync(
        NodeRefusedException refusal, CancellationToken cancellationToken) =>
        refusal.Kind switch
        {
            _ when refusal.IsTooLarge => new TransactionTooLargeException(
                refusal.Message, await queue.Limits.GetAsync(cancellationToken).ConfigureAwait(false), refusal),
            RpcErrorKind.Underpriced when Chain.Options.MaxFeePerGas is { } most => new NodeRefusedException(
                $"{refusal.Message.TrimEnd('.')}. The maximum fee is set to {Gwei(most)} gwei for each unit of gas.",
                refusal.Code,
                refusal.Reason)
            {
                Kind = refusal.Kind,
            },
            _ => refusal,
        };

    private async Task<BigInteger> SimulateAsync(TransactionInput request, CancellationToken cancellationToken)
    {
        try
        {
            return await Chain.Node.GetNumberAsync("eth_estimateGas", [request], cancellationToken)
                .ConfigureAwait(false);
        }
        catch (NodeRefusedException refusal) when (refusal is { Kind: RpcErrorKind.GasLimitExceeded, Limit: { } cap })
        {
            // Hardhat's search tries limits above its own cap, even for a call that fits under it.
            if (!Chain.IsLocal)
                throw;

            request.Gas = new HexBigInteger(cap);
            await Chain.Node.CallAsync<string>("eth_call", [request, "pending"], cancellationToken)
                .ConfigureAwait(false);
            return cap;
        }
    }

    // Ether has 18 decimals and gwei 9, so scaling by 10^9 makes the formatter of ether write gwei.
    private static string Gwei(BigInteger wei) => Ether.Format(wei * 1_000_000_000);

    private TransactionInput RequestFor(TransactionRequest call) => new()
    {
        From = queue.From,
        To = call.To?.ToString(),
        Data = Hex.Encode(call.Data),
        Value = new HexBigInteger(call.Value),
    };
}
