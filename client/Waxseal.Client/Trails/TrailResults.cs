using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Where an entry, an amendment or an erasure stands in its trail. It is durable.</summary>
/// <param name="Index">Its place, from 0.</param>
/// <param name="Revision">0 for an entry; its amendments and its erasure count on from there.</param>
/// <param name="Time">The time that is sealed with it.</param>
/// <param name="IsNew">False if the trail had it already, and nothing changed.</param>
public sealed record TrailAddResult(long Index, int Revision, DateTimeOffset Time, bool IsNew);

/// <summary>What a bulk add did, or has done so far.</summary>
/// <param name="Added">Entries that were new.</param>
/// <param name="AlreadyPresent">Entries that the trail had, or that were repeated.</param>
/// <param name="Erased">Entries that were left out because their ids had been erased.</param>
/// <param name="Size">The trail's size with them.</param>
public sealed record TrailBulkResult(long Added, long AlreadyPresent, long Erased, long Size);

/// <summary>What anchoring did.</summary>
/// <param name="Anchor">The trail's newest confirmed anchor; null if the trail is empty.</param>
/// <param name="TxHash">Null if there was nothing to send.</param>
public sealed record TrailAnchorResult(TrailAnchor? Anchor, Hash32? TxHash);

/// <summary>A trail as the store and the chain's latest block have it.</summary>
/// <param name="Size">Entries in the store, amendments and erasures included.</param>
/// <param name="AnchoredSize">How many the chain covers.</param>
/// <param name="Anchors">How many anchors it has had.</param>
/// <param name="Owner">Who owns it.</param>
/// <param name="PendingOwner">Who has been offered it.</param>
/// <param name="Writers">Who may anchor, besides the owner.</param>
public sealed record TrailStatus(
    long Size, long AnchoredSize, long Anchors, Address Owner, Address? PendingOwner, IReadOnlyList<Address> Writers)
{
    /// <summary>Entries that no anchor covers yet.</summary>
    public long Waiting => Math.Max(0, Size - AnchoredSize);

    /// <summary>Whether an account may anchor.</summary>
    public bool CanAnchor(Address account) => account == Owner || Writers.Contains(account);
}

/// <summary>One revision of an entry, as the store holds it.</summary>
/// <param name="Index">Its place in the trail.</param>
/// <param name="Kind">Whether it is the entry itself, an amendment or the record of an erasure.</param>
/// <param name="Revision">Its place among those of its id, from 0.</param>
/// <param name="Time">The time that is sealed with it.</param>
/// <param name="Fields">Null once the entry is erased.</param>
public sealed record TrailRevision(
    long Index, TrailEntryKind Kind, int Revision, DateTimeOffset Time, IReadOnlyDictionary<string, string>? Fields);
