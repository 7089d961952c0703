using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>A view that somebody waits for. A null block is the latest.</summary>
internal sealed record ViewRequest(Address To, byte[] Data, long? Block, CancellationToken Cancellation)
{
    public DateTimeOffset Deadline { get; } = Urgency.Deadline;

    public TaskCompletionSource<byte[]> Answer { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Fail(Exception error)
    {
        // Reading it marks it as observed, for a caller that has stopped waiting.
        if (Answer.TrySetException(error))
            _ = Answer.Task.Exception;
    }
}
