using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// One trail's file, with a connection for writing and another for reading, each opened on first use.
/// </summary>
internal sealed class SqliteTrailStorage(string path, TrailInfo trail, TimeSpan busyTimeout)
    : SqliteTrailReader, ITrailStorage, IDisposable
{
    private readonly SemaphoreSlim _reading = new(1);
    private readonly SemaphoreSlim _writing = new(1);
    private TrailFile? _reader;
    private TrailFile? _writer;
    private volatile bool _disposed;

    public async Task<ITrailTransaction> BeginAsync(CancellationToken cancellationToken) =>
        await WriteAsync(
            async file =>
            {
                await LockAsync(file, cancellationToken).ConfigureAwait(false);
                return new SqliteTrailTransaction(file, path, file.Text("SELECT key_check FROM trail"), Release);
            },
            cancellationToken).ConfigureAwait(false);

    public async Task ScrubAsync(CancellationToken cancellationToken)
    {
        await WriteAsync(file => Task.FromResult(Scrub(file)), cancellationToken).ConfigureAwait(false);
        Release();
    }

    public Task<IReadOnlyList<TrailAnchor>> ListAnchorsAsync(
        long above, int limit, CancellationToken cancellationToken) =>
        UseAsync<IReadOnlyList<TrailAnchor>>(
            file =>
            {
                var anchors = new List<TrailAnchor>();
                using var row = file.Prepare("SELECT * FROM anchors WHERE size > ?1 ORDER BY size").Bind(1, above);
                while (anchors.Count < limit && row.Step())
                {
                    var time = DateTimeOffset.FromUnixTimeSeconds(row.Number(3));
                    anchors.Add(new(
                        row.Number(1), row.Number(0), new Hash32(row.Bytes(2)), time, new Address(row.Bytes(4))));
                }

                return anchors;
            },
            cancellationToken);

    public async Task ReplaceAnchorsAsync(
        long above, IReadOnlyList<TrailAnchor> anchors, CancellationToken cancellationToken)
    {
        await WriteAsync(
            async file =>
            {
                await LockAsync(file, cancellationToken).ConfigureAwait(false);
                file.Prepare("DELETE FROM anchors WHERE size > ?1").Bind(1, above).Run();
                var insert = file.Prepare("INSERT INTO anchors VALUES (?1, ?2, ?3, ?4, ?5)");
                foreach (var anchor in anchors)
                {
                    insert.Bind(1, anchor.Size).Bind(2, anchor.PreviousSize).Bind(3, anchor.Root.AsSpan())
                        .Bind(4, anchor.Time.ToUnixTimeSeconds()).Bind(5, anchor.Owner.AsSpan()).Run();
                }

                return file.Number("COMMIT");
            },
            cancellationToken).ConfigureAwait(false);
        Release();
    }

    /// <summary>Closes the connections. One that is in use is closed when that use ends.</summary>
    public void Dispose()
    {
        _disposed = true;
        _reading.Wait();
        Close(ref _reader);
        _reading.Release();
        if (_writing.Wait(0))
            Release();
    }

    protected override async Task<T> UseAsync<T>(Func<TrailFile, T> work, CancellationToken cancellationToken)
    {
        // SQLite blocks, so leave the caller's thread, which may be drawing a window.
        await _reading.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            return work(Open(ref _reader));
        }
        catch (Exception error) when (TrailFile.IsFault(error))
        {
            Close(ref _reader);
            throw TrailFile.Explain(path, error);
        }
        finally
        {
            _reading.Release();
        }
    }

    private static void Close(ref TrailFile? file) => Interlocked.Exchange(ref file, null)?.Dispose();

    /// <summary>Takes the writing connection. If the work succeeds, the caller must <see cref="Release"/> it.</summary>
    private async Task<T> WriteAsync<T>(Func<TrailFile, Task<T>> work, CancellationToken cancellationToken)
    {
        await _writing.WaitAsync(cancellationToken).ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        try
        {
            return await work(Open(ref _writer)).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            // A connection that was made while the disk was read-only stays so after the disk has recovered.
            Close(ref _writer);
            _writing.Release();
            if (TrailFile.IsFault(error))
                throw TrailFile.Explain(path, error);
            throw;
        }
    }

    // Closing rolls back, and unlike a statement it cannot fail.
    private void Release()
    {
        if (_disposed || _writer?.IsInTransaction == true)
            Close(ref _writer);
        _writing.Release();
    }

    private TrailFile Open(ref TrailFile? file)
    {
        ObjectDisposedException.ThrowIf(_disposed, this);
        return file ??= new TrailFile(path, trail, busyTimeout);
    }

    // SQLite's own wait cannot be cancelled, and its long pauses would lose every turn to a busy process.
    private async Task LockAsync(TrailFile file, CancellationToken cancellationToken)
    {
        for (var started = Stopwatch.GetTimestamp(); ;)
        {
            try
            {
                file.SetBusyTimeout(TimeSpan.Zero);
                file.Number("BEGIN IMMEDIATE");
                return;
            }
            catch (SqliteException error) when (
                error.SqliteErrorCode == SQLitePCL.raw.SQLITE_BUSY && Stopwatch.GetElapsedTime(started) < busyTimeout)
            {
                await Task.Delay(Random.Shared.Next(1, 10), cancellationToken).ConfigureAwait(false);
            }
            finally
            {
                file.SetBusyTimeout(busyTimeout);
            }
        }
    }

    private bool Scrub(TrailFile file)
    {
        if (file.Number("SELECT needs_vacuum FROM trail") != 0)
            file.Run("VACUUM; UPDATE trail SET needs_vacuum = 0");

        // A checkpoint does not wait for one that another process is making.
        for (var started = Stopwatch.GetTimestamp(); file.Number("PRAGMA wal_checkpoint(TRUNCATE)") != 0;)
        {
            if (Stopwatch.GetElapsedTime(started) > busyTimeout)
                throw new IOException("another program is reading it, so its log still holds old values. Try again.");
            Thread.Sleep(10);
        }

        return true;
    }
}
