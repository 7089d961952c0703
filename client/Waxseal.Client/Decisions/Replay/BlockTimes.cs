using Waxseal.Client.Chain;

namespace Waxseal.Client.Decisions;

/// <summary>Finds blocks by their time, reading each header once.</summary>
/// <param name="chain">The chain.</param>
/// <param name="earliest">No earlier block is of interest.</param>
internal sealed class BlockTimes(ChainConnection chain, long earliest)
{
    private const int PollsForALaggingNode = 4;

    private readonly Dictionary<long, DateTimeOffset> _times = [];

    /// <summary>The blocks that have this time, as several can share a second; or else the next block.</summary>
    public async Task<(long First, long Last)> FindAsync(DateTimeOffset time, CancellationToken cancellationToken)
    {
        var head = await chain.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false);
        if (!await HasReachedAsync(head).ConfigureAwait(false))
            head = Math.Max(head, await AwaitTimeAsync(time, cancellationToken).ConfigureAwait(false));

        // Back from the head in growing steps: most of what is asked for is recent, and old blocks may be pruned.
        var (from, to) = (Math.Min(earliest, head), head);
        for (var step = 1L; to - step >= from; step *= 16)
        {
            if (await HasReachedAsync(to - step).ConfigureAwait(false))
                to -= step;
            else
                from = to - step + 1;
        }

        var first = await Blocks.FirstAsync(from, to, HasReachedAsync).ConfigureAwait(false);
        var span = 1L;
        while (first + span <= head && await TimeOfAsync(first + span, cancellationToken).ConfigureAwait(false) <= time)
            span *= 2;
        return (first, Math.Min(first + span - 1, head));

        async Task<bool> HasReachedAsync(long block) =>
            await TimeOfAsync(block, cancellationToken).ConfigureAwait(false) >= time;
    }

    /// <summary>The head, once a node that lags has had a chance to reach this time.</summary>
    private async Task<long> AwaitTimeAsync(DateTimeOffset time, CancellationToken cancellationToken)
    {
        var head = await chain.GetHeadAsync(cancellationToken).ConfigureAwait(false);
        using var patience = new CancellationTokenSource(PollsForALaggingNode * chain.PollInterval, chain.TimeProvider);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(patience.Token, cancellationToken);
        try
        {
            while (await TimeOfAsync(head.Number, cancellationToken).ConfigureAwait(false) < time)
                head = await chain.WaitForHeadAsync(head, stop.Token).ConfigureAwait(false);
        }
        catch (OperationCanceledException) when (!cancellationToken.IsCancellationRequested)
        {
            // The time may be one that an unknown contract made up.
        }

        return head.Number;
    }

    private async Task<DateTimeOffset> TimeOfAsync(long block, CancellationToken cancellationToken)
    {
        if (_times.TryGetValue(block, out var known))
            return known;

        // A pruned block is older than any that the node can tell of.
        var header = await chain.Node.FindBlockAsync(block, cancellationToken).ConfigureAwait(false);
        return header is null ? DateTimeOffset.MinValue : _times[block] = header.Time;
    }
}
