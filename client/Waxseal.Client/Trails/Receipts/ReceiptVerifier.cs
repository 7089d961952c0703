using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Checks receipts. It needs no key, vault, store or deployment record.</summary>
public static class ReceiptVerifier
{
    /// <summary>
    /// Checks that a receipt agrees with itself. Anyone can make one that does, so this finds damage and careless
    /// edits, and proves nothing else.
    /// </summary>
    public static ReceiptVerdict VerifyOffline(TrailReceipt receipt)
    {
        ArgumentNullException.ThrowIfNull(receipt);
        var file = receipt.File;
        if (file.ListUnsealed() is [_, ..] unsealed)
            return Fail(TrailFault.Unsealed, $"It has keys that are not sealed: {string.Join(", ", unsealed)}.");

        var (index, id, time, kind, revision) = file.Entry;
        var fieldsHash = EntryHashes.OfFields(
        [
            .. file.Fields.Select(field => (field.Key, EntryHashes.OfValue(file.Salts[field.Key], field.Value))),
            .. file.Withheld.Select(field => (field.Key, field.Value)),
        ]);
        var leaf = new TrailLeaf(kind, revision, time, EntryHashes.OfId(file.Trail.Id, id), fieldsHash);
        if (!file.Trail.IsConsistent())
            return Fail(TrailFault.Proof, "The trail's name and creator do not give its id.");
        if (!leaf.IsWellFormed
            || !MerkleLog.IsIncluded(leaf.Hash(), index, file.Anchor.Size, file.Proof, file.Anchor.Root))
            return Fail(TrailFault.Proof, "The entry and its proof do not give the root, so something was changed.");

        var fields = new Dictionary<string, string>(file.Fields);
        return new() { Entry = new(file.Trail.Name, id, index, kind, revision, time, fields, [.. file.Withheld.Keys]) };
    }

    /// <summary>Checks a receipt against a chain's present state, at a node that the reader chose.</summary>
    /// <exception cref="Client.Chain.NodeUnreachableException">
    /// The node does not answer, so there is no verdict.
    /// </exception>
    public static async Task<ReceiptVerdict> VerifyAsync(
        TrailReceipt receipt,
        ChainConnection chain,
        TrailExpectations? expected = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(chain);
        var verdict = VerifyOffline(receipt);
        if (!verdict.Verified)
            return verdict;

        var file = receipt.File;
        var claim = new AnchorClaim(file.ChainId, file.Contract, file.Trail.Id, file.Anchor.Size, file.Anchor.Root);
        var check = await AnchorCheck.RunAsync(chain, claim, expected, cancellationToken).ConfigureAwait(false);
        if (check is not { Anchor: { } anchor, Head: { } head })
            return Fail(check.Fault!.Value, check.Problem!);
        if (anchor.Time != file.Anchor.Time || anchor.Owner != file.Owner)
        {
            return Fail(
                TrailFault.Anchor,
                $"The chain has its anchor at {IsoTime.Format(anchor.Time)} under {anchor.Owner}, not as it states.");
        }

        var source = new TrailSource(file.ChainId, file.Contract, file.Trail.Id, file.Trail.Creator, head.Owner);
        return anchor.PreviousSize > file.Entry.Index
            ? Fail(TrailFault.Anchor, "Its anchor is not the first that covered the entry.")
            : verdict with { Source = source, Anchor = anchor };
    }

    private static ReceiptVerdict Fail(TrailFault fault, string problem) => new() { Fault = fault, Problem = problem };
}

/// <summary>What was found of a receipt. It holds only what was checked.</summary>
public sealed record ReceiptVerdict
{
    internal ReceiptVerdict()
    {
    }

    /// <summary>Whether every check that was made passed.</summary>
    public bool Verified => Entry is not null;

    /// <summary>Whether, besides, a node confirmed the anchor in Waxseal's contract.</summary>
    public bool Anchored => Anchor is not null;

    /// <summary>The first check that failed.</summary>
    public TrailFault? Fault { get; internal init; }

    /// <summary>The same in a sentence, which may quote the receipt's keys.</summary>
    public string? Problem { get; internal init; }

    /// <summary>Null unless it is verified.</summary>
    public VerifiedEntry? Entry { get; internal init; }

    /// <summary>Null unless it is anchored.</summary>
    public TrailSource? Source { get; internal init; }

    /// <summary>The first anchor that covered the entry; null unless it is anchored.</summary>
    public TrailAnchor? Anchor { get; internal init; }
}

/// <summary>What a receipt seals.</summary>
public sealed record VerifiedEntry
{
    [JsonConstructor]
    internal VerifiedEntry(
        string trail,
        string id,
        long index,
        TrailEntryKind kind,
        int revision,
        DateTimeOffset time,
        IReadOnlyDictionary<string, string> fields,
        IReadOnlyList<string> withheld) =>
        (Trail, Id, Index, Kind, Revision, Time, Fields, Withheld) =
            (trail, id, index, kind, revision, time, fields, withheld);

    /// <summary>The trail's name.</summary>
    public string Trail { get; }

    /// <summary>The entry's id.</summary>
    public string Id { get; }

    /// <summary>Its place in the trail.</summary>
    public long Index { get; }

    /// <summary>Whether it is the first of its id, an amendment or an erasure.</summary>
    public TrailEntryKind Kind { get; }

    /// <summary>How many of its id came before it. A receipt cannot show whether any came after.</summary>
    public int Revision { get; }

    /// <summary>What the operator said its time was. Only the anchor's time is witnessed.</summary>
    public DateTimeOffset Time { get; }

    /// <summary>The fields that are shown.</summary>
    public IReadOnlyDictionary<string, string> Fields { get; }

    /// <summary>The names of all the others.</summary>
    public IReadOnlyList<string> Withheld { get; }
}

/// <summary>Where a node found a trail.</summary>
public sealed record TrailSource
{
    [JsonConstructor]
    internal TrailSource(long chainId, Address contract, Hash32 trailId, Address creator, Address currentOwner) =>
        (ChainId, Contract, TrailId, Creator, CurrentOwner) = (chainId, contract, trailId, creator, currentOwner);

    /// <summary>The node's chain.</summary>
    public long ChainId { get; }

    /// <summary>A genuine <c>DecisionTrail</c>.</summary>
    public Address Contract { get; }

    /// <summary>The trail's id there.</summary>
    public Hash32 TrailId { get; }

    /// <summary>Who created the trail.</summary>
    public Address Creator { get; }

    /// <summary>Who owns it at the newest confirmed block.</summary>
    public Address CurrentOwner { get; }
}
