using System.Numerics;
using System.Text.Json.Nodes;
using Waxseal.Client.Decisions.Attestations;
using Waxseal.Primitives;

namespace Waxseal.Cli.Attestations;

internal sealed record RegisterResult(Hash32 SchemaUid, string Schema, Address Registry, Hash32? TxHash);

/// <summary>ClawCommit's result of a submission, or of its dry run.</summary>
internal sealed record SubmitResult(
    bool Success,
    bool DryRun,
    string Network,
    long ChainId,
    Address BasContract,
    Hash32 SchemaUid,
    AbiMode AbiMode,
    Address Attester,
    Hash32? TxHash,
    Uri? ExplorerUrl,
    long? BlockNumber,
    Hash32 StaticUid,
    Hash32? EventUid,
    Hash32? AttestationUid,
    BigInteger TxValue,
    JsonObject Request);
