namespace Waxseal.Client.Trails;

/// <summary>
/// Keeps the store's copy of a trail's anchors. The chain links each to the one before, so whatever the copy lacks or
/// has wrong can be read again, with no logs.
/// </summary>
internal sealed class AnchorIndex(ChainConnection chain, TrailContract contract, ITrailStorage storage, string name)
{
    private volatile bool _isCurrent;
    private volatile bool _hasDiverged;

    /// <summary>Whether the store has been seen to hold all that is anchored, and not seen to lack any since.</summary>
    public bool IsCurrent => _isCurrent;

    /// <summary>Whether it has been seen to lack some, and not seen to hold all since.</summary>
    public bool HasDiverged => _hasDiverged;

    /// <summary>The trail on chain, which the store's entries must begin with.</summary>
    /// <exception cref="TrailException">They do not.</exception>
    public async Task<TrailHead> GetHeadAsync(long? block, CancellationToken token)
    {
        var head = await contract.GetHeadAsync(block, token).ConfigureAwait(false);
        var size = await storage.CountAsync(token).ConfigureAwait(false);
        var agrees = head.Size == 0
            || (size >= head.Size && await storage.RootAsync(head.Size, token).ConfigureAwait(false) == head.Root);

        // Agreeing with an earlier block says nothing of the latest.
        if (!agrees || block is null)
            (_isCurrent, _hasDiverged) = (agrees, !agrees);
        return agrees ? head
            : size < head.Size ? throw Behind(name, head.Size, size)
            : throw new TrailException(
                TrailProblem.Diverged,
                $"The {head.Size} anchored entries of the trail '{name}' are not those in this store, so another store "
                + "has been writing to it. All writers must share one.");
    }

    public static TrailException Behind(string name, long anchored, long stored) => new(
        TrailProblem.Diverged,
        $"The trail '{name}' has {anchored} entries anchored, and this store holds {stored}. Restore a newer backup, "
        + "or use the store that wrote them.");

    /// <summary>Brings the copy up to the confirmed block, or a later one that is known to be confirmed.</summary>
    /// <returns>The newest anchor.</returns>
    public async Task<TrailAnchor?> SyncAsync(long minimumBlock, CancellationToken token)
    {
        var block = Math.Max(minimumBlock, await chain.GetConfirmedBlockAsync(token).ConfigureAwait(false));
        var (missing, newest) = (new List<TrailAnchor>(), (TrailAnchor?)null);
        var size = (await GetHeadAsync(block, token).ConfigureAwait(false)).Size;
        while (size > 0)
        {
            // A long walk could outlast the state that a node keeps of one block.
            var root = await storage.RootAsync(size, token).ConfigureAwait(false);
            var anchor = await contract.FindAnchorAsync(size, root, newest is null ? block : null, token)
                .ConfigureAwait(false) ?? throw new WaxsealException(
                    $"The node does not show the anchor of the trail '{name}' at {size} entries. Try again.");
            newest ??= anchor;
            if (await StoredAboveAsync(size - 1, token).ConfigureAwait(false) == anchor)
                break;
            missing.Add(anchor);
            size = anchor.PreviousSize;
        }

        missing.Reverse();
        if (missing.Count > 0 || await StoredAboveAsync(size, token).ConfigureAwait(false) is not null)
            await storage.ReplaceAnchorsAsync(size, missing, token).ConfigureAwait(false);
        return newest;
    }

    /// <summary>The first confirmed anchor that covers an entry. It asks the node only if the copy lacks it.</summary>
    public async Task<TrailAnchor?> FindCoveringAsync(long index, CancellationToken token)
    {
        var anchor = await StoredAboveAsync(index, token).ConfigureAwait(false);
        if (anchor?.PreviousSize <= index)
            return anchor;

        // Two processes whose nodes disagreed can leave a gap, and a walk stops at the first anchor that it has.
        if (anchor is not null)
            await storage.ReplaceAnchorsAsync(index, [], token).ConfigureAwait(false);
        await SyncAsync(0, token).ConfigureAwait(false);
        anchor = await StoredAboveAsync(index, token).ConfigureAwait(false);
        return anchor?.PreviousSize <= index ? anchor : null;
    }

    private async Task<TrailAnchor?> StoredAboveAsync(long size, CancellationToken token) =>
        await storage.ListAnchorsAsync(size, 1, token).ConfigureAwait(false) is [var anchor] ? anchor : null;
}
