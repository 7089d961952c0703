using System.Text.Json.Serialization;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>Where the claim's schema is registered.</summary>
/// <param name="Registry">The service's schema registry.</param>
/// <param name="TxHash">The transaction; null if someone had registered it before.</param>
public sealed record SchemaRegistration(Address Registry, Hash32? TxHash);

/// <summary>A mined attestation.</summary>
public sealed record AttestationReceipt
{
    [JsonConstructor]
    internal AttestationReceipt(Hash32 txHash, long blockNumber, Hash32? uid) =>
        (TxHash, BlockNumber, Uid) = (txHash, blockNumber, uid);

    /// <summary>The transaction.</summary>
    public Hash32 TxHash { get; }

    /// <summary>Its block.</summary>
    public long BlockNumber { get; }

    /// <summary>The UID that the contract logged, if it did.</summary>
    public Hash32? Uid { get; }
}
