using System.Numerics;
using System.Runtime.CompilerServices;
using Nethereum.ABI.FunctionEncoding.Attributes;
using Nethereum.Contracts;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Chain;

/// <summary>
/// Reads logs in order, with no gaps or repeats, in pages that shrink when the provider refuses a range. A topic is
/// null for any, an <see cref="Address"/>, a <see cref="Hash32"/>, an integer, or an array of alternatives.
/// </summary>
internal sealed class LogReader(ChainSession chain)
{
    private long _pageSize = 1_000_000;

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
    public async IAsyncEnumerable<FilterLog> ReadAsync(
        Address[] contracts,
        object?[] topics,
        long fromBlock,
        long? toBlock,
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var last = toBlock ?? await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        for (var next = fromBlock; next <= last;)
        {
            (var logs, next) = await ReadPageAsync(contracts, topics, next, last, cancellationToken)
                .ConfigureAwait(false);
            foreach (var log in logs)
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
        var (backoff, outage) = (chain.NewBackoff(), new Outage(chain));
        for (var next = fromBlock; ;)
        {
            FilterLog[]? logs = null;
            try
            {
                var last = await chain.GetConfirmedBlockAsync(cancellationToken).ConfigureAwait(false);
                if (next <= last)
                    (logs, next) = await ReadPageAsync(contracts, topics, next, last, cancellationToken)
                        .ConfigureAwait(false);
                outage.End();
            }
            catch (NodeUnreachableException error) when (outage.Tolerates(error))
            {
            }

            if (logs is null)
                await backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
            foreach (var log in logs ?? [])
            {
                backoff.Reset();
                yield return log;
            }
        }
    }

    /// <summary>The first block, from this one on, that the node has not pruned.</summary>
    public async Task<long> FirstKeptBlockAsync(long from, CancellationToken cancellationToken)
    {
        if (await IsKeptAsync(from).ConfigureAwait(false))
            return from;
        var head = await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        return await Node.FirstBlockAsync(from, head, IsKeptAsync).ConfigureAwait(false);

        async Task<bool> IsKeptAsync(long block)
        {
            try
            {
                await chain.Node.GetBlockAsync(Node.Tag(block), cancellationToken).ConfigureAwait(false);
                return true;
            }
            catch (NodeRefusedException refusal) when (refusal.Kind == RpcErrorKind.Pruned)
            {
                return false;
            }
        }
    }

    private static object? Encode(object? topic) => topic switch
    {
        null => null,
        Hash32 hash => hash.ToString(),
        Address address => Hex.Encode([.. new byte[12], .. address.AsSpan()]),
        BigInteger number => Word.From(number).ToString(),
        long number => Word.From(number).ToString(),
        Array alternatives => alternatives.Cast<object>().Select(Encode).ToArray(),
        _ => throw new ArgumentException($"A {topic.GetType().Name} cannot be a topic.", nameof(topic)),
    };

    private async Task<(FilterLog[] Logs, long Next)> ReadPageAsync(
        Address[] contracts, object?[] topics, long from, long last, CancellationToken cancellationToken)
    {
        for (var size = Math.Min(_pageSize, last - from + 1); ; _pageSize = size /= 2)
        {
            var filter = new
            {
                address = contracts.Select(contract => contract.ToString()).ToArray(),
                topics = topics.Select(Encode).ToArray(),
                fromBlock = Node.Tag(from),
                toBlock = Node.Tag(from + size - 1),
            };
            try
            {
                var logs = await chain.Node.CallAsync<FilterLog[]?>("eth_getLogs", [filter], cancellationToken)
                    .ConfigureAwait(false) ?? [];
                // Creep back up, in case it was one busy stretch that was refused, and not the range.
                if (size == _pageSize)
                    _pageSize += 1 + (size / 16);
                return (
                    [.. logs.Where(log => !log.Removed).OrderBy(log => (log.BlockNumber.Value, log.LogIndex.Value))],
                    from + size);
            }
            catch (NodeRefusedException) when (size > 1)
            {
                // Providers agree on no code or wording for "too many blocks" or "too many results".
            }
        }
    }
}
