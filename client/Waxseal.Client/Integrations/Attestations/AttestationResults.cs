using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>Where the claim's schema is registered.</summary>
/// <param name="Registry">The service's schema registry.</param>
/// <param name="TxHash">The transaction; null if someone had registered it before.</param>
public sealed record SchemaRegistration(Address Registry, Hash32? TxHash);

/// <summary>A mined attestation.</summary>
/// <param name="TxHash">The transaction.</param>
/// <param name="BlockNumber">Its block.</param>
/// <param name="Uid">The UID that the contract logged, if it did.</param>
public sealed record AttestationReceipt(Hash32 TxHash, long BlockNumber, Hash32? Uid);
