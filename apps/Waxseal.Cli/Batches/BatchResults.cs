using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Cli.Batches;

// What the batch commands print under --json, beside the library's summaries and verdicts.

internal sealed record BuildResult(
    string Manifest, int GeneratedNonces, int GuessableNonces, IReadOnlyList<string> UnsealedKeys);

internal sealed record ProofResult(int LeafIndex, Hash32 LeafHash, Hash32 Root, Hash32 ManifestHash, string ProofFile);

internal sealed record CheckedLeaf(int LeafIndex, Hash32 LeafHash, Hash32 Root, string ModelVersion);

internal sealed record BatchCommitResult(
    long BatchId, Address Contract, Address Committer, Hash32 TxHash, long BlockNumber, long GasUsed, Uri? ExplorerUrl);

internal sealed record BatchRevealResult(
    long BatchId,
    IReadOnlyList<int> Revealed,
    IReadOnlyList<int> AlreadyRevealed,
    Hash32? TxHash,
    IReadOnlyList<RevealTransaction> Transactions);

internal sealed record BatchResult(
    long BatchId,
    Hash32 Root,
    long LeafCount,
    Hash32 ManifestHash,
    string ModelVersion,
    Address Committer,
    DateTimeOffset CommittedAt,
    Address Contract,
    bool KnownCode)
{
    public static BatchResult Of(BatchState batch) => new(
        batch.BatchId,
        batch.Root,
        batch.LeafCount,
        batch.ManifestHash,
        batch.ModelVersion,
        batch.Committer,
        batch.CommittedAt,
        batch.Contract,
        batch.IsKnownCode);
}

internal sealed record WaitingBacklog(Address Contract, string ModelVersion, long Waiting, Address? OtherSigner);

internal sealed record AnchoredBacklog(Address Contract, string ModelVersion, long Anchored, string ManifestFolder);

internal sealed record FailedBacklog(Address Contract, string ModelVersion, string Error);
