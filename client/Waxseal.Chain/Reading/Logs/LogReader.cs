using System.Runtime.CompilerServices;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Reads logs in order, with no gaps or repeats, and keeps what it has read of confirmed history. A topic is null for
/// any, an <see cref="Address"/>, a <see cref="Hash32"/>, an integer, or an array of alternatives.
/// </summary>
internal sealed class LogReader(ChainSession chain)
{
    // Any node that searches at all takes this many blocks in one request, which is less than the cache would cost.
    private const int ShortRange = 10;

    // A node that lags may answer for blocks that it lacks as if they had no logs, so the newest are never kept.
    private const int LagMargin = 32;

    private readonly LogPager _pager = new(chain);

    /// <summary>The first topic of an event.</summary>
    public static Hash32 TopicOf<TEvent>()
        where TEvent : IEventDTO => Hash32.Parse("0x" + ABITypedRegistry.GetEvent<TEvent>().Sha3Signature);

    /// <summary>
    /// One type of event, from the contract's deployment to the latest block, by its indexed arguments.
    /// </summary>
    public IAsyncEnumerable<EventLog<TEvent>> ReadAsync<TEvent>(
        DeployedContract contract, object?[] indexed, CancellationToken cancellationToken)
        where TEvent : IEventDTO, new() =>
        ReadAsync([contract.Address], [TopicOf<TEvent>(), .. indexed], contract.Block, null, cancellationToken)
            .Select(log => log.DecodeEvent<TEvent>());

    /// <summary>The logs of a range of blocks, both ends included; it ends at the latest block by default.</summary>
    /// <exception cref="LogSearchUnavailableException">The node does not search logs, or has pruned these.</exception>
    public async IAsyncEnumerable<FilterLog> ReadAsync(
        Address[] contracts,
        object?[] topics,
        long fromBlock,
        long? toBlock,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        long? head = toBlock - fromBlock < ShortRange
            ? null
            : await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        var scan = new LogScan(chain, _pager, new(contracts, topics), fromBlock, toBlock ?? head!.Value);
        await foreach (var page in scan.RunAsync(SettledAt(head), cancellationToken).ConfigureAwait(false))
        {
            foreach (var log in page.Logs)
                yield return log;
        }
    }

    /// <summary>
    /// Past logs and then new ones, each once it has the network's confirmations. It never ends by itself.
    /// </summary>
    public async IAsyncEnumerable<FilterLog> WatchAsync(
        Address[] contracts,
        object?[] topics,
        long fromBlock,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var (filter, outage, next) = (new LogFilter(contracts, topics), new Outage(chain), fromBlock);
        for (ChainHead? seen = null; ;)
        {
            var head = await chain.Follower.NextAsync(seen, chain.OutageTimeout, cancellationToken)
                .ConfigureAwait(false);
            var last = chain.ConfirmedAt(head);
            var settled = seen is null || last - next >= ShortRange ? SettledAt(head.Number) : null;
            var pages = new LogScan(chain, _pager, filter, next, last).RunAsync(settled, cancellationToken)
                .GetAsyncEnumerator(cancellationToken);
            await using (pages.ConfigureAwait(false))
            {
                while (await TryMoveAsync(pages).ConfigureAwait(false))
                {
                    next = pages.Current.To + 1;
                    foreach (var log in pages.Current.Logs)
                        yield return log;
                }
            }

            // A scan that an outage cut short goes on without waiting for another block.
            seen = next > last ? head : null;
        }

        async Task<bool> TryMoveAsync(IAsyncEnumerator<LogPage> pages)
        {
            try
            {
                var moved = await pages.MoveNextAsync().ConfigureAwait(false);
                outage.End();
                return moved;
            }
            catch (NodeUnreachableException error) when (outage.Tolerates(error))
            {
                await Task.Delay(chain.PollInterval, chain.Clock, cancellationToken).ConfigureAwait(false);
                return false;
            }
        }
    }

    /// <summary>The first block, from this one on, that the node has not pruned.</summary>
    public async Task<long> FirstKeptBlockAsync(long from, CancellationToken cancellationToken)
    {
        // Geth keeps the first block whatever else it prunes.
        var first = Math.Max(from, 1);
        if (await IsKeptAsync(first).ConfigureAwait(false))
            return from;
        var head = await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        return head < first ? from : await Node.FirstBlockAsync(first, head, IsKeptAsync).ConfigureAwait(false);

        async Task<bool> IsKeptAsync(long block) =>
            await chain.Node.FindBlockAsync(block, cancellationToken).ConfigureAwait(false) is not null;
    }

    private long? SettledAt(long? head) => head - Math.Max(chain.Confirmations - 1, chain.IsLocal ? 0 : LagMargin);
}
