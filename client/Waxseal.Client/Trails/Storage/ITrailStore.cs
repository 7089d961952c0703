using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>
/// Durable storage for trails, which many threads and processes may share. It only keeps what it is given: hashing,
/// encryption and the rules for ids are done above it. It reports a failure as a <see cref="TrailException"/> with
/// <see cref="TrailProblem.Storage"/>.
/// </summary>
public interface ITrailStore
{
    /// <summary>Every trail, or those with exactly this name, in any order.</summary>
    Task<IReadOnlyList<TrailInfo>> ListAsync(string? name = null, CancellationToken cancellationToken = default);

    /// <summary>A trail, which is created empty if it is missing. It is valid for as long as the store is.</summary>
    Task<ITrailStorage> OpenAsync(TrailInfo trail, CancellationToken cancellationToken = default);
}

/// <summary>Reads one trail's entries.</summary>
public interface ITrailReader
{
    /// <summary>How many entries there are. It should not have to count them.</summary>
    Task<long> CountAsync(CancellationToken cancellationToken = default);

    /// <summary>
    /// Entries in order from an index. To save memory it may give fewer than it could, but one at least.
    /// </summary>
    Task<IReadOnlyList<StoredEntry>> ReadAsync(long start, int limit, CancellationToken cancellationToken = default);

    /// <summary>
    /// Each entry whose <see cref="TrailLeaf.IdHash"/> is among some distinct ones, in order of index.
    /// </summary>
    Task<IReadOnlyList<StoredEntry>> FindAsync(
        IReadOnlyCollection<Hash32> idHashes, CancellationToken cancellationToken = default);

    /// <summary>The <see cref="StoredEntry.Nodes"/> at those of some distinct indexes that exist.</summary>
    Task<IReadOnlyDictionary<long, byte[]>> ReadNodesAsync(
        IReadOnlyCollection<long> indexes, CancellationToken cancellationToken = default);
}

/// <summary>One stored trail. Its reads see what is committed, and do not wait for a transaction.</summary>
public interface ITrailStorage : ITrailReader
{
    /// <summary>Waits until no other transaction, in any process, holds the trail, and takes it.</summary>
    Task<ITrailTransaction> BeginAsync(CancellationToken cancellationToken = default);

    /// <summary>
    /// Removes from the disk what committed transactions replaced or erased: logs and free space too.
    /// </summary>
    Task ScrubAsync(CancellationToken cancellationToken = default);

    /// <summary>The anchors whose sizes are above a number, from the smallest.</summary>
    Task<IReadOnlyList<TrailAnchor>> ListAnchorsAsync(
        long above, int limit, CancellationToken cancellationToken = default);

    /// <summary>As one step, removes the anchors whose sizes are above a number, and adds others that are.</summary>
    Task ReplaceAnchorsAsync(
        long above, IReadOnlyList<TrailAnchor> anchors, CancellationToken cancellationToken = default);
}

/// <summary>
/// A lease on one trail, and changes that take effect together or not at all. Its reads see its own changes. Disposing
/// it, or the death of its holder, undoes what is not committed. One task uses it at a time.
/// </summary>
/// <remarks>
/// A store on a network can lose the lease. From then on the transaction must change nothing, and should throw
/// <see cref="LeaseLostException"/>, on which adds are tried again. That is safe even if the commit got through.
/// </remarks>
public interface ITrailTransaction : ITrailReader, IAsyncDisposable
{
    /// <summary>Text that tells which key the contents are encrypted with; at first null. A commit stores it.</summary>
    string? KeyCheck { get; set; }

    /// <summary>Adds entries, whose indexes go on from the last.</summary>
    Task AppendAsync(IReadOnlyList<StoredEntry> entries, CancellationToken cancellationToken = default);

    /// <summary>Gives entries, by index, another <see cref="StoredEntry.Content"/>. Null erases it.</summary>
    Task ReplaceContentsAsync(
        IReadOnlyDictionary<long, byte[]?> contents, CancellationToken cancellationToken = default);

    /// <summary>Makes the changes survive a power cut. Only disposing may follow.</summary>
    Task CommitAsync(CancellationToken cancellationToken = default);
}

/// <summary>One row of a trail. Only its content ever changes.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Leaf">What the tree holds.</param>
/// <param name="Nodes">The hashes of the complete subtrees that end with it, from which proofs are made.</param>
/// <param name="Content">
/// Its id, values and salts, perhaps encrypted; null if erased. The first byte is never 0.
/// </param>
public sealed record StoredEntry(long Index, TrailLeaf Leaf, byte[] Nodes, byte[]? Content);
