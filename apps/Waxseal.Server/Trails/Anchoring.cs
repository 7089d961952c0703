using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Waxseal.Client;
using Waxseal.Client.Trails;
using Waxseal.Hosting;
using Waxseal.Server.Startup;

namespace Waxseal.Server.Trails;

/// <summary>
/// Keeps every trail in the store anchored, if the server's key may anchor it. One instance holds each trail's lease;
/// the others try for it every two seconds, and so take over from one that dies.
/// </summary>
internal sealed class Anchoring(
    WaxsealConnector connector, TrailDirectory trails, ServerSettings settings, ILogger<Anchoring> logger)
    : BackgroundService, IHealthCheck
{
    private const string Search = "";

    private static readonly TimeSpan LookInterval = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RestAfterFailure = TimeSpan.FromSeconds(30);

    private readonly int _count = (int)settings.Number("WAXSEAL_ANCHOR_ENTRIES", 100_000, 1, int.MaxValue);
    private readonly ConcurrentDictionary<TrailInfo, Task> _held = [];
    private readonly ConcurrentDictionary<string, string> _failures = [];
    private readonly ConcurrentDictionary<string, bool> _foreign = [];
    private readonly CancellationTokenSource _stopping = new();

    /// <summary>The longest that an entry waits for its anchor to be sent.</summary>
    public TimeSpan Age { get; } = TimeSpan.FromSeconds(settings.Number("WAXSEAL_ANCHOR_SECONDS", 60, 0, 604_800));

    /// <summary>How late an anchor may be before the health check says so, and how often that is looked at.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromMinutes(2);

    /// <summary>Starts to keep a trail anchored, unless some instance does.</summary>
    public async Task TakeAsync(Trail trail, CancellationToken cancellationToken)
    {
        if (_held.TryGetValue(trail.Info, out var job) && !job.IsCompleted)
            return;

        var connection = await connector.GetConnectionAsync(cancellationToken);
        var leases = connection.Folder("server", "anchoring", trail.Info.Contract);
        if (await leases.TryLockAsync(trail.Info.Id.ToString(), cancellationToken) is not { } lease)
        {
            // Its holder reports on it.
            _failures.TryRemove(IdOf(trail), out _);
            return;
        }

        // Holding starts with an anchor of whatever waits, which should not be a new trail's first entry.
        var started = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        _held[trail.Info] = HoldAsync(connection, trail, lease, started);
        await started.Task.WaitAsync(cancellationToken);
    }

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default) =>
        Task.FromResult(_failures.IsEmpty
            ? HealthCheckResult.Healthy()
            : HealthCheckResult.Degraded(string.Join(' ', _failures.Values)));

    public override void Dispose()
    {
        _stopping.Cancel();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            await ReportAsync(Search, "the trails", async () =>
            {
                // One damaged file fails the whole list, which must not stop the trails that are taking entries.
                foreach (var trail in trails.InUse)
                    await TakeAsync(trail, stoppingToken);
                foreach (var trail in await trails.ListAsync(stoppingToken))
                    await TakeAsync(trail, stoppingToken);
                _failures.TryRemove(Search, out _);
            });
            await Task.Delay(LookInterval, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await _stopping.CancelAsync();
        await Task.WhenAll(_held.Values);
    }

    private static string IdOf(Trail trail) => $"{trail.Info.Contract}/{trail.Info.Id}";

    private async Task HoldAsync(
        WaxsealConnection connection, Trail trail, VaultLease lease, TaskCompletionSource started)
    {
        var id = IdOf(trail);
        using (lease)
        {
            using var held = CancellationTokenSource.CreateLinkedTokenSource(_stopping.Token, lease.Lost);
            await ReportAsync(id, $"the trail '{trail.Info.Name}'", async () =>
            {
                var status = await trail.GetStatusAsync(held.Token);
                if (status.CanAnchor(connection.Player))
                {
                    var keeping = trail.KeepAnchoredAsync(_count, Age, held.Token);
                    started.SetResult();

                    // A trail that cannot be anchored ends this at once, and its failure then stands.
                    if (await Task.WhenAny(keeping, Task.Delay(LookInterval, held.Token)) != keeping)
                        _failures.TryRemove(id, out _);
                    await WatchAsync(trail, keeping, status.Size, held.Token);
                    await keeping;
                }
                else if (status.Waiting > 0 && trail.Info.Creator == connection.Player)
                {
                    throw new WaxsealException("The server's key is neither its owner nor a writer.");
                }
                else
                {
                    _failures.TryRemove(id, out _);
                    if (_foreign.TryAdd(id, true))
                        logger.LogWarning("The server's key may not anchor the trail '{Name}'.", trail.Info.Name);
                }
            });
            started.TrySetResult();
            if (held.IsCancellationRequested)
                return;
        }

        await Task.Delay(RestAfterFailure, _stopping.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    // The library tries again for ever, as when the key has no ether, so only the trail shows that nothing lands.
    private async Task WatchAsync(Trail trail, Task keeping, long due, CancellationToken cancellationToken)
    {
        var since = Stopwatch.GetTimestamp();
        while (true)
        {
            await keeping.WaitAsync(Patience, CancellationToken.None)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (keeping.IsCompleted)
                return;

            // The node and the storage have checks of their own.
            var looking = trail.GetStatusAsync(cancellationToken);
            await ((Task)looking).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (!looking.IsCompletedSuccessfully)
                continue;

            var status = await looking;
            if (status.AnchoredSize >= due)
            {
                (due, since) = (status.Size, Stopwatch.GetTimestamp());
                _failures.TryRemove(IdOf(trail), out _);
            }
            else if (Stopwatch.GetElapsedTime(since) > Age + Patience)
            {
                _failures[IdOf(trail)] = $"An anchor of the trail '{trail.Info.Name}' is overdue.";
            }
        }
    }

    // A failure is logged when it is new, as an outage would otherwise fill the log with one line.
    private async Task ReportAsync(string id, string subject, Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (OperationCanceledException)
        {
        }
        catch (Exception error)
        {
            var report = $"Cannot anchor {subject}, and will try again. {SafeMessage.Of(error)}";
            if (_failures.GetValueOrDefault(id) != report)
                logger.LogWarning("{Report}", report);
            _failures[id] = report;
        }
    }
}
