using Waxseal.Client.Chain;

namespace Waxseal.Client.Trails;

/// <summary>
/// A named, append-only log whose size and root are anchored on chain. Get one from a <see cref="TrailClient"/>. Many
/// tasks may use it at once, and other processes may use the same trail in the same store.
/// </summary>
public sealed partial class Trail
{
    private readonly ChainConnection _chain;
    private readonly ITrailStorage _storage;
    private readonly ContentCipher _cipher;
    private readonly TrailContract _contract;
    private readonly AnchorIndex _anchors;
    private readonly GroupCommit _commits;
    private readonly Lock _lock = new();
    private Task? _look;
    private volatile bool _hasMetOutage;

    internal Trail(ChainConnection chain, TrailInfo info, ITrailStorage storage, VaultKey? key)
    {
        (_chain, Info, _storage, _cipher) = (chain, info, storage, new(info, key));
        _contract = new(chain, info.Contract, info.Id);
        _anchors = new(chain, _contract, storage, info.Name);
        _commits = new(storage, _cipher);
    }

    /// <summary>Which trail this is.</summary>
    public TrailInfo Info { get; }

    /// <summary>
    /// Adds an entry, and returns once it is durable. The same entry again changes nothing, so after any failure or
    /// cancellation it is safe to repeat.
    /// </summary>
    /// <exception cref="TrailException">The id has other fields, or was erased.</exception>
    /// <exception cref="ArgumentException">The entry is past a limit.</exception>
    public Task<TrailAddResult> AddAsync(TrailEntry entry, CancellationToken cancellationToken = default) =>
        SubmitAsync(Change.Of(TrailEntryKind.Entry, entry, _cipher, _chain.TimeProvider), cancellationToken);

    /// <summary>
    /// Gives an id new fields in place of all its old ones, which stay in the trail. Nothing changes if they are its
    /// latest already.
    /// </summary>
    /// <exception cref="TrailException">There is no such entry, or it was erased.</exception>
    public Task<TrailAddResult> AmendAsync(TrailEntry entry, CancellationToken cancellationToken = default) =>
        SubmitAsync(Change.Of(TrailEntryKind.Amendment, entry, _cipher, _chain.TimeProvider), cancellationToken);

    /// <summary>
    /// Adds any number of entries in bounded memory: all of them or, on any error, none. Other writes to this trail
    /// wait meanwhile. An entry whose id was erased is left out, so that importing a log again cannot bring it back.
    /// </summary>
    /// <param name="entries">Each is sealed before the next is asked for, so an invalid one is the last read.</param>
    /// <param name="progress">Told the running totals.</param>
    /// <param name="cancellationToken">Stops it, with nothing added.</param>
    /// <exception cref="TrailException">An id has other fields. Its <c>Position</c> says which.</exception>
    /// <exception cref="ArgumentException">An entry is past a limit.</exception>
    public async Task<TrailBulkResult> AddAllAsync(
        IAsyncEnumerable<TrailEntry> entries,
        IProgress<TrailBulkResult>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(entries);
        await RequireCurrentAsync(cancellationToken).ConfigureAwait(false);
        return await new BulkAdd(_storage, _cipher, _chain.TimeProvider).RunAsync(entries, progress, cancellationToken)
            .ConfigureAwait(false);
    }

    /// <summary>
    /// Removes an entry's id, names, values and salts from the disk, with those of its amendments, and appends a record
    /// of that. Every other receipt stays valid. If it fails, repeat it.
    /// </summary>
    /// <exception cref="TrailException">
    /// There is no such entry; or the store has diverged, so the fields were removed and that was not recorded.
    /// </exception>
    public async Task<TrailAddResult> EraseAsync(string id, CancellationToken cancellationToken = default)
    {
        try
        {
            var erasure = await SubmitAsync(Change.Erasing(id, _cipher, _chain.TimeProvider), cancellationToken)
                .ConfigureAwait(false);
            await _storage.ScrubAsync(cancellationToken).ConfigureAwait(false);
            return erasure;
        }
        catch (TrailException error) when (error.Problem == TrailProblem.Diverged)
        {
            await WipeAsync(id, cancellationToken).ConfigureAwait(false);
            throw new TrailException(
                error.Problem,
                $"The fields of '{id}' are gone from this store, but that cannot be recorded. {error.Message} Then "
                + "erase it again.");
        }
    }

    /// <summary>An entry, then its amendments, then any erasure; empty for an unknown id.</summary>
    public async Task<IReadOnlyList<TrailRevision>> GetHistoryAsync(
        string id, CancellationToken cancellationToken = default) =>
    [
        .. (await FindAsync(id, cancellationToken).ConfigureAwait(false)).Select(entry => new TrailRevision(
            entry.Index,
            entry.Leaf.Kind,
            entry.Leaf.Revision,
            entry.Leaf.Time,
            _cipher.Open(entry)?.Fields.ToDictionary(field => field.Key, field => field.Value.Value))),
    ];

