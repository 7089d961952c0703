using System.Numerics;
using Waxseal.Harness.Decoding;
using Waxseal.Harness.Tokens;

namespace Waxseal.Harness;

/// <summary>Token balances on a <see cref="DevNode"/>.</summary>
public static class TokenExtensions
{
    /// <summary>
    /// Sets an address's balance of any ERC-20 token, without a transaction, by writing the storage that
    /// <c>balanceOf</c> reads. The total supply stays as it is.
    /// </summary>
    /// <exception cref="InvalidOperationException">
    /// The address is no token, or no value in its storage gives this balance. Nothing was changed.
    /// </exception>
    public static async Task DealAsync(this DevNode node, string token, string address, BigInteger amount)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(amount);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(amount, BigInteger.One << 256);
        var (slot, word) = await new BalanceFinder(node, Hex.Address(token), Hex.Address(address))
            .FindAsync(amount).ConfigureAwait(false);
        await node.SetStorageAsync(slot.Contract, slot.Index, word).ConfigureAwait(false);
    }
}
