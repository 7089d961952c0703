using Npgsql;
using Waxseal.Client.Trails;

namespace Waxseal.PostgreSql;

/// <summary>
/// A transaction whose advisory lock is the lease, so that losing one undoes the other. A write is sent with the next
/// read or the commit, which makes a group of adds three round trips.
/// </summary>
internal sealed class TrailTransaction(Connections connections, Session session, int trail, string name)
    : TrailReader(trail), ITrailTransaction
{
    private const string Append = """
        INSERT INTO waxseal.trail_entries (trail, position, id_prefix, leaf, nodes, content)
        SELECT $1, * FROM unnest($2, $3, $4, $5, $6)
        """;

    private const string Replace = """
        UPDATE waxseal.trail_entries SET content = new_content FROM unnest($2, $3) AS changes (place, new_content)
        WHERE trail = $1 AND position = place AND position = ANY ($2)
        """;

    private NpgsqlBatchCommand? _unsent;
    private Action? _release;
    private string? _storedKeyCheck;
    private long _size;
    private bool _isOver;
    private bool _isCommitted;

    public string? KeyCheck { get; set; }

    /// <summary>Waits a second for the trail. If it fails, the connection has been given back.</summary>
    /// <param name="release">Called on disposal, if this succeeds.</param>
    /// <param name="token">Stops the wait.</param>
    public async Task StartAsync(Action release, CancellationToken token)
    {
        NpgsqlBatchCommand[] start =
        [
            Sql.Statement("BEGIN"),
            Sql.Statement("SET LOCAL lock_timeout = '1s'"),
            Sql.Statement($"SELECT pg_advisory_xact_lock({LockKeys.Trail}, $1)", Trail),
            Sql.Statement("SET LOCAL lock_timeout = DEFAULT"),

            // A statement of its own, so that it sees the commit that was waited for.
            Sql.Statement($"SELECT ({Size}), key_check FROM waxseal.trails WHERE id = $1", Trail),
        ];
        try
        {
            (_size, _storedKeyCheck) = await session.RunAsync(ReadAsync, token).WaitAsync(token).ConfigureAwait(false);
            (KeyCheck, _release) = (_storedKeyCheck, release);
        }
        catch
        {
            _ = session.CloseAsync("ROLLBACK");
            throw;
        }

        async Task<(long, string?)> ReadAsync(NpgsqlConnection connection)
        {
            using var batch = Sql.Batch(connection, start);
            var row = await batch.ExecuteReaderAsync(CancellationToken.None).ConfigureAwait(false);
            await using var held = row.ConfigureAwait(false);
            await row.NextResultAsync(CancellationToken.None).ConfigureAwait(false);
            return await row.ReadAsync(CancellationToken.None).ConfigureAwait(false)
                ? (row.GetInt64(0), row.IsDBNull(1) ? null : row.GetString(1))
                : throw new NpgsqlException($"The trail '{name}' is no longer in it.");
        }
    }

    public override Task<long> CountAsync(CancellationToken cancellationToken) => Task.FromResult(_size);

    public async Task AppendAsync(IReadOnlyList<StoredEntry> entries, CancellationToken cancellationToken)
    {
        var append = Sql.Statement(
            Append,
            Trail,
            entries.Select(entry => entry.Index).ToArray(),
            entries.Select(entry => PrefixOf(entry.Leaf.IdHash)).ToArray(),
            entries.Select(entry => entry.Leaf.ToArray()).ToArray(),
            entries.Select(entry => entry.Nodes).ToArray(),
            entries.Select(entry => entry.Content).ToArray());
        await QueueAsync(append, cancellationToken).ConfigureAwait(false);
        _size += entries.Count;
    }

    public Task ReplaceContentsAsync(
        IReadOnlyDictionary<long, byte[]?> contents, CancellationToken cancellationToken) =>
        QueueAsync(
            Sql.Statement(Replace, Trail, contents.Keys.ToArray(), contents.Values.ToArray()), cancellationToken);

    public async Task CommitAsync(CancellationToken cancellationToken)
    {
        NpgsqlBatchCommand[] keyCheck = KeyCheck == _storedKeyCheck
            ? []
            : [Sql.Statement("UPDATE waxseal.trails SET key_check = $2 WHERE id = $1", Trail, KeyCheck)];

        // In a transaction that has failed, COMMIT alone would roll back and report no error.
        NpgsqlBatchCommand[] commit = [.. keyCheck, Sql.Statement("SELECT"), Sql.Statement("COMMIT")];
        await SendAsync((connection, unsent) => connection.ExecuteAsync([.. unsent, .. commit]), cancellationToken)
            .ConfigureAwait(false);
        _isOver = _isCommitted = true;
    }

    public async ValueTask DisposeAsync()
    {
        if (Interlocked.Exchange(ref _release, null) is not { } release)
            return;

        _isOver = true;
        try
        {
            // A server that does not answer rolls back by itself.
            await session.CloseAsync(_isCommitted ? null : "ROLLBACK").WaitAsync(connections.LeaseTimeout)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
        finally
        {
            release();
        }
    }

    protected override Task<List<T>> QueryAsync<T>(
        string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancellationToken) =>
        SendAsync(
            (connection, unsent) => connection.QueryAsync([.. unsent, Sql.Statement(sql, values)], read),
            cancellationToken);

    private async Task QueueAsync(NpgsqlBatchCommand write, CancellationToken token)
    {
        ThrowIfOver();
        if (_unsent is not null)
            await SendAsync((connection, unsent) => connection.ExecuteAsync(unsent), token).ConfigureAwait(false);
        _unsent = write;
    }

    private async Task<T> SendAsync<T>(
        Func<NpgsqlConnection, NpgsqlBatchCommand[], Task<T>> send, CancellationToken token)
    {
        ThrowIfOver();
        try
        {
            return await session.RunAsync(
                connection => send(connection, Interlocked.Exchange(ref _unsent, null) is { } write ? [write] : []),
                token).ConfigureAwait(false);
        }
        catch (SessionLostException loss)
        {
            throw new LeaseLostException($"the trail '{name}'", loss);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            throw connections.Explain(error);
        }
    }

    private void ThrowIfOver()
    {
        if (_isOver)
            throw new InvalidOperationException("The transaction is over.");
    }
}
