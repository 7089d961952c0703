using Waxseal.Primitives;

namespace Waxseal.Chain;

/// <summary>Why a transaction leaves the queue.</summary>
internal enum Closure
{
    /// <summary>It failed, or its caller has no more use for it. Nothing is kept.</summary>
    Forget,

    /// <summary>It succeeded, and its caller knows. It stays filed under its key.</summary>
    Reported,

    /// <summary>It succeeded without its caller, who may still claim it.</summary>
    Unclaimed,
}

/// <summary>
/// The record of one key's transactions, made before they are sent: by nonce while they are unfinished, by their
/// call's key for as long as that is remembered, and by intent while their result is unclaimed.
/// </summary>
internal sealed class SendJournal(ChainSession chain, VaultFolder chainFolder, Address from)
{
    private static readonly TimeSpan KeepUnclaimedFor = TimeSpan.FromDays(1);
    private static readonly TimeSpan KeepMinedFor = TimeSpan.FromDays(7);

    private readonly JournalStore _store = new(chainFolder.Vault, chain.Logger);
    private readonly VaultFolder _pending = chainFolder.Sub("pending", from);
    private readonly VaultFolder _unclaimed = chainFolder.Sub("unclaimed", from);
    private readonly VaultFolder _sent = chainFolder.Sub("sent");

    /// <summary>The unfinished transactions of every task and process, by nonce.</summary>
    public Task<List<JournalEntry>> ListAsync(bool bestEffort, CancellationToken cancellationToken) =>
        ReadAsync(_pending, bestEffort, cancellationToken);

    /// <summary>The transactions that contend for a nonce, oldest first.</summary>
    public Task<List<JournalEntry>> ListAsync(long nonce, bool bestEffort, CancellationToken cancellationToken) =>
        ReadAsync(Slot(nonce), bestEffort, cancellationToken);

    /// <summary>The transaction with the versions that anyone has signed since; null if it has been closed.</summary>
    public async Task<JournalEntry?> FindAsync(long nonce, string id) =>
        (await ListAsync(nonce, bestEffort: true, CancellationToken.None).ConfigureAwait(false))
            .Find(each => each.Id == id);

    /// <summary>The transaction filed under a key, whichever address signed it.</summary>
    public async Task<JournalEntry?> FindByKeyAsync(string key, bool bestEffort, CancellationToken cancellationToken)
    {
        var filed = await ReadAsync(Keyed(key), bestEffort, cancellationToken).ConfigureAwait(false);

        // The queue has a second copy, in case the first is damaged.
        return filed.LastOrDefault()
            ?? (await ListAsync(bestEffort, cancellationToken).ConfigureAwait(false))
                .FindLast(each => each.Tags.Key == key);
    }

    /// <summary>The transactions with an intent that are unfinished or unclaimed.</summary>
    public async Task<List<JournalEntry>> FindByIntentAsync(
        string intent, bool bestEffort, CancellationToken cancellationToken)
    {
        // In this order, as an entry moves from the first folder to the second.
        var pending = await ListAsync(bestEffort, cancellationToken).ConfigureAwait(false);
        var finished = await ReadAsync(_unclaimed.Sub(intent), bestEffort, cancellationToken).ConfigureAwait(false);
        return [.. finished.Where(each => !HasExpired(each)), .. pending.Where(each => each.Tags.Intent == intent)];
    }

    public Task RecordAsync(SignedTransaction version, bool bestEffort) =>
        _store.WriteAsync([.. FoldersOf(version).Select(folder => (folder, version))], [], bestEffort);

    /// <summary>Takes back a version that the node refused.</summary>
    public Task RemoveAsync(SignedTransaction version, bool bestEffort = true) =>
        _store.WriteAsync([], FoldersOf(version).Select(folder => folder.KeyOf(version.Id)), bestEffort);

    /// <summary>Files a transaction for the call that has taken it over, and frees the key that it had.</summary>
    public async Task<JournalEntry> ReassignAsync(JournalEntry entry, TransactionTags tags, bool bestEffort)
    {
        var oldKey = await KeyOfAsync(entry).ConfigureAwait(false);
        SignedTransaction[] versions =
            [.. entry.Versions.Select(each => each with { Tags = tags with { Id = entry.Id }, FinishedAt = null })];
        await _store.WriteAsync(
            [.. versions.SelectMany(version => FoldersOf(version).Select(folder => (folder, version)))],
            PlacesOf(entry, oldKey),
            bestEffort).ConfigureAwait(false);
        return new JournalEntry(versions);
    }

