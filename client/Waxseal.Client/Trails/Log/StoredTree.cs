using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Roots and proofs at any size that a stored trail has had, each from one read.</summary>
internal static class StoredTree
{
    public static async Task<Hash32> RootAsync(this ITrailReader trail, long size, CancellationToken token) =>
        (await trail.FrontierAsync(size, token).ConfigureAwait(false)).Root;

    public static async Task<Frontier> FrontierAsync(this ITrailReader trail, long size, CancellationToken token) =>
        new(size, (await SubtreesAsync(trail, [new(0, size)], token).ConfigureAwait(false))[0]);

    public static async Task<Hash32[]> HashesAsync(
        this ITrailReader trail, List<LeafRange> nodes, CancellationToken token) =>
        [.. (await SubtreesAsync(trail, nodes, token).ConfigureAwait(false)).Select(MerkleLog.Join)];

    /// <summary>Reads the first entries of a trail, a page at a time.</summary>
    public static async IAsyncEnumerable<IReadOnlyList<StoredEntry>> PagesAsync(
        this ITrailReader trail,
        long size,
        [System.Runtime.CompilerServices.EnumeratorCancellation] CancellationToken token)
    {
        for (var next = 0L; next < size;)
        {
            var page = await trail.ReadAsync(next, (int)Math.Min(size - next, 2048), token).ConfigureAwait(false);
            if (page.Count == 0 || page[^1].Index != next + page.Count - 1)
                throw Damaged(next);
            next += page.Count;
            yield return page;
        }
    }

    private static async Task<Hash32[][]> SubtreesAsync(
        ITrailReader trail, List<LeafRange> nodes, CancellationToken token)
    {
        long[] indexes = [.. nodes.SelectMany(node => node.Subtrees()).Select(subtree => subtree.Last).Distinct()];
        var stored = await trail.ReadNodesAsync(indexes, token).ConfigureAwait(false);
        return [.. nodes.Select(node => node.Subtrees().Select(HashOf).ToArray())];

        Hash32 HashOf((long Last, int Level) subtree) =>
            stored.GetValueOrDefault(subtree.Last) is { } bytes && bytes.Length == Frontier.NodeBytesAt(subtree.Last)
                ? new Hash32(bytes.AsSpan(subtree.Level * Hash32.Size, Hash32.Size))
                : throw Damaged(subtree.Last);
    }

    private static TrailException Damaged(long index) => new(
        TrailProblem.Storage, $"The trail is damaged at or after entry {index}. Restore a backup into a new store.");
}
