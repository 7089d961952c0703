namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// One run of a player's program, and its clock. Once it is killed its timers never fire and its I/O never returns,
/// so none of its clean-up happens, as after a real kill.
/// </summary>
internal sealed class Process(VirtualTime time) : TimeProvider
{
    private readonly List<Action> _releases = [];

    public bool IsAlive { get; private set; } = true;

    /// <summary>Called just before and after each write to the disk or the node, where a kill hurts most.</summary>
    public Action? AtSideEffect { get; set; }

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override DateTimeOffset GetUtcNow() => time.Now;

    public override long GetTimestamp() => time.Now.UtcTicks;

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new Timer(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    public Task SleepAsync(double seconds, CancellationToken cancellationToken = default) =>
        Task.Delay(TimeSpan.FromSeconds(seconds), this, cancellationToken);

    /// <summary>Returns only if the process is alive.</summary>
    public Task CheckpointAsync() => IsAlive ? Task.CompletedTask : new TaskCompletionSource().Task;

    public Task SideEffectAsync()
    {
        AtSideEffect?.Invoke();
        return CheckpointAsync();
    }

    /// <summary>Registers what the operating system would release.</summary>
    public void OnKill(Action release) => _releases.Add(release);

    public void Kill()
    {
        (IsAlive, AtSideEffect) = (false, null);
        Action[] releases = [.. _releases];
        _releases.Clear();
        foreach (var release in releases)
            time.After(TimeSpan.Zero, release);
    }

    private void After(TimeSpan delay, Action action) => time.After(delay, action);

    private sealed class Timer(Process process, Action callback) : ITimer
    {
        private int _version;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            var version = ++_version;
            if (dueTime != Timeout.InfiniteTimeSpan)
                process.After(dueTime, Fire);
            return true;

            void Fire()
            {
                if (version != _version || !process.IsAlive)
                    return;
                if (period > TimeSpan.Zero)
                    Change(period, period);
                callback();
            }
        }

        public void Dispose() => _version++;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return ValueTask.CompletedTask;
        }
    }
}
