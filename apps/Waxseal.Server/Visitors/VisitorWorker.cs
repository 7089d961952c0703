using System.Collections.Concurrent;
using System.Threading.Channels;
using Waxseal.Client;
using Waxseal.Hosting;
using Waxseal.Primitives;
using Waxseal.Server.Sponsoring;

namespace Waxseal.Server.Visitors;

/// <summary>
/// Runs a pass for each busy visitor whenever they act, a block comes or their deadline passes. Every instance watches
/// every busy visitor, and a lease lets one at a time act. While nobody is busy it asks the node nothing.
/// </summary>
internal sealed class VisitorWorker(
    WaxsealConnector connector,
    VisitorStore store,
    VisitorSecrets secrets,
    Budgets budgets,
    TimeProvider time,
    ILogger<VisitorWorker> logger) : BackgroundService
{
    // A dev chain mines a block for each transaction, so a crowd could push a house match past its 256 blocks.
    private const int MostNewOnLocalChain = 16;
    private const int MostNew = 128;

    private static readonly TimeSpan IdlePause = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan FreshFor = TimeSpan.FromSeconds(30);

    private readonly Channel<bool> _wakes = Channel.CreateBounded<bool>(1);
    private readonly ConcurrentDictionary<VisitorId, Watch> _watches = [];
    private readonly ConcurrentDictionary<VisitorId, Refresh> _refreshes = [];
    private volatile bool _isStalled;

    public void Wake() => _wakes.Writer.TryWrite(true);

    /// <summary>Whether the visitor's work keeps failing, for a reason that may pass.</summary>
    public bool IsDelayed(VisitorId id) => _isStalled || _watches.GetValueOrDefault(id)?.Failures > 1;

    /// <summary>Reads again, now and then, an account that is being looked at. Others can change it.</summary>
    public void KeepFresh(VisitorId id)
    {
        if (_refreshes.TryAdd(id, new(time.GetTimestamp())))
            Wake();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            var pause = IdlePause;
            try
            {
                pause = await DispatchAsync(stoppingToken);
                _isStalled = false;
            }
            catch (Exception error)
            {
                if (!_isStalled && !stoppingToken.IsCancellationRequested)
                    logger.LogWarning("The arcade is stalled, and keeps trying. {Cause}", error.Message);
                _isStalled = true;
            }

            using var wait = CancellationTokenSource.CreateLinkedTokenSource(stoppingToken);
            wait.CancelAfter(pause);
            await ((Task)_wakes.Reader.ReadAsync(wait.Token).AsTask())
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await Task.WhenAll(_watches.Values.Select(each => each.Pass));
        await Task.WhenAll(_refreshes.Values.Select(each => each.Task).OfType<Task>());
    }

    /// <returns>How long to wait for the next round, unless woken.</returns>
    private async Task<TimeSpan> DispatchAsync(CancellationToken stop)
    {
        var chain = await connector.GetConnectionAsync(stop);

        // Measured here, so that no page waits for it.
        await budgets.GetLimitsAsync(stop);
        foreach (var (id, refresh) in _refreshes)
        {
            refresh.Task ??= RefreshAsync(chain, id, stop);
            if (refresh.Task.IsCompleted && time.GetElapsedTime(refresh.At) > FreshFor)
                _refreshes.TryRemove(id, out _);
        }

        var busy = await store.ListBusyAsync(stop);
        foreach (var (id, _) in _watches.Where(each => each.Value.Pass.IsCompleted && !busy.ContainsKey(each.Key)))
            _watches.TryRemove(id, out _);
        if (busy.Count == 0)
            return IdlePause;

        var head = await chain.GetHeadAsync(stop);
        var room = (chain.IsLocal ? MostNewOnLocalChain : MostNew)
            - _watches.Values.Count(each => each is { IsNew: true, Pass.IsCompleted: false });
        foreach (var (id, mark) in busy)
        {
            var watch = _watches.GetOrAdd(id, _ => new());
            var sight = new Sight(mark, head.Hash, head.Time > mark?.Deadline);
            if (!watch.Pass.IsCompleted || watch.Handled == sight || IsResting(watch))
                continue;
            if (mark is { IsNew: true } && room-- <= 0)
                continue;

            watch.IsNew = mark is { IsNew: true };
            watch.Pass = Task.Run(() => PassAsync(chain, id, watch, sight, stop), CancellationToken.None);
            _ = watch.Pass.ContinueWith(_ => Wake(), TaskScheduler.Default);
        }

        return chain.PollInterval;
    }

    // The pause doubles with each failure, up to about six seconds.
    private bool IsResting(Watch watch) =>
        watch.StoppedAt is { } at && time.GetElapsedTime(at) < RetryPause * (1 << Math.Min(watch.Failures, 5));

    private async Task PassAsync(
        WaxsealConnection chain, VisitorId id, Watch watch, Sight sight, CancellationToken stop)
    {
        var isDone = false;
        try
        {
            using var lease = await chain.Folder("server", "working").TryLockAsync(id.Hash, stop);
            using var either = CancellationTokenSource.CreateLinkedTokenSource(stop, lease?.Lost ?? default);
            isDone = lease is not null
                && await new VisitorPass(id, chain, store, secrets, budgets, time, lease, either.Token).RunAsync();
            watch.Failures = 0;
        }
        catch (Exception error)
        {
            // One failure is usually a race with the opponent, which the next pass sees.
            if (++watch.Failures == 2 && !stop.IsCancellationRequested)
                logger.LogWarning(error, "Work for visitor {Visitor} failed, and will be retried.", id.Hash[..8]);
        }

        (watch.Handled, watch.StoppedAt) = isDone ? (sight, null) : (default(Sight), (long?)time.GetTimestamp());
    }

    private async Task RefreshAsync(WaxsealConnection chain, VisitorId id, CancellationToken stop)
    {
        try
        {
            if (await store.FindAsync(id, stop) is not { Player: { } player, IsBusy: false } seen)
                return;

            // An action that came meanwhile has read the account later than this.
            var read = await new PlayerReader(chain).ReadAsync(player, seen.HasWallet, stop);
            await store.UpdateAsync(id, visitor => visitor.Turn == seen.Turn ? visitor.With(read) : visitor, stop);
        }
        catch (Exception error)
        {
            logger.LogDebug("The account of visitor {Visitor} could not be read. {Cause}", id.Hash[..8], error.Message);
        }
    }

    /// <summary>All that can give a visitor's pass something to do.</summary>
    private sealed record Sight(BusyMark? Mark, Hash32 Head, bool IsLate);

    private sealed class Watch
    {
        public Task Pass { get; set; } = Task.CompletedTask;

        public bool IsNew { get; set; }

        public Sight? Handled { get; set; }

        public long? StoppedAt { get; set; }

        public int Failures { get; set; }
    }

    private sealed record Refresh(long At)
    {
        public Task? Task { get; set; }
    }
}
