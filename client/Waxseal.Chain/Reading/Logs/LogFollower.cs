using System.Runtime.CompilerServices;
using Microsoft.Extensions.Logging;
using Nethereum.RPC.Eth.DTOs;
using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>
/// Follows one filter. A round notes the hash of the newest confirmed block, checks that the cursor is still on that
/// chain, and then gives each page of logs only if the noted block is still there after the page was read.
/// </summary>
/// <param name="chain">The chain.</param>
/// <param name="scan">Searches for the filter's logs.</param>
/// <param name="start">Where to go back to if the chain has none of the cursor's blocks.</param>
/// <param name="cursor">Where to begin.</param>
internal sealed class LogFollower(ChainSession chain, LogSearch scan, LogCursor start, LogCursor cursor)
{
    // A node that lacks a block this near its head lags; one that lacks an older block has pruned it.
    private const int RecentBlocks = 128;

    private bool _isCaughtUp;

    /// <summary>Whether the last round ended early, so that the next need not wait for another block.</summary>
    private bool _isCutShort;

    public async IAsyncEnumerable<LogUpdate<FilterLog>> RunAsync(
        [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        var outage = new Outage(chain);
        for (BlockHeader? seen = null; ;)
        {
            var head = await chain.Follower.NextAsync(seen, chain.OutageTimeout, cancellationToken)
                .ConfigureAwait(false);
            var updates = RoundAsync(head, cancellationToken).GetAsyncEnumerator(cancellationToken);
            await using (updates.ConfigureAwait(false))
            {
                while (await TryMoveAsync(updates).ConfigureAwait(false))
                    yield return updates.Current;
            }

            seen = _isCutShort ? null : head;
            if (_isCutShort)
                await Task.Delay(chain.PollInterval, chain.Clock, cancellationToken).ConfigureAwait(false);
        }

        async Task<bool> TryMoveAsync(IAsyncEnumerator<LogUpdate<FilterLog>> updates)
        {
            try
            {
                var moved = await updates.MoveNextAsync().ConfigureAwait(false);
                outage.End();
                return moved;
            }
            catch (NodeUnreachableException error) when (outage.Tolerates(error))
            {
                return false;
            }
        }
    }

    private async IAsyncEnumerable<LogUpdate<FilterLog>> RoundAsync(
        BlockHeader head, [EnumeratorCancellation] CancellationToken cancellationToken)
    {
        _isCutShort = true;
        var last = chain.ConfirmedAt(head);
        var anchor = last == head.Number ? head : await FindAsync(last, cancellationToken).ConfigureAwait(false);
        if (anchor is null || await VerifyAsync(anchor, cancellationToken).ConfigureAwait(false) is not { } standing)
            yield break;

        if (!ReferenceEquals(standing, cursor))
        {
            chain.Logger.LogWarning("The chain was reorganised after block {Block}.", standing.Block);
            Telemetry.Reorganized(chain.Network);
            yield return Update(LogUpdateKind.Reorganized, standing);
        }

        var isLong = !_isCaughtUp || last - cursor.NextBlock >= LogScan.ShortRange;
        await foreach (var page in scan(cursor.NextBlock, last, isLong ? head.Number : null).ConfigureAwait(false))
        {
            var end = page.To == last ? anchor : await FindAsync(page.To, cancellationToken).ConfigureAwait(false);

            // An empty last page adds only the anchor to the cursor, which the next round checks.
            if ((page.Logs.Count > 0 || page.To < last)
                && (await FindAsync(last, cancellationToken).ConfigureAwait(false))?.Hash != anchor.Hash)
                yield break;

            foreach (var log in page.Logs)
            {
                var (block, index) = ((long)log.BlockNumber.Value, (long)log.LogIndex.Value);
                if (block == cursor.Block && index <= cursor.LogIndex)
                    continue;
                var hash = Hash32.TryParse(log.BlockHash, out var known) ? known : (Hash32?)null;
                yield return Update(LogUpdateKind.Added, cursor.At(block, index, hash), log);
            }

            var kind = page.To == last ? LogUpdateKind.CaughtUp : LogUpdateKind.Progress;
            yield return Update(kind, cursor.At(page.To, null, end?.Hash));
        }

        if (!_isCaughtUp)
            yield return Update(LogUpdateKind.CaughtUp, cursor);
        _isCutShort = false;
    }

    /// <returns>The cursor itself if it stands, an earlier one if not, or null if the node cannot tell yet.</returns>
    private async Task<LogCursor?> VerifyAsync(BlockHeader anchor, CancellationToken cancellationToken)
    {
        foreach (var (index, checkpoint) in cursor.Checkpoints.Index())
        {
            var hash = (anchor.Number - checkpoint.Block) switch
            {
                0 => anchor.Hash,
                1 when anchor.ParentHash is { } parent => parent,
                _ => (await FindAsync(checkpoint.Block, cancellationToken).ConfigureAwait(false))?.Hash,
            };

            // A local chain has no lagging nodes, and can be put back to a snapshot.
            var isUnknown = hash is null && !chain.IsLocal;
            if (isUnknown && checkpoint.Block > anchor.Number - RecentBlocks)
                return null;
            if (isUnknown || (hash is { } found && checkpoint == new LogCursor.Checkpoint(checkpoint.Block, found)))
                return index == 0 ? cursor : cursor.BackTo(checkpoint);
        }

        return cursor.Checkpoints.Count == 0 ? cursor : start;
    }

    private async Task<BlockHeader?> FindAsync(long block, CancellationToken cancellationToken) =>
        (await chain.Node.FindBlockAsync(block, cancellationToken).ConfigureAwait(false))?.ToHeader();

    private LogUpdate<FilterLog> Update(LogUpdateKind kind, LogCursor next, FilterLog? log = null)
    {
        (cursor, _isCaughtUp) = (next, kind == LogUpdateKind.CaughtUp);
        return new(kind, log, next);
    }
}
