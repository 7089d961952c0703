using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>An entry, an amendment or an erasure, with all the work done that needs no hold on the trail.</summary>
/// <param name="Id">The entry's.</param>
/// <param name="Leaf">Its revision is not known yet.</param>
/// <param name="HasOwnTime">Whether the caller gave the time, so that another makes it another entry.</param>
/// <param name="Content">In the clear.</param>
/// <param name="Stored">The content as the store takes it.</param>
internal sealed record Change(string Id, TrailLeaf Leaf, bool HasOwnTime, byte[]? Content, byte[]? Stored)
{
    public int Bytes => Stored?.Length ?? 0;

    public static Change Of(TrailEntryKind kind, TrailEntry entry, ContentCipher cipher, TimeProvider clock)
    {
        ArgumentNullException.ThrowIfNull(entry);
        if (entry.Time < DateTimeOffset.UnixEpoch)
            throw new ArgumentException("An entry's time must be in 1970 or later.");

        var (content, fieldsHash) = EntryContent.Seal(entry);
        var leaf = LeafOf(kind, entry.Id, entry.Time ?? clock.GetUtcNow(), cipher, fieldsHash);
        return new(entry.Id, leaf, entry.Time is not null, content, cipher.Protect(content, fieldsHash));
    }

    public static Change Erasing(string id, ContentCipher cipher, TimeProvider clock)
    {
        EntryContent.CheckId(id);
        return new(
            id, LeafOf(TrailEntryKind.Erasure, id, clock.GetUtcNow(), cipher, EntryHashes.NoFields), false, null, null);
    }

    private static TrailLeaf LeafOf(
        TrailEntryKind kind, string id, DateTimeOffset time, ContentCipher cipher, Hash32 fieldsHash) => new(
        kind,
        0,
        DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds()),
        EntryHashes.OfId(cipher.TrailId, id),
        fieldsHash);
}
