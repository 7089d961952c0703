using System.Diagnostics;

namespace Waxseal.PostgreSql;

/// <summary>The vault's locks: advisory locks, held by one <see cref="Session"/>, and so lost together.</summary>
internal sealed class Leases(Connections connections) : IAsyncDisposable
{
    private const string Farewell =
        "SELECT pg_advisory_unlock_all(), set_config('idle_session_timeout', NULL, false)";

    // One connection cannot wait for many locks, so it polls. Only who holds the next key may take a lock that way,
    // which keeps a busy process from taking it back each time. 0: not next; 1: next; 2: taken.
    private const string Poll = """
        SELECT CASE WHEN NOT (CASE WHEN $2 THEN true ELSE pg_try_advisory_lock($1 + 1) END) THEN 0
            WHEN NOT pg_try_advisory_lock($1) THEN 1
            WHEN pg_advisory_unlock($1 + 1) THEN 2 ELSE 2 END
        """;

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly NameQueues _queues = new();

    // With the time at which each was lost, or 0.
    private readonly Dictionary<Lease, long> _held = [];
    private Task<Session>? _session;
    private bool _isDisposed;

    public async Task<VaultLease?> TakeAsync(string name, bool waits, CancellationToken token)
    {
        if (!await _queues.EnterAsync(name, waits, token).ConfigureAwait(false))
            return null;

        var taking = TakeInTurnAsync(name, waits, token);
        try
        {
            return await taking.WaitAsync(token).ConfigureAwait(false);
        }
        catch (OperationCanceledException)
        {
            _ = AbandonAsync();
            throw;
        }

        async Task AbandonAsync()
        {
            await ((Task)taking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (taking.IsCompletedSuccessfully)
                taking.Result?.Dispose();
        }
    }

    /// <summary>
    /// A write does not say which lock guards it. So none is let through while a lock is lost and not yet released,
    /// though only for a lease timeout: one holder that never lets go must not stop the process.
    /// </summary>
    /// <returns>The session that a write must use, or null if no lock is held.</returns>
    public async Task<Session?> FenceAsync(CancellationToken token)
    {
        for (var started = Stopwatch.GetTimestamp(); ; await Task.Delay(10, token).ConfigureAwait(false))
        {
            lock (_held)
            {
                var (live, isFenced) = ((Session?)null, false);
                foreach (var (lease, lostAt) in _held)
                {
                    if (!lease.Session.Ended.IsCancellationRequested)
                        live = lease.Session;
                    else
                        isFenced |= lostAt == 0 || Stopwatch.GetElapsedTime(lostAt) < connections.LeaseTimeout;
                }

                if (!isFenced)
                    return live;
            }

            if (Stopwatch.GetElapsedTime(started) > Patience)
                throw new SessionLostException(null);
        }
    }

    public async ValueTask DisposeAsync()
    {
        Task<Session>? session;
        lock (_held)
            (session, _session, _isDisposed) = (_session, null, true);
        if (session is null)
            return;

        // A server that does not answer frees the locks by itself.
        await CloseAsync().WaitAsync(Patience).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        async Task CloseAsync() =>
            await (await session.ConfigureAwait(false)).CloseAsync(Farewell).ConfigureAwait(false);
    }

    private static async Task UnlockAsync(Session session, long key)
    {
        Task unlocking = session.RunAsync(each => each.ScalarAsync<bool>("SELECT pg_advisory_unlock($1)", [key]));
        await unlocking.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

        // A lock that may still be held by nobody would never be freed.
        if (!unlocking.IsCompletedSuccessfully)
            await session.CloseAsync(Farewell).ConfigureAwait(false);
    }

    private static async Task<bool> WaitAsync(Session session, long key, CancellationToken token)
    {
        var state = 0;
        try
        {
            for (var started = Stopwatch.GetTimestamp(); ;)
            {
                state = await session.RunAsync(each => each.ScalarAsync<int>(Poll, [key, state == 1]), token)
                    .ConfigureAwait(false);
                if (state == 2)
                    return true;
                var pause = Math.Clamp(Stopwatch.GetElapsedTime(started).TotalMilliseconds / 8, 2, 250);
                await Task.Delay((int)pause, token).ConfigureAwait(false);
            }
        }
        finally
        {
            if (state == 1)
                await UnlockAsync(session, key + 1).ConfigureAwait(false);
        }
    }

    private async Task<VaultLease?> TakeInTurnAsync(string name, bool waits, CancellationToken token)
    {
        var (key, lease) = (LockKeys.OfLease(name), (Lease?)null);
        try
        {
            for (var attempt = 1; ; attempt++)
            {
                var session = await SessionAsync().ConfigureAwait(false);
                try
                {
                    var taking = waits
                        ? WaitAsync(session, key, token)
                        : session.RunAsync(
                            each => each.ScalarAsync<bool>("SELECT pg_try_advisory_lock($1)", [key]), token);
                    if (!await taking.ConfigureAwait(false))
                        return null;

                    lease = new Lease(name, session, held => Release(held, name, key));
                    lock (_held)
                        _held[lease] = session.Ended.IsCancellationRequested ? Stopwatch.GetTimestamp() : 0;
                    return lease;
                }
                catch (SessionLostException) when (attempt < 3)
                {
                }
            }
        }
        finally
        {
            if (lease is null)
                _queues.Leave(name);
        }
    }

    // The server counts a session's holds on a lock, so the next task here need not wait for the answer.
    private void Release(Lease lease, string name, long key)
    {
        lock (_held)
            _held.Remove(lease);
        _ = UnlockAsync(lease.Session, key);
        _queues.Leave(name);
    }

    private Task<Session> SessionAsync()
    {
        lock (_held)
        {
            ObjectDisposedException.ThrowIf(_isDisposed, typeof(IVault));
            var isUsable = _session is { IsCompleted: false }
                or { IsCompletedSuccessfully: true, Result.Ended.IsCancellationRequested: false };
            return isUsable ? _session! : _session = Task.Run(OpenAsync);
        }
    }

    private async Task<Session> OpenAsync()
    {
        for (var isRepeat = false; ; isRepeat = true)
        {
            var connection = await connections.OpenAsync(CancellationToken.None).ConfigureAwait(false);
            var session = new Session(connection, connections, expires: true);
            session.Ended.Register(() => OnEnded(session));
            try
            {
                await session.RunAsync(each => each.ScalarAsync<string>(
                    "SELECT set_config('idle_session_timeout', $1, false)", [connections.LeaseMilliseconds]))
                    .ConfigureAwait(false);
                return session;
            }
            catch (Exception error)
            {
                _ = session.CloseAsync(Farewell);
                if (isRepeat || error is not SessionLostException)
                    throw;
            }
        }
    }

    private void OnEnded(Session session)
    {
        lock (_held)
        {
            foreach (var lease in _held.Keys.Where(lease => lease.Session == session).ToList())
                _held[lease] = Stopwatch.GetTimestamp();
        }

        _ = session.CloseAsync(Farewell);
    }
}
