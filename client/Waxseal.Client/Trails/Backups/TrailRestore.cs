namespace Waxseal.Client.Trails;

/// <summary>Restores one trail of a backup, in one transaction.</summary>
internal sealed class TrailRestore(BackupTrail trail, ITrailStorage storage, VaultKey? fileKey, VaultKey? key)
{
    private readonly ContentCipher _from = new(trail.Info, fileKey);
    private readonly ContentCipher _to = new(trail.Info, key);
    private readonly List<long> _damaged = [];
    private long _repaired;

    public async Task<RestoredTrail> RunAsync(BackupReader items, CancellationToken token)
    {
        var result = await AddEntriesAsync(items, token).ConfigureAwait(false);
        if (result.Problem is not null)
            return result;

        // Always, as an earlier run may have committed an erasure and stopped before this.
        await storage.ScrubAsync(token).ConfigureAwait(false);

        // Anchors can be read again from the chain, but one at a time.
        var anchors = new List<TrailAnchor>();
        while (await items.TakeAsync(item => item.Anchor is not null).ConfigureAwait(false) is { Anchor: { } anchor })
        {
            if (anchor.Size > (anchors.LastOrDefault()?.Size ?? 0) && anchor.Size <= trail.Size)
                anchors.Add(anchor);
        }

        if (anchors.Count > 0 && await storage.ListAnchorsAsync(0, 1, token).ConfigureAwait(false) is [])
            await storage.ReplaceAnchorsAsync(0, anchors, token).ConfigureAwait(false);
        return result;
    }

    private async Task<RestoredTrail> AddEntriesAsync(BackupReader items, CancellationToken token)
    {
        var transaction = await storage.BeginAsync(token).ConfigureAwait(false);
        await using var held = transaction.ConfigureAwait(false);
        var stored = (await Appender.StartAsync(transaction, _to, null, token).ConfigureAwait(false)).Frontier.Size;
        var shared = Math.Min(stored, trail.Size);
        var sharedRoot = await transaction.RootAsync(shared, token).ConfigureAwait(false);
        var (tree, page, bytes, agrees) = (new Frontier(0, []), new List<StoredEntry>(), 0, shared == 0);
        while (await items.TakeAsync(item => item.Leaf is not null).ConfigureAwait(false) is { } item)
        {
            if (!TrailLeaf.TryParse(item.Leaf, out var leaf))
                break;

            page.Add(new StoredEntry(tree.Size, leaf, tree.Append(leaf.Hash()), item.Content));
            agrees |= tree.Size == shared && tree.Root == sharedRoot;
            bytes += item.Content?.Length ?? 0;
            if (page.Count < 2048 && bytes < GroupCommit.MaxBytes)
                continue;
            await StoreAsync(transaction, page, stored, token).ConfigureAwait(false);
            (page, bytes) = ([], 0);
        }

        if (tree.Size != trail.Size || tree.Root != trail.Root)
            return new(trail.Info, 0, [], "The backup's leaves are damaged.");
        if (!agrees)
            return new(trail.Info, 0, [], "The store has other entries than the backup.");

        await StoreAsync(transaction, page, stored, token).ConfigureAwait(false);
        await transaction.CommitAsync(token).ConfigureAwait(false);
        return new(trail.Info, trail.Size - shared, _damaged, null) { Repaired = _repaired };
    }

    private async Task StoreAsync(
        ITrailTransaction transaction, List<StoredEntry> page, long stored, CancellationToken token)
    {
        await RepairAsync(transaction, page.FindAll(entry => entry.Index < stored), token).ConfigureAwait(false);
        var added = page.Where(entry => entry.Index >= stored).Select(each => each with { Content = Recrypt(each) });
        await AppendAsync(transaction, [.. added], token).ConfigureAwait(false);
    }

    private async Task RepairAsync(ITrailTransaction transaction, List<StoredEntry> copies, CancellationToken token)
    {
        var offered = copies.Where(copy => copy.Content is not null).ToDictionary(copy => copy.Index);
        var found = await transaction.FindAsync(offered.Values.Select(copy => copy.Leaf.IdHash).ToHashSet(), token)
            .ConfigureAwait(false);
        var repairs = new Dictionary<long, byte[]?>();
        foreach (var history in found.GroupBy(entry => entry.Leaf.IdHash))
        {
            foreach (var entry in history.Last().Leaf.Kind == TrailEntryKind.Erasure ? [] : history.ToArray())
            {
                if (offered.TryGetValue(entry.Index, out var copy) && _to.TryReveal(entry) is null
                    && Recrypt(entry with { Content = copy.Content }) is { } sound)
                    repairs[entry.Index] = sound;
            }
        }

        await transaction.ReplaceContentsAsync(repairs, token).ConfigureAwait(false);
        _repaired += repairs.Count;
    }

    // A store from an older backup still has the fields that a newer one says were erased.
    private static async Task AppendAsync(
        ITrailTransaction transaction, List<StoredEntry> page, CancellationToken token)
    {
        await transaction.AppendAsync(page, token).ConfigureAwait(false);
        var ids = page.Where(entry => entry.Leaf.Kind == TrailEntryKind.Erasure).Select(entry => entry.Leaf.IdHash);
        var kept = (await transaction.FindAsync(ids.ToHashSet(), token).ConfigureAwait(false))
            .Where(entry => entry.Content is not null)
            .ToDictionary(entry => entry.Index, byte[]? (_) => null);
        await transaction.ReplaceContentsAsync(kept, token).ConfigureAwait(false);
    }

    private byte[]? Recrypt(StoredEntry entry)
    {
        if (_from.TryReveal(entry) is { } plain)
            return _to.Protect(plain, entry.Leaf.FieldsHash);
        if (entry.Content is not null)
            _damaged.Add(entry.Index);
        return null;
    }
}
