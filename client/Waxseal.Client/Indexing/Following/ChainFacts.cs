using System.Collections.Concurrent;
using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Client.Wagers;
using Waxseal.Primitives;

namespace Waxseal.Client.Indexing;

/// <summary>The views that one batch of logs needs. Each names its block, so a lagging node refuses it.</summary>
internal sealed class ChainFacts(WaxsealConnection connection, CancellationToken cancellationToken)
{
    private readonly ConcurrentDictionary<Address, Lazy<Task<StakeAsset>>> _assets = [];
    private readonly Lazy<Task<long>> _latest = new(() => connection.Node.GetBlockNumberAsync(cancellationToken));

    /// <summary>For what never changes once the log's block has set it.</summary>
    public async Task<TResult> AskAsync<TFunction, TResult>(LogContext at, TFunction function)
        where TFunction : FunctionMessage
    {
        var block = Math.Max(at.Block, await _latest.Value.ConfigureAwait(false));
        return await connection.QueryAsync<TFunction, TResult>(at.Contract, function, block, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>As the log's block left it or, if the node has pruned that state, as it is.</summary>
    public async Task<TResult> AskThenAsync<TFunction, TResult>(LogContext at, TFunction function)
        where TFunction : FunctionMessage
    {
        try
        {
            return await connection.QueryAsync<TFunction, TResult>(at.Contract, function, at.Block, cancellationToken)
                .ConfigureAwait(false);
        }
        catch (NodeRefusedException)
        {
            return await AskAsync<TFunction, TResult>(at, function).ConfigureAwait(false);
        }
    }

    public Task<StakeAsset> AssetAsync(Address token) =>
        _assets.GetOrAdd(token, _ => new(() => ReadAsync(token))).Value;

    // Anyone can stake any token, so none may stop the index by how it answers.
    private async Task<StakeAsset> ReadAsync(Address token)
    {
        try
        {
            return await StakeAsset.ReadAsync(connection, token, cancellationToken).ConfigureAwait(false);
        }
        catch (WaxsealException error) when (error is not NodeUnreachableException)
        {
            return new(token, "tokens", 0);
        }
    }
}
