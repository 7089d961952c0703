using System.Numerics;
using Nethereum.Hex.HexConvertors.Extensions;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

// Anvil answers to Hardhat's method names too.
public sealed partial class DevNode
{
    /// <summary>An address's balance in wei.</summary>
    public Task<BigInteger> GetBalanceAsync(string address) =>
        Rpc.QuantityAsync("eth_getBalance", Hex.Address(address), "latest");

    /// <summary>Sets an address's balance in wei, without a transaction.</summary>
    public Task SetBalanceAsync(string address, BigInteger balance) =>
        Rpc.CallAsync("hardhat_setBalance", Hex.Address(address), Hex.Quantity(balance));

    /// <summary>The code at an address; empty if there is none.</summary>
    public async Task<byte[]> GetCodeAsync(string address) =>
        Hex.ToBytes(await Rpc.CallAsync("eth_getCode", Hex.Address(address), "latest").ConfigureAwait(false));

    /// <summary>Replaces the code at an address. Its storage stays.</summary>
    public Task SetCodeAsync(string address, byte[] code)
    {
        var hex = code.ToHex(prefix: true);
        console.Notice(hex);
        return Rpc.CallAsync("hardhat_setCode", Hex.Address(address), hex);
    }

    /// <summary>The number of an address's mined transactions.</summary>
    public async Task<ulong> GetNonceAsync(string address) =>
        (ulong)await Rpc.QuantityAsync("eth_getTransactionCount", Hex.Address(address), "latest").ConfigureAwait(false);

    /// <summary>Raises an address's nonce. Hardhat cannot lower one, so that is refused on both nodes.</summary>
    public async Task SetNonceAsync(string address, ulong nonce)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(nonce, await GetNonceAsync(address).ConfigureAwait(false));
        await Rpc.CallAsync("hardhat_setNonce", address, Hex.Quantity(nonce)).ConfigureAwait(false);
    }

    /// <summary>Reads one storage slot as an unsigned number.</summary>
    public Task<BigInteger> GetStorageAsync(string address, BigInteger slot) =>
        Rpc.QuantityAsync("eth_getStorageAt", Hex.Address(address), Hex.Word(slot), "latest");

    /// <summary>Writes one storage slot, without a transaction.</summary>
    public Task SetStorageAsync(string address, BigInteger slot, BigInteger value) =>
        Rpc.CallAsync("hardhat_setStorageAt", Hex.Address(address), Hex.Quantity(slot), Hex.Word(value));
}
