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

    /// <summary>Keys in quotes, as one may hold any character.</summary>
    public static string Keys(IEnumerable<string> keys) => string.Join(", ", keys.Select(key => $"\"{key}\""));

    private static string[] Of(string modelVersion, long leafCount, Hash32 root, Hash32 manifestHash) =>
    [
        $"Model version: {modelVersion}",
        $"Leaf count: {leafCount}",
        $"Root: {root}",
        $"Canonical manifest hash: {manifestHash}",
    ];
}
