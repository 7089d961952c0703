using System.Numerics;
using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Accounts;

/// <summary>What a session key may do.</summary>
/// <param name="Key">The key's address.</param>
/// <param name="Expiry">The last chain time at which it works.</param>
/// <param name="Permissions">The only calls that it may make.</param>
public sealed record SessionGrant(Address Key, DateTimeOffset Expiry, IReadOnlyList<AllowedCall> Permissions)
{
    /// <summary>At most 8. Without one for <see cref="Address.NativeAsset"/>, it can spend no ETH.</summary>
    public IReadOnlyList<SpendingLimit> Limits { get; init; } = [];
}

/// <summary>How much a session key may spend in one UTC day.</summary>
/// <param name="Token">An ERC-20 token, an ERC-721 collection, or <see cref="Address.NativeAsset"/> for ETH.</param>
/// <param name="PerDay">In the token's smallest unit, or in pieces.</param>
public sealed record SpendingLimit(
    Address Token, [property: JsonConverter(typeof(BigIntegerJsonConverter))] BigInteger PerDay);

/// <summary>A session key that works now.</summary>
/// <param name="Grant">What it was granted.</param>
/// <param name="CallsLeft">For each of the grant's permissions, in order.</param>
/// <param name="LeftToday">For each of the grant's limits, in order.</param>
public sealed record SessionState(
    SessionGrant Grant,
    IReadOnlyList<long> CallsLeft,
    [property: JsonConverter(typeof(AmountListJsonConverter))] IReadOnlyList<BigInteger> LeftToday);
