using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Waxseal.Client.Indexing;

/// <summary>
/// The games of one deployment, as lists that are read from a store and never from the node. Any number of processes
/// may read one index, and call <see cref="RunAsync"/> to take turns at keeping it up to date.
/// </summary>
public sealed partial class GameIndex
{
    private const int EventsAtOnce = 200;
    private static readonly TimeSpan WatchInterval = TimeSpan.FromMilliseconds(200);

    private readonly WaxsealConnection _connection;
    private readonly IGameIndexStore _store;
    private readonly GameContracts _contracts;
    private readonly Lock _gate = new();
    private Task<IndexHead>? _nextHead;

    /// <param name="connection">The chain, with the deployment record whose games are meant.</param>
    /// <param name="store">Holds one index for each chain and deployment.</param>
    /// <exception cref="WaxsealException">The connection has no deployment record.</exception>
    public GameIndex(WaxsealConnection connection, IGameIndexStore store)
    {
        ArgumentNullException.ThrowIfNull(connection);
        ArgumentNullException.ThrowIfNull(store);
        (_connection, _store, _contracts) = (connection, store, new(connection));
    }

    /// <summary>Its name in the store.</summary>
    internal string Name => _contracts.IndexName;

    /// <summary>How long after a search for logs it is made again, in case the node was behind.</summary>
    internal TimeSpan RecheckInterval { get; init; } = TimeSpan.FromSeconds(15);

    /// <summary>How far it has come.</summary>
    /// <exception cref="GameIndexException">The store has failed, or a newer Waxseal wrote the index.</exception>
    public async Task<IndexStatus> GetStatusAsync(CancellationToken cancellationToken = default) =>
        StatusOf(await ReadHeadAsync(cancellationToken).ConfigureAwait(false));

    /// <summary>One page of games.</summary>
    /// <exception cref="ArgumentException">The query has an unknown kind, or a wrong limit or page.</exception>
    public async Task<GamePage> ListAsync(GameQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        Check(query.Kind, query.Limit);
        var byDeadline = query.State is GameListState.Open or GameListState.Joinable;
        if (query.After is { } after && (!after.All(char.IsAsciiHexDigitLower)
            || after.Length != IndexKeys.PlaceLength + (byDeadline ? IndexKeys.NumberLength : 0)))
            throw new ArgumentException("The page to go on from is not one that this list gave.");

        var head = await ReadHeadAsync(cancellationToken).ConfigureAwait(false);
        var (status, list) = (StatusOf(head), IndexKeys.List(query));
        var from = query.State == GameListState.Joinable ? IndexKeys.Number(status.ChainTime.ToUnixTimeSeconds()) : "";
        var to = query.After ?? IndexKeys.End;
        var rows = await ReadAsync(head, list + from, list + to, query.Limit + 1, cancellationToken)
            .ConfigureAwait(false);
        return new(
            [.. rows.Take(query.Limit).Select(row => IndexHead.Read<GameRow>(row).Game)],
            rows.Count > query.Limit ? rows[query.Limit - 1].Key[list.Length..] : null,
            status);
    }

    /// <summary>One game; null if the index has none of that kind and id.</summary>
    /// <exception cref="ArgumentException">The kind is not one of <see cref="GameQuery.Kinds"/>.</exception>
    public async Task<IndexedGame?> FindAsync(string kind, long id, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(kind);
        Check(kind, 1);
        return (await ReadHeadAsync(cancellationToken).ConfigureAwait(false)).Build != ""
            && await _store.FindAsync(Name, [IndexKeys.Game(kind, id)], cancellationToken).ConfigureAwait(false)
                is [var row]
                ? IndexHead.Read<GameRow>(row).Game
                : null;
    }

    /// <summary>The best players, first to last. Of two with as many wins, the one with fewer losses leads.</summary>
    /// <exception cref="ArgumentException">The query has an unknown kind or a wrong limit.</exception>
    public async Task<IReadOnlyList<Standing>> GetLeaderboardAsync(
        LeaderboardQuery query, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(query);
        Check(query.Kind, query.Limit);
        var ranks = IndexKeys.Ranks(IndexKeys.Board(query.Kind, query.Token));
        var head = await ReadHeadAsync(cancellationToken).ConfigureAwait(false);
        var rows = await ReadAsync(head, ranks, ranks + IndexKeys.End, query.Limit, cancellationToken)
            .ConfigureAwait(false);
        return [.. rows.Select(IndexHead.Read<Standing>)];
    }

