using System.Diagnostics;
using System.Text;
using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>The vault, in the table <c>waxseal.vault</c>.</summary>
internal sealed class PostgreSqlVault(Connections connections, Leases leases) : IVault
{
    // What fits in a row of PostgreSQL's index, however badly it compresses.
    private const int MaxKeyBytes = 2600;

    private static readonly TimeSpan SettleTime = TimeSpan.FromSeconds(5);

    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken cancellationToken) =>
        ExplainAsync(WriteAsync(additions, removals, cancellationToken));

    public async Task<string?> FindAsync(string key, CancellationToken cancellationToken) =>
        await ReadAsync("key = $1", [Bytes(key)], cancellationToken).ConfigureAwait(false) is [var entry]
            ? entry.Value
            : null;

    public async Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken)
    {
        // No UTF-8 has the byte 255, and the first key after another is that one and a 0.
        byte[] prefix = Bytes(range.Prefix), after = range.After is null ? [] : [.. Bytes(range.After), 0];
        byte[] start = after.AsSpan().SequenceCompareTo(prefix) > 0 ? after : prefix, end = [.. prefix, 255];
        return await ReadAsync(
            $"key >= $1 AND key < $2 ORDER BY key {(range.Descending ? "DESC" : "ASC")} LIMIT $3",
            [start, end, range.Limit],
            cancellationToken).ConfigureAwait(false);
    }

    public async Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken) =>
        await LeaseAsync(name, cancellationToken).ConfigureAwait(false);

    public async Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken) =>
        (await ExplainAsync(leases.TakeAsync(name, waits: true, cancellationToken)).ConfigureAwait(false))!;

    public Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken) =>
        ExplainAsync(leases.TakeAsync(name, waits: false, cancellationToken));

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);

    private Task<List<VaultEntry>> ReadAsync(string condition, object[] values, CancellationToken cancellationToken) =>
        ExplainAsync(connections.UseAsync(
            (connection, token) => connection.QueryAsync(
                [Sql.Statement($"SELECT key, value FROM waxseal.vault WHERE {condition}", values)],
                row => new VaultEntry(
                    Encoding.UTF8.GetString(row.GetBytes(0)), Encoding.UTF8.GetString(row.GetBytes(1))),
                token),
            cancellationToken));

    private async Task<bool> WriteAsync(
        IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals, CancellationToken token)
    {
        byte[][] keys = [.. additions.Select(entry => Bytes(entry.Key))], gone = [.. removals.Select(Bytes)];
        byte[][] values = [.. additions.Select(entry => Bytes(entry.Value))];
        if (keys.Any(key => key.Length > MaxKeyBytes))
            throw new VaultException($"A key of a vault in PostgreSQL has at most {MaxKeyBytes} bytes.");

        for (var isRepeat = false; ; isRepeat = true)
        {
            var (id, isSent) = (Guid.CreateVersion7(), false);

            // On the connection that holds the locks, a write cannot land once another process has one of them.
            var fence = await leases.FenceAsync(token).ConfigureAwait(false);
            try
            {
                if (fence is not null)
                    return await fence.RunAsync(SendAsync, token).ConfigureAwait(false);
                var connection = await connections.OpenAsync(token).ConfigureAwait(false);
                await using var held = connection.ConfigureAwait(false);
                return await SendAsync(connection).ConfigureAwait(false);
            }
            catch (Exception error) when (isSent && Faults.IsDisconnection(error))
            {
                if (await WasWrittenAsync(id, token).ConfigureAwait(false))
                    return true;
                if (isRepeat || fence is not null)
                    throw;
            }

            Task<bool> SendAsync(NpgsqlConnection connection)
            {
                token.ThrowIfCancellationRequested();
                isSent = true;
                return connection.ScalarAsync<bool>(
                    "SELECT waxseal.vault_write($1, $2, $3, $4)", [id, keys, values, gone], CancellationToken.None);
            }
        }
    }

    /// <summary>
    /// Settles a write whose answer was lost. Taking its id waits for it if it is running, and stops it if it has yet
    /// to arrive.
    /// </summary>
    private async Task<bool> WasWrittenAsync(Guid id, CancellationToken cancellationToken)
    {
        const string Settle = """
            INSERT INTO waxseal.vault_writes AS w VALUES ($1, false)
            ON CONFLICT (id) DO UPDATE SET written = w.written RETURNING written
            """;
        connections.DropIdle();
        for (var started = Stopwatch.GetTimestamp(); ;)
        {
            try
            {
                return await connections
                    .UseAsync((connection, token) => connection.ScalarAsync<bool>(Settle, [id], token), default)
                    .ConfigureAwait(false);
            }
            catch (Exception error) when (Faults.IsFault(error))
            {
                if (cancellationToken.IsCancellationRequested || Stopwatch.GetElapsedTime(started) > SettleTime)
                    throw new VaultException($"{connections.Describe(error)} The write may have been made.", error);
            }

            await Task.Delay(100, CancellationToken.None).ConfigureAwait(false);
        }
    }

    private async Task<T> ExplainAsync<T>(Task<T> work)
    {
        try
        {
            return await work.ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            throw new VaultException(connections.Describe(error), error);
        }
    }
}
