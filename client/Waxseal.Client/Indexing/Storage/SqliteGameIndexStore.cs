using System.Text.Json;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Waxseal.Client.Indexing;

/// <summary>Keeps game indexes in one SQLite file, which many processes on one machine may share.</summary>
/// <param name="path">The file. It is created when it is first used, and must be on a local disk.</param>
public sealed class SqliteGameIndexStore(string path) : IGameIndexStore, IDisposable
{
    private const int MaxIdleConnections = 8;

    private readonly string _path = Path.GetFullPath(path);
    private readonly Stack<IndexFile> _idle = [];
    private bool _disposed;

    /// <summary>Sees each connection before it is used, so that a test can count its steps.</summary>
    internal Action<sqlite3>? OnUse { get; set; }

    /// <summary>The default store of a <see cref="ChainOptions.Home"/>.</summary>
    public static SqliteGameIndexStore InHome(string home) => new(Path.Combine(home, "index", "games.db"));

    /// <inheritdoc/>
    public Task<IReadOnlyList<IndexEntry>> FindAsync(
        string index, IReadOnlyList<string> keys, CancellationToken cancellationToken = default)
    {
        const string Sql =
            "SELECT key, value FROM entries WHERE name = ?1 AND key IN (SELECT value FROM json_each(?2))";
        ArgumentNullException.ThrowIfNull(keys);
        return UseAsync<IReadOnlyList<IndexEntry>>(
            file => Read(file[Sql].BindText(1, index).BindText(2, JsonSerializer.Serialize(keys))), cancellationToken);
    }

    /// <inheritdoc/>
    public Task<IReadOnlyList<IndexEntry>> ListAsync(
        string index, IndexRange range, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(range);
        ArgumentOutOfRangeException.ThrowIfNegative(range.Limit);
        var value = range.FollowsLinks ? "(SELECT value FROM entries WHERE name = ?1 AND key = e.value)" : "value";
        var sql = $"SELECT key, {value} FROM entries e WHERE name = ?1 AND key > ?2 AND key < ?3 "
            + $"ORDER BY key {(range.Descending ? "DESC" : "ASC")} LIMIT ?4";
        return UseAsync<IReadOnlyList<IndexEntry>>(
            file => Read(
                file[sql].BindText(1, index).BindText(2, range.After).BindText(3, range.Before).Bind(4, range.Limit)),
            cancellationToken);
    }

    /// <inheritdoc/>
    public Task<bool> TryWriteAsync(string index, IndexWrite write, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(write);
        return UseAsync(file => TryWrite(file, index, write), cancellationToken);
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        lock (_idle)
        {
            _disposed = true;
            while (_idle.TryPop(out var file))
                file.Dispose();
        }
    }

    private static List<IndexEntry> Read(SqliteStatement rows)
    {
        using (rows)
        {
            var entries = new List<IndexEntry>();
            while (rows.Step())
                entries.Add(new(rows.Text(0)!, rows.Text(1) ?? ""));
            return entries;
        }
    }

    private static bool TryWrite(IndexFile file, string index, IndexWrite write)
    {
        file["BEGIN IMMEDIATE"].Run();
        var guard = file["SELECT key, value FROM entries WHERE name = ?1 AND key = ?2"];
        if ((Read(guard.BindText(1, index).BindText(2, write.Guard.Key)) is [var found] ? found.Value : null)
            != write.Expected)
        {
            file["ROLLBACK"].Run();
            return false;
        }

        if (write.Clears)
            file["DELETE FROM entries WHERE name = ?1"].BindText(1, index).Run();
        var remove = file["DELETE FROM entries WHERE name = ?1 AND key = ?2"].BindText(1, index);
        foreach (var key in write.Removals)
            remove.BindText(2, key).Run();
        var put = file["INSERT OR REPLACE INTO entries VALUES (?1, ?2, ?3)"].BindText(1, index);
        foreach (var (key, value) in write.Entries.Append(write.Guard))
            put.BindText(2, key).BindText(3, value).Run();
        file["COMMIT"].Run();
        return true;
    }

    // A connection that has failed is closed, which rolls back whatever it had begun.
    private Task<T> UseAsync<T>(Func<IndexFile, T> use, CancellationToken cancellationToken) => Task.Run(
        () =>
        {
            IndexFile? file;
            lock (_idle)
            {
                ObjectDisposedException.ThrowIf(_disposed, this);
                _idle.TryPop(out file);
            }

            try
            {
                file ??= new(_path);
                OnUse?.Invoke(file.Handle);
                var result = use(file);
                lock (_idle)
                {
                    if (!_disposed && _idle.Count < MaxIdleConnections)
                    {
                        _idle.Push(file);
                        file = null;
                    }
                }

                return result;
            }
            catch (Exception error) when (error is SqliteException or IOException or UnauthorizedAccessException)
            {
                var cause = error is SqliteException { SqliteErrorCode: raw.SQLITE_NOTADB or raw.SQLITE_CORRUPT }
                    ? "is damaged. Stop what uses it and delete its folder: it is built again from the chain."
                    : $"cannot be used: {error.Message}";
                throw new GameIndexException($"The game index {_path} {cause}", error);
            }
            finally
            {
                file?.Dispose();
            }
        },
        cancellationToken);
}
