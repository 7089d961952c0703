using System.Collections.Concurrent;
using Waxseal.Client;
using Waxseal.Client.Trails;
using Waxseal.Hosting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>
/// Finds the trail that a name means: the one that the server's key created, or else one in the store that the key may
/// anchor, as after a change of keys. Every request for a trail gets the same object, and so shares its commits.
/// </summary>
internal sealed class TrailDirectory(WaxsealConnector connector, ITrailStore store)
{
    private readonly ConcurrentDictionary<string, Trail> _named = new(StringComparer.Ordinal);
    private TrailClient? _client;

    /// <summary>The trails that requests have named.</summary>
    public IEnumerable<Trail> InUse => _named.Values;

    public ValueTask<Trail> GetAsync(string name, CancellationToken cancellationToken)
    {
        return _named.TryGetValue(name, out var trail) ? new(trail) : new(RequireAsync());

        async Task<Trail> RequireAsync() => await FindAsync(name, cancellationToken) ?? throw new ProblemException(
            404, "no-such-trail", $"There is no trail named '{name}'. PUT its path to create it.");
    }

    public async Task<Trail> CreateAsync(string name, CancellationToken cancellationToken)
    {
        // One with no owner is in the store alone: a reorganisation has undone its creation.
        if ((_named.GetValueOrDefault(name) ?? await FindAsync(name, cancellationToken)) is { } found
            && !(await found.GetStatusAsync(cancellationToken)).Owner.IsZero)
            return found;

        var (connection, client) = await OpenAsync(cancellationToken);
        using var alone = await connection.Folder("server", "trails").LockAsync("create", cancellationToken);
        return _named[name] = await client.CreateAsync(name, cancellationToken);
    }

    /// <summary>Every trail of this chain in the store, whoever may anchor it.</summary>
    public async Task<IReadOnlyList<Trail>> ListAsync(CancellationToken cancellationToken) =>
        await (await OpenAsync(cancellationToken)).Client.ListAsync(cancellationToken);

    private async Task<Trail?> FindAsync(string name, CancellationToken cancellationToken)
    {
        var (connection, client) = await OpenAsync(cancellationToken);
        if (await client.FindAsync(name, connection.Player, cancellationToken) is { } own)
            return _named.GetOrAdd(name, own);

        TrailInfo? taken = null;
        foreach (var info in await store.ListAsync(name, cancellationToken))
        {
            if (info.ChainKey != connection.ChainKey
                || await client.FindAsync(name, info.Creator, cancellationToken) is not { } other)
                continue;
            if ((await other.GetStatusAsync(cancellationToken)).CanAnchor(connection.Player))
                return _named.GetOrAdd(name, other);
            taken = info;
        }

        // To create another would split one log in two, unseen, after a change of keys.
        return taken is null ? null : throw new ProblemException(
            409,
            "not-a-writer",
            $"The trail '{name}' was created by {taken.Creator}, and the server's key, {connection.Player}, may not "
            + "anchor it. Have its owner run `waxseal trail writer add`, or use another name.");
    }

    // A client that is given its store has nothing to dispose.
    private async Task<(WaxsealConnection Connection, TrailClient Client)> OpenAsync(CancellationToken cancellation)
    {
        var connection = await connector.GetConnectionAsync(cancellation);
        return (connection, LazyInitializer.EnsureInitialized(ref _client, () => new TrailClient(connection, store)));
    }
}
