using System.Runtime.CompilerServices;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Reads logs in order, with no gaps or repeats, and keeps what it has read of confirmed history. A topic is null for
/// any; an <see cref="Address"/>, a <see cref="Hash32"/>, an integer, a bool or an enum; or an array of alternatives.
/// </summary>
public sealed class LogReader
{
    // A node that lags may answer for blocks that it lacks as if they had no logs, so the newest are never kept.
    private const int LagMargin = 32;

    private readonly ChainSession _chain;
    private readonly LogPager _pager;

    // Nodes refuse searches of every contract that they would take for one, which must not narrow the others' pages.
    private readonly LogPager _pagerOfAllContracts;

    private readonly bool _usesCache;

    internal LogReader(ChainSession chain)
        : this(chain, new(chain), new(chain), usesCache: true)
    {
    }

    private LogReader(ChainSession chain, LogPager pager, LogPager pagerOfAllContracts, bool usesCache) =>
        (_chain, _pager, _pagerOfAllContracts, _usesCache) = (chain, pager, pagerOfAllContracts, usesCache);

    /// <summary>A reader that always asks the node, for a program that stores or rechecks what it reads.</summary>
    public LogReader WithoutCache() => new(_chain, _pager, _pagerOfAllContracts, usesCache: false);

    /// <summary>The first topic of an event.</summary>
    public static Hash32 TopicOf<TEvent>()
        where TEvent : IEventDTO => Hash32.Parse("0x" + ABITypedRegistry.GetEvent<TEvent>().Sha3Signature);

    /// <summary>One type of event, from the contract's deployment to the latest block, confirmed or not.</summary>
    /// <param name="contract">The contract, and the block to begin at.</param>
    /// <param name="indexed">Topics for the event's indexed arguments, in order.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    public IAsyncEnumerable<EventLog<TEvent>> ReadAsync<TEvent>(
        DeployedContract contract, object?[]? indexed = null, CancellationToken cancellationToken = default)
        where TEvent : IEventDTO, new() =>
        ReadAsync([contract.Address], [TopicOf<TEvent>(), .. indexed ?? []], contract.Block, null, cancellationToken)
            .Select(log => log.DecodeEvent<TEvent>())
            .Where(decoded => decoded is not null);

    /// <summary>The logs of a range of blocks, both ends included.</summary>
    /// <param name="contracts">Whose logs; empty for anyone's, which many nodes refuse.</param>
    /// <param name="topics">The first is the event's, from <see cref="TopicOf"/>.</param>
    /// <param name="fromBlock">The first block.</param>
    /// <param name="toBlock">The last block; null for the latest.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="LogSearchUnavailableException">The node does not search logs, or has pruned these.</exception>
    public async IAsyncEnumerable<FilterLog> ReadAsync(
        Address[] contracts,
        object?[] topics,
        long fromBlock,
        long? toBlock = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var scan = Scanner(contracts, topics, fromBlock, cancellationToken);
        long? head = toBlock - fromBlock < LogScan.ShortRange
            ? null
            : await _chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        await foreach (var page in scan(fromBlock, toBlock ?? head!.Value, head).ConfigureAwait(false))
        {
            foreach (var log in page.Logs)
                yield return log;
        }
    }

    /// <summary>One type of event, past and then new, each once it is confirmed. It never ends by itself.</summary>
    /// <param name="contract">The contract, and the block to begin at.</param>
    /// <param name="after">The cursor of the last update that was handled; null to begin.</param>
    /// <param name="indexed">Topics for the event's indexed arguments, in order.</param>
    /// <param name="cancellationToken">Stops following.</param>
    public IAsyncEnumerable<LogUpdate<EventLog<TEvent>>> FollowAsync<TEvent>(
        DeployedContract contract,
        LogCursor? after = null,
        object?[]? indexed = null,
        CancellationToken cancellationToken = default)
        where TEvent : IEventDTO, new() =>
        FollowAsync([contract.Address], [TopicOf<TEvent>(), .. indexed ?? []], contract.Block, after, cancellationToken)
            .Select(update => new LogUpdate<EventLog<TEvent>>(
                update.Kind, update.Log?.DecodeEvent<TEvent>(), update.Cursor))
            .Where(update => update is not { Kind: LogUpdateKind.Added, Log: null });

    /// <summary>Logs, past and then new, each once it is confirmed. It never ends by itself.</summary>
    /// <param name="contracts">Whose logs; empty for anyone's, which many nodes refuse.</param>
    /// <param name="topics">The first is the event's, from <see cref="TopicOf"/>.</param>
    /// <param name="fromBlock">The first block, whether or not there is a cursor.</param>
    /// <param name="after">The cursor of the last update that was handled; null to begin.</param>
    /// <param name="cancellationToken">Stops following.</param>
    /// <exception cref="ArgumentException">The cursor is from a chain with another id.</exception>
    /// <exception cref="NodeUnreachableException">An outage has outlasted the connection's timeout.</exception>
    public async IAsyncEnumerable<LogUpdate<FilterLog>> FollowAsync(
        Address[] contracts,
        object?[] topics,
        long fromBlock,
        LogCursor? after = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var scan = Scanner(contracts, topics, fromBlock, cancellationToken);
        var start = LogCursor.Before(_chain.Network.ChainId, fromBlock);
        if (after is not null && after.ChainId != start.ChainId)
        {
            throw new ArgumentException(
                $"This cursor is from {Network.FromChainId(after.ChainId)}, not {_chain.Network}.", nameof(after));
        }

        var follower = new LogFollower(_chain, scan, start, after?.NextBlock >= fromBlock ? after! : start);
        await foreach (var update in follower.RunAsync(cancellationToken).ConfigureAwait(false))
            yield return update;
    }

    /// <summary>The first block, from this one on, that the node has not pruned.</summary>
    public async Task<long> FirstKeptBlockAsync(long from, CancellationToken cancellationToken = default)
    {
        // Geth keeps the first block whatever else it prunes.
        var first = Math.Max(from, 1);
        if (await IsKeptAsync(first).ConfigureAwait(false))
            return from;
        var head = await _chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        return head < first ? from : await Blocks.FirstAsync(first, head, IsKeptAsync).ConfigureAwait(false);

        async Task<bool> IsKeptAsync(long block) =>
            await _chain.Node.FindBlockAsync(block, cancellationToken).ConfigureAwait(false) is not null;
    }

    private LogSearch Scanner(
        Address[] contracts, object?[] topics, long fromBlock, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(contracts);
        ArgumentNullException.ThrowIfNull(topics);
        ArgumentOutOfRangeException.ThrowIfNegative(fromBlock);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(topics.Length, 4);
        var (filter, pager) = (new LogFilter(contracts, topics), contracts is [] ? _pagerOfAllContracts : _pager);
        var unsettled = Math.Max(_chain.Confirmations - 1, _chain.IsLocal ? 0 : LagMargin);
        return (from, to, head) => new LogScan(_chain, pager, filter, from, to)
            .RunAsync(_usesCache ? head - unsettled : null, cancellationToken);
    }
}
