using Nethereum.Contracts;
using Waxseal.Client.Chain;
using Waxseal.Primitives;

namespace Waxseal.Client.Games;

/// <summary>The state that games are read from. Reads that one head wakes together share their requests.</summary>
internal sealed class ViewSource
{
    private readonly WaxsealConnection _connection;
    private readonly ChainHead? _head;

    public ViewSource(WaxsealConnection connection, long? block) => (_connection, Block) = (connection, block);

    public ViewSource(WaxsealConnection connection, ChainHead head)
        : this(connection, connection.Chain.IsLocal ? null : head.Number) => _head = head;

    /// <summary>Null for the latest.</summary>
    public long? Block { get; }

    public async Task<TResult[]> QueryManyAsync<TFunction, TResult>(
        Address contract, IEnumerable<TFunction> functions, CancellationToken cancellationToken)
        where TFunction : FunctionMessage
    {
        var all = functions.ToList();
        if (_head is null && all.Count > 1)
            return await _connection.QueryManyAsync<TFunction, TResult>(contract, all, cancellationToken, Block)
                .ConfigureAwait(false);

        var answers = all.Select(function => _head is null
            ? _connection.QueryAsync<TFunction, TResult>(contract, function, cancellationToken, Block)
            : _connection.QueryAtAsync<TFunction, TResult>(contract, function, _head, cancellationToken));
        return await Task.WhenAll(answers).ConfigureAwait(false);
    }
}
