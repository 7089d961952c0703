using System.Numerics;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Harness.Decoding;

namespace Waxseal.Harness;

public sealed partial class DevNode
{
    // Hardhat takes timestamps as JavaScript numbers.
    private const long LatestTimestamp = (1L << 53) - 1;

    /// <summary>The last exact timestamp asked for, which a snapshot keeps if no block has used it yet.</summary>
    private ulong requestedTimestamp;

    /// <summary>The timestamp of the latest block, in seconds.</summary>
    public async Task<ulong> GetTimeAsync() => (await GetHeaderAsync("latest").ConfigureAwait(false)).Timestamp;

    /// <summary>The timestamp of the block that holds a transaction, in seconds.</summary>
    public async Task<ulong> GetTimeAsync(TransactionReceipt receipt) =>
        (await GetHeaderAsync(Hex.Quantity(receipt.BlockNumber.Value)).ConfigureAwait(false)).Timestamp;

    /// <summary>The number of the latest block.</summary>
    public async Task<ulong> GetBlockNumberAsync() =>
        (ulong)await Rpc.QuantityAsync("eth_blockNumber").ConfigureAwait(false);

    /// <summary>Mines an empty block exactly this long after the latest one.</summary>
    public async Task AdvanceTimeAsync(TimeSpan duration)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(duration, TimeSpan.FromSeconds(1));
        var now = await GetTimeAsync().ConfigureAwait(false);
        await AdvanceTimeToAsync(now + (ulong)duration.TotalSeconds).ConfigureAwait(false);
    }

    /// <summary>Mines an empty block at this timestamp. Views then see it; the next transaction comes later.</summary>
    public async Task AdvanceTimeToAsync(BigInteger timestamp)
    {
        await SetNextBlockTimestampAsync(timestamp).ConfigureAwait(false);
        await MineAsync().ConfigureAwait(false);
    }

    /// <summary>Makes the next transaction run at exactly this timestamp. Nothing is mined until then.</summary>
    public async Task SetNextBlockTimestampAsync(BigInteger timestamp)
    {
        var now = await GetTimeAsync().ConfigureAwait(false);
        if (timestamp <= now || timestamp > LatestTimestamp)
        {
            throw new ArgumentOutOfRangeException(
                nameof(timestamp),
                $"The next timestamp must be after the latest block's, {now}, and below 2^53; {timestamp} is not.");
        }

        await Rpc.CallAsync("evm_setNextBlockTimestamp", (ulong)timestamp).ConfigureAwait(false);
        requestedTimestamp = (ulong)timestamp;
    }

    private async Task<(ulong Number, ulong Timestamp)> GetHeaderAsync(string block)
    {
        var header = await Rpc.CallAsync("eth_getBlockByNumber", block, false).ConfigureAwait(false);
        if (!header.HasValues)
            throw new InvalidOperationException($"Block {block} is not on the chain. Was a snapshot restored?");
        return ((ulong)Hex.ToNumber(header["number"]), (ulong)Hex.ToNumber(header["timestamp"]));
    }
}
