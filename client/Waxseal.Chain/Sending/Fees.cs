using System.Numerics;
using Nethereum.Hex.HexTypes;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>What a transaction offers for each unit of gas.</summary>
/// <param name="Max">The most that it pays.</param>
/// <param name="Tip">The block producer's part; null on a chain without EIP-1559.</param>
internal sealed record Fees(BigInteger Max, BigInteger? Tip)
{
    public static Fees Of(TransactionInput transaction) => transaction.Type is null
        ? new(transaction.GasPrice.Value, null)
        : new(transaction.MaxFeePerGas.Value, transaction.MaxPriorityFeePerGas.Value);

    /// <summary>The going rate, with room for the base fee to double.</summary>
    public static async Task<Fees> SuggestAsync(Node node, BigInteger? headBaseFee, CancellationToken cancellationToken)
    {
        if (headBaseFee is not { } baseFee)
            return new(await node.GetNumberAsync("eth_gasPrice", [], cancellationToken).ConfigureAwait(false), null);

        BigInteger tip;
        try
        {
            tip = await node.GetNumberAsync("eth_maxPriorityFeePerGas", [], cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            var price = await node.GetNumberAsync("eth_gasPrice", [], cancellationToken).ConfigureAwait(false);
            tip = BigInteger.Max(price - baseFee, 1);
        }

        return new((2 * baseFee) + tip, tip);
    }

    /// <summary>
    /// A quarter more, as nodes take a replacement only for a tenth more; or the going rate, if higher.
    /// </summary>
    public Fees RaisedTo(Fees market) =>
        new(Raise(Max, market.Max), Tip is { } tip ? Raise(tip, market.Tip ?? 0) : null);

    /// <summary>Twice the tip, or a twentieth of the price if more: for a floor that the node does not state.</summary>
    public Fees Doubled() =>
        Tip is { } tip ? RaisedTo(this).WithTipOfAtLeast(BigInteger.Max(2 * tip, Max / 20)) : new((2 * Max) + 1, null);

    /// <summary>Whether a node takes these in place of <paramref name="other"/>, for the same nonce.</summary>
    public bool Outbids(Fees other) =>
        Max > other.Max && Max * 10 >= other.Max * 11 && (Tip ?? Max) * 10 >= (other.Tip ?? other.Max) * 11;

    public Fees WithTipOfAtLeast(BigInteger floor) => Tip is { } tip
        ? tip < floor ? new(Max + floor - tip, floor) : this
        : new(BigInteger.Max(Max, floor), null);

    /// <summary>The lowest price that still pays the whole tip if the base fee rises for one block.</summary>
    public BigInteger Leanest(BigInteger? baseFee) =>
        Tip is { } tip && baseFee is { } fee ? BigInteger.Min(Max, fee + (fee / 8) + tip) : Max;

    public Fees CappedAt(BigInteger? cap) =>
        cap < Max ? new(cap.Value, Tip is { } tip ? BigInteger.Min(tip, cap.Value) : null) : this;

    public void ApplyTo(TransactionInput transaction)
    {
        if (Tip is not { } tip)
        {
            transaction.GasPrice = new HexBigInteger(Max);
            return;
        }

        transaction.Type = new HexBigInteger(transaction.AuthorisationList is null ? 2 : 4);
        (transaction.MaxFeePerGas, transaction.MaxPriorityFeePerGas) = (new HexBigInteger(Max), new HexBigInteger(tip));
    }

    private static BigInteger Raise(BigInteger old, BigInteger market) => BigInteger.Max(old + (old / 4) + 1, market);
}
