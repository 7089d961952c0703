using System.Data;
using System.Diagnostics;
using Npgsql;

namespace Waxseal.PostgreSql;

/// <summary>
/// A connection that holds locks. The server ends one that falls silent for the lease timeout, so this keeps it
/// talking, and gives it to one task at a time.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Neither field has a handle.")]
internal sealed class Session
{
    /// <summary>
    /// The server's idle timeouts do not run in the middle of a request or an answer. This ends those of our sessions
    /// that have stalled there with a lock.
    /// </summary>
    public const string EndStalled = $"""
        SELECT count(pg_terminate_backend(pid)) FROM pg_stat_activity a
        WHERE datname = current_database() AND usename = current_user
            AND starts_with(application_name, '{ConnectionSettings.Application}')
            AND state = 'active' AND wait_event_type = 'Client' AND query_start < clock_timestamp() - $1
            AND EXISTS (SELECT FROM pg_locks l WHERE l.pid = a.pid AND locktype = 'advisory' AND granted)
        """;

    private readonly NpgsqlConnection _connection;
    private readonly Connections _connections;
    private readonly SemaphoreSlim _turn = new(1);
    private readonly CancellationTokenSource _ended = new();
    private readonly Timer _heartbeat;
    private readonly bool _expires;
    private long _lastHeard = Stopwatch.GetTimestamp();
    private int _isBeating;

    /// <param name="connection">Open, and from now on this session's.</param>
    /// <param name="connections">Its pool.</param>
    /// <param name="expires">Whether to end when the server has not been heard, before it can free the locks.</param>
    public Session(NpgsqlConnection connection, Connections connections, bool expires)
    {
        (_connection, _connections, _expires) = (connection, connections, expires);
        var interval = TimeSpan.FromSeconds(Math.Min(1, connections.LeaseTimeout.TotalSeconds / 8));
        _heartbeat = new Timer(_ => _ = BeatAsync(), null, interval, interval);
    }

    /// <summary>Cancelled when the connection is lost or closed.</summary>
    public CancellationToken Ended => _ended.Token;

    /// <summary>Looks at the clock too, as a process that was frozen may wake before its timers do.</summary>
    public bool IsAlive
    {
        get
        {
            if (_expires && Stopwatch.GetElapsedTime(Volatile.Read(ref _lastHeard)) > _connections.LeaseTimeout * 0.75)
                End();
            return !_ended.IsCancellationRequested;
        }
    }

    /// <summary>Work that has started is never cancelled, as that could break the connection for all.</summary>
    /// <exception cref="SessionLostException">The session is over. The work may have been done before that.</exception>
    public async Task<T> RunAsync<T>(Func<NpgsqlConnection, Task<T>> work, CancellationToken token = default)
    {
        try
        {
            return await InTurnAsync(work, token).WaitAsync(Ended).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (Ended.IsCancellationRequested)
        {
            throw new SessionLostException(null);
        }
        catch (Exception error) when (error is not SessionLostException && Faults.IsDisconnection(error))
        {
            _connections.DropIdle();
            End();
            throw new SessionLostException(error);
        }
    }

    /// <summary>Gives the connection back, once the work in hand is over. It is safe to repeat.</summary>
    /// <param name="farewell">Frees what the session holds, as the pool will not.</param>
    public async Task CloseAsync(string? farewell)
    {
        End();
        await _turn.WaitAsync().ConfigureAwait(false);
        try
        {
            if (farewell is not null && _connection.State == ConnectionState.Open)
                await _connection.ExecuteAsync([Sql.Statement(farewell)]).ConfigureAwait(false);
        }
        catch (Exception error) when (Faults.IsFault(error))
        {
            // The pool closes a connection that was out when it was cleared, which frees the locks as well.
            _connections.DropIdle();
        }
        finally
        {
            await _connection.DisposeAsync().ConfigureAwait(false);
            _turn.Release();
        }
    }

    private void End()
    {
        _heartbeat.Dispose();
        _ended.Cancel();
    }

    private async Task<T> InTurnAsync<T>(Func<NpgsqlConnection, Task<T>> work, CancellationToken token)
    {
        await _turn.WaitAsync(token).ConfigureAwait(false);
        try
        {
            if (!IsAlive || _connection.State != ConnectionState.Open)
            {
                End();
                throw new SessionLostException(null);
            }

            // The server's timeout starts later than this.
            var asked = Stopwatch.GetTimestamp();
            var result = await work(_connection).ConfigureAwait(false);
            Volatile.Write(ref _lastHeard, asked);
            return result;
        }
        finally
        {
            _turn.Release();
        }
    }

    private async Task BeatAsync()
    {
        if (!IsAlive || Interlocked.Exchange(ref _isBeating, 1) == 1)
            return;

        Task beat = RunAsync(connection => _expires
            ? connection.ExecuteAsync([Sql.Statement(EndStalled, _connections.LeaseTimeout)])
            : connection.ExecuteAsync([Sql.Statement("SELECT")]));
        await beat.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Volatile.Write(ref _isBeating, 0);
    }
}

/// <summary>A <see cref="Session"/> is over, and its locks are gone.</summary>
internal sealed class SessionLostException(Exception? cause)
    : IOException("The connection that held this process's locks was lost.", cause);
