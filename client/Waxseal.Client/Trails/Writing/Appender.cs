using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>What became of a change: one of the two.</summary>
internal readonly record struct Outcome(TrailAddResult? Result, WaxsealException? Error);

/// <summary>Applies changes within one transaction, under the rules for ids.</summary>
internal sealed class Appender(ITrailTransaction transaction, Frontier frontier, ContentCipher cipher)
{
    public Frontier Frontier => frontier;

    /// <param name="transaction">Just begun.</param>
    /// <param name="cipher">It must fit the trail. An empty trail takes on its key.</param>
    /// <param name="known">A frontier that was committed, which saves a read if nobody has appended since.</param>
    /// <param name="token">Stops the reads.</param>
    public static async Task<Appender> StartAsync(
        ITrailTransaction transaction, ContentCipher cipher, Frontier? known, CancellationToken token)
    {
        var size = await transaction.CountAsync(token).ConfigureAwait(false);
        if (size == 0)
            transaction.KeyCheck ??= cipher.NewKeyCheck();
        cipher.Require(transaction.KeyCheck);
        var frontier = known?.Size == size ? known : await transaction.FrontierAsync(size, token).ConfigureAwait(false);
        return new(transaction, frontier, cipher);
    }

    public async Task<Outcome[]> ApplyAsync(IReadOnlyList<Change> changes, CancellationToken token)
    {
        var histories = new Dictionary<Hash32, StoredEntry[]>(changes.Count);
        foreach (var change in changes)
            histories[change.Leaf.IdHash] = [];
        foreach (var entry in await transaction.FindAsync(histories.Keys, token).ConfigureAwait(false))
            histories[entry.Leaf.IdHash] = [.. histories[entry.Leaf.IdHash], entry];

        var (outcomes, appended) = (new Outcome[changes.Count], new List<StoredEntry>(changes.Count));
        var erased = new Dictionary<long, byte[]?>();
        foreach (var (position, change) in changes.Index())
        {
            var history = histories[change.Leaf.IdHash];
            if (Settle(change, history) is { } settled)
            {
                outcomes[position] = settled;
                continue;
            }

            var leaf = change.Leaf with { Revision = history.Length };
            var entry = new StoredEntry(frontier.Size, leaf, frontier.Append(leaf.Hash()), change.Stored);
            appended.Add(entry);
            histories[leaf.IdHash] = [.. history, entry];
            outcomes[position] = At(entry, isNew: true);
            foreach (var earlier in leaf.Kind == TrailEntryKind.Erasure ? history : [])
                erased[earlier.Index] = null;
        }

        if (appended.Count > 0)
            await transaction.AppendAsync(appended, token).ConfigureAwait(false);
        if (erased.Count > 0)
            await transaction.ReplaceContentsAsync(erased, token).ConfigureAwait(false);
        return outcomes;
    }

    private static Outcome At(StoredEntry entry, bool isNew) =>
        new(new(entry.Index, entry.Leaf.Revision, entry.Leaf.Time, isNew), null);

    /// <returns>Null if the change is to be appended.</returns>
    private Outcome? Settle(Change change, StoredEntry[] history)
    {
        var kind = change.Leaf.Kind;
        if (history is not [.., var latest])
            return kind == TrailEntryKind.Entry ? null : new(null, TrailException.NoSuchEntry(change.Id));

        // Fields are salted, so this is the very change, from a commit whose answer was lost. Were it judged as a
        // repeat, an amendment that another has followed would be appended twice.
        if (kind != TrailEntryKind.Erasure
            && Array.Find(history, each => each.Leaf.FieldsHash == change.Leaf.FieldsHash) is { } own)
            return At(own, isNew: true);
        if (latest.Leaf.Kind == TrailEntryKind.Erasure)
            return kind == TrailEntryKind.Erasure ? At(latest, false) : new(null, TrailException.Erased(change.Id));
        if (kind == TrailEntryKind.Erasure)
            return null;

        try
        {
            if (kind == TrailEntryKind.Amendment)
                return Repeats(change, latest) ? At(latest, false) : null;
            return history.FirstOrDefault(earlier => Repeats(change, earlier)) is { } same
                ? At(same, false)
                : new(null, new TrailException(
                    TrailProblem.Conflict,
                    $"The id '{change.Id}' is taken by entry {latest.Index}, which has other fields or another time."));
        }
        catch (WaxsealException damage)
        {
            // One damaged entry must not fail the others of its group.
            return new(null, damage);
        }
    }

    private bool Repeats(Change change, StoredEntry earlier) =>
        (!change.HasOwnTime || change.Leaf.Time == earlier.Leaf.Time)
        && cipher.Open(earlier)?.HasSameValues(EntryContent.Read(change.Content)!) == true;
}
