using Microsoft.Extensions.Logging;
using Waxseal.Client.Chain;

namespace Waxseal.Client.Decisions.Batches;

/// <summary>
/// Anchors a batch whenever one is full or old enough, and keeps trying while the chain will not take it.
/// </summary>
internal sealed class AnchorSchedule(
    BatcherJournal journal,
    DecisionInbox inbox,
    BatchAnchor anchor,
    DecisionBatcherOptions options,
    ChainConnection chain)
{
    private const int LongestPauseSeconds = 60;

    private volatile Failure? _failure;

    /// <summary>Why the batch that is next in line could not be anchored, or null.</summary>
    public Exception? LastFailure => _failure is { } failure && failure.FirstId == anchor.Count ? failure.Cause : null;

    /// <summary>Ends only when cancelled.</summary>
    public async Task RunAsync(CancellationToken cancellationToken)
    {
        for (var failures = 0; ;)
        {
            var firstId = anchor.Count;
            try
            {
                await AwaitDueAsync(firstId, cancellationToken).ConfigureAwait(false);
                await anchor.AnchorAsync(firstId, inbox.Count, cancellationToken).ConfigureAwait(false);
                failures = 0;
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested)
            {
                _failure = new Failure(firstId, error);
                chain.Logger.LogWarning("A batch is not anchored yet, and will be tried again. {Cause}", error.Message);
                if (await WaitOutAnyOutageAsync(cancellationToken).ConfigureAwait(false))
                    continue;

                // The node answers, so the cause is one that its next block is unlikely to end.
                var pause = TimeSpan.FromSeconds(Math.Min(Math.Pow(2, failures++), LongestPauseSeconds));
                await Task.Delay(pause, options.TimeProvider, cancellationToken).ConfigureAwait(false);
            }
        }
    }

    /// <returns>Whether the node was down, and is now back.</returns>
    private async Task<bool> WaitOutAnyOutageAsync(CancellationToken cancellationToken)
    {
        Task head = chain.GetHeadAsync(cancellationToken);
        await head.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (head.Exception?.InnerException is not NodeUnreachableException)
            return false;

        head = chain.WaitForHeadAsync(seen: null, cancellationToken);
        await head.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return head.IsCompletedSuccessfully;
    }

    /// <summary>Waits until the batch that starts at this id is due, or a flush has taken it.</summary>
    private async Task AwaitDueAsync(long firstId, CancellationToken cancellationToken)
    {
        // A batch that was begun before a failure or a restart was due then.
        if (await journal.FindPlanAsync(cancellationToken).ConfigureAwait(false) is not null)
            return;

        await AwaitCountAsync(firstId + 1, cancellationToken).ConfigureAwait(false);
        if (await journal.FindWaitingAsync(firstId, cancellationToken).ConfigureAwait(false) is not { } oldest)
            return;

        // The clock may have been put back since.
        var age = options.TimeProvider.GetUtcNow() - oldest.AddedAt;
        var left = options.MaxAge - (age > TimeSpan.Zero ? age : TimeSpan.Zero);
        if (left <= TimeSpan.Zero)
            return;

        using var aged = new CancellationTokenSource(left, options.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(aged.Token, cancellationToken);
        await AwaitCountAsync(firstId + options.MaxCount, stop.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private async Task AwaitCountAsync(long count, CancellationToken cancellationToken)
    {
        for (var added = inbox.Added.Next; inbox.Count < count; added = inbox.Added.Next)
            await added.WaitAsync(cancellationToken).ConfigureAwait(false);
    }

    private sealed record Failure(long FirstId, Exception Cause);
}
