namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Wakes everyone waiting for a change. Take <see cref="Next"/> before looking, so that none is missed.
/// </summary>
internal sealed class Signal
{
    private TaskCompletionSource _next = Create();

    public Task Next => Volatile.Read(ref _next).Task;

    public void Raise() => Interlocked.Exchange(ref _next, Create()).SetResult();

    private static TaskCompletionSource Create() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
