namespace Waxseal.Client.Trails;

/// <summary>
/// Makes many tasks' changes durable with one write: those that arrive during a commit go together in the next. Nobody
/// waits for a group to fill.
/// </summary>
internal sealed class GroupCommit(ITrailStorage storage, ContentCipher cipher)
{
    public const int MaxBytes = 4 << 20;

    private const int MaxChanges = 4096;
    private const int MaxAttempts = 5;

    private readonly Queue<Pending> _queue = [];
    private bool _isDraining;
    private Frontier? _frontier;
    private TaskCompletionSource _nextCommit = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Take it before looking at the store, so that no commit is missed.</summary>
    public Task NextCommit => Volatile.Read(ref _nextCommit).Task;

    public Task<TrailAddResult> SubmitAsync(Change change, CancellationToken cancellationToken)
    {
        var pending = new Pending(change, cancellationToken);
        lock (_queue)
        {
            _queue.Enqueue(pending);
            if (!_isDraining)
            {
                _isDraining = true;
                _ = Task.Run(DrainAsync, CancellationToken.None);
            }
        }

        return pending.Task.WaitAsync(cancellationToken);
    }

    private async Task DrainAsync()
    {
        while (Take() is [_, ..] group)
        {
            try
            {
                var outcomes = await CommitAsync([.. group.Select(each => each.Change)]).ConfigureAwait(false);
                foreach (var (pending, outcome) in group.Zip(outcomes))
                {
                    if (outcome.Result is { } result)
                        pending.SetResult(result);
                    else
                        pending.SetException(outcome.Error!);
                }

                Interlocked.Exchange(ref _nextCommit, new(TaskCreationOptions.RunContinuationsAsynchronously))
                    .SetResult();
            }
            catch (Exception error)
            {
                foreach (var pending in group)
                    pending.TrySetException(error);
            }
        }
    }

    private List<Pending> Take()
    {
        var (group, bytes) = (new List<Pending>(), 0);
        lock (_queue)
        {
            while (group.Count < MaxChanges && bytes < MaxBytes && _queue.TryDequeue(out var pending))
            {
                if (pending.IsAbandoned)
                    continue;
                group.Add(pending);
                bytes += pending.Change.Bytes;
            }

            _isDraining = group.Count > 0;
        }

        return group;
    }

    // The group is shared by its callers, so none of them can cancel it.
    private async Task<Outcome[]> CommitAsync(Change[] changes)
    {
        for (var attempt = 1; ; attempt++)
        {
            try
            {
                var transaction = await storage.BeginAsync().ConfigureAwait(false);
                await using var held = transaction.ConfigureAwait(false);

                // Appending changes the frontier, so it is kept only once that is committed.
                var known = Interlocked.Exchange(ref _frontier, null);
                var appender = await Appender.StartAsync(transaction, cipher, known, default).ConfigureAwait(false);
                var outcomes = await appender.ApplyAsync(changes, default).ConfigureAwait(false);
                await transaction.CommitAsync().ConfigureAwait(false);
                _frontier = appender.Frontier;
                return outcomes;
            }
            catch (LeaseLostException) when (attempt < MaxAttempts)
            {
                await Task.Delay(TimeSpan.FromMilliseconds(10 << (2 * (attempt - 1)))).ConfigureAwait(false);
            }
        }
    }

    private sealed class Pending(Change change, CancellationToken cancellation)
        : TaskCompletionSource<TrailAddResult>(TaskCreationOptions.RunContinuationsAsynchronously)
    {
        public Change Change => change;

        public bool IsAbandoned => cancellation.IsCancellationRequested;
    }
}
