using System.Threading.Channels;

namespace Waxseal.Client.Trails;

/// <summary>Adds a stream of entries in one transaction. One task reads and seals them while another stores.</summary>
internal sealed class BulkAdd(ITrailStorage storage, ContentCipher cipher, TimeProvider clock)
{
    public async Task<TrailBulkResult> RunAsync(
        IAsyncEnumerable<TrailEntry> entries, IProgress<TrailBulkResult>? progress, CancellationToken cancellationToken)
    {
        var transaction = await storage.BeginAsync(cancellationToken).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        var appender = await Appender.StartAsync(transaction, cipher, null, cancellationToken).ConfigureAwait(false);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var chunks = Channel.CreateBounded<List<Change>>(2);
        var sealing = Task.Run(() => SealAsync(entries, chunks.Writer, stop.Token), CancellationToken.None);
        var total = new TrailBulkResult(0, 0, 0, appender.Frontier.Size);
        try
        {
            await foreach (var chunk in chunks.Reader.ReadAllAsync(cancellationToken).ConfigureAwait(false))
            {
                total = Tally(total, await appender.ApplyAsync(chunk, cancellationToken).ConfigureAwait(false));
                progress?.Report(total);
            }
        }
        catch
        {
            // The caller may close the source as soon as this returns.
            await stop.CancelAsync().ConfigureAwait(false);
            await sealing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }

        await sealing.ConfigureAwait(false);
        await transaction.CommitAsync(cancellationToken).ConfigureAwait(false);
        return total;
    }

    private static TrailBulkResult Tally(TrailBulkResult before, Outcome[] outcomes)
    {
        var (added, present, erased) = (before.Added, before.AlreadyPresent, before.Erased);
        foreach (var outcome in outcomes)
        {
            _ = outcome switch
            {
                { Result.IsNew: true } => added++,
                { Result: not null } => present++,
                { Error: TrailException { Problem: TrailProblem.Erased } } => erased++,
                { Error: TrailException error } =>
                    throw new TrailException(error.Problem, $"{error.Message} Nothing was added.")
                    {
                        Position = added + present + erased,
                    },
                _ => throw outcome.Error!,
            };
        }

        return new(added, present, erased, before.Size + added - before.Added);
    }

    private async Task SealAsync(
        IAsyncEnumerable<TrailEntry> entries, ChannelWriter<List<Change>> chunks, CancellationToken cancellationToken)
    {
        try
        {
            var (chunk, bytes) = (new List<Change>(), 0);
            await foreach (var entry in entries.WithCancellation(cancellationToken).ConfigureAwait(false))
            {
                cancellationToken.ThrowIfCancellationRequested();
                chunk.Add(Change.Of(TrailEntryKind.Entry, entry, cipher, clock));
                bytes += chunk[^1].Bytes;
                if (chunk.Count < 512 && bytes < GroupCommit.MaxBytes)
                    continue;
                await chunks.WriteAsync(chunk, cancellationToken).ConfigureAwait(false);
                (chunk, bytes) = ([], 0);
            }

            await chunks.WriteAsync(chunk, cancellationToken).ConfigureAwait(false);
        }
        finally
        {
            chunks.Complete();
        }
    }
}
