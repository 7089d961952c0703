using Microsoft.Data.Sqlite;
using Waxseal.Chain;

namespace Waxseal.Client.Vault;

/// <summary>
/// A vault in one SQLite file that its owner alone can read. Many processes may share it. The file is opened, and
/// created if need be, on first use. On a disk that is full or read-only it can still be read and locked.
/// </summary>
/// <param name="path">The file. It must be on a local disk, as SQLite's locks are unreliable over a network.</param>
public sealed class SqliteVault(string path) : IVault, ITransientLocks, IDisposable
{
    private readonly SemaphoreSlim _gate = new(1);
    private readonly FileLocks _locks = new($"{System.IO.Path.GetFullPath(path)}.locks");
    private SqliteConnection? _database;
    private bool _disposed;

    /// <summary>The file's full path.</summary>
    public string Path { get; } = System.IO.Path.GetFullPath(path);

    /// <summary>How long to wait while another process is writing.</summary>
    public TimeSpan BusyTimeout { get; init; } = TimeSpan.FromSeconds(15);

    /// <inheritdoc/>
    public Task<bool> TryWriteAsync(
        IReadOnlyList<VaultEntry> additions,
        IReadOnlyList<string> removals,
        CancellationToken cancellationToken = default) =>
        UseAsync(database => Write(database, additions, removals), cancellationToken);

    /// <inheritdoc/>
    public Task<string?> FindAsync(string key, CancellationToken cancellationToken = default) =>
        ReadAsync(
            database =>
            {
                using var select = Command(database, "SELECT value FROM entries WHERE key = $0", key);
                return (string?)select.ExecuteScalar();
            },
            cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken = default) =>
        ReadAsync<IReadOnlyList<VaultEntry>>(database => List(database, range), cancellationToken);

    /// <inheritdoc/>
    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken = default) =>
        _locks.AcquireAsync(name, cancellationToken);

    async Task<IDisposable?> ITransientLocks.LockAsync(string name, bool wait, CancellationToken cancellationToken) =>
        wait
            ? await _locks.AcquireAsync(name, keepFile: false, cancellationToken).ConfigureAwait(false)
            : _locks.TryAcquire(name);

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        _gate.Wait();
        try
        {
            _disposed = true;
            _database?.Dispose();
        }
        finally
        {
            _gate.Release();
        }
    }

    internal Task<T> UseAsync<T>(Func<SqliteConnection, T> work, CancellationToken cancellationToken) =>
        InTurnAsync(() => Use(work), cancellationToken);

    private Task<T> ReadAsync<T>(Func<SqliteConnection, T> read, CancellationToken cancellationToken) =>
        InTurnAsync(() => Read(read), cancellationToken);

    private T Read<T>(Func<SqliteConnection, T> read)
    {
        try
        {
            return Use(read);
        }
        catch (Exception error) when (VaultFile.IsDiskFault(error))
        {
        }

        lock (VaultFile.ForeignHandles)
        {
            // Had another connection of this process been made meanwhile, this one would succeed too.
            try
            {
                return Use(read);
            }
            catch (Exception error) when (VaultFile.IsDiskFault(error))
            {
                return VaultSnapshot.Read(Path, read);
            }
        }
    }

    private T Use<T>(Func<SqliteConnection, T> work)
    {
        var wasOpen = _database is not null;
        try
        {
            return work(_database ??= VaultFile.Open(Path, BusyTimeout));
        }
        catch (SqliteException error)
            when (VaultFile.IsDiskFault(error) && error.SqliteErrorCode != SQLitePCL.raw.SQLITE_FULL)
        {
            // A connection that was made while the disk was read-only stays so after the disk has recovered.
            _database?.Dispose();
            _database = null;
            if (wasOpen && error.SqliteErrorCode == SQLitePCL.raw.SQLITE_READONLY)
                return Use(work);
            throw;
        }
    }

    private async Task<T> InTurnAsync<T>(Func<T> work, CancellationToken cancellationToken)
    {
        // SQLite blocks, so leave the caller's thread, which may be drawing a window.
        await _gate.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            ObjectDisposedException.ThrowIf(_disposed, this);
            return work();
        }
        catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
        {
            throw VaultFile.Explain(Path, error);
        }
        finally
        {
            _gate.Release();
        }
    }

    private static bool Write(
        SqliteConnection database, IReadOnlyList<VaultEntry> additions, IReadOnlyList<string> removals)
    {
        using var transaction = database.BeginTransaction();
        using var delete = Command(database, "DELETE FROM entries WHERE key = $0", "");
        foreach (var key in removals)
        {
            delete.Parameters[0].Value = key;
            delete.ExecuteNonQuery();
        }

        using var insert = Command(database, "INSERT INTO entries VALUES ($0, $1) ON CONFLICT DO NOTHING", "", "");
        foreach (var entry in additions)
        {
            (insert.Parameters[0].Value, insert.Parameters[1].Value) = entry;
            if (insert.ExecuteNonQuery() == 0)
                return false;
        }

        transaction.Commit();
        return true;
    }

    private static List<VaultEntry> List(SqliteConnection database, VaultRange range)
    {
        // One lower bound lets the index seek straight to it; the upper bound is the last code point of all.
        var (comparison, start) = string.CompareOrdinal(range.After, range.Prefix) >= 0
            ? (">", range.After!)
            : (">=", range.Prefix);
        var order = range.Descending ? "DESC" : "ASC";
        using var select = Command(
            database,
            $"SELECT key, value FROM entries WHERE key {comparison} $0 AND key < $1 ORDER BY key {order} LIMIT $2",
            start,
            range.Prefix + "\U0010FFFF",
            range.Limit);
        using var rows = select.ExecuteReader();
        var entries = new List<VaultEntry>();
        while (rows.Read())
            entries.Add(new VaultEntry(rows.GetString(0), rows.GetString(1)));
        return entries;
    }

    private static SqliteCommand Command(SqliteConnection database, string sql, params object[] values)
    {
        var command = database.CreateCommand();
        command.CommandText = sql;
        for (var i = 0; i < values.Length; i++)
            command.Parameters.AddWithValue($"${i}", values[i]);
        return command;
    }
}
