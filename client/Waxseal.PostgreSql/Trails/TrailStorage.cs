using System.Diagnostics;
using Npgsql;
using Waxseal.Client.Trails;
using Waxseal.Primitives;

namespace Waxseal.PostgreSql;

/// <summary>One stored trail.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "The semaphore has no handle.")]
internal sealed class TrailStorage(Connections connections, int trail, string name) : TrailReader(trail), ITrailStorage
{
    private static readonly TimeSpan BusyTimeout = TimeSpan.FromMinutes(2);

    // This process's writers queue here, so that they take one connection between them.
    private readonly SemaphoreSlim _turn = new(1);

    public async Task<ITrailTransaction> BeginAsync(CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(cancellationToken).ConfigureAwait(false);
        try
        {
            for (var (started, losses) = (Stopwatch.GetTimestamp(), 0); ;)
            {
                var connection = await connections.OpenAsync(cancellationToken).ConfigureAwait(false);
                var session = new Session(connection, connections, expires: false);
                var transaction = new TrailTransaction(connections, session, Trail, name);
                try
                {
                    await transaction.StartAsync(() => _turn.Release(), cancellationToken).ConfigureAwait(false);
                    return transaction;
                }
                catch (PostgresException busy) when (busy.SqlState == PostgresErrorCodes.LockNotAvailable)
                {
                }
                catch (SessionLostException) when (++losses < 2)
                {
                    continue;
                }

                if (Stopwatch.GetElapsedTime(started) > BusyTimeout)
                    throw new TimeoutException($"Another process has held the trail '{name}' for two minutes.");
                var timeout = connections.LeaseTimeout;
                await ExecuteAsync(() => [Sql.Statement(Session.EndStalled, timeout)], cancellationToken)
                    .ConfigureAwait(false);
            }
        }
        catch (Exception error)
        {
            _turn.Release();
            if (Faults.IsFault(error))
                throw connections.Explain(error);
            throw;
        }
    }

    /// <summary>
    /// Frees the old versions of rows. Overwriting them would lock every trail while the table is rewritten, and the
    /// write-ahead log is out of a client's reach.
    /// </summary>
    public Task ScrubAsync(CancellationToken cancellationToken) => connections.UseForTrailAsync(
        async (connection, token) =>
        {
            using var vacuum = Sql.Command(connection, "VACUUM (TRUNCATE false) waxseal.trail_entries");
            vacuum.CommandTimeout = 0;
            return await vacuum.ExecuteNonQueryAsync(token).ConfigureAwait(false);
        },
        cancellationToken);

    public async Task<IReadOnlyList<TrailAnchor>> ListAnchorsAsync(
        long above, int limit, CancellationToken cancellationToken) =>
        await QueryAsync(
            """
            SELECT previous_size, size, root, time, owner FROM waxseal.trail_anchors
            WHERE trail = $1 AND size > $2 ORDER BY size LIMIT $3
            """,
            [Trail, above, limit],
            row => new TrailAnchor(
                row.GetInt64(0),
                row.GetInt64(1),
                new Hash32(row.GetBytes(2)),
                row.GetFieldValue<DateTimeOffset>(3),
                new Address(row.GetBytes(4))),
            cancellationToken).ConfigureAwait(false);

    public Task ReplaceAnchorsAsync(
        long above, IReadOnlyList<TrailAnchor> anchors, CancellationToken cancellationToken) => ExecuteAsync(
        () =>
        [
            Sql.Statement($"SELECT pg_advisory_xact_lock({LockKeys.Anchors}, $1)", Trail),
            Sql.Statement("DELETE FROM waxseal.trail_anchors WHERE trail = $1 AND size > $2", Trail, above),
            Sql.Statement(
                "INSERT INTO waxseal.trail_anchors SELECT $1, * FROM unnest($2, $3, $4, $5, $6)",
                Trail,
                anchors.Select(anchor => anchor.Size).ToArray(),
                anchors.Select(anchor => anchor.PreviousSize).ToArray(),
                anchors.Select(anchor => anchor.Root.AsSpan().ToArray()).ToArray(),
                anchors.Select(anchor => anchor.Time.ToUniversalTime()).ToArray(),
                anchors.Select(anchor => anchor.Owner.AsSpan().ToArray()).ToArray()),
        ],
        cancellationToken);

    protected override Task<List<T>> QueryAsync<T>(
        string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancellationToken) =>
        connections.UseForTrailAsync(
            (connection, token) => connection.QueryAsync([Sql.Statement(sql, values)], read, token), cancellationToken);

    private Task<int> ExecuteAsync(Func<NpgsqlBatchCommand[]> statements, CancellationToken cancellationToken) =>
        connections.UseForTrailAsync(
            (connection, token) => connection.ExecuteAsync(statements(), token), cancellationToken);
}
