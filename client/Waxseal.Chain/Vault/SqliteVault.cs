using Microsoft.Data.Sqlite;
using Waxseal.Chain;

namespace Waxseal.Client.Vault;

/// <summary>
/// A vault in one SQLite file that its owner alone can read. Many processes may share it. The file is opened, and
/// created if need be, on first use. On a disk that is full or read-only it can still be read and locked.
/// </summary>
/// <param name="path">The file. It must be on a local disk, as SQLite's locks are unreliable over a network.</param>
public sealed class SqliteVault(string path) : IVault, IDisposable
{
    private const string Table = VaultFile.PlainTable;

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
        UseAsync(Plain(database => VaultTable.Write(database, Table, additions, removals)), cancellationToken);

    /// <inheritdoc/>
    public Task<string?> FindAsync(string key, CancellationToken cancellationToken = default) =>
        ReadAsync(Plain(database => VaultTable.Find(database, Table, key)), cancellationToken);

    /// <inheritdoc/>
    public Task<IReadOnlyList<VaultEntry>> ListAsync(VaultRange range, CancellationToken cancellationToken = default) =>
        ReadAsync(Plain(database => VaultTable.List(database, Table, range)), cancellationToken);

    /// <inheritdoc/>
    public Task<IDisposable> LockAsync(string name, CancellationToken cancellationToken = default) =>
        _locks.AcquireAsync(name, cancellationToken);

    /// <inheritdoc/>
    public async Task<VaultLease> LeaseAsync(string name, CancellationToken cancellationToken = default) =>
        VaultLease.Of(await _locks.AcquireAsync(name, keepFile: false, cancellationToken).ConfigureAwait(false));

    /// <summary>The lock if it is free, or else null, at once.</summary>
    public Task<VaultLease?> TryLeaseAsync(string name, CancellationToken cancellationToken = default) =>
        Task.FromResult(_locks.TryAcquire(name) is { } held ? VaultLease.Of(held) : null);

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

    internal Task<T> ReadAsync<T>(Func<SqliteConnection, T> read, CancellationToken cancellationToken) =>
        InTurnAsync(() => Read(read), cancellationToken);

    private Func<SqliteConnection, T> Plain<T>(Func<SqliteConnection, T> work) => database =>
    {
        try
        {
            return work(database);
        }
        catch (SqliteException error) when (error.SqliteErrorCode == SQLitePCL.raw.SQLITE_ERROR
            && VaultFile.HasTable(database, VaultFile.EncryptedTable))
        {
            throw VaultKeyException.Missing($"The vault {Path}");
        }
    };

    private T Read<T>(Func<SqliteConnection, T> read)
    {
        try
        {
            return Use(read);
        }
        catch (Exception error) when (VaultFile.IsDiskFault(error))
        {
        }

        lock (SqliteFile.ForeignHandles)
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
}
