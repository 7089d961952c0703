using System.Numerics;
using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Client.Decisions.Attestations;

/// <summary>The statement that a revealed decision was checked, in ClawCommit's encoding.</summary>
internal sealed record AttestationClaim(
    Address Contract,
    BigInteger CommitId,
    Hash32 CommitmentHash,
    Hash32 RevealTxHash,
    string ModelVersion,
    bool ReplayVerified,
    ulong VerifiedAt,
    Address Verifier,
    string MetadataUri)
{
    public const string SchemaName = "AI_DECISION_VERIFIED_V1";

    /// <summary>The fields of the data, as a schema registry takes them.</summary>
    public const string Schema = "bytes32 schemaHash,address clawContract,uint256 commitId,bytes32 commitmentHash,"
        + "bytes32 revealTxHash,string modelVersion,bool replayVerified,uint64 verifiedAt,address verifier,"
        + "string metadataURI";

    public static Hash32 SchemaHash { get; } = Keccak256.HashText(SchemaName);

    public string ModelVersion { get; } = ClawText.Trim(ModelVersion) is { Length: > 0 } model
        ? model
        : throw new FormatException("The model version is blank, which an attestation does not allow.");

    public string MetadataUri { get; } = ClawText.Trim(MetadataUri);

    /// <exception cref="FormatException">The message names the field.</exception>
    public static AttestationClaim Read(JsonField claim) => new(
        claim["clawContract"].AsAddress(),
        claim["commitId"].Unsigned(bits: 256),
        claim["commitmentHash"].AsHash(),
        claim["revealTxHash"].AsHash(),
        claim["modelVersion"].NonBlank(),
        claim["replayVerified"].Required().Flag() == true,
        (ulong)claim["verifiedAt"].Unsigned(bits: 64),
        claim["verifier"].AsAddress(),
        claim["metadataURI"].Trimmed());

    public byte[] Encode() => ClawValues.AbiEncode(
        Schema,
        SchemaHash,
        Contract,
        CommitId,
        CommitmentHash,
        RevealTxHash,
        ModelVersion,
        ReplayVerified,
        VerifiedAt,
        Verifier,
        MetadataUri);
}
