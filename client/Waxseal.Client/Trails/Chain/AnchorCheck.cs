using Waxseal.Primitives;

namespace Waxseal.Client.Trails;

/// <summary>Why a receipt or an export does not verify.</summary>
public enum TrailFault
{
    /// <summary>The file has a key or a field that is not sealed.</summary>
    Unsealed,

    /// <summary>Its contents do not give the root that it states.</summary>
    Proof,

    /// <summary>The node is on another chain.</summary>
    Chain,

    /// <summary>The contract is not Waxseal's, or not the one that the reader insists on.</summary>
    Contract,

    /// <summary>The chain has no such confirmed anchor, or has it with another time or owner.</summary>
    Anchor,

    /// <summary>The owner is not the one that the reader insists on.</summary>
    Owner,

    /// <summary>An export lacks entries that are anchored.</summary>
    Incomplete,

    /// <summary>An export uses an id twice, other than by an amendment or an erasure in its turn.</summary>
    Revisions,
}

/// <summary>What a reader insists on. Anyone can make a trail of any name, so give an owner.</summary>
public record TrailExpectations
{
    /// <summary>Who owned the trail at the anchor, or has accepted it since and still owns it.</summary>
    public Address? Owner { get; init; }

    /// <summary>The contract. An owner could keep a trail of one name in each of several.</summary>
    public Address? Contract { get; init; }
}

/// <summary>A file's claim that a trail once had a size and a root.</summary>
internal sealed record AnchorClaim(long ChainId, Address Contract, Hash32 TrailId, long Size, Hash32 Root);

/// <summary>
/// What the reader's node says of a claim: a fault, or else the trail and, unless it was empty, the anchor.
/// </summary>
internal sealed record AnchorCheck(
    TrailFault? Fault, string? Problem, TrailHead? Head = null, TrailAnchor? Anchor = null)
{
    public static async Task<AnchorCheck> RunAsync(
        ChainConnection chain, AnchorClaim claim, TrailExpectations? expected, CancellationToken token)
    {
        if (claim.ChainId != chain.Network.ChainId)
            return new(TrailFault.Chain, $"It is for chain {claim.ChainId}, and the node is on {chain.Network}.");
        if (expected?.Contract is { } address && address != claim.Contract)
            return new(TrailFault.Contract, $"It is for the contract {claim.Contract}, not {address}.");

        var contract = new TrailContract(chain, claim.Contract, claim.TrailId);
        if (await contract.FindForgeryAsync(token).ConfigureAwait(false) is { } forgery)
            return new(TrailFault.Contract, forgery);

        var block = await chain.GetConfirmedBlockAsync(token).ConfigureAwait(false);
        var head = await contract.GetHeadAsync(block, token).ConfigureAwait(false);
        var anchor = await contract.FindAnchorAsync(claim.Size, claim.Root, block, token).ConfigureAwait(false);
        if (head.Owner.IsZero || (anchor is null && claim.Size > 0))
            return new(TrailFault.Anchor, "The chain has no confirmed anchor of this trail with that size and root.");
        return expected?.Owner is { } owner && owner != anchor?.Owner && owner != head.Owner
            ? new(TrailFault.Owner, $"The trail's owner is {head.Owner}, not {owner}.")
            : new(null, null, head, anchor);
    }
}