    /// <summary>Makes the receipt of an entry, for the first anchor that covered it.</summary>
    /// <param name="id">The entry's.</param>
    /// <param name="only">The fields to show; null for all. The others show only their names.</param>
    /// <param name="revision">Null for the latest. That of an erasure gives a receipt of the erasure.</param>
    /// <param name="cancellationToken">Stops the reads.</param>
    /// <exception cref="TrailException">There is no such entry, it was erased, or it is not anchored yet.</exception>
    /// <exception cref="ArgumentException">It has no field of a name in <paramref name="only"/>.</exception>
    public async Task<TrailReceipt> GetReceiptAsync(
        string id,
        IReadOnlyCollection<string>? only = null,
        int? revision = null,
        CancellationToken cancellationToken = default)
    {
        var history = await FindAsync(id, cancellationToken).ConfigureAwait(false);
        if (history.Count == 0)
            throw TrailException.NoSuchEntry(id);

        var entry = history.ElementAtOrDefault(revision ?? (history.Count - 1)) ?? throw new TrailException(
            TrailProblem.NoSuchEntry, $"The revisions of the entry '{id}' go from 0 to {history.Count - 1}.");
        var content = _cipher.Open(entry);
        if (content is null && (revision is null || entry.Leaf.Kind != TrailEntryKind.Erasure))
        {
            throw history[^1].Leaf.Kind == TrailEntryKind.Erasure
                ? TrailException.Erased(id)
                : new TrailException(TrailProblem.Storage, $"The fields of '{id}' are lost. Restore a backup.");
        }

        var anchor = await _anchors.FindCoveringAsync(entry.Index, cancellationToken).ConfigureAwait(false)
            ?? throw new TrailException(TrailProblem.NotAnchored, $"No confirmed anchor covers the entry '{id}' yet.");
        var proof = await _storage.HashesAsync(MerkleLog.InclusionPath(entry.Index, anchor.Size), cancellationToken)
            .ConfigureAwait(false);
        if (!MerkleLog.IsIncluded(entry.Leaf.Hash(), entry.Index, anchor.Size, proof, anchor.Root))
        {
            throw new TrailException(
                TrailProblem.Storage,
                $"The stored hashes of the trail '{Info.Name}' are damaged. Restore a backup into a new store.");
        }

        return TrailReceipt.Of(_chain.Network.ChainId, Info, id, entry, content, only, anchor, proof);
    }

    /// <summary>Writes every anchored leaf, for <see cref="TrailAuditor"/>. It holds no id, name or value.</summary>
    /// <returns>The anchor that the export ends at; null if there is none yet.</returns>
    public async Task<TrailAnchor?> ExportAsync(Stream destination, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(destination);
        var anchor = await _anchors.SyncAsync(0, cancellationToken).ConfigureAwait(false);
        await ExportFormat.WriteAsync(destination, _chain.Network.ChainId, Info, anchor, _storage, cancellationToken)
            .ConfigureAwait(false);
        return anchor;
    }

    private Task<IReadOnlyList<StoredEntry>> FindAsync(string id, CancellationToken cancellationToken)
    {
        EntryContent.CheckId(id);
        return _storage.FindAsync([EntryHashes.OfId(_cipher.TrailId, id)], cancellationToken);
    }

    private async Task<TrailAddResult> SubmitAsync(Change change, CancellationToken cancellationToken)
    {
        await RequireCurrentAsync(cancellationToken).ConfigureAwait(false);
        return await _commits.SubmitAsync(change, cancellationToken).ConfigureAwait(false);
    }

    // What is added to a store from an old backup can never be anchored. The first write waits for a look at the
    // chain. If the node was down, later ones look again, and do not wait.
    private Task RequireCurrentAsync(CancellationToken cancellationToken)
    {
        if (_anchors.IsCurrent)
            return Task.CompletedTask;

        lock (_lock)
        {
            if (_look is null or { IsCompleted: true })
                _look = Task.Run(LookAsync, CancellationToken.None);
            return _hasMetOutage && !_anchors.HasDiverged ? Task.CompletedTask : _look.WaitAsync(cancellationToken);
        }

        async Task LookAsync()
        {
            try
            {
                await _anchors.GetHeadAsync(null, CancellationToken.None).ConfigureAwait(false);
            }
            catch (WaxsealException error)
                when (error is NodeUnreachableException or NodeRefusedException && !_anchors.HasDiverged)
            {
                _hasMetOutage = true;
            }
        }
    }

    private async Task WipeAsync(string id, CancellationToken cancellationToken)
    {
        var history = await FindAsync(id, cancellationToken).ConfigureAwait(false);
        if (history.Count == 0)
            throw TrailException.NoSuchEntry(id);

        var transaction = await _storage.BeginAsync(cancellationToken).ConfigureAwait(false);
        await using (transaction.ConfigureAwait(false))
        {
            var contents = history.ToDictionary(entry => entry.Index, byte[]? (_) => null);
            await transaction.ReplaceContentsAsync(contents, cancellationToken).ConfigureAwait(false);
            await transaction.CommitAsync(cancellationToken).ConfigureAwait(false);
        }

        await _storage.ScrubAsync(cancellationToken).ConfigureAwait(false);
    }
}
