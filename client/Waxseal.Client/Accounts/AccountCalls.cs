using System.Numerics;
using Waxseal.Contracts.AccountLinks.ContractDefinition;
using Waxseal.Primitives;
using Abi = Waxseal.Contracts.PlayerAccount.ContractDefinition;

namespace Waxseal.Client.Accounts;

/// <summary>
/// The calls by which owners manage an account, for <see cref="AccountClient.ExecuteAsync"/> to make several at once,
/// or <see cref="AccountClient.SignAsync"/> to pass them to other owners.
/// </summary>
public static class AccountCalls
{
    /// <summary>Ends every session, link, offer and signed batch, and removes the guardians.</summary>
    public static AccountCall RevokeAll => AccountCall.OfSelf(new Abi.RevokeAllFunction());

    /// <summary>Stops a recovery.</summary>
    public static AccountCall CancelRecovery => AccountCall.OfSelf(new Abi.CancelRecoveryFunction());

    /// <summary>Replaces the owners.</summary>
    public static AccountCall SetOwners(Quorum owners) =>
        AccountCall.OfSelf(new Abi.SetOwnersFunction { NewOwners = owners.ToAbi(), Threshold = owners.Threshold });

    /// <summary>Offers a clone to a new sole owner. The zero address withdraws the offer.</summary>
    public static AccountCall OfferOwnership(Address newOwner) =>
        AccountCall.OfSelf(new Abi.OfferOwnershipFunction { NewOwner = newOwner });

    /// <summary>Replaces a clone's guardians, and sets how long the owners have to object to a recovery.</summary>
    public static AccountCall SetGuardians(Quorum guardians, TimeSpan delay) =>
        delay.TotalSeconds is >= 0 and <= uint.MaxValue
            ? AccountCall.OfSelf(new Abi.SetGuardiansFunction
            {
                NewGuardians = guardians.ToAbi(),
                Threshold = guardians.Threshold,
                Delay = (uint)delay.TotalSeconds,
            })
            : throw new ArgumentException("A recovery delay is from an hour to 136 years.");

    internal static AccountCall CancelBatch(SignedBatch batch) =>
        AccountCall.OfSelf(new Abi.CancelBatchFunction { Session = batch.Session ?? Address.Zero, Lane = batch.Lane });

    /// <summary>Gives a key a session, in place of any that it had.</summary>
    public static AccountCall GrantSession(SessionGrant grant) => AccountCall.OfSelf(new Abi.GrantSessionFunction
    {
        Key = grant.Key,
        Expiry = (ulong)Math.Max(0, grant.Expiry.ToUnixTimeSeconds()),
        Permissions =
        [
            .. grant.Permissions.Select(each =>
                new Abi.SessionPermission { Target = each.Target, Selector = each.Selector, MaxCalls = each.MaxCalls }),
        ],
        Limits =
        [
            .. grant.Limits.Select(each => each.PerDay >= 0 && each.PerDay < BigInteger.One << 208
                ? new Abi.SessionLimit { Token = each.Token, PerDay = each.PerDay }
                : throw new ArgumentException($"The daily limit for {each.Token} must be from 0 to 2^208 - 1.")),
        ],
    });

    /// <summary>Ends a key's session.</summary>
    public static AccountCall RevokeSession(Address key) =>
        AccountCall.OfSelf(new Abi.RevokeSessionFunction { Key = key });

    /// <summary>Offers a link, in the contract at <see cref="AccountClient.GetLinksAddressAsync"/>.</summary>
    public static AccountCall OfferLink(Address links, Address parent, ParentReach reach) =>
        AccountCall.Of(links, new OfferFunction { Parent = parent, Reach = (byte)reach.Kind, Targets = reach.ToAbi() });

    /// <summary>Links the wallet that signed a consent.</summary>
    public static AccountCall Link(Address links, Address child, Consent consent, ParentReach reach)
    {
        consent.Require(ConsentKind.Link, child);
        return AccountCall.Of(links, new LinkFunction
        {
            Parent = consent.Party,
            Reach = (byte)reach.Kind,
            Targets = reach.ToAbi(),
            Expiry = consent.Expiry.ToUnixTimeSeconds(),
            Consent = consent.Signatures.FirstOrDefault(each => each.Signer == consent.Party)?.ToBytes()
                ?? throw new ArgumentException($"The consent is not signed by the parent, {consent.Party}."),
        });
    }

    /// <summary>Ends a link, or withdraws its offer.</summary>
    public static AccountCall Unlink(Address links, Address child, Address parent) =>
        AccountCall.Of(links, new UnlinkFunction { Child = child, Parent = parent });
}
