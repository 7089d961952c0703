using System.Collections.Concurrent;
using Waxseal.Client.Deployment;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// Creates and opens trails. Keep one for the life of the program: it gives one <see cref="Trail"/> for each trail, so
/// that all who add to it share its commits. Contents are encrypted if the connection's vault is.
/// </summary>
public sealed class TrailClient : IAsyncDisposable
{
    private readonly ConcurrentDictionary<TrailInfo, Trail> _open = new();
    private readonly WaxsealConnection _connection;
    private readonly SqliteTrailStore? _ownStore;

    /// <summary>Uses a connection, which the caller keeps. Only creating, anchoring and roles need a signer.</summary>
    /// <param name="connection">The chain.</param>
    /// <param name="store">By default, SQLite in the connection's home. The caller disposes any other.</param>
    public TrailClient(WaxsealConnection connection, ITrailStore? store = null)
    {
        ArgumentNullException.ThrowIfNull(connection);
        _connection = connection;
        Store = store ?? (_ownStore = SqliteTrailStore.InHome(connection.Options.Home));
    }

    /// <summary>Where the entries are.</summary>
    public ITrailStore Store { get; }

    /// <summary>
    /// The contract to use. By default, new trails go in the recorded one, and old ones stay in theirs.
    /// </summary>
    public Address? Contract { get; init; }

    /// <summary>Creates a trail that the signer owns, or opens the one of this name that it created before.</summary>
    /// <exception cref="TrailException">It has anchored entries, and the store holds none.</exception>
    /// <exception cref="UntrustedContractException">The contract is not Waxseal's.</exception>
    public async Task<Trail> CreateAsync(string name, CancellationToken cancellationToken = default)
    {
        var creator = _connection.Player;
        return await FindAsync(name, creator, cancellationToken).ConfigureAwait(false) is { } stored
            && !(await stored.GetStatusAsync(cancellationToken).ConfigureAwait(false)).Owner.IsZero
            ? stored
            : await AttachAsync(name, creator, create: true, cancellationToken).ConfigureAwait(false);
    }

    /// <summary>Opens a trail that the store holds, or one that exists on chain and is still empty.</summary>
    /// <param name="name">Its name.</param>
    /// <param name="creator">Needed only if the store has several trails of that name, or none.</param>
    /// <param name="cancellationToken">Stops the search.</param>
    /// <exception cref="TrailException">There is no such trail, or there are several.</exception>
    public async Task<Trail> OpenAsync(
        string name, Address? creator = null, CancellationToken cancellationToken = default) =>
        await FindAsync(name, creator, cancellationToken).ConfigureAwait(false)
        ?? await AttachAsync(name, creator ?? throw NoSuchTrail(name), create: false, cancellationToken)
            .ConfigureAwait(false);

    /// <summary>The store's trail of a name on this chain, or null. It does not ask the node.</summary>
    /// <inheritdoc cref="OpenAsync"/>
    public async Task<Trail?> FindAsync(
        string name, Address? creator = null, CancellationToken cancellationToken = default)
    {
        TrailInfo.CheckName(name);
        var found = (await Store.ListAsync(name, cancellationToken).ConfigureAwait(false))
            .Where(trail => IsHere(trail) && trail.Creator == (creator ?? trail.Creator))
            .ToList();
        return found switch
        {
            [] => null,
            [var only] => await GetAsync(only, cancellationToken).ConfigureAwait(false),
            _ => throw new TrailException(
                TrailProblem.AmbiguousName,
                $"The store has {found.Count} trails named '{name}': "
                + $"{string.Join(", ", found.Select(trail => $"by {trail.Creator} in {trail.Contract}"))}."),
        };
    }

    /// <summary>The store's trails on this chain, in order of name.</summary>
    public async Task<IReadOnlyList<Trail>> ListAsync(CancellationToken cancellationToken = default)
    {
        var trails = new List<Trail>();
        var stored = await Store.ListAsync(null, cancellationToken).ConfigureAwait(false);
        foreach (var trail in stored.Where(IsHere).OrderBy(trail => trail.Name, StringComparer.Ordinal))
            trails.Add(await GetAsync(trail, cancellationToken).ConfigureAwait(false));
        return trails;
    }

    /// <summary>Closes the default store. It anchors nothing.</summary>
    public ValueTask DisposeAsync()
    {
        _ownStore?.Dispose();
        return ValueTask.CompletedTask;
    }

    private bool IsHere(TrailInfo trail) =>
        trail.ChainKey == _connection.ChainKey && trail.Contract == (Contract ?? trail.Contract);

    private TrailException NoSuchTrail(string name) =>
        new(TrailProblem.NoSuchTrail, $"There is no trail named '{name}' in this store for {_connection.Network}.");

    private async Task<Trail> GetAsync(TrailInfo info, CancellationToken cancellationToken) =>
        _open.GetValueOrDefault(info) ?? _open.GetOrAdd(info, new Trail(
            _connection,
            info,
            await Store.OpenAsync(info, cancellationToken).ConfigureAwait(false),
            (_connection.Vault as EncryptedVault)?.Key));

    private async Task<Trail> AttachAsync(string name, Address creator, bool create, CancellationToken token)
    {
        var located = await _connection.LocateAsync(TrailContract.Name, Contract, token).ConfigureAwait(false);
        var info = new TrailInfo(_connection.ChainKey, located.Address, creator, name);
        var contract = new TrailContract(_connection, info.Contract, info.Id);
        if (await contract.FindForgeryAsync(token).ConfigureAwait(false) is { } forgery)
            throw new UntrustedContractException($"{forgery} Nothing was sent.");

        // This fails if the vault's key is wrong or missing, which would leave the trail with another key, or none.
        await _connection.Folder("trails").LastAsync<object>(token).ConfigureAwait(false);
        var head = await contract.GetHeadAsync(null, token).ConfigureAwait(false);
        if (head.Size > 0)
        {
            return await FindAsync(name, creator, token).ConfigureAwait(false)
                ?? throw AnchorIndex.Behind(name, head.Size, 0);
        }

        if (head.Owner.IsZero)
            await (create ? contract.CreateAsync(name, token) : throw NoSuchTrail(name)).ConfigureAwait(false);

        var trail = await GetAsync(info, token).ConfigureAwait(false);

        // An empty write marks the trail with the key, so that a program without it cannot add the first entry.
        await trail.AddAllAsync(AsyncEnumerable.Empty<TrailEntry>(), null, token).ConfigureAwait(false);
        return trail;
    }
}
