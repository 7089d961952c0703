using System.Numerics;
using Nethereum.ABI;
using Nethereum.Hex.HexTypes;
using Nethereum.Web3;
using Waxseal.Primitives;

namespace Waxseal.Client.Tests.Decisions;

/// <summary>Fills a contract's mapping with copies of one entry.</summary>
internal sealed class StorageCopier(IWeb3 web3, Address contract)
{
    public async Task CopyEntryAsync(int mapping, int from, IEnumerable<int> to, int[] words)
    {
        foreach (var word in words)
        {
            var value = new HexBigInteger(
                await web3.Eth.GetStorageAt.SendRequestAsync(contract, new HexBigInteger(SlotOf(from) + word)));
            await Parallel.ForEachAsync(to, async (key, _) => await SetAsync(SlotOf(key) + word, value.Value));
        }

        BigInteger SlotOf(int key) => new(
            Keccak256.Hash([.. WordOf(key), .. WordOf(mapping)]).AsSpan(),
            isUnsigned: true,
            isBigEndian: true);
    }

    public Task SetAsync(BigInteger slot, BigInteger value) => web3.Client.SendRequestAsync<object>(
        "hardhat_setStorageAt", null, $"{contract}", new HexBigInteger(slot).HexValue, Hex.Encode(WordOf(value)));

    private static byte[] WordOf(BigInteger value) => new IntType("uint256").Encode(value);
}
