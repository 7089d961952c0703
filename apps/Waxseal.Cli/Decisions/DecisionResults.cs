using Waxseal.Client.Decisions;
using Waxseal.Primitives;

namespace Waxseal.Cli.Decisions;

// What the decision commands print under --json, beside the library's receipts and verdicts.

internal sealed record ExplorerLink(Uri? ExplorerUrl);

internal sealed record RevealResult(Uri? ExplorerUrl, Disclosure Disclosure);

internal sealed record CommitmentResult(
    long CommitId,
    Hash32 Hash,
    Address Committer,
    DateTimeOffset CommittedAt,
    bool Revealed,
    Disclosure Disclosure,
    DateTimeOffset? RevealedAt,
    bool InVault)
{
    public static CommitmentResult Of(CommitmentState state, bool inVault) => new(
        state.CommitId,
        state.Hash,
        state.Committer,
        state.CommittedAt,
        state.IsRevealed,
        state.Disclosure,
        state.RevealedAt,
        inVault);
}

internal sealed record ShownText(Address Contract, string? Prompt, string? Output, string? ModelVersion, string? Nonce);

internal sealed record ListResult(Address Contract, int Unopened, IReadOnlyList<CommitmentResult> Commitments);

internal sealed record CycleResult(
    string? Network,
    long? ChainId,
    Address Contract,
    long CommitId,
    Hash32 Hash,
    Hash32 CommitTx,
    Hash32 RevealTx,
    Hash32 TxHash,
    bool OnchainVerify,
    string? Replay);

internal sealed record ReplayedTransaction(
    Hash32 TxHash,
    Address? Contract,
    Address? Committer,
    long? CommitId,
    Hash32? Hash,
    bool? KnownCode,
    IEnumerable<object> Reveals);

internal sealed record ReplayedCommitment(
    Address Contract,
    bool KnownCode,
    Address Committer,
    long CommitId,
    DateTimeOffset CommittedAt,
    Hash32? CommitTx,
    Disclosure Disclosure,
    Hash32 Hash,
    Hash32 ReplayHash,
    IReadOnlyList<ReplayFinding> Findings);

internal sealed record ReportResult(string Markdown, bool Revealed, string? File, string? CommentUrl);

internal sealed record DeploymentProofResult(
    long CommitId, Hash32 CommitTx, Hash32 RevealTx, IReadOnlyList<string> Files);
