namespace Waxseal.Benchmarks.Simulation;

/// <summary>
/// A clock that jumps to the next timer whenever nothing can run. It can tell that only if the thread pool has one
/// thread and nothing waits for real I/O, and then the speed of the machine changes nothing.
/// </summary>
internal sealed class VirtualTime(DateTimeOffset start)
{
    private readonly PriorityQueue<Action, (TimeSpan Due, long Order)> _timers = new();
    private long _scheduled;

    public TimeSpan Elapsed { get; private set; }

    public DateTimeOffset Now => start + Elapsed;

    public static async Task OnOneThreadAsync(Func<Task> work)
    {
        ThreadPool.GetMinThreads(out var min, out var minIo);
        ThreadPool.GetMaxThreads(out var max, out var maxIo);
        if (!ThreadPool.SetMinThreads(1, minIo) || !ThreadPool.SetMaxThreads(1, maxIo))
            throw new InvalidOperationException("The thread pool cannot be limited to one thread.");

        try
        {
            await Task.Run(work);
        }
        finally
        {
            ThreadPool.SetMaxThreads(max, maxIo);
            ThreadPool.SetMinThreads(min, minIo);
        }
    }

    public void After(TimeSpan delay, Action action) => _timers.Enqueue(action, (Elapsed + delay, _scheduled++));

    public async Task RunUntilAsync(Func<bool> isOver)
    {
        while (true)
        {
            while (ThreadPool.PendingWorkItemCount > 0)
                await Task.Yield();
            if (isOver() || !_timers.TryDequeue(out var action, out var at))
                return;

            Elapsed = at.Due;
            action();
        }
    }
}