    /// <summary>Ends a transaction's claim to its nonce. It never fails: the caller must learn the result.</summary>
    public async Task CloseAsync(JournalEntry entry, Closure closure)
    {
        var open = await FindAsync(entry.Nonce, entry.Id).ConfigureAwait(false);
        if (open is null && closure == Closure.Unclaimed)
            return;

        entry = entry.With(open);
        var key = await KeyOfAsync(entry).ConfigureAwait(false);
        List<(VaultFolder, SignedTransaction)> kept = [];
        if (closure != Closure.Forget && open is not null && key is not null)
            kept.AddRange(entry.Versions.Select(each => (Keyed(key), each)));
        if (closure == Closure.Unclaimed && (entry.Tags.Intent is not null || entry.Tags.ForgetWhenDone))
        {
            var now = chain.Clock.GetUtcNow();
            kept.AddRange(entry.Versions.Select(each => (Unclaimed(entry), each with { FinishedAt = now })));
        }

        await _store.WriteAsync(kept, PlacesOf(entry, closure == Closure.Forget ? key : null), bestEffort: true)
            .ConfigureAwait(false);
    }

    /// <summary>Drops what nobody came back for. One whose nonce is still unused stays, however old it is.</summary>
    public async Task PruneAsync(Func<Task<long>> countMined, CancellationToken cancellationToken)
    {
        var unclaimed = await ReadAsync(_unclaimed, bestEffort: true, cancellationToken).ConfigureAwait(false);
        foreach (var entry in unclaimed.Where(HasExpired))
            await DropAsync(entry).ConfigureAwait(false);

        var old = (await ListAsync(bestEffort: true, cancellationToken).ConfigureAwait(false))
            .FindAll(each => chain.Clock.GetUtcNow() - each.Newest.SignedAt > KeepMinedFor);
        var mined = old.Count == 0 ? 0 : await countMined().ConfigureAwait(false);
        foreach (var entry in old.Where(each => each.Nonce < mined))
            await DropAsync(entry).ConfigureAwait(false);

        Task DropAsync(JournalEntry entry) =>
            CloseAsync(entry, entry.Tags.ForgetWhenDone ? Closure.Forget : Closure.Reported);
    }

    private async Task<List<JournalEntry>> ReadAsync(
        VaultFolder folder, bool bestEffort, CancellationToken cancellationToken) =>
        JournalEntry.Group(
            (await _store.ListAsync(folder, bestEffort, cancellationToken).ConfigureAwait(false)).Values);

    // A record of release 1.0.0 does not name its key, which shows only in where its copy is filed.
    private async Task<string?> KeyOfAsync(JournalEntry entry)
    {
        if (entry.First.Tags is { } tags)
            return tags.Key;

        var filed = await _store.ListAsync(_sent, bestEffort: true, CancellationToken.None).ConfigureAwait(false);
        return filed
            .Where(each => entry.Versions.Any(version => version.Id == each.Value.Id))
            .Select(each => Uri.UnescapeDataString(each.Key.Split('/')[^2]))
            .FirstOrDefault();
    }

    private bool HasExpired(JournalEntry entry) => chain.Clock.GetUtcNow() - entry.First.FinishedAt > KeepUnclaimedFor;

    private VaultFolder Slot(long nonce) => _pending.Sub(VaultFolder.Sortable(nonce));

    private VaultFolder Unclaimed(JournalEntry entry) => _unclaimed.Sub(entry.Tags.Intent ?? "keyed");

    // Escaped, so that one key is never a folder of another.
    private VaultFolder Keyed(string key) => _sent.Sub(Uri.EscapeDataString(key));

    private VaultFolder[] FoldersOf(SignedTransaction version) =>
        version.Tags?.Key is { } key ? [Slot(version.Nonce), Keyed(key)] : [Slot(version.Nonce)];

    private IEnumerable<string> PlacesOf(JournalEntry entry, string? key)
    {
        VaultFolder[] folders = [Slot(entry.Nonce), Unclaimed(entry), .. key is null ? [] : new[] { Keyed(key) }];
        return folders.SelectMany(folder => entry.Versions.Select(version => folder.KeyOf(version.Id)));
    }
}
