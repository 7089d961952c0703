using System.Diagnostics;
using System.Runtime.ExceptionServices;
using Microsoft.Extensions.Logging;

namespace Waxseal.Chain;

/// <summary>
/// Polls for the chain's head on behalf of everything that waits on a connection, and only while something does. The
/// pause is short after a send, or a local chain's block, and grows to the poll interval.
/// </summary>
internal sealed class ChainFollower(ChainSession chain)
{
    private readonly Lock _lock = new();
    private readonly HeadReader _reader = new(chain);
    private readonly Backoff _backoff = chain.NewBackoff();
    private TaskCompletionSource<Poll> _next = NewSource<Poll>();
    private TaskCompletionSource<bool> _nudge = NewSource<bool>();
    private Task<Poll>? _underWay;
    private Poll? _last;
    private TimeSpan _pause;
    private int _waiters;
    private bool _running;
    private bool _asked;

    /// <summary>The head of the last poll, unless that failed or is a poll interval old.</summary>
    public BlockHeader? Recent =>
        _last is { } last && chain.Clock.GetElapsedTime(last.At) < chain.PollInterval ? last.Head : null;

    /// <summary>The head, by a request that starts after this call. Callers at the same time share it.</summary>
    /// <exception cref="NodeUnreachableException">The node does not answer.</exception>
    public async Task<BlockHeader> GetHeadAsync(CancellationToken cancellationToken)
    {
        try
        {
            var poll = await Join(atOnce: true).WaitAsync(cancellationToken).ConfigureAwait(false);
            poll.Failure?.Throw();
            return poll.Head!;
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>Waits for a head other than <paramref name="seen"/>, through any outage.</summary>
    public Task<BlockHeader> NextAsync(BlockHeader? seen, CancellationToken cancellationToken) =>
        NextAsync(seen, TimeSpan.MaxValue, cancellationToken);

    /// <summary>Waits for a head other than <paramref name="seen"/>.</summary>
    /// <exception cref="NodeUnreachableException">An outage outlasts <paramref name="outageTimeout"/>.</exception>
    public async Task<BlockHeader> NextAsync(
        BlockHeader? seen, TimeSpan outageTimeout, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            var next = Join(atOnce: seen is null);
            if (seen is not null && Recent is { } known && known != seen)
                return known;

            while (true)
            {
                var poll = await next.WaitAsync(cancellationToken).ConfigureAwait(false);
                if (poll.Head is { } head && head != seen)
                    return head;
                if (poll.Failure is { } failure
                    && (failure.SourceException is not WaxsealException
                        || chain.Clock.GetElapsedTime(poll.FailingSince) >= outageTimeout))
                    failure.Throw();
                next = poll.Next;
            }
        }
        finally
        {
            Leave();
        }
    }

    /// <summary>Says that the chain is about to change, as it is after a send.</summary>
    public void Poke()
    {
        lock (_lock)
        {
            _backoff.Reset();
            _pause = _backoff.Next();
            _nudge.TrySetResult(true);
        }
    }

    private static TaskCompletionSource<T> NewSource<T>() => new(TaskCreationOptions.RunContinuationsAsynchronously);

    private Task<Poll> Join(bool atOnce)
    {
        Task<Poll> next;
        bool start;
        lock (_lock)
        {
            _waiters++;
            if (atOnce)
            {
                _asked = true;
                _nudge.TrySetResult(true);
            }

            (next, start, _running) = ((atOnce ? null : _underWay) ?? _next.Task, !_running, true);
        }

        if (start)
            _ = RunAsync();
        return next;
    }

    private void Leave()
    {
        lock (_lock)
            _waiters--;
    }

    private async Task RunAsync()
    {
        // The poll outlives the work that started it.
        Activity.Current = null;

        // Every deadline waits on these requests.
        using var urgency = Urgency.Until(DateTimeOffset.MinValue);
        while (true)
        {
            TaskCompletionSource<Poll>? due = null;
            Task<Poll> following;
            Task nudged;
            TimeSpan left;
            bool asked;
            lock (_lock)
            {
                if (_waiters == 0)
                {
                    _running = false;
                    return;
                }

                (asked, _asked, _nudge) = (_asked, false, NewSource<bool>());
                left = asked || _last is null ? TimeSpan.Zero : _pause - chain.Clock.GetElapsedTime(_last.At);
                if (left < TimeSpan.FromMilliseconds(1))
                    (due, _underWay, _next) = (_next, _next.Task, NewSource<Poll>());
                (following, nudged) = (_next.Task, _nudge.Task);
            }

            if (due is not null)
                due.SetResult(await PollAsync(asked, following).ConfigureAwait(false));
            else
                await nudged.WaitAsync(left, chain.Clock).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task<Poll> PollAsync(bool asked, Task<Poll> following)
    {
        var (head, failure, since) = (default(BlockHeader), default(ExceptionDispatchInfo), chain.Clock.GetTimestamp());
        try
        {
            head = await _reader.ReadAsync(asked, chain.Node.Closing).ConfigureAwait(false);
        }
        catch (Exception error)
        {
            failure = ExceptionDispatchInfo.Capture(error);
            if (_last?.Failure is not null)
                since = _last.FailingSince;
            else if (error is WaxsealException && !asked)
                chain.Logger.LogWarning("{Cause} Still trying.", error.Message);
        }

        lock (_lock)
        {
            if (head is not null && head != _last?.Head)
                chain.Views.Expect(_waiters);
            if (chain.IsLocal && head is not null && head.Hash != _last?.Head?.Hash)
                _backoff.Reset();
            (_pause, _underWay) = (_backoff.Next(), null);
            return _last = new Poll(head, failure, chain.Clock.GetTimestamp(), since, following);
        }
    }

    /// <summary>One poll's head or failure. It links to the next, so that a slow waiter misses none.</summary>
    private sealed record Poll(
        BlockHeader? Head, ExceptionDispatchInfo? Failure, long At, long FailingSince, Task<Poll> Next);
}
