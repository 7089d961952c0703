using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Where an entry, an amendment or an erasure stands in its trail. It is durable.</summary>
public sealed record TrailAddResult
{
    [JsonConstructor]
    internal TrailAddResult(long index, int revision, DateTimeOffset time, bool isNew) =>
        (Index, Revision, Time, IsNew) = (index, revision, time, isNew);

    /// <summary>Its place, from 0.</summary>
    public long Index { get; }

    /// <summary>0 for an entry; its amendments and its erasure count on from there.</summary>
    public int Revision { get; }

    /// <summary>The time that is sealed with it.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>False if the trail had it already, and nothing changed.</summary>
    public bool IsNew { get; internal init; }
}

/// <summary>What a bulk add did, or has done so far.</summary>
public sealed record TrailBulkResult
{
    [JsonConstructor]
    internal TrailBulkResult(long added, long alreadyPresent, long erased, long size) =>
        (Added, AlreadyPresent, Erased, Size) = (added, alreadyPresent, erased, size);

    /// <summary>Entries that were new.</summary>
    public long Added { get; }

    /// <summary>Entries that the trail had, or that were repeated.</summary>
    public long AlreadyPresent { get; }

    /// <summary>Entries that were left out because their ids had been erased.</summary>
    public long Erased { get; }

    /// <summary>The trail's size with them.</summary>
    public long Size { get; }
}

/// <summary>What anchoring did.</summary>
/// <param name="Anchor">The trail's newest confirmed anchor; null if the trail is empty.</param>
/// <param name="TxHash">Null if there was nothing to send.</param>
public sealed record TrailAnchorResult(TrailAnchor? Anchor, Hash32? TxHash);

/// <summary>A trail as the store and the chain's latest block have it.</summary>
public sealed record TrailStatus
{
    [JsonConstructor]
    internal TrailStatus(
        long size,
        long anchoredSize,
        long anchors,
        Address owner,
        Address? pendingOwner,
        IReadOnlyList<Address> writers) =>
        (Size, AnchoredSize, Anchors, Owner, PendingOwner, Writers) =
            (size, anchoredSize, anchors, owner, pendingOwner, writers);

    /// <summary>Entries in the store, amendments and erasures included.</summary>
    public long Size { get; }

    /// <summary>How many the chain covers.</summary>
    public long AnchoredSize { get; }

    /// <summary>How many anchors it has had.</summary>
    public long Anchors { get; }

    /// <summary>Who owns it.</summary>
    public Address Owner { get; }

    /// <summary>Who has been offered it.</summary>
    public Address? PendingOwner { get; }

    /// <summary>Who may anchor, besides the owner.</summary>
    public IReadOnlyList<Address> Writers { get; }

    /// <summary>Entries that no anchor covers yet.</summary>
    public long Waiting => Math.Max(0, Size - AnchoredSize);

    /// <summary>Whether an account may anchor.</summary>
    public bool CanAnchor(Address account) => account == Owner || Writers.Contains(account);
}

/// <summary>One revision of an entry, as the store holds it.</summary>
public sealed record TrailRevision
{
    [JsonConstructor]
    internal TrailRevision(
        long index,
        TrailEntryKind kind,
        int revision,
        DateTimeOffset time,
        IReadOnlyDictionary<string, string>? fields) =>
        (Index, Kind, Revision, Time, Fields) = (index, kind, revision, time, fields);

    /// <summary>Its place in the trail.</summary>
    public long Index { get; }

    /// <summary>Whether it is the entry itself, an amendment or the record of an erasure.</summary>
    public TrailEntryKind Kind { get; }

    /// <summary>Its place among those of its id, from 0.</summary>
    public int Revision { get; }

    /// <summary>The time that is sealed with it.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>Null once the entry is erased.</summary>
    public IReadOnlyDictionary<string, string>? Fields { get; }
}
