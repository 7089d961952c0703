using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Chain;

/// <summary>
/// Searches one page of blocks at a time, and learns from refusals and timeouts how wide a page may be. Now and then
/// it tries twice the width, in case it was one busy stretch that was refused, and not the range.
/// </summary>
internal sealed class LogPager(ChainSession chain)
{
    private const long Widest = 1 << 26;
    private const int LongestPatience = 256;
    private const int FailuresBeforeDoubt = 3;

    private long _width = 1_000_000;
    private int _patience = 2;
    private int _streak;
    private long _firstKept;

    /// <summary>The logs of the first blocks of a range.</summary>
    /// <exception cref="LogSearchUnavailableException">The node will not search even one block.</exception>
    public async Task<LogPage> ReadAsync(LogFilter filter, long from, long last, CancellationToken cancellationToken)
    {
        try
        {
            return await NarrowAsync(filter, from, last, cancellationToken).ConfigureAwait(false);
        }
        catch (NodeRefusedException pruned) when (pruned.Kind == RpcErrorKind.Pruned)
        {
            // A search from block 0 is one whose real start is not known, and may well lie in what is kept.
            if (from > 0 || !await IsKeptAsync(last).ConfigureAwait(false))
                throw new LogSearchUnavailableException(from, pruned);
            if (_firstKept == 0 || _firstKept > last || !await IsKeptAsync(_firstKept).ConfigureAwait(false))
            {
                _firstKept = await Blocks.FirstAsync(1, last, IsKeptAsync).ConfigureAwait(false);
                WarnOfPruning(_firstKept);
            }

            return await ReadAsync(filter, _firstKept, last, cancellationToken).ConfigureAwait(false);
        }

        async Task<bool> IsKeptAsync(long block)
        {
            try
            {
                await ReadBlockAsync(filter, block, cancellationToken).ConfigureAwait(false);
                return true;
            }
            catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Pruned)
            {
                return false;
            }
        }
    }

    public void WarnOfPruning(long firstKept) => chain.Logger.LogWarning(
        "This node keeps no logs before block {Block}, so anything older is left out.", firstKept);

    private async Task<LogPage> NarrowAsync(LogFilter filter, long from, long last, CancellationToken cancellationToken)
    {
        var known = _width;
        var width = Math.Min(last - from + 1, _streak >= _patience ? Math.Min(2 * known, Widest) : known);
        for (var failures = 0; ;)
        {
            try
            {
                var to = from + width - 1;
                var logs = await (width == 1
                    ? ReadBlockAsync(filter, from, cancellationToken)
                    : chain.Node.SendAsync(filter.Over(from, to) with { IsLarge = true }, cancellationToken))
                    .ConfigureAwait(false);
                if (failures > 0)
                    _patience = width == known ? Math.Min(4 * _patience, LongestPatience) : 2;
                if (failures > 0 || width >= known)
                    (_width, _streak) = (width, failures > 0 ? 0 : Math.Min(_streak + 1, LongestPatience));
                return new LogPage(from, to, logs);
            }
            catch (NodeRefusedException refusal) when (width > 1 && refusal.Kind != RpcErrorKind.Pruned)
            {
                if (++failures == FailuresBeforeDoubt)
                    await ReadBlockAsync(filter, from, cancellationToken).ConfigureAwait(false);

                // A timeout is slow to come, so it is worth a larger step.
                width = refusal is { Kind: RpcErrorKind.TooManyLogs, Limit: { Sign: > 0 } stated } && stated < width
                    ? (long)stated
                    : width > known ? known : Math.Max(1, width / (refusal.Kind == RpcErrorKind.Transient ? 4 : 2));
            }
        }
    }

    // A node that refuses one block twice, and answers something else between, is neither down nor limiting the rate.
    private async Task<FilterLog[]> ReadBlockAsync(LogFilter filter, long block, CancellationToken cancellationToken)
    {
        for (var isSecond = false; ; isSecond = true)
        {
            try
            {
                return await chain.Node.SendAsync(filter.Over(block, block), cancellationToken).ConfigureAwait(false);
            }
            catch (WaxsealException error) when (error is NodeRefusedException { Kind: not RpcErrorKind.Pruned }
                or { InnerException: RpcFaultException { Kind: RpcErrorKind.Unsupported } })
            {
                if (isSecond)
                    throw new LogSearchUnavailableException(
                        (error as NodeRefusedException)?.Reason ?? error.InnerException!.Message, error);
                await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
            }
        }
    }
}
