using Waxseal.Client.Decisions.Batches;
using Waxseal.Primitives;

namespace Waxseal.Cli.Batches;

/// <summary>What the batch commands print for people. Scripts written for ClawCommit parse these labels.</summary>
internal static class BatchLines
{
    public static string[] Of(BatchSummary batch) =>
        Of(batch.ModelVersion, batch.LeafCount, batch.Root, batch.ManifestHash);

    public static string[] Of(LeafProof proof) =>
        [$"Leaf index: {proof.LeafIndex}", $"Leaf hash: {proof.LeafHash}", $"Root: {proof.Root}"];

    public static string[] Of(BatchState batch) =>
    [
        $"Contract: {batch.Contract} ({(batch.IsKnownCode ? "Waxseal's" : "unknown")} code)",
        $"Batch ID: {batch.BatchId}",
        $"Committer: {batch.Committer}",
        $"Committed: {batch.CommittedAt.UtcDateTime:s}Z",
        .. Of(batch.ModelVersion, batch.LeafCount, batch.Root, batch.ManifestHash),
    ];

    public static object JsonOf(BatchState batch) => new
    {
        batch.BatchId,
        batch.Root,
        batch.LeafCount,
        batch.ManifestHash,
        batch.ModelVersion,
        batch.Committer,
        batch.CommittedAt,
        batch.Contract,
        knownCode = batch.IsKnownCode,
    };

    private static string[] Of(string modelVersion, long leafCount, Hash32 root, Hash32 manifestHash) =>
    [
        $"Model version: {modelVersion}",
        $"Leaf count: {leafCount}",
        $"Root: {root}",
        $"Canonical manifest hash: {manifestHash}",
    ];
}
