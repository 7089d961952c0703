using System.Text.Json.Serialization;
using Waxseal.Client.Chain;
using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Mcp;

// The parts of the tools' results. ClawCommit's results give ids and gas as strings.

internal sealed record Failure(bool Success, string Error, string Details);

/// <summary>Sentences for the model. One that is null is left out.</summary>
internal sealed record Note(
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Message = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Warning = null)
{
    public const string NothingKept = "Nothing was sent or kept.";

    public const string GuessableNonce =
        "A nonce looks guessable, so its decision may be worked out from the hash before it is revealed. "
        + "Leave the nonce out to get a random one.";
}

internal sealed record SentResult(
    string CommitId,
    Hash32 Hash,
    Address Contract,
    Address Committer,
    Hash32 TxHash,
    long BlockNumber,
    string GasUsed,
    Uri? ExplorerUrl,
    string Network)
{
    public static SentResult Of(DecisionReceipt receipt, Network network) => new(
        ClawValues.Id(receipt.CommitId),
        receipt.Hash,
        receipt.Contract,
        receipt.Committer,
        receipt.TxHash,
        receipt.BlockNumber,
        $"{receipt.GasUsed}",
        network.TransactionUrl(receipt.TxHash),
        network.Name);
}

internal sealed record StateResult(
    string CommitId,
    Hash32 Hash,
    string Timestamp,
    Address Committer,
    Uri? CommitterUrl,
    bool Revealed,
    Address Contract,
    string Network)
{
    public static StateResult Of(CommitmentState state, Network network) => new(
        ClawValues.Id(state.CommitId),
        state.Hash,
        IsoTime.Format(state.CommittedAt),
        state.Committer,
        network.AddressUrl(state.Committer),
        state.IsRevealed,
        state.Contract,
        network.Name);
}

internal sealed record HashResult(Hash32 Hash, string Algorithm, string Message);

internal sealed record VerifyResult(
    Hash32 StoredHash, Hash32? ReplayHash, bool ContractVerified, bool LocalVerified, bool KnownCode, string Message);

internal sealed record SealedBatchResult(
    string BatchId,
    Hash32 TxHash,
    Uri? ExplorerUrl,
    long BlockNumber,
    string GasUsed,
    Address Committer,
    Address Contract,
    string Network,
    string Manifest,
    string? Warning,
    IReadOnlyList<string> UnsealedKeys);
