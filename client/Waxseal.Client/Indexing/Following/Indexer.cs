using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;

namespace Waxseal.Client.Indexing;

/// <summary>
/// Follows the chain into an index while it holds the lease. A node that is behind may answer that a block has no
/// logs, so every range is searched a second time a little later, and is read again if that finds more.
/// </summary>
internal sealed class Indexer(
    WaxsealConnection connection, IGameIndexStore store, GameContracts contracts, TimeSpan recheckInterval)
{
    private const int LogsInAWrite = 500;

    // After this many failures in a row for want of a log, the whole chain is searched for it.
    private const int GapsBeforeFullCheck = 3;

    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1);

    private readonly GameLogs _logs = new(connection, contracts);
    private readonly Backoff _backoff = new(TimeSpan.FromMilliseconds(100), TimeSpan.FromSeconds(30));

    // A gap that a lagging node left in the cache would outlive both the second search and a rebuild.
    private readonly LogReader _reader = connection.Logs.WithoutCache();
    private int _gaps;

    private string Name => contracts.IndexName;

    public async Task RunAsync(CancellationToken cancellationToken)
    {
        while (true)
        {
            try
            {
                using var lease = await connection.Vault.LeaseAsync($"index/{Name}", cancellationToken)
                    .ConfigureAwait(false);
                using var held = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken, lease.Lost);
                while (true)
                {
                    await lease.EnsureHeldAsync(held.Token).ConfigureAwait(false);
                    await HoldAsync(held.Token).ConfigureAwait(false);
                }
            }
            catch (Exception error) when (!cancellationToken.IsCancellationRequested)
            {
                var cause = error is OperationCanceledException ? "Its lease was lost." : error.Message;
                connection.Logger.LogWarning("The game index has stopped, and will try again. {Cause}", cause);
            }

            // The lease is free meanwhile, for a process that may have a better node.
            await _backoff.WaitAsync(cancellationToken).ConfigureAwait(false);
        }
    }

    /// <summary>Returns when following has to begin again from what is stored.</summary>
    private async Task HoldAsync(CancellationToken cancellationToken)
    {
        var writer = new IndexWriter(store, Name, await ReadHeadAsync(cancellationToken).ConfigureAwait(false));
        try
        {
            if (writer.Head.Build == "")
                await writer.ClearAsync(cancellationToken).ConfigureAwait(false);
            if (_gaps == 0 || await RecheckAsync(writer, writer.Head, cancellationToken).ConfigureAwait(false))
                await FollowAsync(writer, cancellationToken).ConfigureAwait(false);
        }
        catch (IndexMovedException)
        {
            // It is being rebuilt, or the lease has passed on.
        }
        catch (Exception error) when (!cancellationToken.IsCancellationRequested)
        {
            _gaps += error is MissingLogsException ? 1 : 0;
            var state = error is LogSearchUnavailableException ? IndexState.LogsUnavailable : IndexState.Stalled;
            await writer.SetAsync(writer.Head with { State = state, Problem = error.Message }, cancellationToken)
                .ConfigureAwait(false);
            throw;
        }
    }

    private async Task FollowAsync(IndexWriter writer, CancellationToken cancellationToken)
    {
        if (_logs.Addresses is [])
            throw new WaxsealException("The deployment record names no contract that holds games.");

        using var following = CancellationTokenSource.CreateLinkedTokenSource(cancellationToken);
        var updates = _reader
            .FollowAsync(_logs.Addresses, _logs.Topics, contracts.FirstBlock, writer.Head.Cursor, following.Token)
            .GetAsyncEnumerator(following.Token);
        var next = updates.MoveNextAsync().AsTask();
        try
        {
            var (logs, cursor) = (new List<FilterLog>(), writer.Head.Cursor);
            var (toCheck, since) = (writer.Head, TimeProvider.System.GetTimestamp());
            var tick = Task.Delay(Tick, following.Token);
            while (true)
            {
                if (await Task.WhenAny(tick, next).ConfigureAwait(false) == tick)
                {
                    if ((await ReadHeadAsync(cancellationToken).ConfigureAwait(false)).Stored != writer.Head.Stored)
                        return;
                    if (TimeProvider.System.GetElapsedTime(since) >= recheckInterval)
                    {
                        if (!await RecheckAsync(writer, toCheck, cancellationToken).ConfigureAwait(false))
                            return;
                        (toCheck, since) = (writer.Head, TimeProvider.System.GetTimestamp());
                    }

                    tick = Task.Delay(Tick, following.Token);
                    continue;
                }

                await next.ConfigureAwait(false);
                var update = updates.Current;
                if (update.Kind == LogUpdateKind.Reorganized)
                {
                    if (!await writer.UndoAsync(update.Cursor, cancellationToken).ConfigureAwait(false))
                        return;
                    toCheck = writer.Head;
                }
                else if (update.Log is not { } log)
                {
                    await CommitAsync(writer, logs, update.Cursor, update.Kind, cancellationToken)
                        .ConfigureAwait(false);
                }
                else
                {
                    // A write ends where a block does, as blocks are undone whole.
                    if (logs.Count >= LogsInAWrite && update.Cursor.Block != cursor!.Block)
                        await CommitAsync(writer, logs, cursor, update.Kind, cancellationToken).ConfigureAwait(false);
                    if (_logs.Concerns(log))
                        logs.Add(log);
                }

                (cursor, next) = (update.Cursor, updates.MoveNextAsync().AsTask());
            }
        }
        finally
        {
            await following.CancelAsync().ConfigureAwait(false);
            await ((Task)next).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await updates.DisposeAsync().ConfigureAwait(false);
        }
    }

    private async Task CommitAsync(
        IndexWriter writer, List<FilterLog> logs, LogCursor cursor, LogUpdateKind kind, CancellationToken cancellation)
    {
        var steps = await _logs.ReadAsync(logs, cancellation).ConfigureAwait(false);
        var next = writer.Head with { Cursor = cursor, State = IndexState.Building, Problem = null };
        if (kind == LogUpdateKind.CaughtUp)
        {
            var now = await connection.GetTimeAsync(cancellation).ConfigureAwait(false);
            next = next with { State = IndexState.Live, ClockOffset = now - connection.TimeProvider.GetUtcNow() };
        }

        await writer.ApplyAsync(steps, next, cancellation).ConfigureAwait(false);
        logs.Clear();
        if (kind == LogUpdateKind.CaughtUp)
        {
            _gaps = 0;
            _backoff.Reset();
        }
    }

    /// <summary>Counts the logs up to an earlier head once more.</summary>
    /// <returns>False if the node has more than the index took in, which has then been put back.</returns>
    private async Task<bool> RecheckAsync(IndexWriter writer, IndexHead upTo, CancellationToken cancellationToken)
    {
        var (from, count) = _gaps >= GapsBeforeFullCheck ? (null, 0) : (writer.Head.Checked, writer.Head.CheckedLogs);
        var first = Math.Max(contracts.FirstBlock, (from?.Block ?? -1) + 1);
        if (upTo.Cursor is not { } cursor || cursor.Block < first)
            return true;

        // A node that is behind, or a chain that has become shorter, has nothing to add.
        if (await connection.Node.GetBlockNumberAsync(cancellationToken).ConfigureAwait(false) < cursor.Block)
            return true;
        count += await connection.Logs
            .ReadAsync(_logs.Addresses, _logs.Topics, first, cursor.Block, cancellationToken)
            .LongCountAsync(_logs.Concerns, cancellationToken).ConfigureAwait(false);
        if (count == upTo.Logs)
        {
            await writer.SetAsync(writer.Head with { Checked = cursor, CheckedLogs = count }, cancellationToken)
                .ConfigureAwait(false);
        }

        if (count <= upTo.Logs)
            return true;

        connection.Logger.LogWarning("The node had left out logs. The game index goes back to block {Block}.", first);
        await (from is null ? writer.ClearAsync(cancellationToken) : writer.UndoAsync(from, cancellationToken))
            .ConfigureAwait(false);
        return false;
    }

    private Task<IndexHead> ReadHeadAsync(CancellationToken cancellationToken) =>
        IndexHead.ReadAsync(store, Name, cancellationToken);
}