    /// <summary>Every change after a cursor, once and in order. It never ends by itself.</summary>
    /// <param name="cursor">That of an <see cref="IndexStatus"/> or an event; <c>0</c> for all from the start.</param>
    /// <param name="cancellationToken">Stops watching.</param>
    /// <exception cref="ArgumentException">It is not a cursor. This is thrown by the call itself.</exception>
    public IAsyncEnumerable<IndexEvent> WatchAsync(string cursor, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(cursor);
        return CursorFormat().Match(cursor) is { Success: true, Groups: var groups }
            ? EventsAsync(groups[1].Value, long.Parse(groups[2].Value, CultureInfo.InvariantCulture), cancellationToken)
            : throw new ArgumentException("The cursor is not one that the index gave.");
    }

    /// <summary>
    /// Keeps the index up to date until it is cancelled, whenever no other process does: a lease of the connection's
    /// vault decides. A failure is logged, shown in the status and tried again.
    /// </summary>
    public Task RunAsync(CancellationToken cancellationToken) =>
        new Indexer(_connection, _store, _contracts, RecheckInterval).RunAsync(cancellationToken);

    /// <summary>Empties the index, so that whichever process is running it builds it again from the chain.</summary>
    public async Task RebuildAsync(CancellationToken cancellationToken = default)
    {
        while (true)
        {
            try
            {
                var head = await ReadHeadAsync(cancellationToken).ConfigureAwait(false);
                await IndexBatch.ClearAsync(_store, Name, head, cancellationToken).ConfigureAwait(false);
                return;
            }
            catch (IndexMovedException)
            {
                // The indexer got a block in first.
            }
        }
    }

    private static void Check(string? kind, int limit)
    {
        if (kind is not null && !GameQuery.Kinds.Contains(kind))
            throw new ArgumentException($"The kind must be one of {string.Join(", ", GameQuery.Kinds)}.");
        if (limit is < 1 or > GameQuery.MaxLimit)
            throw new ArgumentException($"The limit must be from 1 to {GameQuery.MaxLimit}.");
    }

    [GeneratedRegex(@"^(?:([0-9a-f]{16})-|(?=0\z))([0-9]{1,14})\z")]
    private static partial Regex CursorFormat();

    private async IAsyncEnumerable<IndexEvent> EventsAsync(
        string build, long seen, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var head = await ReadHeadAsync(cancellationToken).ConfigureAwait(false);
        while (true)
        {
            if (head.Build != "" && (head.Build != build || head.Events < seen))
            {
                (build, seen) = (head.Build, 0);
                yield return new(IndexEventKind.Reset, head.CursorAt(0), null, null);
            }

            var events = IndexKeys.Events(build);
            var range = new IndexRange(
                events + IndexKeys.Number(seen), events + IndexKeys.Number(head.Events + 1), EventsAtOnce);
            var rows = seen < head.Events
                ? await _store.ListAsync(Name, range, cancellationToken).ConfigureAwait(false)
                : [];
            foreach (var row in rows)
                yield return IndexHead.Read<IndexEvent>(row);
            seen += rows.Count;
            if (rows.Count < EventsAtOnce)
                head = await NextHeadAsync(head).WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    // All who watch share one look at the store. It may have begun before a watcher's own, so may be the older.
    private async Task<IndexHead> NextHeadAsync(IndexHead known)
    {
        Task<IndexHead> next;
        lock (_gate)
            next = _nextHead is { IsCompleted: false } ? _nextHead : _nextHead = LookAsync();
        var head = await next.ConfigureAwait(false);
        return head.Revision >= known.Revision ? head : await ReadHeadAsync(default).ConfigureAwait(false);

        async Task<IndexHead> LookAsync()
        {
            await Task.Delay(WatchInterval).ConfigureAwait(false);
            return await ReadHeadAsync(default).ConfigureAwait(false);
        }
    }

    private Task<IndexHead> ReadHeadAsync(CancellationToken cancellationToken) =>
        IndexHead.ReadAsync(_store, Name, cancellationToken);

    private async Task<IReadOnlyList<IndexEntry>> ReadAsync(
        IndexHead head, string after, string before, int limit, CancellationToken cancellationToken) => head.Build == ""
        ? []
        : await _store
            .ListAsync(Name, new(after, before, limit) { Descending = true, FollowsLinks = true }, cancellationToken)
            .ConfigureAwait(false);

    private IndexStatus StatusOf(IndexHead head) => new(
        head.State,
        head.Cursor?.Block is >= 0 and var block ? block : null,
        _connection.TimeProvider.GetUtcNow() + head.ClockOffset,
        head.Build == "" ? "0" : head.CursorAt(head.Events),
        head.Problem);
}
