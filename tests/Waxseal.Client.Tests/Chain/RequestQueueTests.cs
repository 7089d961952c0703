using Waxseal.Client.Chain;

namespace Waxseal.Client.Tests.Chain;

internal sealed class RequestQueueTests
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(200);
    private static readonly RpcFaultException Limited = new("HTTP 429") { Kind = RpcErrorKind.RateLimited };

    [Test]
    public void AfterARefusal_TheNearestDeadlineGoesFirst()
    {
        var (clock, order) = (new ManualClock(), new List<int?>());
        var queue = Refused(clock, Limited);
        var waiting = new int?[] { null, 600, 30, null, 60 }.Select(seconds =>
        {
            using var urgency = Urgency.Until(DateTimeOffset.UnixEpoch + (seconds * TimeSpan.FromSeconds(1)));
            return (Seconds: seconds, Turn: queue.EnterAsync(default));
        }).ToList();

        while (waiting.Count > 0)
        {
            clock.Tick();
            order.AddRange(waiting.Where(each => each.Turn.IsCompleted).Select(each => each.Seconds));
            waiting.RemoveAll(each => each.Turn.IsCompleted);
        }

        order.ShouldBe([30, 60, 600, null, null]);
    }

    [TestCase(5)]
    [TestCase(25)]
    [TestCase(100)]
    public void UnderALimit_MostOfItIsUsed_AndFewRequestsAreRefused(int perSecond)
    {
        var clock = new ManualClock();
        var queue = new RequestQueue(clock, Pause);
        var (turn, served, refused, left) = (queue.EnterAsync(default), 0, 0, 0);

        for (var milliseconds = 0; milliseconds < 60_000; milliseconds++, clock.Tick())
        {
            if (milliseconds % 1000 == 0)
                left = perSecond;
            for (; turn.IsCompleted; turn = queue.EnterAsync(default))
            {
                queue.Leave(--left >= 0 ? null : Limited);
                _ = left >= 0 ? served++ : refused++;
            }
        }

        served.ShouldBeGreaterThan(60 * perSecond * 6 / 10);
        refused.ShouldBeLessThan(served / 5);
    }

    [TestCase(3, 3000)]
    [TestCase(86_400, 30_000)]
    public void RetryAfter_HoldsEveryRequest_ForHalfAMinuteAtMost(int seconds, int held)
    {
        var clock = new ManualClock();
        var fault = new RpcFaultException("") { Kind = Limited.Kind, RetryAfter = TimeSpan.FromSeconds(seconds) };
        var turn = Refused(clock, fault).EnterAsync(default);

        while (!turn.IsCompleted)
            clock.Tick();

        clock.GetTimestamp().ShouldBe(held);
    }

    [Test]
    public async Task CancelledRequest_TakesNoTurn()
    {
        var queue = new RequestQueue(new ManualClock(), Pause);
        var admitted = Enumerable.Range(0, 32).Select(_ => queue.EnterAsync(default)).ToList();
        using var stop = new CancellationTokenSource();
        var (cancelled, next) = (queue.EnterAsync(stop.Token), queue.EnterAsync(default));
        await stop.CancelAsync();
        await Should.ThrowAsync<OperationCanceledException>(cancelled);
        (admitted.TrueForAll(turn => turn.IsCompleted), next.IsCompleted).ShouldBe((true, false));

        queue.Leave(null);

        next.IsCompleted.ShouldBeTrue();
    }

    private static RequestQueue Refused(ManualClock clock, RpcFaultException fault)
    {
        var queue = new RequestQueue(clock, Pause);
        queue.EnterAsync(default).IsCompleted.ShouldBeTrue();
        queue.Leave(fault);
        return queue;
    }

    /// <summary>Moves a millisecond at a time, and holds the one timer that a queue sets.</summary>
    private sealed class ManualClock : TimeProvider
    {
        private long _now;
        private (long At, Action Fire)? _timer;

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => _now;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            _timer = (_now + (long)dueTime.TotalMilliseconds, () => callback(state));
            return System.CreateTimer(callback, state, Timeout.InfiniteTimeSpan, Timeout.InfiniteTimeSpan);
        }

        public void Tick()
        {
            _now++;
            if (_timer is not var (at, fire) || at > _now)
                return;
            _timer = null;
            fire();
        }
    }
}
