using System.Threading.Channels;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Numbers decisions and makes them durable. All that arrive during one write to disk go into the next together, so
/// throughput grows with the number of callers instead of being one flush each.
/// </summary>
internal sealed class DecisionInbox
{
    private const int MaxAtOnce = 1024;

    private readonly Channel<(WaitingDecision Decision, TaskCompletionSource<long> Id)> _queue =
        Channel.CreateUnbounded<(WaitingDecision, TaskCompletionSource<long>)>(new() { SingleReader = true });

    private readonly BatcherJournal _journal;
    private readonly Task _writing;
    private long _count;

    public DecisionInbox(BatcherJournal journal, long count)
    {
        (_journal, _count) = (journal, count);
        _writing = Task.Run(WriteAllAsync);
    }

    /// <summary>How many decisions have ever been made durable.</summary>
    public long Count => Volatile.Read(ref _count);

    public Signal Added { get; } = new();

    public Task<long> AddAsync(WaitingDecision decision)
    {
        var id = new TaskCompletionSource<long>(TaskCreationOptions.RunContinuationsAsynchronously);
        ObjectDisposedException.ThrowIf(!_queue.Writer.TryWrite((decision, id)), typeof(DecisionBatcher));
        return id.Task;
    }

    /// <summary>Takes no more, and finishes writing what it has taken.</summary>
    public Task CloseAsync()
    {
        _queue.Writer.TryComplete();
        return _writing;
    }

    private async Task WriteAllAsync()
    {
        var lastWriteFailed = false;
        while (await _queue.Reader.WaitToReadAsync().ConfigureAwait(false))
        {
            List<(WaitingDecision Decision, TaskCompletionSource<long> Id)> group = [];
            while (group.Count < MaxAtOnce && _queue.Reader.TryRead(out var item))
                group.Add(item);

            try
            {
                // A write that reported failure may have happened all the same.
                var firstId = lastWriteFailed
                    ? await _journal.ReadCountAsync(CancellationToken.None).ConfigureAwait(false)
                    : Count;
                await _journal.AppendAsync(firstId, group.Select(item => item.Decision)).ConfigureAwait(false);
                lastWriteFailed = false;
                Volatile.Write(ref _count, firstId + group.Count);
                Added.Raise();
                foreach (var (offset, item) in group.Index())
                    item.Id.SetResult(firstId + offset);
            }
            catch (Exception error)
            {
                lastWriteFailed = true;
                group.ForEach(item => item.Id.SetException(error));
            }
        }
    }
}
