using Waxseal.Client.Indexing;
using Waxseal.Hosting;

namespace Waxseal.Server.Games;

/// <summary>The index of the server's deployment. Nothing that is read from it asks the node.</summary>
internal sealed class GameIndexSource(WaxsealConnector connector, IGameIndexStore store)
{
    private GameIndex? _index;

    public async ValueTask<GameIndex> GetAsync(CancellationToken cancellationToken = default)
    {
        if (_index is null)
        {
            var connection = await connector.GetConnectionAsync(cancellationToken);
            Interlocked.CompareExchange(ref _index, new(connection, store), null);
        }

        return _index;
    }
}
