using Nethereum.Contracts;
using Nethereum.Web3;
using Waxseal.Primitives;

namespace Waxseal.Chain;

public partial class ChainConnection
{
    /// <summary>Balances, code, blocks, receipts and any other request.</summary>
    public NodeReader Node => field ??= new NodeReader(Chain.Node);

    /// <summary>Past events, and new ones as they come.</summary>
    public LogReader Logs { get; }

    /// <summary>For reading through a generated service, with this connection's retries. It cannot sign.</summary>
    public IWeb3 Web3 => field ??= new Web3(new NodeClient(Chain.Node));

    /// <summary>The chain's time, by which every deadline is judged.</summary>
    public Task<DateTimeOffset> GetTimeAsync(CancellationToken cancellationToken = default) =>
        Chain.GetTimeAsync(cancellationToken);

    /// <inheritdoc cref="ChainFollower.GetHeadAsync"/>
    public Task<BlockHeader> GetHeadAsync(CancellationToken cancellationToken = default) =>
        Chain.Follower.GetHeadAsync(cancellationToken);

    /// <summary>
    /// Waits, through any outage, for a head other than <paramref name="seen"/>: a new block or, on a local chain, a
    /// new time. All who wait on a connection share one poll.
    /// </summary>
    public Task<BlockHeader> WaitForHeadAsync(BlockHeader? seen, CancellationToken cancellationToken = default) =>
        Chain.Follower.NextAsync(seen, cancellationToken);

    /// <summary>Waits for a head other than <paramref name="seen"/>, while the node answers.</summary>
    /// <exception cref="NodeUnreachableException">An outage outlasts <paramref name="outageTimeout"/>.</exception>
    public Task<BlockHeader> WaitForHeadAsync(
        BlockHeader? seen, TimeSpan outageTimeout, CancellationToken cancellationToken = default) =>
        Chain.Follower.NextAsync(seen, outageTimeout, cancellationToken);

    /// <summary>The number of the newest block that has its <see cref="Confirmations"/>.</summary>
    public Task<long> GetConfirmedBlockAsync(CancellationToken cancellationToken = default) =>
        Chain.GetConfirmedBlockAsync(cancellationToken);

    /// <summary>Calls a view, in one request with any others that are asked at the same time.</summary>
    /// <typeparam name="TFunction">A generated function message.</typeparam>
    /// <typeparam name="TResult">Its generated output type, or the type of its one return value.</typeparam>
    /// <exception cref="ContractRefusedException">The view reverted.</exception>
    public Task<TResult> QueryAsync<TFunction, TResult>(
        Address contract, TFunction function, CancellationToken cancellationToken = default)
        where TFunction : FunctionMessage =>
        QueryAsync<TFunction, TResult>(contract, function, null, cancellationToken);

    /// <summary>Calls a view on the state that a block left; null is the latest block.</summary>
    /// <inheritdoc cref="QueryAsync{TFunction, TResult}(Address, TFunction, CancellationToken)"/>
    public Task<TResult> QueryAsync<TFunction, TResult>(
        Address contract, TFunction function, long? block, CancellationToken cancellationToken = default)
        where TFunction : FunctionMessage
    {
        ArgumentNullException.ThrowIfNull(function);
        ArgumentOutOfRangeException.ThrowIfNegative(block ?? 0, nameof(block));
        return ViewQuery<TFunction, TResult>.RunAsync(Chain, contract, function, block, cancellationToken);
    }

    /// <summary>Calls many views of one contract, several hundred to a request. If one fails, all do.</summary>
    public Task<TResult[]> QueryManyAsync<TFunction, TResult>(
        Address contract, IEnumerable<TFunction> functions, CancellationToken cancellationToken = default)
        where TFunction : FunctionMessage =>
        QueryTogetherAsync(functions, each => QueryAsync<TFunction, TResult>(contract, each, cancellationToken));

    /// <summary>Runs a read for each item at once, so that the views that they call share requests.</summary>
    /// <returns>The results, in the order of the items.</returns>
    public Task<TResult[]> QueryTogetherAsync<TItem, TResult>(IEnumerable<TItem> items, Func<TItem, Task<TResult>> read)
    {
        ArgumentNullException.ThrowIfNull(items);
        ArgumentNullException.ThrowIfNull(read);
        var all = items.ToList();
        Chain.Views.Expect(all.Count);
        return Task.WhenAll(all.Select(read));
    }
}
