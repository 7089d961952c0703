namespace Waxseal.Chain;

/// <summary>A lock between tasks that goes to the nearest deadline, and among equals to the first comer.</summary>
internal sealed class DeadlineGate
{
    private readonly PriorityQueue<TaskCompletionSource, (DateTimeOffset, long)> _waiting = new();
    private long _arrivals;
    private bool _taken;

    public async Task EnterAsync(DateTimeOffset deadline, CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_waiting)
        {
            if (!_taken)
            {
                _taken = true;
                return;
            }

            _waiting.Enqueue(turn, (deadline, _arrivals++));
        }

        using var registration = cancellationToken.Register(() => turn.TrySetCanceled(cancellationToken));
        await turn.Task.ConfigureAwait(false);
    }

    public void Leave()
    {
        lock (_waiting)
        {
            while (_waiting.TryDequeue(out var next, out _))
            {
                if (next.TrySetResult())
                    return;
            }

            _taken = false;
        }
    }
}
