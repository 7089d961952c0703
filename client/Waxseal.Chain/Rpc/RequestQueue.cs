namespace Waxseal.Chain;

/// <summary>
/// Lets requests through to one endpoint, the nearest <see cref="Urgency"/> first. There is no pace until the endpoint
/// refuses one for its rate. Then the pace drops below what it was serving, and creeps up with each answer.
/// </summary>
/// <param name="clock">The connection's clock.</param>
/// <param name="pause">The wait after a refusal. The pace is counted in periods of five of these.</param>
internal sealed class RequestQueue(TimeProvider clock, TimeSpan pause)
{
    private const int MaxInFlight = 32;
    private const double SlowDown = 0.7;
    private const double SpeedUp = 0.2;
    private const int Unlimited = 1000;

    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(30);

    private readonly Lock _lock = new();
    private readonly PriorityQueue<TaskCompletionSource, (DateTimeOffset Deadline, long Arrival)> _waiting = new();
    private readonly Queue<TimeSpan> _answeredAt = [];
    private readonly long _started = clock.GetTimestamp();
    private readonly TimeSpan _period = 5 * pause;
    private double _perPeriod = Unlimited;
    private TimeSpan _nextAt;
    private TimeSpan? _slowedAt;
    private long _arrivals;
    private int _inFlight;
    private ITimer? _timer;

    private TimeSpan Now => clock.GetElapsedTime(_started);

    /// <summary>Waits for a turn, which must be followed by <see cref="Leave"/>.</summary>
    public Task EnterAsync(CancellationToken cancellationToken)
    {
        var turn = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (_lock)
        {
            _waiting.Enqueue(turn, (Urgency.Deadline, _arrivals++));
            Admit();
        }

        return cancellationToken.CanBeCanceled ? WaitAsync() : turn.Task;

        // A turn is either given or cancelled, so none is lost.
        async Task WaitAsync()
        {
            using (cancellationToken.Register(() => turn.TrySetCanceled(cancellationToken)))
                await turn.Task.ConfigureAwait(false);
        }
    }

    /// <param name="fault">Why the request got no answer, if it did not.</param>
    public void Leave(RpcFaultException? fault)
    {
        lock (_lock)
        {
            var now = Now;
            while (_answeredAt.TryPeek(out var oldest) && now - oldest > _period)
                _answeredAt.Dequeue();

            if (fault is null)
            {
                _answeredAt.Enqueue(now);
                _perPeriod = Math.Min(Unlimited, _perPeriod + SpeedUp);
            }
            else if (fault.Kind == RpcErrorKind.RateLimited)
            {
                // The refusals of one period have one cause.
                if (_slowedAt is null || now - _slowedAt >= _period)
                    (_perPeriod, _slowedAt) = (Math.Max(1, SlowDown * Math.Min(_perPeriod, _answeredAt.Count)), now);
                var wait = Math.Min(Math.Max(pause.Ticks, fault.RetryAfter?.Ticks ?? 0), LongestPause.Ticks);
                _nextAt = TimeSpan.FromTicks(Math.Max(_nextAt.Ticks, now.Ticks + wait));
            }

            _inFlight--;
            Admit();
        }
    }

    private void Admit()
    {
        while (_inFlight < MaxInFlight && _waiting.Count > 0)
        {
            var now = Now;
            if (_nextAt > now)
            {
                var wait = TimeSpan.FromMilliseconds(Math.Ceiling((_nextAt - now).TotalMilliseconds));
                _timer ??= clock.CreateTimer(_ => Resume(), null, wait, Timeout.InfiniteTimeSpan);
                return;
            }

            if (!_waiting.Dequeue().TrySetResult())
                continue;
            _inFlight++;
            if (_perPeriod < Unlimited)
                _nextAt = now + (_period / _perPeriod);
        }
    }

    private void Resume()
    {
        lock (_lock)
        {
            _timer?.Dispose();
            _timer = null;
            Admit();
        }
    }
}
